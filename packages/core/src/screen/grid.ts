import { clamp } from '../base/limits.ts';
import { SPACE } from '../fonts/glyph-map.ts';
import { FILLER_TEXT, hasTextAside, RAW_TEXT, textOf, WIDE_TEXT } from './cell.ts';

/** Of what is kept aside, the bits that are the code point. Those above are for `kept-text.ts`. */
export const ASIDE_CODE_POINT = 0x1fffff;

/** Rows without their spare room: only the cells that differ from their row's fill. */
export interface PackedRows {
  /** The number of the first. */
  line: number;
  lengths: Uint16Array;
  fills: Int32Array;
  wraps: Uint8Array;
  cells: Int32Array;
  longTexts: Int32Array;
}

/**
 * The cells of a screen and its history. Row 0 is the top of the screen; history has negative rows.
 *
 * Each row lives in a slot of `cells`. Scrolling reorders slots and moves no cells. A slot stores only its first
 * `length` cells and one `fill` that stands for the rest, so clearing a row costs the same at any width.
 */
export class Grid {
  cols: number;
  rows: number;
  /** The most rows that history keeps. */
  scrollback: number;
  /** How many rows have left the top of the screen so far. */
  topLine = 0;
  cells = new Int32Array(0);
  /** The cells in a slot. */
  stride = 0;
  /** Beside each cell that has no room for it, its code point. */
  longTexts = new Int32Array(0);
  /** Whether Linux would have text beside the glyphs. */
  keepsText = true;

  /** How many rows above the screen have a slot. */
  #history = 0;
  /** Rows before this line have been erased, and only wait for their slots to be used again. */
  #erasedUpTo = -Infinity;
  #lengths = new Uint16Array(0);
  #fills = new Int32Array(0);
  #wraps = new Uint8Array(0);
  /** Slots in row order. The rows are a window that slides along it, with row 0 at `#origin`. */
  #order = new Int32Array(0);
  #origin = 0;
  #slotsInUse = 0;

  constructor(cols: number, rows: number, scrollback: number, blank: number) {
    this.cols = cols;
    this.rows = 0;
    this.scrollback = scrollback;
    this.#reallocate(rows, cols);
    while (this.rows < rows) this.#appendRow(blank);
  }

  /** The oldest line that is kept. Lines keep their numbers as they scroll into history. */
  get firstLine(): number {
    return this.topLine - this.history;
  }

  /** How many rows above the screen can be read. */
  get history(): number {
    return Math.min(this.#history, this.topLine - this.#erasedUpTo);
  }

  cellAt(x: number, y: number): number {
    const slot = this.#slot(y);
    return x < this.#lengths[slot] ? this.cells[slot * this.stride + x] : this.#fills[slot];
  }

  /** As the program sent it, before any map. */
  codePointAt(x: number, y: number): number {
    const cell = this.cellAt(x, y);
    return hasTextAside(cell) ? this.asideAt(x, y) & ASIDE_CODE_POINT : textOf(cell) % RAW_TEXT;
  }

  /** 0 for a cell that has nothing aside. */
  asideAt(x: number, y: number): number {
    return hasTextAside(this.cellAt(x, y)) ? this.longTexts[this.#slot(y) * this.stride + x] : 0;
  }

  /** Whether a cell is the blank after a wide character, which may be at the end of the row before. */
  isRightHalf(x: number, y: number): boolean {
    const follows = x > 0 || (y > -this.history && this.wraps(y - 1));
    const before = follows ? (x > 0 ? this.cellAt(x - 1, y) : this.cellAt(this.cols - 1, y - 1)) : 0;
    const text = textOf(this.cellAt(x, y));
    return textOf(before) === WIDE_TEXT && (text === SPACE || text === FILLER_TEXT);
  }

  readRow(y: number, into: Uint32Array, offset: number): void {
    const slot = this.#slot(y);
    const start = slot * this.stride;
    const length = Math.min(this.#lengths[slot], this.cols);
    for (let x = 0; x < length; x++) into[offset + x] = this.cells[start + x];
    into.fill(this.#fills[slot], offset + length, offset + this.cols);
  }

  /** Makes sure that row `y` stores its cells before column `x`, and returns its slot. */
  open(y: number, x: number): number {
    const slot = this.#slot(y);
    const length = this.#lengths[slot];
    if (length < x) {
      const { cells } = this;
      const start = slot * this.stride;
      const fill = this.#fills[slot];
      for (let index = start + length; index < start + x; index++) cells[index] = fill;
      this.#lengths[slot] = x;
    }
    return slot;
  }

  /** Notes that an opened slot has been written up to column `x`. */
  extend(slot: number, x: number): void {
    if (this.#lengths[slot] < x) this.#lengths[slot] = x;
  }

  /** `codePoint` counts only if the cell has no room for it. */
  setCell(x: number, y: number, cell: number, codePoint: number): void {
    const slot = this.open(y, x);
    this.cells[slot * this.stride + x] = cell;
    if (hasTextAside(cell)) this.longTexts[slot * this.stride + x] = codePoint;
    this.extend(slot, x + 1);
  }

  fill(y: number, from: number, to: number, cell: number): void {
    if (to < this.cols) {
      const start = this.open(y, to) * this.stride;
      this.cells.fill(cell, start + from, start + to);
    } else {
      this.#truncate(this.open(y, from), from, cell);
    }
  }

  moveCells(y: number, from: number, to: number, count: number): void {
    const start = this.open(y, this.cols) * this.stride;
    this.cells.copyWithin(start + to, start + from, start + from + count);
    this.longTexts.copyWithin(start + to, start + from, start + from + count);
  }

  mapScreen(change: (cell: number) => number): void {
    for (let y = 0; y < this.rows; y++) {
      const slot = this.#slot(y);
      const start = slot * this.stride;
      const end = start + this.#lengths[slot];
      for (let index = start; index < end; index++) this.cells[index] = change(this.cells[index]);
      this.#fills[slot] = change(this.#fills[slot]);
    }
  }

  /** Visits the screen's cells from row `top` down, but for the blanks that end a row. */
  eachWritten(top: number, visit: (cell: number, x: number, y: number) => void): void {
    for (let y = top; y < this.rows; y++) {
      const slot = this.#slot(y);
      const end = textOf(this.#fills[slot]) === SPACE ? Math.min(this.#lengths[slot], this.cols) : this.cols;
      for (let x = 0; x < end; x++) visit(this.cellAt(x, y), x, y);
    }
  }

  /** Whether the text of row `y` ran on into the next row. */
  wraps(y: number): boolean {
    return this.#wraps[this.#slot(y)] === 1;
  }

  markWrap(y: number): void {
    this.#wraps[this.#slot(y)] = 1;
  }

  /** Moves the top row into history, and the rows above `bottom` up after it. */
  scrollIntoHistory(bottom: number, blank: number): void {
    this.#retireTopRow();
    this.#appendRow(blank);
    if (bottom < this.rows) this.scrollDown(bottom - 1, this.rows, blank);
  }

  scrollUp(top: number, bottom: number, blank: number): void {
    const order = this.#order;
    const last = this.#origin + bottom - 1;
    const slot = this.#slot(top);
    for (let index = this.#origin + top; index < last; index++) order[index] = order[index + 1];
    order[last] = slot;
    this.#truncate(slot, 0, blank);
  }

  scrollDown(top: number, bottom: number, blank: number): void {
    const order = this.#order;
    const first = this.#origin + top;
    const slot = this.#slot(bottom - 1);
    for (let index = this.#origin + bottom - 1; index > first; index--) order[index] = order[index - 1];
    order[first] = slot;
    this.#truncate(slot, 0, blank);
  }

  clearHistory(): void {
    this.#erasedUpTo = this.topLine;
  }

  /** Blanks everything, and numbers the lines afresh. */
  restartAt(topLine: number, blank: number): void {
    this.topLine = topLine;
    this.keepsText = true;
    this.clearHistory();
    for (let y = 0; y < this.rows; y++) this.#truncate(this.#slot(y), 0, blank);
  }

  /** Row `firstRow` becomes the top. History keeps its width, so that narrowing a window loses none of it. */
  resize(cols: number, rows: number, firstRow: number, blank: number): void {
    const keptCols = Math.min(cols, this.cols);
    for (let y = 0; y < firstRow; y++) this.#retireTopRow();
    this.rows = Math.min(this.rows, rows);
    for (let y = 0; y < this.rows && cols !== this.cols; y++) this.fill(y, keptCols, this.cols, blank);
    this.cols = cols;
    const hasDroppedRows = this.#history + this.rows < this.#slotsInUse;
    if (hasDroppedRows || cols > this.stride || this.#history + rows > this.#lengths.length) {
      this.#reallocate(this.#history + rows, Math.max(cols, this.stride));
    }
    while (this.rows < rows) this.#appendRow(blank);
  }

  /** The rows from `top` up to `bottom`. */
  pack(top: number, bottom: number): PackedRows {
    const slots = this.#order.subarray(this.#origin + top, this.#origin + bottom);
    const lengths = Uint16Array.from(slots, (slot) => this.#significantLength(slot));
    const cells = new Int32Array(lengths.reduce((sum, length) => sum + length, 0));
    const longTexts: number[] = [];
    let packed = 0;
    slots.forEach((slot, row) => {
      for (let index = slot * this.stride, end = index + lengths[row]; index < end; index++) {
        cells[packed++] = this.cells[index];
        if (hasTextAside(this.cells[index])) longTexts.push(this.longTexts[index]);
      }
    });
    const fills = slots.map((slot) => this.#fills[slot]);
    const wraps = Uint8Array.from(slots, (slot) => this.#wraps[slot]);
    return { line: this.topLine + top, lengths, fills, wraps, cells, longTexts: Int32Array.from(longTexts) };
  }

  /** Writes rows back at their lines. Those above the oldest row become history, if they adjoin it and there is room. */
  unpack({ line, lengths, fills, wraps, cells, longTexts }: PackedRows): void {
    const top = line - this.topLine;
    if (top + lengths.length < -this.#history || top + lengths.length <= -this.scrollback) return;
    const stride = lengths.reduce((widest, length) => Math.max(widest, length), this.stride);
    this.#extendHistory(clamp(-top, this.#history, this.scrollback), stride);
    let packed = 0;
    let packedLong = 0;
    lengths.forEach((length, row) => {
      // Rows that find no room come first, and the oldest that does overwrites them.
      const slot = this.#slot(Math.max(top + row, -this.#history));
      for (let index = slot * stride, end = index + length; index < end; index++) {
        this.cells[index] = cells[packed++];
        if (hasTextAside(this.cells[index])) this.longTexts[index] = longTexts[packedLong++];
      }
      this.#truncate(slot, length, fills[row]);
      this.#wraps[slot] = wraps[row];
    });
  }

  #slot(y: number): number {
    return this.#order[this.#origin + y];
  }

  #truncate(slot: number, length: number, fill: number): void {
    this.#lengths[slot] = length;
    this.#fills[slot] = fill;
    this.#wraps[slot] = 0;
  }

  #significantLength(slot: number): number {
    let length = this.#lengths[slot];
    while (length > 0 && this.cells[slot * this.stride + length - 1] === this.#fills[slot]) length--;
    return length;
  }

  #retireTopRow(): void {
    this.#origin++;
    this.topLine++;
    this.rows--;
    if (this.#history < this.scrollback) this.#history++;
  }

  #extendHistory(history: number, stride: number): void {
    const count = history + this.rows;
    if (count > this.#lengths.length) this.#reallocate(Math.min(count * 2, this.scrollback + this.rows + 1), stride);
    else if (stride > this.stride) this.#reallocate(this.#lengths.length, stride);
    this.#order.copyWithin(history - this.#history, this.#origin - this.#history, this.#origin + this.rows);
    this.#origin = history;
    while (this.#history < history) this.#order[history - ++this.#history] = this.#slotsInUse++;
  }

  #appendRow(blank: number): void {
    const count = this.#history + this.rows;
    let slot: number;
    if (count < this.#slotsInUse) {
      // History is full and has just let go of its oldest row.
      slot = this.#slot(-this.#history - 1);
    } else {
      if (count === this.#lengths.length) {
        this.#reallocate(Math.min(count * 2, this.scrollback + this.rows + 1), this.stride);
      }
      slot = this.#slotsInUse++;
    }
    if (this.#origin + this.rows === this.#order.length) {
      this.#order.copyWithin(0, this.#origin - this.#history);
      this.#origin = this.#history;
    }
    this.#order[this.#origin + this.rows++] = slot;
    this.#truncate(slot, 0, blank);
  }

  /** Copies the rows, in order, to the first slots of new storage. */
  #reallocate(slotCount: number, stride: number): void {
    const cells = new Int32Array(slotCount * stride);
    const longTexts = new Int32Array(slotCount * stride);
    const lengths = new Uint16Array(slotCount);
    const fills = new Int32Array(slotCount);
    const wraps = new Uint8Array(slotCount);
    const order = new Int32Array(slotCount * 2);
    this.#slotsInUse = this.#history + this.rows;
    for (let to = 0; to < this.#slotsInUse; to++) {
      const from = this.#slot(to - this.#history);
      for (let x = 0; x < this.#lengths[from]; x++) {
        const cell = (cells[to * stride + x] = this.cells[from * this.stride + x]);
        if (hasTextAside(cell)) longTexts[to * stride + x] = this.longTexts[from * this.stride + x];
      }
      lengths[to] = this.#lengths[from];
      fills[to] = this.#fills[from];
      wraps[to] = this.#wraps[from];
      order[to] = to;
    }
    this.cells = cells;
    this.longTexts = longTexts;
    this.#lengths = lengths;
    this.#fills = fills;
    this.#wraps = wraps;
    this.#order = order;
    this.#origin = this.#history;
    this.stride = stride;
  }
}
