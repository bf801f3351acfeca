import { MAX_ROWS, type Machine, type VirtualConsole } from '@tty1/core';

/** Where a lost machine's text lies in a console's history. */
interface Seam {
  /** The line after the last of it. */
  end: number;
  /** How far the console's line numbers are ahead of those on the server. */
  shift: number;
}

const seams = new WeakMap<VirtualConsole, Seam>();

/**
 * Puts the text of a machine that `isLost` before the history of the one that replaces it. The server knows nothing of
 * that text, so each later snapshot takes over whatever has not scrolled away or been erased since.
 */
export function keepOldText(old: Machine, next: Machine, isLost: boolean): void {
  for (const from of old.consoles) {
    const [to, seam] = [next.find(from.number), isLost ? undefined : seams.get(from)];
    if (to && (isLost || seam)) carryLines(from, to, seam);
  }
}

/** Carries the lines before the seam, or all of them. This is the only place where the view touches the core's grids. */
function carryLines(from: VirtualConsole, to: VirtualConsole, seam?: Seam): void {
  type Grid = typeof from.screen.grid;
  const linesOf = (grid: Grid, end: number): [Grid, number][] =>
    Array.from({ length: grid.history + end }, (_, at) => [grid, at - grid.history]);
  const { grid: shown, mainGrid: hidden } = from.screen;
  const { scrollback } = to.machine.settings;
  const lines = seam
    ? linesOf(hidden ?? shown, seam.end - (hidden ?? shown).topLine)
    : [...(hidden ? linesOf(hidden, hidden.rows) : []), ...linesOf(shown, from.text().findLastIndex(Boolean) + 1)];
  const kept = lines.slice(-(scrollback + MAX_ROWS));
  if (kept.length === 0) return;

  const place = to.screen.mainGrid ? 'mainGrid' : 'grid';
  const own = to.screen[place] as Grid;
  const { blank } = to.screen.pen;
  const width = Math.max(own.stride, (hidden ?? shown).stride);
  const joined = new (own.constructor as new (...args: number[]) => Grid)(
    width,
    own.rows,
    scrollback + kept.length,
    blank,
  );
  for (const [grid, y] of [...kept, ...linesOf(own, own.rows)]) {
    const isHistory = grid !== own || y < 0;
    const row = isHistory ? 0 : y;
    for (let x = 0; x < width; x++) joined.setCell(x, row, grid.cellAt(x, y), grid.longTextAt(x, y));
    if (grid.wraps(y)) joined.markWrap(row);
    if (isHistory) joined.scrollIntoHistory(own.rows, blank);
  }
  const shift = seam?.shift ?? kept.length;
  joined.cols = own.cols;
  joined.topLine = own.topLine + shift;
  if (place === 'mainGrid') to.screen.grid.topLine += shift;
  to.screen[place] = joined;
  seams.set(to, { end: joined.topLine - own.history, shift });
}
