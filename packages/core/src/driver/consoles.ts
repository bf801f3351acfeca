// Making consoles, and changing their size.
import { clamp, MAX_COLS, MAX_CONSOLES, MAX_ROWS, requireSize, requireWithin } from '../base/limits.ts';
import { fontWidth, type Font } from '../fonts/font.ts';
import { Screen } from '../screen/screen.ts';
import { Typeface } from '../state/font-shelf.ts';
import type { Pixels, ConsoleDefaults } from '../state/shared.ts';
import { Terminal } from '../state/terminal.ts';
import { ttyOf, type Display, type Driver } from './driver.ts';
import { resetCharsets } from './sequences/reset.ts';

/** Where each console has its own font, the `pixels` count instead of the cells. A fixed grid has none. */
export interface WindowSize {
  cols: number;
  rows: number;
  pixels?: Pixels;
}

export function isSameSize(a: WindowSize, b: WindowSize, countsPixels: boolean): boolean {
  return countsPixels && (a.pixels || b.pixels)
    ? a.pixels?.width === b.pixels?.width && a.pixels?.height === b.pixels?.height
    : a.cols === b.cols && a.rows === b.rows;
}

export function allocate(driver: Driver, number: number): Terminal {
  requireWithin('a console number', number, 1, MAX_CONSOLES);
  const { terminals, settings, defaultPalette, fonts, front } = driver.shared;
  const existing = terminals[number];
  if (existing) return existing;
  // A new console has the font and the map of the one in front.
  const typeface = Object.assign(new Typeface(fonts.initial), terminals[front]?.typeface);
  const screen = new Screen(...fullGrid(driver, typeface.font), settings.scrollback);
  const terminal = (terminals[number] = new Terminal(number, screen, defaultPalette.slice(), typeface));
  Object.assign(terminal.keyModes, driver.shared.keyboard.keptModes[number]).reset();
  resetCharsets(ttyOf(driver, terminal));
  return terminal;
}

/** As the kernel does it, unless the text `flows`, as it does for a viewer's window. */
export function resizeConsole(
  { shared, rules, display, emit }: Driver,
  terminal: Terminal,
  cols: number,
  rows: number,
  flows = false,
): void {
  const { number, screen, savedCursor } = terminal;
  requireSize(cols, rows);
  if (cols === screen.grid.cols && rows === screen.grid.rows) return;
  shared.selection.clearOn(number);
  // This brings back the blink bit that a font of 512 glyphs took from the pen.
  if (display.attributeShift) screen.pen.refresh();
  if (flows) screen.flow(cols, rows, terminal.cursorOnMainGrid, savedCursor);
  else {
    screen.resize(cols, rows, rules.losesText);
    savedCursor.save(terminal);
  }
  shared.eventLog.note('resize', number, number);
  emit('resize', number);
}

/** The settings for a screen of so many cells. Unless they are given, its pixels are those of the font's glyphs. */
export function sizeSettings(
  display: Display,
  font: Font,
  cols: number,
  rows: number,
  pixels: Pixels = { width: cols * fontWidth(font), height: rows * font.height },
): Pick<ConsoleDefaults, 'cols' | 'rows' | 'scanLines' | 'pixels'> {
  requireSize(cols, rows);
  return { cols, rows, pixels, scanLines: display.hasFontPerConsole ? 0 : rows * font.height };
}

/** Every console, and new ones. The cells are those of the console in front. */
export function resizeAll(driver: Driver, cols: number, rows: number, pixels?: Pixels, flows = false): void {
  const { settings, active, allocated } = driver.shared;
  Object.assign(settings, sizeSettings(driver.display, active.typeface.font, cols, rows, pixels));
  for (const terminal of allocated) resizeConsole(driver, terminal, ...fullGrid(driver, terminal.typeface.font), flows);
}

export function gridThatFits({ width, height }: Pixels, font: Font): [cols: number, rows: number] {
  return [
    clamp(Math.floor(width / fontWidth(font)), 1, MAX_COLS),
    clamp(Math.floor(height / font.height), 1, MAX_ROWS),
  ];
}

/** That of a console with this font which fills the display. */
export function fullGrid({ shared: { settings }, display }: Driver, font: Font): [cols: number, rows: number] {
  return display.hasFontPerConsole ? gridThatFits(settings.pixels, font) : [settings.cols, settings.rows];
}
