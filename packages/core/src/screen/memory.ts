// A console's screen as the files /dev/vcs, /dev/vcsa and /dev/vcsu.
import * as ERRNO from '../ioctls/errno.ts';
import type { VirtualConsole } from '../virtual-console.ts';
import { attributeOf, glyphOf, packCell, RAW_TEXT, textOf } from './cell.ts';
import { BRIGHT } from './colours.ts';
import { readShownRow, sentCodePoint } from './lines.ts';

const HEADER_SIZE = 4;
const LARGEST_IN_HEADER = 0xff;

export function readVcsa(vc: VirtualConsole): Uint8Array {
  const { cols, rows, screen } = vc;
  const bytes = new Uint8Array(HEADER_SIZE + cols * rows * 2);
  bytes.set([rows, cols, screen.x, screen.y].map((value) => Math.min(value, LARGEST_IN_HEADER)));
  const hasNinthBit = vc.machine.font.glyphCount === 512;
  const row = new Uint32Array(cols);
  for (let y = 0, at = HEADER_SIZE; y < rows; y++) {
    readShownRow(vc, y, row, 0);
    for (const cell of row) {
      bytes[at++] = glyphOf(cell);
      bytes[at++] = hasNinthBit ? (cell & ~BRIGHT) | (glyphOf(cell) > 0xff ? BRIGHT : 0) : cell;
    }
  }
  return bytes;
}

export function readVcs(vc: VirtualConsole): Uint8Array {
  return readVcsa(vc).filter((_, at) => at >= HEADER_SIZE && at % 2 === 0);
}

export function readVcsu({ cols, rows, screen }: VirtualConsole): Uint32Array {
  return Uint32Array.from({ length: cols * rows }, (_, at) =>
    sentCodePoint(screen.grid, at % cols, Math.floor(at / cols)),
  );
}

/** Writes to /dev/vcsa if `attributes` is set, else to /dev/vcs. Returns how many bytes fitted, or -errno. */
export function writeMemory(vc: VirtualConsole, attributes: boolean, offset: number, bytes: Uint8Array): number {
  const size = attributes ? HEADER_SIZE + vc.cols * vc.rows * 2 : vc.cols * vc.rows;
  if (offset > size) return -ERRNO.EINVAL;
  const fitting = bytes.subarray(0, size - offset);
  fitting.forEach((byte, index) => {
    const at = offset + index;
    if (!attributes) writeCellByte(vc, at, false, byte);
    else if (at >= HEADER_SIZE) writeCellByte(vc, (at - HEADER_SIZE) >> 1, at % 2 === 1, byte);
    else if (at === 2) vc.screen.moveTo(byte, vc.screen.y);
    else if (at === 3) vc.screen.moveTo(vc.screen.x, byte);
  });
  return fitting.length;
}

function writeCellByte(vc: VirtualConsole, position: number, isAttribute: boolean, byte: number): void {
  const { grid } = vc.screen;
  const [x, y] = [position % vc.cols, Math.floor(position / vc.cols)];
  const cell = grid.cellAt(x, y);
  let [text, glyph, attribute] = [textOf(cell), glyphOf(cell), attributeOf(cell)];
  if (!isAttribute) glyph = (glyph & 0x100) | byte;
  else if (vc.machine.font.glyphCount === 256) attribute = byte;
  else [glyph, attribute] = [(glyph & 0xff) | (byte & BRIGHT ? 0x100 : 0), byte & ~BRIGHT];
  // As on Linux, /dev/vcsu keeps the old code point, but it no longer says what the cell shows.
  if (glyph !== glyphOf(cell) && text <= 0xff) text += RAW_TEXT;
  grid.setCell(x, y, packCell(text, glyph, attribute), grid.longTextAt(x, y));
}
