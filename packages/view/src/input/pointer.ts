import { clamp } from '@tty1/core';
import type { MouseModifiers } from '@tty1/core';
import type { Unit } from '../worker/selection.ts';

export interface Point {
  clientX: number;
  clientY: number;
}

/** What a mouse or a finger can do to a console. Columns and rows count from 0, in the rows that are in view. */
export interface PointerSink {
  /** In fractions of a cell, and counted on beyond the edges. */
  cellAt(point: Point): { x: number; y: number };
  size(): { cols: number; rows: number };
  /** A program wants the buttons. */
  hasMouse(): boolean;
  /** A program wants the wheel and the moves, and they are not for the page around the console. */
  hasWheel(): boolean;
  /** Whether a gesture in this direction (negative is back) is for the history, and not for the page around it. */
  takesScrolling(direction: number): boolean;
  focus(): void;
  scroll(lines: number): void;
  /** Takes an action of the core's `Mouse`. */
  report(action: number, x: number, y: number, modifiers: MouseModifiers): void;
  select(x: number, y: number, unit: Unit): void;
  extendSelection(x: number, y: number): void;
  finishSelection(): void;
  clearSelection(): void;
  pasteSelection(): void;
  openAddress(x: number, y: number): void;
  prepareMenu(point: Point): void;
}

/** The nearest cell to a point. */
export function nearestCell(sink: PointerSink, point: Point): [x: number, y: number] {
  const { x, y } = sink.cellAt(point);
  const { cols, rows } = sink.size();
  return [clamp(Math.floor(x), 0, cols - 1), clamp(Math.floor(y), 0, rows - 1)];
}

export function distance(from: Point, to: Point): number {
  return Math.hypot(to.clientX - from.clientX, to.clientY - from.clientY);
}

/** Returns a function that scrolls by fractions of a line, saving them up until they make whole ones. */
export function smoothScroller(sink: PointerSink): (lines: number, scroll?: (whole: number) => void) => void {
  let rest = 0;
  return (lines, scroll = sink.scroll) => {
    const whole = Math.trunc(rest + lines);
    rest += lines - whole;
    if (whole) scroll(whole);
  };
}
