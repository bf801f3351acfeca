import { MAX_FONT_HEIGHT } from '../fonts/font.ts';
import { MAX_COLS, MAX_ROWS } from '../limits.ts';
import type { VirtualConsole } from '../virtual-console.ts';
import * as ERRNO from './errno.ts';
import { withStruct, type Handlers, type Result, type Struct } from './handler.ts';
import * as REQUESTS from './requests.ts';

/** What fits in a VGA card's text memory. A window that is larger already may stay so. */
const CARD_CELLS = 16_384;

/** In each, 0 keeps a dimension as it is. */
export const SIZE_REQUESTS: Handlers = {
  [REQUESTS.TIOCSWINSZ]: withStruct(4, (vc, size) => {
    const [cols, rows] = [size.short(2) || vc.cols, size.short(0) || vc.rows];
    return fits(vc, cols, rows) ? vc.resize(cols, rows) : -ERRNO.EINVAL;
  }),
  [REQUESTS.VT_RESIZE]: withStruct(4, (vc, size) => resizeAll(vc, size.short(2), size.short(0))),
  [REQUESTS.VT_RESIZEX]: withStruct(12, resizeWithPixels),
};

function fits({ machine: { settings } }: VirtualConsole, cols: number, rows: number): boolean {
  return cols <= MAX_COLS && rows <= MAX_ROWS && cols * rows <= Math.max(CARD_CELLS, settings.cols * settings.rows);
}

function resizeAll(vc: VirtualConsole, cols: number, rows: number): Result {
  const { settings, consoles } = vc.machine;
  if (!fits(vc, cols || vc.cols, rows || vc.rows)) return -ERRNO.EINVAL;
  settings.cols = cols || settings.cols;
  settings.rows = rows || settings.rows;
  for (const each of consoles) each.resize(cols || each.cols, rows || each.rows);
}

function resizeWithPixels(vc: VirtualConsole, size: Struct): Result {
  const { settings } = vc.machine;
  const [rows, cols, givenHeight, cellHeight, width, cellWidth] = size.shorts(0, 6);
  const height = givenHeight || settings.scanLines;
  const fittingRows = cellHeight ? Math.floor(height / cellHeight) : rows;
  const fittingCols = width && cellWidth ? Math.floor(width / cellWidth) : cols;
  if ((rows && rows !== fittingRows) || (cols && cols !== fittingCols) || cellHeight > MAX_FONT_HEIGHT)
    return -ERRNO.EINVAL;
  const result = resizeAll(vc, fittingCols, fittingRows);
  if (!result) settings.scanLines = height;
  return result;
}
