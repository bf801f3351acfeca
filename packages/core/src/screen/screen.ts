import { clamp, MAX_COLS } from '../base/limits.ts';
import { Grid } from './grid.ts';
import { Pen } from './pen.ts';

const DEFAULT_SPACING = 8;
const DEFAULT_STOPS = Uint8Array.from({ length: MAX_COLS }, (_, x) => Number(x % DEFAULT_SPACING === 0));

export class TabStops {
  stops: Uint8Array = DEFAULT_STOPS.slice();

  set(x: number): void {
    this.stops[x] = 1;
  }

  clear(x: number): void {
    this.stops[x] = 0;
  }

  clearAll(): void {
    this.stops.fill(0);
  }

  reset(): void {
    this.stops.set(DEFAULT_STOPS);
  }

  /** The first stop after `x` and before `limit`, else `limit`. */
  next(x: number, limit: number): number {
    let stop = x + 1;
    while (stop < limit && !this.stops[stop]) stop++;
    return Math.min(stop, limit);
  }

  previous(x: number): number {
    return x === 0 ? 0 : Math.max(0, this.stops.lastIndexOf(1, x - 1));
  }
}

/** The last region that scrolled, and a running total of the lines that moved up (less those that moved down). */
export interface ScrollHint {
  top: number;
  bottom: number;
  lines: number;
}

/** A grid with a cursor on it, and the modes that govern how the cursor moves. */
export class Screen {
  readonly pen = new Pen();
  readonly tabs = new TabStops();
  grid: Grid;
  /** The main grid, while xterm's alternate screen is shown. */
  mainGrid: Grid | undefined = undefined;
  x = 0;
  y = 0;
  /** The last column has been written: the next character starts a new row. */
  wrapPending = false;
  /** The scrolling region: rows from `top` up to, not including, `bottom`. */
  top = 0;
  bottom: number;
  originMode = false;
  autowrap = true;
  insertMode = false;
  readonly scrolled: ScrollHint = { top: 0, bottom: 0, lines: 0 };

  constructor(cols: number, rows: number, scrollback: number) {
    this.grid = new Grid(cols, rows, scrollback, this.pen.blank);
    this.bottom = rows;
  }

  /** Coordinates wrap at 32 bits, as the kernel's do, and then stop at the edges. */
  moveTo(x: number, y: number): void {
    this.x = clamp(x | 0, 0, this.grid.cols - 1);
    this.y = this.originMode ? clamp(y | 0, this.top, this.bottom - 1) : clamp(y | 0, 0, this.grid.rows - 1);
    this.wrapPending = false;
  }

  moveBy(right: number, down: number): void {
    this.moveTo(this.x + right, this.y + down);
  }

  /** Like `moveTo`, but rows count from the region's top in origin mode. */
  address(x: number, y: number): void {
    this.moveTo(x, this.originMode ? this.top + y : y);
  }

  /** Moves past `count` cells that were just printed, at most to the end of the row. */
  advance(count: number): void {
    this.x += count;
    if (this.x < this.grid.cols) return;
    this.x--;
    this.wrapPending = this.autowrap;
  }

  wrap(): void {
    this.grid.markWrap(this.y);
    this.newLine();
  }

  carriageReturn(): void {
    this.x = 0;
    this.wrapPending = false;
  }

  backspace(): void {
    if (this.x === 0) return;
    this.x--;
    this.wrapPending = false;
  }

  /** Stops exist before column `stopLimit` only. A pending wrap stays pending. */
  tab(stopLimit: number): void {
    const last = this.grid.cols - 1;
    const stop = this.tabs.next(this.x, last);
    this.x = stop < stopLimit ? stop : last;
  }

  lineFeed(): void {
    this.wrapPending = false;
    if (this.y + 1 !== this.bottom) {
      if (this.y + 1 < this.grid.rows) this.y++;
    } else if (this.top > 0) {
      this.scrollUp(this.top, 1);
    } else if (this.bottom > 1) {
      this.grid.scrollIntoHistory(this.bottom, this.pen.blank);
      this.#noteScroll(0, 1);
    }
  }

  newLine(): void {
    this.x = 0;
    this.lineFeed();
  }

  reverseLineFeed(): void {
    this.wrapPending = false;
    if (this.y !== this.top) this.y = Math.max(0, this.y - 1);
    else if (this.bottom - this.top > 1) this.scrollDown(this.top, 1);
  }

  /** Scrolls the rows from `top` to the region's bottom. */
  scrollUp(top: number, lines: number): void {
    for (let line = 0; line < lines; line++) this.grid.scrollUp(top, this.bottom, this.pen.blank);
    this.#noteScroll(top, lines);
  }

  scrollDown(top: number, lines: number): void {
    for (let line = 0; line < lines; line++) this.grid.scrollDown(top, this.bottom, this.pen.blank);
    this.#noteScroll(top, -lines);
  }

  /** A region has two rows or more; anything else is ignored. */
  setRegion(top: number, bottom: number): void {
    if (top + 1 >= bottom || bottom > this.grid.rows) return;
    this.top = top;
    this.bottom = bottom;
    this.address(0, 0);
  }

  resetRegion(): void {
    this.top = 0;
    this.bottom = this.grid.rows;
  }

  /** Nothing reflows. The top left stays, unless the cursor is well below the new bottom. */
  resize(cols: number, rows: number): void {
    const oldRows = this.grid.rows;
    let firstRow = 0;
    if (this.y > rows) firstRow = oldRows - this.y < rows ? oldRows - rows : this.y - (rows >> 1);
    this.grid.resize(cols, rows, firstRow, this.pen.blank);
    this.mainGrid?.resize(cols, rows, 0, this.pen.blank);
    this.resetRegion();
    this.moveTo(this.x, this.y);
  }

  showAlternateGrid(shown: boolean): void {
    if (shown === (this.mainGrid !== undefined)) return;
    const { grid } = this;
    this.grid = this.mainGrid ?? new Grid(grid.cols, grid.rows, 0, this.pen.blank);
    this.mainGrid = shown ? grid : undefined;
    if (shown) this.grid.topLine = grid.topLine;
  }

  #noteScroll(top: number, lines: number): void {
    this.scrolled.top = top;
    this.scrolled.bottom = this.bottom;
    this.scrolled.lines += lines;
  }
}
