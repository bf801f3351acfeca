import { firstFlowedLine, LEFT_HALF, Picture, readLines, SPACE, wrapOfLine, type VirtualConsole } from '@tty1/core';

/** Cells from `start` up to `end`. A cell's place is its everlasting line number × the columns + its column. */
export type Range = readonly [start: number, end: number];

/** Some of a console's text as people read it: wrapped lines joined, trailing blanks and filler cells left out. */
export interface Passage {
  text: string;
  /** The place of each of the text's code units, and of its end. */
  places: number[];
}

export function linesOf({ cols }: VirtualConsole, first: number, last: number): Range {
  return [first * cols, (last + 1) * cols];
}

/** Leaves out whatever part of the range is no longer kept. */
export function readPassage(vc: VirtualConsole, [start, end]: Range): Passage {
  const { grid } = vc.tty.screen;
  const { cols } = grid;
  const row = new Picture(cols, 1);
  const places: number[] = [];
  const lastLine = Math.min(Math.ceil(end / cols), grid.topLine + grid.rows) - 1;
  let text = '';
  let endPlace = start < grid.topLine * cols ? Math.max(start, firstFlowedLine(grid) * cols) : start;
  for (let line = Math.floor(endPlace / cols); line <= lastLine; line++) {
    const { characters } = readLines(vc.tty, line, row);
    const wraps = wrapOfLine(grid, line);
    let length = wraps || cols;
    while (!wraps && length > 0 && characters[length - 1] === SPACE) length--;
    for (let x = Math.max(start - line * cols, 0); x < Math.min(length, end - line * cols); x++) {
      const added = row.textAt(x);
      if (!added) continue;
      text += added;
      while (places.length < text.length) places.push(line * cols + x);
      endPlace = line * cols + x + (characters[x] & LEFT_HALF ? 2 : 1);
    }
    if (!wraps && line < lastLine) {
      text += '\n';
      places.push((endPlace = Math.max(endPlace, line * cols)));
    }
  }
  places.push(endPlace);
  return { text, places };
}

/** The cells that each match of a global pattern covers. */
export function* matchesIn({ text, places }: Passage, pattern: RegExp): Generator<Range> {
  for (const { index, 0: match } of text.matchAll(pattern)) yield [places[index], places[index + match.length]];
}

/** The line at a place, with all the rows that it wraps over. */
export function wholeLine(vc: VirtualConsole, place: number): Range {
  const { grid } = vc.tty.screen;
  let first = Math.floor(place / vc.cols);
  let last = first;
  while (first > firstFlowedLine(grid) && wrapOfLine(grid, first - 1)) first--;
  while (last < grid.topLine + grid.rows - 1 && wrapOfLine(grid, last)) last++;
  return linesOf(vc, first, last);
}
