import type { Table } from '../../base/dispatch.ts';
import { MAX_COLS, MAX_ROWS } from '../../base/limits.ts';
import type { Terminal } from '../../state/terminal.ts';
import { gridThatFits, resizeConsole } from '../consoles.ts';
import { ttyOf, type Ioctl, type IoctlResult, type Tty } from '../driver.ts';
import { hasDrawnCursor } from '../memory.ts';
import { noteRedraw } from '../selection.ts';
import { EINVAL, withStruct, type Struct } from './handler.ts';
import * as IOCTLS from './numbers.ts';

/** What fits in a VGA card's text memory. A window that is larger already may stay so. */
const CARD_CELLS = 16_384;
/** In the same way, a program may fill a framebuffer of this size, however small the window is. */
const FRAMEBUFFER = { width: 1280, height: 1024 };
const MAX_CELL_HEIGHT = 32;

/** In each, 0 keeps a dimension as it is. */
export const SIZE_IOCTLS: Table<Ioctl> = {
  [IOCTLS.TIOCSWINSZ]: withStruct(4, (tty, size) => resizeIfItFits(tty, tty, size.short(2), size.short(0))),
  [IOCTLS.VT_RESIZE]: withStruct(4, (tty, size) => resizeWhereGiven(tty, size.short(2), size.short(0))),
  [IOCTLS.VT_RESIZEX]: withStruct(12, resizeWithPixels),
};

function fits({ shared: { settings }, display }: Tty, { typeface }: Terminal, cols: number, rows: number): boolean {
  if (!display.hasFontPerConsole)
    return cols <= MAX_COLS && rows <= MAX_ROWS && cols * rows <= Math.max(CARD_CELLS, settings.cols * settings.rows);
  const [own, usual] = [settings.pixels, FRAMEBUFFER].map((pixels) => gridThatFits(pixels, typeface.font));
  return cols <= Math.max(own[0], usual[0]) && rows <= Math.max(own[1], usual[1]);
}

/**
 * Linux copies video memory as it is, so the colours of a software cursor stay in its cell. A framebuffer then puts the
 * covered cell back, wherever the cursor is by then.
 */
function resize(caller: Tty, terminal: Terminal, cols: number, rows: number): void {
  const tty = ttyOf(caller, terminal);
  const { screen } = tty;
  const { grid, x, y } = screen;
  if (cols === grid.cols && rows === grid.rows) return;
  const isDrawn = hasDrawnCursor(tty);
  const [covered, aside] = [grid.cellAt(x, y), grid.asideAt(x, y)];
  if (isDrawn) grid.setCell(x, y, tty.cursorStyle.recolour(covered), aside);
  resizeConsole(tty, terminal, cols, rows);
  noteRedraw(tty.display, terminal);
  if (isDrawn && tty.display.hasFontPerConsole) screen.grid.setCell(screen.x, screen.y, covered, aside);
}

function resizeIfItFits(tty: Tty, terminal: Terminal, cols: number, rows: number): IoctlResult {
  const size = [cols || terminal.screen.grid.cols, rows || terminal.screen.grid.rows] as const;
  return fits(tty, terminal, ...size) ? resize(tty, terminal, ...size) : -EINVAL;
}

function resizeWhereGiven(tty: Tty, cols: number, rows: number): IoctlResult {
  const { settings, allocated } = tty.shared;
  // The consoles before the first that is too small keep their new size.
  if (tty.display.hasFontPerConsole)
    return allocated.some((each) => resizeIfItFits(tty, each, cols, rows)) ? -EINVAL : 0;
  if (!fits(tty, tty, cols || tty.screen.grid.cols, rows || tty.screen.grid.rows)) return -EINVAL;
  settings.cols = cols || settings.cols;
  settings.rows = rows || settings.rows;
  for (const each of allocated) resize(tty, each, cols || each.screen.grid.cols, rows || each.screen.grid.rows);
}

function resizeWithPixels(tty: Tty, size: Struct): IoctlResult {
  const { settings } = tty.shared;
  const [rows, cols, givenHeight, cellHeight, width, cellWidth] = size.shorts(0, 6);
  const height = givenHeight || settings.scanLines;
  const fittingRows = cellHeight ? Math.floor(height / cellHeight) : rows;
  const fittingCols = width && cellWidth ? Math.floor(width / cellWidth) : cols;
  if ((rows && rows !== fittingRows) || (cols && cols !== fittingCols) || cellHeight > MAX_CELL_HEIGHT) return -EINVAL;
  const result = resizeWhereGiven(tty, fittingCols, fittingRows);
  if (!result) settings.scanLines = height;
  return result;
}
