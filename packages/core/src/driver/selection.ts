// The kernel's selection and mouse pointer, on the console in front. A place is `y * cols + x`.
import { encodeLatin1, encodeText } from '../base/bytes.ts';
import { byteMap } from '../fonts/byte-maps.ts';
import { SPACE } from '../fonts/glyph-map.ts';
import { glyphOf, swapColours } from '../screen/cell.ts';
import { keptTextAt } from '../screen/kept-text.ts';
import { K_UNICODE } from '../state/key-modes.ts';
import { NOWHERE, type Shared } from '../state/shared.ts';
import { DEFAULT_POINTER_MASK, type Terminal } from '../state/terminal.ts';
import type { Display, Tty } from './driver.ts';

export type SelectionUnit = 'character' | 'word' | 'line';

export function pointAt({ selection, front }: Shared, place: number): void {
  selection.console = front;
  selection.pointer = place;
}

/** Whenever a framebuffer draws a console afresh, it forgets the pointer's look that `CSI ? … m` has set. */
export function noteRedraw(display: Display, { mouseModes }: Terminal): void {
  if (display.hasFontPerConsole) mouseModes.pointerMask = DEFAULT_POINTER_MASK;
}

export function select(shared: Shared, from: number, to: number, unit: SelectionUnit): void {
  const { cols } = shared.active.screen.grid;
  let [start, end] = [from, to];
  if (unit === 'word') [start, end] = [wordEdge(shared, from, -1), wordEdge(shared, to, 1)];
  if (unit === 'line') [start, end] = [from - (from % cols), to - (to % cols) + cols - 1];
  if (end > start && end % cols > 0 && characterAt(shared, end) === SPACE) {
    const lastSpace = wordEdge(shared, end, 1);
    if (lastSpace % cols === cols - 1) end = lastSpace;
  }
  pointAt(shared, NOWHERE);
  Object.assign(shared.selection, { start, end, buffer: copy(shared, start, end) });
}

/** Draws the selection and the pointer into row `y`, which starts at `offset`. */
export function highlight(
  { shared, number, screen, mouseModes }: Tty,
  y: number,
  cells: Uint32Array,
  offset: number,
): void {
  const { console, start, end, pointer } = shared.selection;
  if (number !== console || y < 0) return;
  const first = y * screen.grid.cols;
  const last = first + screen.grid.cols - 1;
  for (let place = Math.max(start, first); place <= Math.min(end, last); place++) {
    cells[offset + place - first] = swapColours(cells[offset + place - first]);
  }
  if (pointer >= first && pointer <= last) cells[offset + pointer - first] ^= mouseModes.pointerMask;
}

/** How far the word, or the run of spaces, at `place` goes within its row. */
function wordEdge(shared: Shared, place: number, step: 1 | -1): number {
  const { cols } = shared.active.screen.grid;
  const isSpace = (at: number): boolean => characterAt(shared, at) === SPACE;
  const belongs = isSpace(place) ? isSpace : (at: number) => shared.selection.isWordCharacter(characterAt(shared, at));
  const rowEdge = place - (place % cols) + (step > 0 ? cols - 1 : 0);
  let edge = place;
  while (edge !== rowEdge && belongs(edge) && belongs(edge + step)) edge += step;
  return edge;
}

/** A row that is selected to its end, and ends in spaces, ends in a carriage return instead. */
function copy(shared: Shared, start: number, end: number): Uint8Array {
  const { screen, keyModes } = shared.active;
  let text = '';
  let row = '';
  for (let place = start; place <= end; place++) {
    row += String.fromCodePoint(characterAt(shared, place));
    if ((place + 1) % screen.grid.cols > 0) continue;
    text += row.endsWith(' ') ? `${row.replace(/(?<! ) +$/, '')}\r` : row;
    row = '';
  }
  return keyModes.encoding === K_UNICODE ? encodeText(text + row) : encodeLatin1(text + row);
}

/** With an 8-bit keyboard, the byte that would print the same glyph, or 0. */
function characterAt({ active: { screen, keyModes, charsets, typeface }, userMap }: Shared, place: number): number {
  const [x, y] = [place % screen.grid.cols, Math.floor(place / screen.grid.cols)];
  if (keyModes.encoding === K_UNICODE) return keptTextAt(screen.grid, typeface.glyphs, x, y);
  const glyph = glyphOf(screen.grid.cellAt(x, y));
  const showsGlyph = (codePoint: number, byte: number): boolean =>
    byte >= SPACE && typeface.glyphs.glyphOf(codePoint) === glyph;
  return Math.max(0, byteMap(charsets.current, userMap).findIndex(showsGlyph));
}
