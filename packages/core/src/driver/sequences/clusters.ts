// Marks and joiners as xterm has them: they take no cell, and stay in the text of the character before them.
import { attributeOf, glyphOf, LONG_TEXT, packCell, textOf, WIDE_TEXT } from '../../screen/cell.ts';
import { eraseDisplay } from '../../screen/editing.ts';
import { MARKS_SHIFT } from '../../screen/kept-text.ts';
import type { Tty } from '../driver.ts';

/** As many as the bits above a cell's code point can number. */
const MAX_MARK_RUNS = 2 ** (32 - MARKS_SHIFT);
/** In UTF-16 code units. A flag such as Scotland's has twelve. */
const MAX_MARK_RUN_LENGTH = 16;
const HISTORY = 3;

/** The cell shows the letter that the marks make of it, if the font has that. */
export function attachMark({ screen, typeface, device: { markRuns } }: Tty, mark: number): void {
  const { grid, y } = screen;
  let x = screen.wrapPending ? screen.x : screen.x - 1;
  if (x > 0 && grid.isRightHalf(x, y)) x--;
  if (x < 0) return;
  const run = (markRuns[grid.asideAt(x, y) >>> MARKS_SHIFT] ?? '') + String.fromCodePoint(mark);
  if (!markRuns.includes(run) && markRuns.length < MAX_MARK_RUNS && run.length <= MAX_MARK_RUN_LENGTH)
    markRuns.push(run);
  const index = markRuns.indexOf(run);
  if (index < 0) return;
  const cell = grid.cellAt(x, y);
  const codePoint = grid.codePointAt(x, y);
  const composed = (String.fromCodePoint(codePoint) + run).normalize().codePointAt(0) as number;
  const text = textOf(cell) === WIDE_TEXT ? WIDE_TEXT : LONG_TEXT;
  const glyph = typeface.glyphs.glyphOr(composed, glyphOf(cell));
  grid.setCell(x, y, packCell(text, glyph, attributeOf(cell)), codePoint | (index << MARKS_SHIFT));
}

/** ED, where 3 leaves the screen alone. If no cell has marks after that, there is room for new runs again. */
export function eraseDisplayOrHistory({ screen, device }: Tty, mode: number): void {
  if (mode !== HISTORY) return eraseDisplay(screen, mode);
  const { grid } = screen;
  let asides = 0;
  grid.clearHistory();
  grid.eachWritten(0, (_, x, y) => (asides |= grid.asideAt(x, y)));
  if (!screen.mainGrid && asides >>> MARKS_SHIFT === 0) device.markRuns = [''];
}
