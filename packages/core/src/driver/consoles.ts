// Making consoles, and changing their size and font.
import { clamp, MAX_CONSOLES, MAX_ROWS, requireSize, requireWithin } from '../base/limits.ts';
import type { Font } from '../fonts/font.ts';
import { Screen } from '../screen/screen.ts';
import { Typeface } from '../state/font-shelf.ts';
import { Terminal } from '../state/terminal.ts';
import { ttyOf, type Driver } from './driver.ts';
import { resetCharsets } from './sequences/reset.ts';

export function allocate(driver: Driver, number: number): Terminal {
  requireWithin('a console number', number, 1, MAX_CONSOLES);
  const { terminals, settings, defaultPalette, fonts, front } = driver.shared;
  const existing = terminals[number];
  if (existing) return existing;
  const screen = new Screen(settings.cols, settings.rows, settings.scrollback);
  const typeface = Object.assign(new Typeface(fonts.initial), terminals[front]?.typeface);
  const terminal = (terminals[number] = new Terminal(number, screen, defaultPalette.slice(), typeface));
  resetCharsets(ttyOf(driver, terminal));
  return terminal;
}

export function resizeConsole({ shared, emit }: Driver, terminal: Terminal, cols: number, rows: number): void {
  const { number, screen, savedCursor } = terminal;
  requireSize(cols, rows);
  if (cols === screen.grid.cols && rows === screen.grid.rows) return;
  shared.selection.clearOn(number);
  screen.resize(cols, rows);
  savedCursor.save(terminal);
  shared.eventLog.note('resize', number, number);
  emit('resize', number);
}

/** Every console, and new ones. */
export function resizeAll(driver: Driver, cols: number, rows: number): void {
  const { settings, active, allocated } = driver.shared;
  requireSize(cols, rows);
  Object.assign(settings, { cols, rows, scanLines: rows * active.typeface.font.height });
  for (const terminal of allocated) resizeConsole(driver, terminal, cols, rows);
}

/** Gives every console the font and the map of this one. */
export function shareTypeface({ shared }: Driver, { typeface }: Terminal): void {
  for (const terminal of shared.allocated) Object.assign(terminal.typeface, typeface);
}

/** As on a VGA card, the screen keeps its height in pixels: a font half as tall doubles the rows. */
export function loadFont(driver: Driver, font: Font): void {
  const { settings, fonts, active, allocated } = driver.shared;
  const oldHeight = active.typeface.font.height;
  active.typeface.load(font);
  shareTypeface(driver, active);
  fonts.add(font);
  if (font.height === oldHeight) return;
  settings.rows = clamp(Math.floor(settings.scanLines / font.height), 1, MAX_ROWS);
  for (const terminal of allocated) resizeConsole(driver, terminal, terminal.screen.grid.cols, settings.rows);
}
