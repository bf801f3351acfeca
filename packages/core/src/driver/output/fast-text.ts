// Prints runs of UTF-8 from the window. Each function returns where it stopped.
import { isControlCode, SPACE, type GlyphMap } from '../../fonts/glyph-map.ts';
import { DEL } from '../../parser/parser.ts';
import { LONG_TEXT, packCell } from '../../screen/cell.ts';
import type { Screen } from '../../screen/screen.ts';
import type { Rules, Tty } from '../driver.ts';
import { printCharacter } from './print.ts';
import { windowBytes, windowWords } from './window.ts';

const FIRST_AFTER_CONTROLS = 0xa0;
/** From U+3000 on, next to no character is narrow and in the font. */
const FIRST_CJK_BYTE = 0xe3;
/** Times a character, the cell that has it as both text and glyph. */
const ASCII_CELL = packCell(1, 1, 0);

interface PlainCells {
  cells: Int32Array;
  glyphs: GlyphMap;
  widthOf: Rules['widthOf'];
}

/** Kept for each font, so that consoles which print in turn do not make theirs again and again. */
const plainByFont = new WeakMap<GlyphMap, PlainCells>();
let lastPlain: PlainCells | undefined;

export function printRun(tty: Tty, start: number): number {
  const { screen } = tty;
  const { glyphs } = tty.typeface;
  const byte = windowBytes[start];
  if (screen.wrapPending || byte >= FIRST_CJK_BYTE) return printOne(tty, start);
  if (byte < DEL && glyphs.keepsAscii) return printAscii(screen, start);
  const end = printNarrow(screen, plainCellsOf(glyphs, tty.rules), start);
  return end > start ? end : printOne(tty, start);
}

/** By code point, the cell less its attribute, or 0 if printing the character takes more than storing that. */
function plainCellsOf(glyphs: GlyphMap, { widthOf }: Rules): Int32Array {
  if (lastPlain?.glyphs !== glyphs) lastPlain = plainByFont.get(glyphs);
  if (lastPlain?.widthOf !== widthOf) {
    const cells = new Int32Array(0x10000);
    for (const [codePoint, glyph] of glyphs.mappings) {
      const isPlain = codePoint < LONG_TEXT && !isControlCode(codePoint) && widthOf(codePoint) === 1;
      if (isPlain && glyph < glyphs.glyphCount) cells[codePoint] = packCell(codePoint, glyph, 0);
    }
    plainByFont.set(glyphs, (lastPlain = { cells, glyphs, widthOf }));
  }
  return lastPlain.cells;
}

/** Up to the end of the row, in a font that has ASCII in its usual place. */
function printAscii(screen: Screen, start: number): number {
  const { grid, x } = screen;
  const { attribute } = screen.pen;
  const slot = grid.open(screen.y, x);
  const { cells } = grid;
  const end = start + grid.cols - x;
  const offset = slot * grid.stride + x - start;
  let at = start;
  for (let word; at + 4 <= end && isPrintableAscii((word = windowWords.getInt32(at, true))); at += 4) {
    cells[offset + at] = Math.imul(word & 0xff, ASCII_CELL) | attribute;
    cells[offset + at + 1] = Math.imul((word >> 8) & 0xff, ASCII_CELL) | attribute;
    cells[offset + at + 2] = Math.imul((word >> 16) & 0xff, ASCII_CELL) | attribute;
    cells[offset + at + 3] = Math.imul(word >> 24, ASCII_CELL) | attribute;
  }
  for (let byte; at < end && (byte = windowBytes[at]) >= SPACE && byte < DEL; at++) {
    cells[offset + at] = Math.imul(byte, ASCII_CELL) | attribute;
  }
  grid.extend(slot, x + at - start);
  screen.advance(at - start);
  return at;
}

/** Tests four bytes at once: one below 0x20 borrows, and one above 0x7e carries, into its high bit. */
function isPrintableAscii(word: number): boolean {
  return ((word | (word - 0x20202020) | (word + 0x01010101)) & 0x80808080) === 0;
}

/** Up to the end of the row, the characters that take one cell and have a glyph. */
function printNarrow(screen: Screen, plainCells: Int32Array, start: number): number {
  const { grid, x } = screen;
  const { attribute } = screen.pen;
  const slot = grid.open(screen.y, x);
  const { cells } = grid;
  const row = slot * grid.stride;
  const rowEnd = row + grid.cols;
  let index = row + x;
  let at = start;
  while (index < rowEnd) {
    const word = windowWords.getInt32(at, true);
    const length = (word & 0x80) === 0 ? 1 : (word & 0x20) === 0 ? 2 : 3;
    const cell = plainCells[length === 1 ? word & 0x7f : length === 2 ? decodeTwo(word) : decodeThree(word)];
    if (cell === 0) break;
    cells[index++] = cell | attribute;
    at += length;
  }
  grid.extend(slot, index - row);
  screen.advance(index - row - x);
  return at;
}

/** A character that wraps, is wide, or has no glyph. */
function printOne(tty: Tty, at: number): number {
  const first = windowBytes[at];
  const word = windowWords.getInt32(at, true);
  const codePoint = first < 0x80 ? first : decodeThree(word) || decodeTwo(word);
  if (first >= DEL && codePoint < FIRST_AFTER_CONTROLS) return at;
  printCharacter(tty, codePoint);
  return at + (first < 0x80 ? 1 : first < 0xe0 ? 2 : 3);
}

/** From the first two bytes of a word. 0 if they are no such character. */
function decodeTwo(word: number): number {
  const codePoint = ((word & 0x1f) << 6) | ((word >> 8) & 0x3f);
  return (word & 0xc0e0) === 0x80c0 && codePoint >= 0x80 ? codePoint : 0;
}

function decodeThree(word: number): number {
  const codePoint = ((word & 0x0f) << 12) | ((word >> 2) & 0xfc0) | ((word >> 16) & 0x3f);
  const isSurrogate = (codePoint & 0xf800) === 0xd800;
  return (word & 0xc0c0f0) === 0x8080e0 && codePoint >= 0x800 && !isSurrogate ? codePoint : 0;
}
