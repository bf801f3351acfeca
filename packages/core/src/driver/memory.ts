// A console's screen as the files /dev/vcs, /dev/vcsa and /dev/vcsu.
import type { Font } from '../fonts/font.ts';
import { attributeOf, glyphOf, NINTH_GLYPH_BIT, packCell, RAW_TEXT, textOf } from '../screen/cell.ts';
import { keptTextAt } from '../screen/kept-text.ts';
import type { Display, Tty } from './driver.ts';
import { EINVAL } from './ioctls/handler.ts';
import { highlight } from './selection.ts';

const HEADER_SIZE = 4;
const LARGEST_IN_HEADER = 0xff;

/** Row `y` with the selection and the mouse pointer drawn in, as the kernel draws them into video memory. */
export function readVideoRow(tty: Tty, y: number, cells: Uint32Array, offset: number, grid = tty.screen.grid): void {
  grid.readRow(y, cells, offset);
  if (tty.typeface.font.glyphCount === 256) {
    for (let x = 0; x < grid.cols; x++) cells[offset + x] &= ~NINTH_GLYPH_BIT;
  }
  if (grid === tty.screen.grid) highlight(tty, y, cells, offset);
}

/** Whether a software cursor is in video memory now. Linux then keeps the cell that it covers aside. */
export function hasDrawnCursor({ shared, number, cursorStyle }: Tty): boolean {
  return number === shared.front && !shared.blanking.darkConsole && cursorStyle.isSoftware();
}

/** A cell's second byte in video memory. With 512 glyphs, one of its bits belongs to the glyph. */
export function attributeByte({ ninthGlyphBit, attributeShift }: Display, font: Font, cell: number): number {
  if (font.glyphCount === 256) return attributeOf(cell);
  return ((cell << attributeShift) & 0xff & ~ninthGlyphBit) | (cell & NINTH_GLYPH_BIT ? ninthGlyphBit : 0);
}

export function withAttributeByte(display: Display, font: Font, cell: number, byte: number): number {
  const { ninthGlyphBit, attributeShift } = display;
  if (font.glyphCount === 256) return (cell & ~0xff) | byte;
  const bits = (byte & ninthGlyphBit ? NINTH_GLYPH_BIT : 0) | ((byte & ~ninthGlyphBit) >> attributeShift);
  return (cell & ~(NINTH_GLYPH_BIT | 0xff)) | bits;
}

export function readVcsa(tty: Tty): Uint8Array {
  const { screen } = tty;
  const { cols, rows } = screen.grid;
  const bytes = new Uint8Array(HEADER_SIZE + cols * rows * 2);
  bytes.set([rows, cols, screen.x, screen.y].map((value) => Math.min(value, LARGEST_IN_HEADER)));
  const row = new Uint32Array(cols);
  for (let y = 0, at = HEADER_SIZE; y < rows; y++) {
    readVideoRow(tty, y, row, 0);
    if (y === screen.y && hasDrawnCursor(tty)) row[screen.x] = screen.grid.cellAt(screen.x, y);
    for (const cell of row) {
      bytes[at++] = glyphOf(cell);
      bytes[at++] = attributeByte(tty.display, tty.typeface.font, cell);
    }
  }
  return bytes;
}

export function readVcs(tty: Tty): Uint8Array {
  return readVcsa(tty).filter((_, at) => at >= HEADER_SIZE && at % 2 === 0);
}

export function readVcsu({ screen: { grid }, typeface }: Tty): Uint32Array {
  const { cols, rows } = grid;
  return Uint32Array.from({ length: cols * rows }, (_, at) =>
    keptTextAt(grid, typeface.glyphs, at % cols, Math.floor(at / cols)),
  );
}

/** Writes to /dev/vcsa if `attributes` is set, else to /dev/vcs. Returns how many bytes fitted, or -errno. */
export function writeMemory(tty: Tty, attributes: boolean, offset: number, bytes: Uint8Array): number {
  const { cols, rows } = tty.screen.grid;
  const size = attributes ? HEADER_SIZE + cols * rows * 2 : cols * rows;
  if (offset > size) return -EINVAL;
  const fitting = bytes.subarray(0, size - offset);
  fitting.forEach((byte, index) => {
    const at = offset + index;
    if (!attributes) writeCellByte(tty, at, false, byte);
    else if (at >= HEADER_SIZE) writeCellByte(tty, (at - HEADER_SIZE) >> 1, at % 2 === 1, byte);
    else if (at === 2) tty.screen.moveTo(byte, tty.screen.y);
    else if (at === 3) tty.screen.moveTo(tty.screen.x, byte);
  });
  return fitting.length;
}

function writeCellByte(tty: Tty, position: number, isAttribute: boolean, byte: number): void {
  const { grid } = tty.screen;
  const [x, y] = [position % grid.cols, Math.floor(position / grid.cols)];
  const cell = grid.cellAt(x, y);
  const written = isAttribute
    ? withAttributeByte(tty.display, tty.typeface.font, cell, byte)
    : (cell & ~0xff00) | (byte << 8);
  let text = textOf(cell);
  // As on Linux, /dev/vcsu keeps the old code point, but it no longer says what the cell shows.
  if (glyphOf(written) !== glyphOf(cell) && text <= 0xff) text += RAW_TEXT;
  grid.setCell(x, y, packCell(text, glyphOf(written), attributeOf(written)), grid.codePointAt(x, y));
}
