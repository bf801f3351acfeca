// Told of a new size, readline and zsh go up as many rows as their input had before, erase, and print it again. Those
// rows have flowed since, so counted on the new screen they would double the prompt or erase the output above it.
import { CONTROL, CSI, ESCAPE } from '../../parser/parser.ts';
import type { Redraw } from '../../screen/screen.ts';
import type { Tty } from '../driver.ts';

const LF = 0x0a;

/** Counts the rows of the sequence just found on the old screen. Returns true if that has carried it out. */
export function followRedraw({ screen, parser }: Tty, redraw: Redraw): boolean {
  const { found, final, prefix, parameters, intermediates } = parser;
  if (found === CONTROL && final === LF) redraw.row++;
  // Renditions, private modes, character sets and the other controls leave the cursor on its row.
  const name = found === CSI && !prefix ? String.fromCharCode(final) : '';
  if (name ? name === 'm' : found !== ESCAPE || intermediates) return false;
  const goesUp = name === 'A'; // CUU
  const erasesOn = (name === 'J' || name === 'K') && screen.x === 0 && parameters[0] === 0; // ED, EL
  if (goesUp) redraw.row -= parameters[0] || 1;
  if ((goesUp || erasesOn) && redraw.row in redraw.lines) {
    screen.moveTo(screen.x, redraw.lines[redraw.row] - screen.grid.topLine);
    return goesUp;
  }
  redraw.lines = [];
  return false;
}
