// Remembers where each cell of a screen came from.
import { interpret, Machine, putCell, type Tty, type VirtualConsole } from '@tty1/core';
import type { Flaw } from './flaw.ts';
import type { Style } from './style.ts';

/** A run of text, or an erasure. */
export interface Origin {
  style: Style;
  /** The program had asked for the alternate screen. */
  isOnAlternate: boolean;
  flaws?: Flaw[];
  /** The flaws, and the kinds of finding, that have been counted for it. */
  counted?: Set<Flaw | string>;
}

/** A tag is a cell whose top two bits no printed cell has. Its attribute byte is unused, since reverse video swaps it. */
const TAG = 0b10;
const ID_SHIFT = 8;
const SPARE_IDS = 4096;

const tagOf = (id: number): number => (TAG << 30) | (id << ID_SHIFT);
const idOf = (cell: number): number => (cell >>> 30 === TAG ? (cell << 2) >>> (ID_SHIFT + 2) : -1);

/**
 * A second console gets the same controls and sequences as the watched one, but tags in place of its characters. So
 * whatever scrolls, shifts or erases a cell does the same to its tag.
 */
export class Origins {
  readonly #watched: Tty;
  readonly #twin: Tty;
  readonly #twinConsole: VirtualConsole;
  #byId: Origin[] = [];
  #sweepAt = SPARE_IDS;

  constructor(watched: Tty, dialect: Machine['dialect']) {
    const { cols, rows } = watched.screen.grid;
    this.#watched = watched;
    this.#twinConsole = new Machine({ cols, rows, dialect, font: 'cp437', scrollback: 0 }).console(1);
    this.#twin = this.#twinConsole.tty;
  }

  at(x: number, y: number): Origin | undefined {
    return this.#originOf(this.#twin.screen.grid.cellAt(x, y));
  }

  /** By the cell's index. */
  all(): (Origin | undefined)[] {
    const { grid } = this.#twin.screen;
    const origins = new Array<Origin | undefined>(grid.cols * grid.rows);
    for (let y = 0, at = 0; y < grid.rows; y++) {
      for (let x = 0; x < grid.cols; x++) origins[at++] = this.#originOf(grid.cellAt(x, y));
    }
    return origins;
  }

  /** Follows the watched console, which has just printed `count` cells. */
  print(origin: Origin, count: number, erasure: Origin): void {
    const { screen } = this.#prepare(erasure);
    const tag = this.#tagFor(origin);
    for (let left = count; left > 0; left--) putCell(screen, tag, 0);
    this.#followCursor();
  }

  /** Follows the watched console, which has just taken these bytes of a control or a sequence. */
  act(bytes: Uint8Array, erasure: Origin): void {
    interpret(this.#prepare(erasure), bytes);
    this.#followCursor();
  }

  followSize(): void {
    const { cols, rows } = this.#watched.screen.grid;
    if (cols !== this.#twinConsole.cols || rows !== this.#twinConsole.rows) this.#twinConsole.resize(cols, rows);
    this.#followCursor();
  }

  forget(): void {
    this.#twin.screen.grid.mapScreen(() => 0);
  }

  #prepare(erasure: Origin): Tty {
    const tty = this.#twin;
    if (this.#byId.length >= this.#sweepAt) this.#sweep();
    const { pen } = tty.screen;
    if (this.#originOf(pen.blank) !== erasure) pen.blank = this.#tagFor(erasure);
    return tty;
  }

  #originOf(cell: number): Origin | undefined {
    const id = idOf(cell);
    return id < 0 ? undefined : this.#byId[id];
  }

  #tagFor(origin: Origin): number {
    if (this.#byId.at(-1) !== origin) this.#byId.push(origin);
    return tagOf(this.#byId.length - 1);
  }

  #followCursor(): void {
    const { screen } = this.#twin;
    ({ x: screen.x, y: screen.y, wrapPending: screen.wrapPending } = this.#watched.screen);
  }

  /** Numbers afresh the origins that still have a cell, and lets the others go. */
  #sweep(): void {
    const { grid, mainGrid, pen } = this.#twin.screen;
    const kept: Origin[] = [];
    const newTags = new Int32Array(this.#byId.length);
    const retag = (cell: number): number => {
      const id = idOf(cell);
      return id < 0 ? cell : (newTags[id] ||= tagOf(kept.push(this.#byId[id]) - 1));
    };
    grid.mapScreen(retag);
    mainGrid?.mapScreen(retag);
    pen.blank = retag(pen.blank);
    this.#byId = kept;
    this.#sweepAt = kept.length + Math.max(SPARE_IDS, grid.cols * grid.rows);
  }
}

/** True only the first time that it is asked about this flaw or kind. */
export function countsAnew(origin: Origin, what: Flaw | string): boolean {
  const counted = (origin.counted ??= new Set());
  return counted.size < counted.add(what).size;
}
