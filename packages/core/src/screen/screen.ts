import { clamp, MAX_COLS } from '../base/limits.ts';
import { SPACE } from '../fonts/glyph-map.ts';
import { RAW_TEXT, textOf, withText } from './cell.ts';
import { endOfText, flowGrid, type Place } from './flow.ts';
import { Grid } from './grid.ts';
import { forgetText } from './kept-text.ts';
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

/** From a window's resize until the next character is printed, what the program still believes. */
export interface Redraw {
  /** For each row of the old screen, the line on which it now starts. */
  lines: number[];
  /** The old row that the program takes the cursor to be on. */
  row: number;
  /** The program has cleared the screen and written beneath its cursor, so it will draw everything again. */
  isFullScreen: boolean;
}

/** A grid with a cursor on it, and the modes that govern how the cursor moves. */
export class Screen {
  readonly pen = new Pen();
  readonly tabs = new TabStops();
  grid: Grid;
  /** The main grid, while the alternate screen is shown. */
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
  redraw: Redraw | undefined = undefined;
  /** Kept for the next time, so that switching allocates nothing. */
  #alternateGrid: Grid | undefined;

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
  resize(cols: number, rows: number, losesText = false): void {
    const oldRows = this.grid.rows;
    let firstRow = 0;
    if (this.y > rows) firstRow = oldRows - this.y < rows ? oldRows - rows : this.y - (rows >> 1);
    this.grid.resize(cols, rows, firstRow, this.pen.blank);
    if (losesText && firstRow > 0 && this.grid.keepsText) forgetText(this.grid, Math.max(0, rows - firstRow));
    this.resetRegion();
    this.moveTo(this.x, this.y);
    this.redraw = undefined;
  }

  /**
   * Loses no text of the main grid, and moves its saved cursors with it. The alternate grid is only cut to size, because
   * its program draws it again.
   */
  flow(cols: number, rows: number, onMainGrid: Place, saved: Place): void {
    const { grid, mainGrid, wrapPending } = this;
    const { blank } = this.pen;
    if (mainGrid) {
      flowGrid(mainGrid, cols, rows, blank, onMainGrid, [saved]);
      grid.resize(cols, rows, Math.max(this.y + 1 - rows, 0), blank);
    } else {
      const end = endOfText(grid);
      const redraw = (this.redraw ??= {
        lines: Array.from({ length: Math.max(end, this.y + 1) }, (_, y) => grid.topLine + y),
        row: this.y,
        isFullScreen: grid.clearedHash !== 0 && grid.clearedAt === grid.topLine && end > this.y + 1,
      });
      const starts = redraw.lines.map((line) => ({ x: 0, y: line - grid.topLine }));
      flowGrid(grid, cols, rows, blank, this, [saved, ...starts]);
      redraw.lines = starts.map(({ y }) => grid.topLine + y);
    }
    this.resetRegion();
    this.moveTo(this.x, this.y);
    if (wrapPending && !mainGrid) this.advance(1);
  }

  /** The alternate grid starts blank. The main one takes on the screen's size only when it comes back. */
  showAlternateGrid(shown: boolean): void {
    if (shown === (this.mainGrid !== undefined)) return;
    const { grid: hidden, pen } = this;
    this.redraw = undefined;
    const { cols, rows } = hidden;
    const grid = (this.grid = this.mainGrid ?? (this.#alternateGrid ??= new Grid(cols, rows, 0, pen.blank)));
    if (grid.cols !== cols || grid.rows !== rows) grid.resize(cols, rows, 0, pen.blank);
    this.mainGrid = shown ? hidden : undefined;
    if (shown) grid.restartAt(hidden.topLine, pen.blank);
  }

  /** Back to the main grid. If the screen has grown, the glyphs that it does not cover stay, without their text. */
  coverAlternateGrid(): void {
    const { grid: alternate, mainGrid } = this;
    if (!mainGrid) return;
    const { cols, rows } = mainGrid;
    this.showAlternateGrid(false);
    for (let y = 0; y < alternate.rows; y++) {
      for (let x = y < rows ? cols : 0; x < alternate.cols; x++) {
        const cell = alternate.cellAt(x, y);
        mainGrid.setCell(x, y, textOf(cell) === SPACE ? cell : withText(cell, RAW_TEXT + SPACE), SPACE);
      }
    }
  }

  #noteScroll(top: number, lines: number): void {
    this.scrolled.top = top;
    this.scrolled.bottom = this.bottom;
    this.scrolled.lines += lines;
  }
}
