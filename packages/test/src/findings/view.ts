// A screen at one moment: each cell as it is shown, beside how it was sent.
import { backgroundOf, CODE_POINT, foregroundOf, RIGHT_HALF, SPACE, type Picture } from '@tty1/core';
import type { CellRun, ReportFlaw } from './flaw.ts';
import { countsAnew, type Origin } from './origins.ts';

const [FIRST_LINE, FIRST_BLOCK, LAST_BLOCK] = [0x2500, 0x2580, 0x259f];

export interface View {
  picture: Picture;
  /** By the cell's index. */
  origins: (Origin | undefined)[];
}

/** The cells from `start` up to `end`, all in one row. */
export interface Run {
  start: number;
  end: number;
}

/** The longest runs of cells for which `valueAt` gives one value, other than undefined. */
export function runsOf({ cols, rows }: Picture, valueAt: (at: number) => unknown): Run[] {
  const runs: Run[] = [];
  for (let y = 0; y < rows; y++) {
    let last: unknown;
    for (let at = y * cols; at < (y + 1) * cols; at++) {
      const value = valueAt(at);
      if (value !== undefined && value === last) runs[runs.length - 1].end++;
      else if (value !== undefined) runs.push({ start: at, end: at + 1 });
      last = value;
    }
  }
  return runs;
}

export function cellsOf({ start, end }: Run): number[] {
  const cells: number[] = [];
  for (let at = start; at < end; at++) cells.push(at);
  return cells;
}

export function placeOf({ cols }: Picture, { start, end }: Run): CellRun {
  return { x: start % cols, y: Math.floor(start / cols), length: end - start };
}

export function textOfRun({ characters }: Picture, { start, end }: Run): string {
  const own = characters.subarray(start, end).filter((character) => !(character & RIGHT_HALF));
  return String.fromCodePoint(...own.map((character) => character & CODE_POINT));
}

export function isBlank({ characters }: Picture, at: number): boolean {
  return characters[at] === SPACE || characters[at] === 0xa0;
}

/** The cells that hold something to read: no blank, block or line. */
export function lettered(picture: Picture, cells: number[], { countsLines = false } = {}): number[] {
  return cells.filter((at) => {
    const codePoint = picture.characters[at] & CODE_POINT;
    return !isBlank(picture, at) && (codePoint < (countsLines ? FIRST_BLOCK : FIRST_LINE) || codePoint > LAST_BLOCK);
  });
}

/** Reports the flaws that the cells were printed with. */
export function reportFlaws({ picture, origins }: View, report: ReportFlaw): void {
  for (const run of runsOf(picture, (at) => (origins[at]?.flaws ? origins[at] : undefined))) {
    const origin = origins[run.start] as Origin;
    const look = picture.looks[run.start];
    for (const flaw of origin.flaws ?? []) {
      const isUnseen = flaw.kind === 'missing-glyph' && foregroundOf(look) === backgroundOf(look);
      if (!isUnseen && countsAnew(origin, flaw)) report(flaw, placeOf(picture, run));
    }
  }
}
