// Characters that the font lacks, and characters whose width the console has wrong.
import { codePointName, plural } from '@tty1/catalogue';
import { glyphOf, LAST_CODE_POINT, MISSING, type Tty } from '@tty1/core';
import { harmless, type Flaw, type Cause } from './flaw.ts';
import { RUN_LENGTHS, RUN_WIDTHS } from './wcwidth.generated.ts';

const SCRIPTS = ['Latin', 'Greek', 'Cyrillic', 'Arabic', 'Hebrew', 'Devanagari', 'Thai', 'Hangul'];
const ANOTHER_FONT = 'Load a font that has it with setfont, or fall back on English when TERM is linux.';

/** The characters of a family make one finding. The advice is for those that the font has no substitute for. */
const FAMILIES: [members: RegExp, advice: string][] = [
  [/[\u2500-\u257f]/, 'Draw lines with - | + when TERM is linux.'],
  [/[\u2580-\u259f]/, 'Draw bars with # when TERM is linux.'],
  [/[\u2800-\u28ff]/, 'Draw graphs with ░ ▒ ▓ █, and spinners with - \\ | /, when TERM is linux.'],
  [/\p{Co}/u, 'Leave out the icons of patched fonts when TERM is linux.'],
  [/\p{M}/u, 'Compose accents with their letters (NFC), and leave out other marks when TERM is linux.'],
  [/[\u{1f000}-\u{1faff}]/u, 'Use words or ASCII in place of emoji when TERM is linux.'],
  [/[\u2e80-\u9fff\uff00-\uffef]/, 'No console font has these: fall back on English when TERM is linux.'],
  ...SCRIPTS.map((script): [RegExp, string] => [new RegExp(`\\p{sc=${script}}`, 'u'), ANOTHER_FONT]),
  [/\p{L}/u, ANOTHER_FONT],
];

/** Characters, and what may do in their place, best first. */
// prettier-ignore
const SUBSTITUTES = Object.entries({
  '╭┏': '┌+', '╮┓': '┐+', '╰┗': '└+', '╯┛': '┘+', '┣': '├+', '┫': '┤+', '┳': '┬+', '┻': '┴+', '╋': '┼+',
  '━╌╍┄┅┈┉╴╶╸╺⎯': '─-', '┃╎╏┆┇┊┋╵╷╹╻': '│|', '▁▂▃▅': '▄_', '▆▇▉▊': '█#', '▋▍▎▏': '▌|', '▔': '▀-', '▕': '▐|',
  '✓✔✅☑': '√+', '✗✘✕✖❌☒': 'x', '❯›▶▸▹➤➜⟩': '►>', '❮‹◀◂◃⟨': '◄<', '▴△': '▲^', '▾▽': '▼v', '⇒⟶➔': '→>', '⇐⟵': '←<',
  '●◉⏺⬤∙★☆✦✱': '•*', '◯◌◦': '○o', '◆◇': '♦*', '◼▪◻□☐': '■#', '⚠❗': '!', 'ℹ': 'i', '…⋯': '.', '–—−': '-',
});

/** A look-alike serves as well as these do. */
const PLAIN_PUNCTUATION = /[\p{Zs}\p{Pd}\u2018-\u201f\u2212]/u;

let widths: Int8Array | undefined;

/** From a fixed table, so that Node's version of Unicode has no say. -1 where C libraries differ or do not know. */
export function agreedWidth(codePoint: number): number {
  if (!widths) {
    widths = new Int8Array(LAST_CODE_POINT + 1);
    for (let run = 0, at = 0; run < RUN_LENGTHS.length; run++)
      widths.fill(RUN_WIDTHS[run], at, (at += RUN_LENGTHS[run]));
  }
  return widths[codePoint];
}

function nameOf(codePoint: number): string {
  const character = String.fromCodePoint(codePoint);
  return codePointName(codePoint) + (harmless(character) === character ? ` ${character}` : '');
}

function familyOf(character: string): number {
  return FAMILIES.findIndex(([members]) => members.test(character));
}

function subjectOf(codePoint: number): string {
  const family = familyOf(String.fromCodePoint(codePoint));
  return family < 0 ? String(codePoint) : `family ${family}`;
}

/** The flaw, if there is one, of a character that has just been printed as `cell`. */
export function missingGlyph(tty: Tty, codePoint: number, cell: number, source: Cause): Flaw | undefined {
  const { glyphs } = tty.typeface;
  if (tty.rules.usesBrowserFonts || glyphs.glyphOf(codePoint) !== MISSING) return undefined;
  const character = String.fromCodePoint(codePoint);
  const standIn = String.fromCodePoint(glyphs.codePointOf(glyphOf(cell)));
  if (PLAIN_PUNCTUATION.test(character) && /[ "',-]/.test(standIn)) return undefined;
  return {
    kind: 'missing-glyph',
    subject: subjectOf(codePoint),
    source,
    codePoint,
    describe: () => ({
      message: `The font lacks ${nameOf(codePoint)}, which shows`,
      outcome: `as ${standIn === ' ' ? 'a blank' : harmless(standIn)}`,
      advice: adviceFor(character, (other) => glyphs.glyphOf(other.codePointAt(0) as number) !== MISSING),
    }),
  };
}

function adviceFor(character: string, isInFont: (character: string) => boolean): string {
  const listed = SUBSTITUTES.find(([lacking]) => lacking.includes(character))?.[1] ?? '';
  const [base, ...accents] = character.normalize('NFKD');
  const substitute = [...listed, ...(accents.every((mark) => /\p{M}/u.test(mark)) ? [base] : [])].find(isInFont);
  if (substitute) return `Use ${substitute === ' ' ? 'a space' : substitute}, which the font has, when TERM is linux.`;
  return FAMILIES[familyOf(character)]?.[1] ?? 'Use ASCII in its place when TERM is linux.';
}

export function notUtf8(source: Cause): Flaw {
  return {
    kind: 'missing-glyph',
    subject: 'not UTF-8',
    source,
    describe: () => ({
      message: 'Bytes that are not UTF-8 show as a stand-in',
      advice: 'Write UTF-8, which the console reads from boot on.',
    }),
  };
}

export function widthMismatch(codePoint: number, cells: number, source: Cause): Flaw {
  return {
    kind: 'width-mismatch',
    subject: subjectOf(codePoint),
    source,
    codePoint,
    describe: () => ({
      message: `What follows ${nameOf(codePoint)} is out of place: wcwidth gives it ${plural(agreedWidth(codePoint), 'cell')}, but it takes`,
      outcome: String(cells),
      advice: 'Leave it out when TERM is linux, or move the cursor to a stated column after it.',
    }),
  };
}
