// A cell is one 32-bit word, so that printing is one store: text (15 bits), glyph (9), VGA attribute (8).
import { SPACE } from '../fonts/glyph-map.ts';

const GLYPH_SHIFT = 8;
const TEXT_SHIFT = 17;

/** Text from here on is a byte that says nothing about the glyph: it went through a map, or was never Unicode. */
export const RAW_TEXT = 0x7f00;
/** The cell is the left half of a wide character. The grid keeps the code point aside. */
export const WIDE_TEXT = RAW_TEXT - 1;
/** The cell is blank, and fills out a wide character. Aside is U+200B, or a mark that belongs to the character. */
export const FILLER_TEXT = RAW_TEXT - 2;
/** The code point does not fit in the cell. The grid keeps it aside too. */
export const LONG_TEXT = RAW_TEXT - 4;

export const ZERO_WIDTH_SPACE = 0x200b;

/** Chooses the second half of a font of 512 glyphs. */
export const NINTH_GLYPH_BIT = 0x100 << GLYPH_SHIFT;

export function packCell(text: number, glyph: number, attribute: number): number {
  return (text << TEXT_SHIFT) | (glyph << GLYPH_SHIFT) | attribute;
}

export function textOf(cell: number): number {
  return cell >>> TEXT_SHIFT;
}

export function hasTextAside(cell: number): boolean {
  return (textOf(cell) | 3) === WIDE_TEXT;
}

export function withText(cell: number, text: number): number {
  return packCell(text, glyphOf(cell), attributeOf(cell));
}

export function glyphOf(cell: number): number {
  return (cell >>> GLYPH_SHIFT) & 0x1ff;
}

export function attributeOf(cell: number): number {
  return cell & 0xff;
}

export function blankCell(attribute: number): number {
  return packCell(SPACE, SPACE, attribute);
}

/** Whether a cell is a space on the background of `fill`. */
export function looksBlank(cell: number, fill: number): boolean {
  return cell === fill || (textOf(cell) === SPACE && ((cell ^ fill) & 0xf0) === 0);
}

/** Exchanges foreground and background of an attribute or a cell. Bold and blink stay where they are. */
export function swapColours(cell: number): number {
  return (cell & ~0x77) | ((cell >> 4) & 0x07) | ((cell << 4) & 0x70);
}

/** Leaves no text where it is the number of the glyph, as in ASCII. Doing it again brings the text back. */
function toggleGlyphInText(cell: number): number {
  return cell ^ (glyphOf(cell) << TEXT_SHIFT);
}

/** The first byte of every cell, then the second, and so on. Of plain text, only one of the four is hard to compress. */
export function toPlanes(cells: Int32Array): Uint8Array {
  const count = cells.length;
  const planes = new Uint8Array(4 * count);
  for (let at = 0; at < count; at++) {
    const word = toggleGlyphInText(cells[at]);
    for (let plane = 0; plane < 4; plane++) planes[plane * count + at] = word >> (8 * plane);
  }
  return planes;
}

export function fromPlanes(planes: Uint8Array): Int32Array {
  const count = planes.length >> 2;
  const cells = new Int32Array(count);
  for (let at = 0; at < count; at++) {
    let word = 0;
    for (let plane = 0; plane < 4; plane++) word |= planes[plane * count + at] << (8 * plane);
    cells[at] = toggleGlyphInText(word);
  }
  return cells;
}
