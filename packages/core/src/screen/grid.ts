import { clamp, MAX_ROWS } from '../base/limits.ts';
import { SPACE } from '../fonts/glyph-map.ts';
import { FILLER_TEXT, hasTextAside, looksBlank, RAW_TEXT, textOf, WIDE_TEXT } from './cell.ts';

/** Of what is kept aside, the bits that are the code point. Those above are for `kept-text.ts`. */
export const ASIDE_CODE_POINT = 0x1fffff;

/** Rows without their spare room: only the cells that differ from their row's fill. */
export interface PackedRows {
  /** The number of the first. */
  line: number;
  lengths: Uint16Array;
  fills: Int32Array;
  wraps: Uint16Array;
  cells: Int32Array;
  longTexts: Int32Array;
}

/** A row of text at another width: `length` cells from column `x` of `line` on, over the ends of wrapped rows. */
export interface Span {
  line: number;
  x: number;
  length: number;
  wraps: boolean;
}

/** Without output in between, no series of sizes adds more rows than a screen can have, and one that is cut in two. */
const MAX_SURPLUS = MAX_ROWS + 1;
const PAGE_SHIFT = 6;
const PAGE_SLOTS = 1 << PAGE_SHIFT;
const NO_CELLS = new Int32Array(0);

/** Where a slot's cells begin in its page. */
export function startOf(page: Int32Array, slot: number): number {
  return (slot & (PAGE_SLOTS - 1)) * (page.length >> PAGE_SHIFT);
}

/** Returns the slot's page, after making it at least so wide. */
function widen(pages: Int32Array[], slot: number, cols: number): Int32Array {
  const page = pages[slot >> PAGE_SHIFT];
  return page.length >= cols << PAGE_SHIFT ? page : (pages[slot >> PAGE_SHIFT] = widened(page, cols));
}

function widened(old: Int32Array, cols: number): Int32Array {
  const page = new Int32Array(cols << PAGE_SHIFT);
  for (let slot = 0; slot < PAGE_SLOTS && old !== NO_CELLS; slot++) {
    const start = startOf(old, slot);
    page.set(old.subarray(start, start + (old.length >> PAGE_SHIFT)), slot * cols);
  }
  return page;
}

/** A step of FxHash. */
function mixed(hash: number, word: number): number {
  return Math.imul(((hash << 5) | (hash >>> 27)) ^ word, 0x9e3779b9);
}

function doubled<T extends Uint16Array | Int32Array>(old: T): T {
  const array = new (old.constructor as new (length: number) => T)(old.length * 2);
  array.set(old);
  return array;
}

/**
 * The cells of a screen and its history. Row 0 is the top of the screen; history has negative rows.
 *
 * Each row lives in a slot. Scrolling reorders slots and moves no cells. A slot stores only its first `length` cells
 * and one `fill` that stands for the rest, so clearing a row costs the same at any width. Slots come in pages, each
 * with a width of its own, and history keeps the width that it was written at. So no resize has to copy it.
 */
export class Grid {
  cols: number;
  rows = 0;
  /** The most rows that history keeps. */
  scrollback: number;
  /** How many more it keeps until the next scroll, because a window has pushed them off the screen. */
  surplus = 0;
  /** How many rows have left the top of the screen so far. */
  topLine = 0;
  /** The rows before this line may have another width. Readers get them through `flow.ts`. */
  resizedAt = 0;
  /** What `flow.ts` has made of those rows, the newest first. */
  spans: Span[] | undefined = undefined;
  /** The top line after the screen was last cleared. No resize brings back the rows before it. */
  clearedAt = 0;
  /** The `hash` of what was last cleared away, or 0 if the screen has never been cleared. */
  clearedHash = 0;
  /** Whether Linux would have text beside the glyphs. */
  keepsText = true;

  /** How many rows above the screen have a slot. */
  #history = 0;
  /** Rows before this line have been erased, and only wait for their slots to be used again. */
  #erasedUpTo = -Infinity;
  readonly #pages: Int32Array[] = [];
  /** Beside each cell that has no room for it, its code point. */
  readonly #asidePages: Int32Array[] = [];
  #lengths = new Uint16Array(PAGE_SLOTS);
  #fills = new Int32Array(PAGE_SLOTS);
  /** After how many cells a row's text runs on into the next row, or 0 if it does not. */
  #wraps = new Uint16Array(PAGE_SLOTS);
  /** Slots in row order. The rows are a window that slides along it, with row 0 at `#origin`. */
  #order = new Int32Array(PAGE_SLOTS * 2);
  #origin = 0;
  #slotCount = 0;
  readonly #freeSlots: number[] = [];

  constructor(cols: number, rows: number, scrollback: number, blank: number) {
    this.cols = cols;
    this.scrollback = scrollback;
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
    const cells = this.pageOf(slot);
    return x < this.#lengths[slot] ? cells[startOf(cells, slot) + x] : this.#fills[slot];
  }

  /** What stands for the cells that row `y` does not store. */
  fillOf(y: number): number {
    return this.#fills[this.#slot(y)];
  }

  pageOf(slot: number): Int32Array {
    return this.#pages[slot >> PAGE_SHIFT];
  }

  /** Laid out as the slot's page. */
  asidesOf(slot: number): Int32Array {
    return widen(this.#asidePages, slot, this.pageOf(slot).length >> PAGE_SHIFT);
  }

  /** The cells of row `y` up to where it wraps, or else up to the blanks at its end. */
  textLength(y: number): number {
    const slot = this.#slot(y);
    const cells = this.pageOf(slot);
    const start = startOf(cells, slot);
    const wrap = this.#wraps[slot];
    let length = this.#lengths[slot];
    while (length > wrap && looksBlank(cells[start + length - 1], this.#fills[slot])) length--;
    return length > wrap ? length + Number(textOf(cells[start + length - 1]) === WIDE_TEXT) : wrap;
  }

  /** Tells one screen's cells from another's. Never 0. */
  hash(): number {
    let hash = 0;
    for (let y = 0; y < this.rows; y++) {
      const slot = this.#slot(y);
      const cells = this.pageOf(slot);
      const start = startOf(cells, slot);
      const length = this.#significantLength(slot);
      const hasAsides = this.#asidePages[slot >> PAGE_SHIFT] !== NO_CELLS;
      for (let at = start; at < start + length; at++) hash = mixed(hash, cells[at]);
      for (let x = 0; hasAsides && x < length; x++) {
        if (hasTextAside(cells[start + x])) hash = mixed(hash, this.asideAt(x, y));
      }
      hash = mixed(hash, length);
    }
    return hash || 1;
  }

  /** As the program sent it, before any map. */
  codePointAt(x: number, y: number): number {
    const cell = this.cellAt(x, y);
    return hasTextAside(cell) ? this.asideAt(x, y) & ASIDE_CODE_POINT : textOf(cell) % RAW_TEXT;
  }

  /** 0 for a cell that has nothing aside. */
  asideAt(x: number, y: number): number {
    const slot = this.#slot(y);
    const asides = this.#asidePages[slot >> PAGE_SHIFT];
    return hasTextAside(this.cellAt(x, y)) ? asides[startOf(asides, slot) + x] : 0;
  }

  /** Whether a cell is the blank after a wide character, which may be at the end of the row before. */
  isRightHalf(x: number, y: number): boolean {
    const follows = x > 0 || (y > -this.history && this.wraps(y - 1));
    const before = follows ? (x > 0 ? this.cellAt(x - 1, y) : this.cellAt(this.textLength(y - 1) - 1, y - 1)) : 0;
    const text = textOf(this.cellAt(x, y));
    return textOf(before) === WIDE_TEXT && (text === SPACE || text === FILLER_TEXT);
  }

  readRow(y: number, into: Uint32Array, offset: number): void {
    const slot = this.#slot(y);
    const cells = this.pageOf(slot);
    const start = startOf(cells, slot);
    const length = Math.min(this.#lengths[slot], this.cols);
    for (let x = 0; x < length; x++) into[offset + x] = cells[start + x];
    into.fill(this.#fills[slot], offset + length, offset + this.cols);
  }

  /** Makes sure that row `y` stores its cells before column `x`, and returns its slot. */
  open(y: number, x: number): number {
    const slot = this.#slot(y);
    const length = this.#lengths[slot];
    if (length < x) {
      const cells = this.pageOf(slot);
      const start = startOf(cells, slot);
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
    this.#store(slot, x, cell, codePoint);
    this.extend(slot, x + 1);
  }

  fill(y: number, from: number, to: number, cell: number): void {
    if (to < this.cols) {
      const slot = this.open(y, to);
      const cells = this.pageOf(slot);
      cells.fill(cell, startOf(cells, slot) + from, startOf(cells, slot) + to);
    } else {
      this.#truncate(this.open(y, from), from, cell);
    }
  }

  moveCells(y: number, from: number, to: number, count: number): void {
    const slot = this.open(y, this.cols);
    const cells = this.pageOf(slot);
    const start = startOf(cells, slot);
    cells.copyWithin(start + to, start + from, start + from + count);
    if (this.#asidePages[slot >> PAGE_SHIFT] !== NO_CELLS)
      this.asidesOf(slot).copyWithin(start + to, start + from, start + from + count);
  }

  mapScreen(change: (cell: number) => number): void {
    for (let y = 0; y < this.rows; y++) {
      const slot = this.#slot(y);
      const cells = this.pageOf(slot);
      const start = startOf(cells, slot);
      for (let at = start; at < start + this.#lengths[slot]; at++) cells[at] = change(cells[at]);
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
    return this.#wraps[this.#slot(y)] > 0;
  }

  markWrap(y: number, after = this.cols): void {
    this.#wraps[this.#slot(y)] = after;
  }

  /** Moves the top row into history, and the rows above `bottom` up after it. */
  scrollIntoHistory(bottom: number, blank: number): void {
    this.surplus = 0;
    if (this.#history === this.scrollback && this.#origin + this.rows < this.#order.length) {
      // The usual case, in short: the oldest row's slot becomes the new one.
      const slot = this.#slot(-this.#history);
      widen(this.#pages, slot, this.cols);
      this.#order[this.#origin++ + this.rows] = slot;
      this.topLine++;
      this.#truncate(slot, 0, blank);
    } else {
      this.#moveTop(1);
      this.#appendRow(blank);
    }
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
    this.topLine = this.resizedAt = topLine;
    this.keepsText = true;
    this.clearHistory();
    for (let y = 0; y < this.rows; y++) this.#truncate(this.#slot(y), 0, blank);
  }

  /** Row `firstRow` becomes the top. What does not fit at the right and the bottom is lost. */
  resize(cols: number, rows: number, firstRow: number, blank: number): void {
    const keptCols = Math.min(cols, this.cols);
    this.#moveTop(firstRow);
    this.#dropRows(rows);
    for (let y = 0; y < this.rows && cols !== this.cols; y++) this.fill(y, keptCols, this.cols, blank);
    this.#takeSize(cols, rows, blank);
  }

  /** What lies before column `x` of row `y` becomes history, all of it. A blank screen replaces the rest. */
  cutAt(x: number, y: number, cols: number, rows: number, blank: number): void {
    const top = x > 0 ? y + 1 : y;
    if (x > 0) {
      this.#truncate(this.open(y, x), x, blank);
      this.markWrap(y, x);
    }
    this.surplus = clamp(this.history + top - this.scrollback, 0, MAX_SURPLUS);
    this.#dropRows(top);
    this.#moveTop(top);
    this.#takeSize(cols, rows, blank);
  }

  /** The rows from `top` up to `bottom`. */
  pack(top: number, bottom: number): PackedRows {
    const slots = this.#order.subarray(this.#origin + top, this.#origin + bottom);
    const lengths = Uint16Array.from(slots, (slot) => this.#significantLength(slot));
    const cells = new Int32Array(lengths.reduce((sum, length) => sum + length, 0));
    const longTexts: number[] = [];
    let packed = 0;
    slots.forEach((slot, row) => {
      const page = this.pageOf(slot);
      for (let x = 0, start = startOf(page, slot); x < lengths[row]; x++) {
        if (hasTextAside((cells[packed++] = page[start + x]))) longTexts.push(this.asideAt(x, top + row));
      }
    });
    const fills = slots.map((slot) => this.#fills[slot]);
    const wraps = Uint16Array.from(slots, (slot) => this.#wraps[slot]);
    return { line: this.topLine + top, lengths, fills, wraps, cells, longTexts: Int32Array.from(longTexts) };
  }

  /** Writes rows back at their lines. Those above the oldest row become history, if they adjoin it and there is room. */
  unpack({ line, lengths, fills, wraps, cells, longTexts }: PackedRows): void {
    const top = line - this.topLine;
    const room = this.scrollback + this.surplus;
    if (top + lengths.length < -this.#history || top + lengths.length <= -room) return;
    this.#extendHistory(clamp(-top, this.#history, room));
    this.spans = undefined;
    let packed = 0;
    let packedLong = 0;
    lengths.forEach((length, row) => {
      // Rows that find no room come first, and the oldest that does overwrites them.
      const slot = this.#slot(Math.max(top + row, -this.#history));
      widen(this.#pages, slot, Math.max(length, wraps[row]));
      for (let x = 0; x < length; x++) {
        const cell = cells[packed++];
        this.#store(slot, x, cell, hasTextAside(cell) ? longTexts[packedLong++] : 0);
      }
      this.#truncate(slot, length, fills[row]);
      this.#wraps[slot] = wraps[row];
    });
  }

  #slot(y: number): number {
    return this.#order[this.#origin + y];
  }

  #store(slot: number, x: number, cell: number, codePoint: number): void {
    const cells = this.pageOf(slot);
    const index = startOf(cells, slot) + x;
    cells[index] = cell;
    if (hasTextAside(cell)) this.asidesOf(slot)[index] = codePoint;
  }

  #truncate(slot: number, length: number, fill: number): void {
    this.#lengths[slot] = length;
    this.#fills[slot] = fill;
    this.#wraps[slot] = 0;
  }

  #significantLength(slot: number): number {
    const cells = this.pageOf(slot);
    const start = startOf(cells, slot);
    let length = this.#lengths[slot];
    while (length > 0 && cells[start + length - 1] === this.#fills[slot]) length--;
    return length;
  }

  /** Row `y` becomes the top, and history lets go of the rows that it has no room for. */
  #moveTop(y: number): void {
    this.#origin += y;
    this.topLine += y;
    this.rows -= y;
    this.#history += y;
    while (this.#history > this.scrollback + this.surplus) this.#freeSlots.push(this.#slot(-this.#history--));
  }

  /** From row `y` down. */
  #dropRows(y: number): void {
    while (this.rows > y) this.#freeSlots.push(this.#slot(--this.rows));
  }

  #takeSize(cols: number, rows: number, blank: number): void {
    this.cols = cols;
    this.resizedAt = this.topLine;
    this.spans = undefined;
    for (let y = 0; y < this.rows; y++) widen(this.#pages, this.#slot(y), cols);
    while (this.rows < rows) this.#appendRow(blank);
  }

  #takeSlot(): number {
    const slot = this.#freeSlots.pop() ?? this.#addSlot();
    widen(this.#pages, slot, this.cols);
    return slot;
  }

  #addSlot(): number {
    const slot = this.#slotCount++;
    this.#pages[slot >> PAGE_SHIFT] ??= this.#asidePages[slot >> PAGE_SHIFT] = NO_CELLS;
    if (slot === this.#lengths.length) {
      this.#lengths = doubled(this.#lengths);
      this.#fills = doubled(this.#fills);
      this.#wraps = doubled(this.#wraps);
      this.#order = doubled(this.#order);
    }
    return slot;
  }

  #extendHistory(history: number): void {
    const slots = Array.from({ length: history - this.#history }, () => this.#takeSlot());
    this.#order.copyWithin(slots.length, this.#origin - this.#history, this.#origin + this.rows);
    this.#order.set(slots);
    this.#origin = this.#history += slots.length;
  }

  #appendRow(blank: number): void {
    const slot = this.#takeSlot();
    if (this.#origin + this.rows === this.#order.length) {
      this.#order.copyWithin(0, this.#origin - this.#history);
      this.#origin = this.#history;
    }
    this.#order[this.#origin + this.rows++] = slot;
    this.#truncate(slot, 0, blank);
  }
}
