import { addHistory, consolePart, historyGrid, historyPiece, MAX_ROWS, replaceConsole } from '@tty1/core';
import type { Driver, HistoryPiece, Terminal, VirtualConsole } from '@tty1/core';

type Grid = ReturnType<typeof historyGrid>;
type Rows = HistoryPiece['rows'];

const linesOf = (grid: Grid, end: number): Rows => grid.pack(-grid.history, Math.max(end, -grid.history));

/**
 * The text of a machine that was lost, which stands above the history of the one that has replaced it. The server knows
 * nothing of that text, so it is set aside whenever that history is incomplete or is about to flow again.
 */
export class OldText {
  /** For each grid that holds old text, the line after the last of it. */
  readonly #seams = new WeakMap<Grid, number>();
  /** By console, the newest rows first. */
  readonly #aside: Rows[][] = [];

  /** Sets aside whatever has not scrolled away or been erased. If the console is `lost`, all its text is old now. */
  save(terminal: Terminal, lost?: VirtualConsole): void {
    const { grid: shown, mainGrid: hidden } = terminal.screen;
    const grid = hidden ?? shown;
    const seam = this.#seams.get(grid);
    const aside = (this.#aside[terminal.number] ??= []);
    if (lost) {
      if (hidden) aside.unshift(linesOf(hidden, hidden.rows));
      aside.unshift(linesOf(shown, lost.text().findLastIndex(Boolean) + 1));
    } else if (seam !== undefined) aside.unshift(linesOf(grid, seam - grid.topLine));
  }

  /** Leaves the console with just the history that the server has. */
  takeOut(shared: Driver['shared'], terminal: Terminal): void {
    const grid = historyGrid(terminal);
    const seam = this.#seams.get(grid);
    if (seam === undefined) return;
    this.save(terminal);
    grid.scrollback = shared.settings.scrollback;
    replaceConsole(shared, terminal.number, consolePart(terminal));
    addHistory(shared, historyPiece(terminal, grid.topLine - seam));
  }

  /** Call it once the console has all its history. */
  putBack(terminal: Terminal): void {
    const newestFirst = this.#aside[terminal.number]?.splice(0) ?? [];
    const count = newestFirst.reduce((sum, { lengths }) => sum + lengths.length, 0);
    if (count === 0) return;
    const grid = historyGrid(terminal);
    grid.scrollback += Math.min(count, grid.scrollback + MAX_ROWS);
    this.#seams.set(grid, grid.firstLine);
    // Old text may have any width.
    grid.resizedAt = Math.max(grid.resizedAt, grid.firstLine);
    for (const rows of newestFirst) grid.unpack({ ...rows, line: grid.firstLine - rows.lengths.length });
  }
}
