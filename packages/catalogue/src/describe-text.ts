import {
  decodeText,
  EMOJI_SELECTOR,
  encodeText,
  isDirectGlyph,
  MISSING,
  REPLACEMENT,
  SPACE,
  type TextMode,
  type Tty,
} from '@tty1/core';
import { entryFor } from './catalogue.ts';
import type { Description } from './describe.ts';
import { plural, type Verdict, type Meaning } from './entry.ts';
import { nameOfSet } from './sets.ts';

const MAX_NAMED_CHARACTERS = 3;

export function codePointName(codePoint: number): string {
  return `U+${codePoint.toString(16).toUpperCase().padStart(4, '0')}`;
}

export function lacksGlyph({ rules, typeface }: Tty, codePoint: number): boolean {
  return codePoint !== REPLACEMENT && rules.widthOf(codePoint) > 0 && typeface.glyphs.glyphOf(codePoint) === MISSING;
}

export function describeText(bytes: Uint8Array, mode: TextMode, tty: Tty): Description {
  const meanings = meaningsOf(bytes, mode, tty);
  return { name: 'text', entry: meanings.at(-1)?.entry, meanings };
}

function meaningsOf(bytes: Uint8Array, { isUtf8, set, highSet = set, isStopped }: TextMode, tty: Tty): Meaning[] {
  const meaning = (key: string, text: string, flaw?: Verdict): Meaning => ({ text, flaw, entry: entryFor(key) });
  if (isStopped) return [meaning('control 19', `Drop ${plural(bytes.length, 'byte')} until XON comes`, 'ignored')];
  if (!isUtf8 || set !== 'latin1') {
    const high =
      highSet !== set && bytes.some((byte) => byte >= 0x80) ? `, the high ones as ${nameOfSet(highSet)}` : '';
    return [meaning('text', `Print ${plural(bytes.length, 'byte')} as ${nameOfSet(set)}${high}`)];
  }
  if (bytes.every((byte) => byte < 0x80)) return [meaning('text', `Print ${plural(bytes.length, 'character')}`)];

  const text = decodeText(bytes);
  const codePoints = Array.from(text, (character) => character.codePointAt(0) as number);
  const meanings = [meaning('text', `Print ${plural(codePoints.length, 'character')}`)];
  const note = (
    key: string,
    test: (codePoint: number, at: number) => boolean,
    phrase: string,
    flaw?: Verdict,
  ): void => {
    const found = [...new Set(codePoints.filter(test))];
    const names = found.slice(0, MAX_NAMED_CHARACTERS).map(codePointName).join(', ');
    if (names)
      meanings.push(meaning(key, `${phrase} ${names}${found.length > MAX_NAMED_CHARACTERS ? ', …' : ''}`, flaw));
  };
  const { widthOf, lookAlikeOf, joinOf, usesBrowserFonts } = tty.rules;
  const joins = (mark: number, at: number): boolean => at > 0 && joinOf?.(codePoints[at - 1], mark) !== undefined;
  const widens = (mark: number, at: number): boolean =>
    joinOf !== undefined && mark === EMOJI_SELECTOR && widthOf(codePoints[at - 1] ?? SPACE) === 1;
  note('direct glyph', isDirectGlyph, 'Glyphs by number:');
  note('no width', (mark, at) => widthOf(mark) === 0 && !joins(mark, at) && !widens(mark, at), 'No cell for');
  note('joined', joins, 'The letter before takes the accent');
  note('widened', widens, 'The character before gets a second cell from');
  note('wide', (codePoint) => widthOf(codePoint) === 2, 'Two cells for');
  note('look-alike', (each) => lacksGlyph(tty, each) && lookAlikeOf(each) > 0, 'A look-alike stands in for', 'garbled');
  note(
    'no glyph',
    (each) => lacksGlyph(tty, each) && lookAlikeOf(each) === 0,
    'The font lacks',
    usesBrowserFonts ? undefined : 'garbled',
  );
  if (encodeText(text).some((byte, at) => byte !== bytes[at])) {
    meanings.push(meaning('not UTF-8', 'Bytes that are not UTF-8 show as U+FFFD', 'garbled'));
  }
  return meanings;
}
