// Making consoles, and changing their size and font.
import { clamp, MAX_CONSOLES, MAX_ROWS, requireSize, requireWithin } from '../base/limits.ts';
import type { Font } from '../fonts/font.ts';
import { Screen } from '../screen/screen.ts';
import { Terminal } from '../state/terminal.ts';
import { ttyOf, type Driver } from './driver.ts';
import { resetCharsets } from './sequences/reset.ts';

export function allocate(driver: Driver, number: number): Terminal {
  requireWithin('a console number', number, 1, MAX_CONSOLES);
  const { terminals, settings, defaultPalette } = driver.shared;
  const existing = terminals[number];
  if (existing) return existing;
  const screen = new Screen(settings.cols, settings.rows, settings.scrollback);
  const terminal = (terminals[number] = new Terminal(number, screen, defaultPalette.slice()));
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
  const { settings, fonts, allocated } = driver.shared;
  requireSize(cols, rows);
  Object.assign(settings, { cols, rows, scanLines: rows * fonts.current.height });
  for (const terminal of allocated) resizeConsole(driver, terminal, cols, rows);
}

/** As on a VGA card, the screen keeps its height in pixels: a font half as tall doubles the rows. */
export function loadFont(driver: Driver, font: Font): void {
  const { settings, fonts, allocated } = driver.shared;
  const oldHeight = fonts.current.height;
  fonts.load(font);
  if (font.height === oldHeight) return;
  settings.rows = clamp(Math.floor(settings.scanLines / font.height), 1, MAX_ROWS);
  for (const terminal of allocated) resizeConsole(driver, terminal, terminal.screen.grid.cols, settings.rows);
}
