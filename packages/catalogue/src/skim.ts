// Most output is text, colours and cursor movements. Where only flaws are wanted, those need not be described one by one.
import { DEL, INCOMPLETE, isControlCode, MAX_PARAMETERS, REPLACEMENT, SPACE, Utf8Decoder, type Tty } from '@tty1/core';
import { lacksGlyph } from './describe-text.ts';
import { isFlawless, lengthOfAttribute } from './describe.ts';
import { ESC, type Skim } from './scan.ts';

const codesOf = (characters: string): number[] => Array.from(characters, (character) => character.charCodeAt(0));

const [ZERO, NINE, SEMICOLON, BRACKET, SGR] = codesOf('09;[m');
const MAX_PARAMETER = 255;
// Whether these have a flaw depends on the first parameter alone, and none changes how the bytes after it are read.
const CONTROLS = codesOf('\b\t\n\r');
const FINALS = codesOf('@ABCDEFGHJKPXdf');
const FONT_ATTRIBUTES = [10, 11, 12];

export function skimFlawless(tty: Tty): Skim {
  const flawless: boolean[][] = [];
  const learn = (final: number, ask: (value: number) => boolean): void => {
    flawless[final] = Array.from({ length: MAX_PARAMETER + 1 }, (_, value) => ask(value));
  };
  for (const final of FINALS) learn(final, (value) => isFlawless(`CSI ${String.fromCharCode(final)}`, [value], tty));
  learn(SGR, (value) => !FONT_ATTRIBUTES.includes(value) && isFlawless(`SGR ${value}`, [value], tty));
  const hasColours = [38, 48].every((value) => isFlawless(`SGR ${value}`, [value, 5, 0], tty));
  const parameters = new Uint32Array(MAX_PARAMETERS);
  const decoder = new Utf8Decoder();

  /** Like the next, it returns `start` for anything that has to be looked at. */
  function endOfText(bytes: Uint8Array, start: number): number {
    if (!tty.typeface.glyphs.keepsAscii) return start;
    decoder.reset();
    for (let at = start; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte <= DEL) {
        if (decoder.missing > 0 || byte === DEL) return start;
        if (byte < SPACE) return at;
      } else {
        const codePoint = decoder.isCutShortBy(byte) ? REPLACEMENT : decoder.push(byte);
        if (codePoint === INCOMPLETE) continue;
        if (codePoint === REPLACEMENT || isControlCode(codePoint) || lacksGlyph(tty, codePoint)) return start;
      }
    }
    return start;
  }

  function endOfSequence(bytes: Uint8Array, start: number): number {
    if (bytes[start + 1] !== BRACKET) return start;
    let [at, count] = [start + 2, 0];
    let byte = SEMICOLON;
    while (byte === SEMICOLON && count < MAX_PARAMETERS) {
      let value = 0;
      while (at < bytes.length && (byte = bytes[at++]) >= ZERO && byte <= NINE) value = value * 10 + byte - ZERO;
      if (value > MAX_PARAMETER) return start;
      parameters[count++] = value;
    }
    if (byte !== SGR) return flawless[byte]?.[parameters[0]] ? at : start;
    for (let index = 0, length; index < count; index += length) {
      length = lengthOfAttribute(parameters, index, count);
      if (length > 2 ? !hasColours : !flawless[SGR][parameters[index]]) return start;
    }
    return at;
  }

  return (bytes, start) => {
    let at = start;
    for (let next; at < bytes.length; at = next) {
      const byte = bytes[at];
      if (byte >= SPACE) next = endOfText(bytes, at);
      else next = byte === ESC ? endOfSequence(bytes, at) : at + Number(CONTROLS.includes(byte));
      if (next === at) break;
    }
    return at;
  };
}
