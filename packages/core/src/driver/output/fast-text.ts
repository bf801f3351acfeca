// Prints runs of UTF-8 from the window. Each function returns where it stopped.
import { isControlCode, MISSING, SPACE, type GlyphMap } from '../../fonts/glyph-map.ts';
import { DEL } from '../../parser/parser.ts';
import { LAST_CODE_POINT } from '../../parser/utf8.ts';
import { LONG_TEXT, packCell } from '../../screen/cell.ts';
import { startOf } from '../../screen/grid.ts';
import type { Screen } from '../../screen/screen.ts';
import type { Rules, Tty } from '../driver.ts';
import { fillerCell, glyphFor, printCharacter, textFor } from './print.ts';
import { windowBytes, windowWords } from './window.ts';

/** Times a character, the cell that has it as both text and glyph. */
const ASCII_CELL = packCell(1, 1, 0);
/** The planes of CJK and emoji. Only the pages of the table that are used take memory. */
const KNOWN_CODE_POINTS = 0x20000;
/** In the place of a known cell's attribute: it is more than its word says, or even two cells wide. */
const RARE = 1;
const WIDE = 2;
/** A surrogate is no character, so its entry is free for the second cell of wide ones. */
const FILLER = 0xd800;

/** For each font and dialect: by code point, the cell less its attribute, or 0 until it has been printed once. */
const knownCells = new WeakMap<GlyphMap, Map<Rules, Int32Array>>();
let last: { glyphs: GlyphMap; rules: Rules; known: Int32Array } | undefined;

export function printRun(tty: Tty, start: number): number {
  const { screen } = tty;
  const byte = windowBytes[start];
  if (byte < DEL && tty.typeface.glyphs.keepsAscii) {
    if (screen.wrapPending) screen.wrap();
    return printAscii(screen, start);
  }
  if (byte === DEL) return start;
  const known = last?.glyphs === tty.typeface.glyphs && last.rules === tty.rules ? last.known : knownCellsOf(tty);
  const end = screen.wrapPending ? start : printKnown(tty, known, start);
  return end > start ? end : printOne(tty, known, start);
}

function knownCellsOf(tty: Tty): Int32Array {
  const { glyphs } = tty.typeface;
  const { rules } = tty;
  const byRules = knownCells.get(glyphs) ?? new Map<Rules, Int32Array>();
  const known = byRules.get(rules) ?? new Int32Array(KNOWN_CODE_POINTS);
  // Otherwise every space would end a run of other characters.
  if (!byRules.has(rules)) for (let ascii = SPACE; ascii < DEL; ascii++) learn(tty, known, ascii, 1);
  knownCells.set(glyphs, byRules.set(rules, known));
  last = { glyphs, rules, known };
  return known;
}

/** Up to the end of the row, in a font that has ASCII in its usual place. */
function printAscii(screen: Screen, start: number): number {
  const { grid, x } = screen;
  const { attribute } = screen.pen;
  const slot = grid.open(screen.y, x);
  const cells = grid.pageOf(slot);
  const end = start + grid.cols - x;
  const offset = startOf(cells, slot) + x - start;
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

/** Up to the end of the row, the characters that have been printed before. */
function printKnown({ screen, rules }: Tty, known: Int32Array, start: number): number {
  const { grid, x } = screen;
  const { attribute } = screen.pen;
  const slot = grid.open(screen.y, x);
  const cells = grid.pageOf(slot);
  const row = startOf(cells, slot);
  let asides: Int32Array | undefined;
  const rowEnd = row + grid.cols;
  let index = row + x;
  let at = start;
  while (index < rowEnd) {
    const word = windowWords.getInt32(at, true);
    const codePoint = decode(word);
    const cell = codePoint < KNOWN_CODE_POINTS ? known[codePoint] : 0;
    if (cell === 0) break;
    if (cell & RARE) {
      if (!grid.keepsText || (cell & WIDE && index + 1 === rowEnd)) break;
      asides ??= grid.asidesOf(slot);
      asides[index] = codePoint;
      if (cell & WIDE) asides[index + 1] = rules.filler;
    }
    cells[index++] = (cell & ~0xff) | attribute;
    if (cell & WIDE) cells[index++] = known[FILLER] | attribute;
    at += lengthOf(word);
  }
  grid.extend(slot, index - row);
  screen.advance(index - row - x);
  return at;
}

/** A character that wraps, is a mark, or is new. */
function printOne(tty: Tty, known: Int32Array, at: number): number {
  const word = windowWords.getInt32(at, true);
  const codePoint = decode(word);
  if (isControlCode(codePoint)) return at;
  const width = tty.rules.widthOf(codePoint);
  if (width > 0 && known[codePoint] === 0) learn(tty, known, codePoint, width);
  printCharacter(tty, codePoint);
  return at + lengthOf(word);
}

function learn(tty: Tty, known: Int32Array, codePoint: number, width: number): void {
  const glyph = glyphFor(tty, codePoint);
  if (glyph === MISSING) return;
  const isPlain = codePoint < LONG_TEXT && glyph === tty.typeface.glyphs.glyphOf(codePoint);
  known[codePoint] = packCell(textFor(codePoint, width), glyph, width === 2 ? WIDE | RARE : isPlain ? 0 : RARE);
  known[FILLER] = fillerCell(tty, tty.rules.filler);
}

/** The character that a word of UTF-8 starts with, or 0 if it is no whole and valid one. */
function decode(word: number): number {
  if ((word & 0x80) === 0) return word & 0x7f;
  const second = (word >> 8) & 0x3f;
  if ((word & 0xc0e0) === 0x80c0) return word & 0x1e ? ((word & 0x1f) << 6) | second : 0;
  const three = ((word & 0x0f) << 12) | (second << 6) | ((word >> 16) & 0x3f);
  if ((word & 0xc0c0f0) === 0x8080e0) return three >= 0x800 && (three & 0xf800) !== 0xd800 ? three : 0;
  const four = (three << 6) | ((word >> 24) & 0x3f);
  return (word & 0xc0c0c0f0) === (0x808080f0 | 0) && four > 0xffff && four <= LAST_CODE_POINT ? four : 0;
}

function lengthOf(word: number): number {
  return (word & 0x80) === 0 ? 1 : Math.clz32(~word << 24);
}
