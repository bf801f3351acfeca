// Reads the console in front, cell by cell.
import {
  backgroundOf,
  blinks,
  CODE_POINT,
  foregroundOf,
  glyphOf,
  inksOf,
  pictureOf,
  requireWithin,
  RIGHT_HALF,
  type VirtualConsole,
} from '@tty1/core';
import type { Cell } from './test-console.ts';

/** A palette's colours as CSS writes them, in the order of VGA attributes. */
export function cssColours(palette: Uint8Array): string[] {
  const rgba = Buffer.from(inksOf(palette).buffer);
  return Array.from({ length: 16 }, (_, ink) => `#${rgba.toString('hex', ink * 4, ink * 4 + 3)}`);
}

export function requireCell({ cols, rows }: VirtualConsole, x: number, y: number): void {
  requireWithin('x', x, 0, cols - 1);
  requireWithin('y', y, 0, rows - 1);
}

export function cellAt(vc: VirtualConsole, x: number, y: number): Cell {
  requireCell(vc, x, y);
  const { looks, characters, cols } = pictureOf(vc.tty);
  const look = looks[y * cols + x];
  const colours = cssColours(vc.palette);
  return {
    character: textOf(characters[y * cols + x]),
    glyph: glyphOf(look),
    foreground: colours[foregroundOf(look)],
    background: colours[backgroundOf(look)],
    blinks: blinks(look),
  };
}

/** The cell in which the first match starts. A string may end in the blanks that fill a row, as a prompt does. */
export function locate(vc: VirtualConsole, pattern: string | RegExp): { x: number; y: number } | undefined {
  const picture = pictureOf(vc.tty);
  const { cols, characters } = picture;
  const cellsOf = (y: number): string[] =>
    Array.from(characters.subarray(y * cols, (y + 1) * cols), (character, x) => textOf(character) || (x ? '' : ' '));
  const trimmed = picture.text();
  for (const rows of typeof pattern === 'string' ? [trimmed, trimmed.map((row) => row.padEnd(cols))] : [trimmed]) {
    const screen = rows.join('\n');
    const index = typeof pattern === 'string' ? screen.indexOf(pattern) : screen.search(pattern);
    if (index < 0) continue;
    const before = screen.slice(0, index).split('\n');
    const y = before.length - 1;
    let left = before[y].length;
    const x = cellsOf(y).findIndex((text) => (left -= text.length) < 0);
    return { x: x < 0 ? cols - 1 : x, y };
  }
  return undefined;
}

function textOf(character: number): string {
  return character & RIGHT_HALF ? '' : String.fromCodePoint(character & CODE_POINT);
}
