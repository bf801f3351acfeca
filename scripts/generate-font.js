// Writes the built-in font from the VGA16 fonts of Debian's console-setup-linux: `node scripts/generate-font.js`.
import { readFileSync, writeFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { runnerImport } from 'vite';

const OUTPUT = 'packages/core/src/fonts/vga16.generated.ts';
/** The first font that has a character gives its glyph. The Uni fonts come last: they draw double lines single. */
const SOURCES = ['FullGreek', 'FullCyrSlav', 'Uni2', 'Uni1'];
const HEIGHT = 16;
const FIRST_LETTER = 0x28;

const range = (first, last) => String.fromCharCode(...Array.from({ length: last - first + 1 }, (_, i) => first + i));

const { CP437 } = (await runnerImport('./packages/core/src/fonts/byte-maps.ts')).module;

// In these lists, the first character of a word lends its glyph to the others.
const words = (list) => list.split(' ').map((word) => [word[0], [...word.slice(1)]]);

/** What the kernel's map shows, after boot, for characters that CP437 lacks. */
const BOOT_LOOK_ALIKES = words(
  `☼¤ |¦ "¨ C© -\u00ad R® '´ ,¸ AÀÁÂÃ EÈÊË IÌÍÎÏ DÐ OÒÓÔÕ x× ΦØ UÙÚÛ YÝ aã δð oõ φø yý ßβ µμ ` +
    'Ω\u2126 K\u212a Å\u212b ε∈ _⎽\uf804 ▶► ◀◄ ♦◆ ■\ufffd',
);

/** Look-alikes for the default font, besides those that the sources draw with the same pixels. */
const LOOK_ALIKES = words(
  `-\u00ad‐‑‒⁃ '′ʹʼ ‘‛ʻ "″ “‟ *∗⋆★☆✱✳✶✻ /⁄∕ :∶ >❯⟩ <❮⟨ ~∼ ^ˆ ·⋅‧ •●⏺ ○◦◯ ■▪▮◼ √✓✔ ×✕✖✗✘ Ø∅⌀ ▶▸▷ ◀◂◁ ▲▴△ ▼▾▽ ` +
    `→⇒➜➔ ←⇐↵ ↑⇑ ↓⇓ ↔⇔ ↕⇕ ♦◈ …⋯ ¯‾ ▄▃▅ █▇▉▊ ▌▍▋ _▁ \u00a0${range(0x2000, 0x200a)}\u202f\u205f\u2800`,
);

/** The upper half takes these, in order, until it is full. */
const WANTED =
  `${range(0xa1, 0xac)}${range(0xae, 0xff)}${range(0x410, 0x44f)}ЄєҐґЎў${range(0x391, 0x3a1)}${range(0x3a3, 0x3ce)}ΆΈΉΊΌΎΏΐ` +
  '\ufffd€‘’‚“”„–…‹›†‰™№≠◆⎺⎻⎼⎽' +
  'ĄąĆćČčĎďĐđĘęĚěĞğİıĹĺĽľŁłŃńŇňŐőŒœŔŕŘřŚśŞşŠšŢţŤťŮůŰűŸŹźŻżŽžĂăȘșȚț' +
  'ĀāĒēĖėĢģĪīĮįĶķĻļŅņŌōŪūŲų' +
  `ЂђЉљЊњЋћЏџĊċĠġĦŴŵŶŷ${range(0x100, 0x17f)}`;

/** The sources show a plain diamond for U+FFFD. */
const REPLACEMENT = [0, 0, 0x10, 0x38, 0x44, 0xba, 0xfa, 0xf6, 0xee, 0xfe, 0x6c, 0x38, 0x10, 0, 0, 0];

/** Character → scan lines. */
async function readShapes() {
  const { readPsf } = (await runnerImport('./packages/core/src/fonts/psf.ts')).module;
  const shapes = new Map([
    ['\0', Array(HEIGHT).fill(0)],
    ['\ufffd', REPLACEMENT],
  ]);
  for (const name of SOURCES) {
    const { bitmaps, mappings } = readPsf(gunzipSync(readFileSync(`/usr/share/consolefonts/${name}-VGA16.psf.gz`)));
    for (const [codePoint, glyph] of mappings) {
      const character = String.fromCharCode(codePoint);
      if (!shapes.has(character)) shapes.set(character, [...bitmaps.subarray(glyph * HEIGHT, (glyph + 1) * HEIGHT)]);
    }
  }
  // The sources leave a line unlit between the half blocks. On a real console they meet.
  return shapes.set(
    '▄',
    shapes.get('▀').map((line) => line ^ 0xff),
  );
}

function lend(glyphOf, lookAlikes) {
  for (const [lender, borrowers] of lookAlikes) {
    if (!glyphOf.has(lender)) throw new Error(`no glyph for ${lender}`);
    for (const character of borrowers) glyphOf.set(character, glyphOf.get(lender));
  }
}

/** In the form that `mappingsOf` in builtin.ts reads. */
function table(pairs) {
  const sorted = pairs.map(([character, glyph]) => [character.charCodeAt(0), glyph]).sort(([a], [b]) => a - b);
  const gaps = sorted.map(([codePoint], at) => FIRST_LETTER + codePoint - (sorted[at - 1]?.[0] ?? 0));
  let next = 256;
  const glyphs = sorted.map(([, glyph]) => {
    const code = glyph === next ? 0x20 : glyph <= 0x20 ? glyph + 512 : glyph;
    if (glyph >= 256) next = glyph + 1;
    return code;
  });
  return JSON.stringify([gaps, glyphs].map((codes) => String.fromCharCode(...codes)));
}

const shapes = await readShapes();
const glyphs = [...CP437].map((character) => shapes.get(character));
const findGlyph = (character) => glyphs.findIndex((glyph) => String(glyph) === String(shapes.get(character)));

const exact = [...CP437].map((character, glyph) => [character, glyph]);
const boot = new Map(exact);
lend(boot, BOOT_LOOK_ALIKES);

for (const character of WANTED) {
  if (shapes.has(character) && findGlyph(character) < 0 && glyphs.length < 512) glyphs.push(shapes.get(character));
}
// The card repeats the eighth column of glyphs 0x1b0 to 0x1df: right for lines, wrong for letters that reach it.
const lines = [...'⎺⎻⎼⎽'].map((character) => shapes.get(character));
const narrow = glyphs.slice(256).filter((glyph) => glyph.every((line) => (line & 1) === 0));
const extended = [...lines, ...narrow.slice(lines.length - 48)];
const others = glyphs.splice(256).filter((glyph) => !extended.includes(glyph));
glyphs.push(...others.slice(0, 0xb0), ...extended, ...others.slice(0xb0));

const full = new Map(exact);
// Only these may share a glyph: the sources also draw circled letters as plain ones, which would mislead.
for (const character of `${WANTED}${range(0x100, 0x4ff)}${range(0x2010, 0x2015)}−∆${range(0x2500, 0x257f)}`) {
  if (!full.has(character) && findGlyph(character) >= 0) full.set(character, findGlyph(character));
}
lend(full, LOOK_ALIKES);
for (const character of range(0x100, 0x17f) + range(0x400, 0x45f)) {
  const base = character.normalize('NFD')[0];
  if (!full.has(character) && full.has(base)) full.set(character, full.get(base));
}

// One letter for each scan line gzips far better than base64 does. Common patterns get the one-byte letters.
const scanLines = glyphs.flat();
const uses = (pattern) => scanLines.filter((line) => line === pattern).length;
const patterns = [...new Set(scanLines)].sort((a, b) => uses(b) - uses(a));
const letters = String.fromCharCode(...scanLines.map((line) => FIRST_LETTER + patterns.indexOf(line)));

writeFileSync(
  OUTPUT,
  `// Written by scripts/generate-font.js.
/*! Glyphs © 2000, 2001 Dmitry Bolkhovityanov. See LICENSE-FONT in the tty1 package. */
export const SCAN_LINE_PATTERNS: readonly number[] = ${JSON.stringify(patterns)};
export const SCAN_LINES: string = ${JSON.stringify(letters)};
export const BOOT_LOOK_ALIKES: [string, string] = ${table([...boot].filter(([character]) => !CP437.includes(character)))};
export const EXTRA_CHARACTERS: [string, string] = ${table([...full].filter(([character, glyph]) => boot.get(character) !== glyph))};
`.replace(
    /[\x7f-\xa0\xad\u2000-\u200f\u202f\u205f]/g,
    (blank) => `\\u${blank.charCodeAt(0).toString(16).padStart(4, '0')}`,
  ),
);
