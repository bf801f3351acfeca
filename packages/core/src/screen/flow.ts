// Wrapped lines at another width. A window's resize rewrites only what the new screen shows, so it costs the same
// however long the history is. Older rows stay as they were written, and flow when somebody reads them.
import { clamp } from '../base/limits.ts';
import { Grid, type Span } from './grid.ts';

/** How much of a line above the screen flows with it. A longer line is left with one short row. */
const MAX_CELLS_ABOVE = 65_536;
/** For each column, the most rows of history that flow for a reader. It bounds the memory for a very narrow window. */
const MAX_ROWS_PER_COLUMN = 8192;

export interface Place {
  x: number;
  y: number;
}

/** The first row after the text of the screen. */
export function endOfText(grid: Grid): number {
  let end = grid.rows;
  while (end > 0 && grid.textLength(end - 1) === 0) end--;
  return end;
}

/** Gives a grid a new size, with the end of its text at the bottom. The cursor and the other places move with their cells. */
export function flowGrid(grid: Grid, cols: number, rows: number, blank: number, cursor: Place, others: Place[]): void {
  const { topLine } = grid;
  const end = clamp(cursor.y + 1, endOfText(grid) || 1, grid.rows);
  const lowest = Math.max(grid.clearedAt, grid.firstLine) - topLine;
  let start = end;
  for (let lines = 0, cells = 0; start > lowest && lines < rows && cells < cols * rows + MAX_CELLS_ABOVE;) {
    cells += grid.textLength(--start);
    if (start > lowest && !grid.wraps(start - 1)) lines++;
  }
  const spans = breakRows(grid, start, end, cols, cursor).slice(-rows);
  const flowed = new Grid(cols, spans.length, 0, blank);
  spans.forEach((span, y) => copySpan(grid, span, flowed, y));

  const [first] = spans;
  for (const place of [cursor, ...others]) {
    const line = topLine + place.y;
    const y = spans.findLastIndex((span) => (span.line - line || span.x - place.x) <= 0);
    // A place that goes into history gets a negative row, and can come back with its text.
    if (y < 0) place.y = line - first.line - Number(first.x > 0);
    else if (place.y >= end) place.y += spans.length - end;
    else {
      while (topLine + place.y > spans[y].line) place.x += grid.textLength(--place.y);
      place.x -= spans[y].x;
      place.y = y;
    }
  }
  grid.cutAt(first.x, first.line - topLine, cols, rows, blank);
  grid.unpack({ ...flowed.pack(0, flowed.rows), line: grid.topLine });
}

/** The oldest line that a reader gets. From `resizedAt` on, a reader's lines are the grid's own. */
export function firstFlowedLine(grid: Grid): number {
  return grid.firstLine < grid.resizedAt ? grid.resizedAt - spansOf(grid).length : grid.firstLine;
}

/** After how many cells a reader's line runs on into the next, or 0 if it does not. */
export function wrapOfLine(grid: Grid, line: number): number {
  const y = line - grid.topLine;
  if (line >= grid.resizedAt) return grid.wraps(y) ? grid.textLength(y) : 0;
  const { wraps, length } = spanAt(grid, line);
  return wraps ? length : 0;
}

let scratch: Grid | undefined;

/** The grid and the row that hold a reader's line, until the next call. */
export function flowedRow(grid: Grid, line: number): [grid: Grid, y: number] {
  if (line >= grid.resizedAt) return [grid, line - grid.topLine];
  if (scratch?.cols !== grid.cols) scratch = new Grid(grid.cols, 1, 0, 0);
  copySpan(grid, spanAt(grid, line), scratch, 0);
  return [scratch, 0];
}

function spanAt(grid: Grid, line: number): Span {
  return spansOf(grid)[grid.resizedAt - 1 - line];
}

function spansOf(grid: Grid): Span[] {
  const { cols, firstLine, resizedAt, topLine } = grid;
  const start = Math.max(firstLine, resizedAt - cols * MAX_ROWS_PER_COLUMN);
  const spans = (grid.spans ??= breakRows(grid, start - topLine, resizedAt - topLine, cols).reverse());
  while ((spans.at(-1)?.line ?? firstLine) < firstLine) spans.pop();
  return spans;
}

/** The rows from `start` up to `end`, as rows of `cols` cells. The blanks before the cursor count as text. */
function breakRows(grid: Grid, start: number, end: number, cols: number, cursor?: Place): Span[] {
  const spans: Span[] = [];
  let span: Span | undefined;
  for (let y = start; y < end; y++) {
    const line = grid.topLine + y;
    const wraps = grid.wraps(y);
    const length = Math.max(grid.textLength(y), y === cursor?.y && !wraps ? cursor.x + 1 : 0);
    if (!span?.wraps) spans.push((span = { line, x: 0, length: 0, wraps }));
    span.length += length;
    while (span.length > cols) {
      const fitting: number = cols - Number(cols > 1 && grid.isRightHalf(length - span.length + cols, y));
      const rest: number = span.length - fitting;
      span.length = fitting;
      span.wraps = true;
      span = { line, x: length - rest, length: rest, wraps };
      // The wide character that does not fit began on the row before.
      if (span.x < 0) span.x += grid.textLength(--span.line - grid.topLine);
      spans.push(span);
    }
    span.wraps = wraps;
  }
  return spans;
}

function copySpan(from: Grid, { line, x, length, wraps }: Span, to: Grid, row: number): void {
  let y = line - from.topLine;
  to.fill(row, 0, to.cols, from.fillOf(y));
  for (let at = 0; at < length; x = 0, y++) {
    const end = from.wraps(y) ? from.textLength(y) : Infinity;
    for (; at < length && x < end; x++) to.setCell(at++, row, from.cellAt(x, y), from.asideAt(x, y));
    to.fill(row, at, to.cols, from.fillOf(y));
  }
  if (wraps) to.markWrap(row, length);
}
