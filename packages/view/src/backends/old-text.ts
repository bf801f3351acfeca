import { MAX_ROWS, type Machine, type VirtualConsole } from '@tty1/core';

/** For each console that holds a lost machine's text, the line after the last of it. */
const seams = new WeakMap<VirtualConsole, number>();

/**
 * Puts the text of a machine that `isLost` before the history of the one that replaces it. The server knows nothing of
 * that text, so each later snapshot takes over whatever has not scrolled away or been erased since.
 */
export function keepOldText(old: Machine, next: Machine, isLost: boolean): void {
  for (const from of old.consoles) {
    const [to, seam] = [next.find(from.number), isLost ? undefined : seams.get(from)];
    if (to && (isLost || seam !== undefined)) carryLines(from, to, seam);
  }
}

/** Carries the lines before the seam, or all of them. */
function carryLines(from: VirtualConsole, to: VirtualConsole, seam?: number): void {
  const { grid: shown, mainGrid: hidden } = from.tty.screen;
  const linesOf = (grid: typeof shown, end: number) => grid.pack(-grid.history, Math.max(end, -grid.history));
  const newestFirst =
    seam === undefined
      ? [linesOf(shown, from.text().findLastIndex(Boolean) + 1), ...(hidden ? [linesOf(hidden, hidden.rows)] : [])]
      : [linesOf(hidden ?? shown, seam - (hidden ?? shown).topLine)];
  const grid = to.tty.screen.mainGrid ?? to.tty.screen.grid;
  const count = newestFirst.reduce((sum, { lengths }) => sum + lengths.length, 0);
  grid.scrollback += Math.min(count, grid.scrollback + MAX_ROWS);
  seams.set(to, grid.firstLine);
  for (const rows of newestFirst) grid.unpack({ ...rows, line: grid.firstLine - rows.lengths.length });
}
