import { clamp, firstFlowedLine, type Machine, type VirtualConsole } from '@tty1/core';
import type { Position } from '../frames/frame.ts';
import type { Range } from './passage.ts';
import { addressAt, Search, type SearchResult } from './search.ts';
import { ViewerSelection, type Unit } from './selection.ts';

/** One viewer's place in a machine's history, with their selection and search. The machine knows none of it. */
export class Viewport {
  selection?: ViewerSelection;
  search?: Search;
  /** More of the history is on its way, so a place above the oldest line is worth keeping. */
  isHistoryDue = false;
  #query = '';
  #machine: Machine;
  /** Absent while following the live screen. */
  #top?: number;
  /** Places mean something only on one console, at one width. */
  #subject = '';

  constructor(machine: Machine) {
    this.#machine = machine;
  }

  get #vc(): VirtualConsole {
    return this.#machine.active;
  }

  get position(): Position {
    const { grid } = this.#vc.tty.screen;
    const live = grid.topLine;
    // History flows only for a viewer who looks at it.
    const first = this.#top === undefined ? grid.firstLine : firstFlowedLine(grid);
    return { first, live, top: clamp(this.#top ?? live, first, live) };
  }

  /** Lets go of whatever the machine's changes have made meaningless. */
  follow(machine: Machine): void {
    this.#machine = machine;
    const subject = `${this.#vc.number} ${this.#vc.cols}`;
    if (subject !== this.#subject) {
      this.#subject = subject;
      this.returnToScreen();
      if (this.search) this.search.current = undefined;
    }
    if (this.selection?.isStale(this.#vc)) this.selection = undefined;
    if (!this.isHistoryDue) this.scroll(0);
  }

  /** Negative is back. */
  scroll(lines: number): void {
    if (lines < 0 || this.#top !== undefined) this.#top = this.position.top + lines;
    const { top, live } = this.position;
    this.#top = top < live ? top : undefined;
  }

  returnToScreen(): void {
    this.#top = this.selection = undefined;
  }

  select(x: number, y: number, unit: Unit): void {
    this.selection = new ViewerSelection(this.#machine, this.#place(x, y), unit);
  }

  extend(x: number, y: number): void {
    this.selection?.extend(this.#machine, this.#place(x, y));
  }

  find(query: string, direction: number): SearchResult {
    this.#query = query;
    this.search = query ? new Search(query, this.search?.current) : undefined;
    const result = this.search?.step(this.#vc, direction) ?? { index: 0, count: 0 };
    if (this.search?.current) this.#reveal(this.search.current);
    return result;
  }

  findAgain(): SearchResult {
    return this.find(this.#query, 0);
  }

  addressAt(x: number, y: number): string | undefined {
    return addressAt(this.#vc, this.#place(x, y));
  }

  #reveal([start]: Range): void {
    const { cols, rows } = this.#vc;
    const y = Math.floor(start / cols) - this.position.top;
    if (y < 0 || y >= rows) this.scroll(y - (rows >> 1));
  }

  #place(x: number, y: number): number {
    const { cols, rows } = this.#vc;
    return (this.position.top + clamp(y, 0, rows - 1)) * cols + clamp(x, 0, cols - 1);
  }
}
