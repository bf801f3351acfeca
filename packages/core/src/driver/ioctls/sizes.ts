import type { Table } from '../../base/dispatch.ts';
import { MAX_COLS, MAX_ROWS } from '../../base/limits.ts';
import { MAX_FONT_HEIGHT } from '../../fonts/font.ts';
import { resizeConsole } from '../consoles.ts';
import type { Ioctl, IoctlResult, Tty } from '../driver.ts';
import { EINVAL, withStruct, type Struct } from './handler.ts';
import * as IOCTLS from './numbers.ts';

/** What fits in a VGA card's text memory. A window that is larger already may stay so. */
const CARD_CELLS = 16_384;

/** In each, 0 keeps a dimension as it is. */
export const SIZE_IOCTLS: Table<Ioctl> = {
  [IOCTLS.TIOCSWINSZ]: withStruct(4, (tty, size) => {
    const [cols, rows] = [size.short(2) || tty.screen.grid.cols, size.short(0) || tty.screen.grid.rows];
    return fits(tty, cols, rows) ? resizeConsole(tty, tty, cols, rows) : -EINVAL;
  }),
  [IOCTLS.VT_RESIZE]: withStruct(4, (tty, size) => resizeWhereGiven(tty, size.short(2), size.short(0))),
  [IOCTLS.VT_RESIZEX]: withStruct(12, resizeWithPixels),
};

function fits({ shared: { settings } }: Tty, cols: number, rows: number): boolean {
  return cols <= MAX_COLS && rows <= MAX_ROWS && cols * rows <= Math.max(CARD_CELLS, settings.cols * settings.rows);
}

function resizeWhereGiven(tty: Tty, cols: number, rows: number): IoctlResult {
  const { settings, allocated } = tty.shared;
  if (!fits(tty, cols || tty.screen.grid.cols, rows || tty.screen.grid.rows)) return -EINVAL;
  settings.cols = cols || settings.cols;
  settings.rows = rows || settings.rows;
  for (const each of allocated) resizeConsole(tty, each, cols || each.screen.grid.cols, rows || each.screen.grid.rows);
}

function resizeWithPixels(tty: Tty, size: Struct): IoctlResult {
  const { settings } = tty.shared;
  const [rows, cols, givenHeight, cellHeight, width, cellWidth] = size.shorts(0, 6);
  const height = givenHeight || settings.scanLines;
  const fittingRows = cellHeight ? Math.floor(height / cellHeight) : rows;
  const fittingCols = width && cellWidth ? Math.floor(width / cellWidth) : cols;
  if ((rows && rows !== fittingRows) || (cols && cols !== fittingCols) || cellHeight > MAX_FONT_HEIGHT) return -EINVAL;
  const result = resizeWhereGiven(tty, fittingCols, fittingRows);
  if (!result) settings.scanLines = height;
  return result;
}
