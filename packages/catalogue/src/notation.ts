// Bytes as people write them in printf, in source code and in the output of `cat -v`.
import { decodeText, encodeText, LAST_CODE_POINT } from '@tty1/core';

const LETTERS = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27, E: 27, '\\': 0x5c, '^': 0x5e };
const LETTER_CODES = new Map(Object.entries(LETTERS));
const CODE_LETTERS = new Map([...LETTER_CODES].reverse().map(([letter, code]) => [code, letter]));

const PIECE =
  /\\(?:[0-7]{1,3}|x[\da-fA-F]{1,2}|u\{[\da-fA-F]+\}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[^\r\n])|\^[@-_?]|\r?\n|[^]/gu;
/** The two halves of a character, as JSON writes it. */
const SURROGATE_PAIR = /(?<!\\)\\u(d[89ab][\da-f]{2})\\u(d[c-f][\da-f]{2})/gi;
/** In a string of one character for each byte: a well-formed character of UTF-8, or any one byte. */
const CHARACTER =
  /[\xc2-\xdf][\x80-\xbf]|(?!\xe0[\x80-\x9f]|\xed[\xa0-\xbf])[\xe0-\xef][\x80-\xbf]{2}|(?!\xf0[\x80-\x8f]|\xf4[\x90-\xbf])[\xf0-\xf4][\x80-\xbf]{3}|[^]/g;
/** These would be unseen, or would change the text around them. */
const UNSEEN = /[\p{C}\p{Z}\p{M}]/u;

export interface ParsedNotation {
  bytes: Uint8Array;
  /** About the first escape that made no sense. Such an escape stands for its own characters. */
  problem?: string;
}

/** Reads `\e`, `\033`, `\x1b`, `\u001b`, `^[` and their like. Other text is UTF-8, and a line break is CR LF. */
export function readNotation(text: string): ParsedNotation {
  const bytes: number[] = [];
  let problem: string | undefined;
  const joined = text.replace(SURROGATE_PAIR, (_, high, low) =>
    String.fromCharCode(parseInt(high, 16), parseInt(low, 16)),
  );
  for (const [piece] of joined.matchAll(PIECE)) {
    const value = valueOf(piece);
    if (!value) problem ??= `${piece} is not an escape, so it stands for itself. A backslash is \\\\.`;
    bytes.push(...(value ?? encodeText(piece)));
  }
  return { bytes: Uint8Array.from(bytes), problem };
}

function valueOf(piece: string): Iterable<number> | undefined {
  const [first, second] = piece;
  if (piece.endsWith('\n')) return [LETTERS.r, LETTERS.n];
  if (first === '^' && second) return [second.charCodeAt(0) ^ 0x40];
  if (first !== '\\' || !second) return encodeText(piece);
  const letter = LETTER_CODES.get(second);
  if (letter) return [letter];
  if (/[0-7]/.test(second)) return asByte(parseInt(piece.slice(1), 8));
  const value = parseInt(piece.slice(2).replace('{', ''), 16);
  if (second === 'x') return asByte(value);
  const isCharacter = value <= LAST_CODE_POINT && (value < 0xd800 || value > 0xdfff);
  return isCharacter ? encodeText(String.fromCodePoint(value)) : undefined;
}

function asByte(value: number): number[] | undefined {
  return value <= 0xff ? [value] : undefined;
}

/** One line that is safe to print, and that `readNotation` reads back as the same bytes. */
export function writeNotation(bytes: Uint8Array): string {
  let letters = '';
  for (const byte of bytes) letters += String.fromCharCode(byte);
  return letters.replace(CHARACTER, (piece: string, at: number) => {
    if (piece.length > 1) return writeCharacter(decodeText(bytes.subarray(at, at + piece.length)));
    const byte = bytes[at];
    if (CODE_LETTERS.has(byte)) return `\\${byte === LETTERS.e ? 'e' : CODE_LETTERS.get(byte)}`;
    return byte >= 0x20 && byte < 0x7f ? piece : `\\x${byte.toString(16).padStart(2, '0')}`;
  });
}

function writeCharacter(character: string): string {
  return UNSEEN.test(character) ? `\\u{${character.codePointAt(0)?.toString(16)}}` : character;
}
