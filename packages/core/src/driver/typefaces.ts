// Changing the font and the Unicode map of a console, and of those that share them.
import { clamp, MAX_ROWS } from '../base/limits.ts';
import { builtinFont, costsColours } from '../fonts/builtin.ts';
import { fontWidth, type Font, type GlyphMapping } from '../fonts/font.ts';
import { attributeOf, NINTH_GLYPH_BIT } from '../screen/cell.ts';
import { BLINK } from '../screen/pen.ts';
import type { Shared } from '../state/shared.ts';
import type { Terminal } from '../state/terminal.ts';
import { fullGrid, resizeConsole } from './consoles.ts';
import type { Display, Driver, Tty } from './driver.ts';
import { attributeByte, withAttributeByte } from './memory.ts';
import { noteRedraw } from './selection.ts';

export function takesFont({ maxFontWidth, maxFontHeight }: Display, font: Pick<Font, 'width' | 'height'>): boolean {
  return fontWidth(font) <= maxFontWidth && font.height <= maxFontHeight;
}

/** The one that the machine started with, unless the display has since become one that cannot show it. */
export function startingFont({ shared: { fonts }, display }: Driver): Font {
  return takesFont(display, fonts.initial) ? fonts.initial : builtinFont('default');
}

/** The bits of an attribute for which the font leaves no room. */
export function lostColours(display: Display, font: Font): number {
  return display.attributeShift && costsColours(font) ? BLINK : 0;
}

/** Gives every console the font and the map of this one. */
export function shareTypeface({ allocated }: Shared, { typeface }: Terminal): void {
  for (const terminal of allocated) Object.assign(terminal.typeface, typeface);
}

export function setMappings(tty: Tty, mappings: GlyphMapping[]): void {
  tty.typeface.setMappings(mappings);
  if (!tty.display.hasFontPerConsole) shareTypeface(tty.shared, tty);
}

/** The display must take the font. */
export function loadFont(tty: Tty, font: Font, flows = false): void {
  const old = tty.typeface.font;
  tty.typeface.load(font);
  tty.shared.fonts.add(font);
  if (tty.display.hasFontPerConsole) adaptConsole(tty, old, font, flows);
  else adaptCard(tty, old, font, flows);
}

/** The screen keeps its height in pixels: a font half as tall doubles the rows. */
function adaptCard(tty: Tty, old: Font, font: Font, flows: boolean): void {
  const { settings, allocated } = tty.shared;
  shareTypeface(tty.shared, tty);
  if (font.height === old.height) return;
  settings.rows = clamp(Math.floor(settings.scanLines / font.height), 1, MAX_ROWS);
  for (const terminal of allocated) resizeConsole(tty, terminal, terminal.screen.grid.cols, settings.rows, flows);
}

/** What a cell could not hold with one font does not come back with the next. Cells of the same size keep the grid. */
function adaptConsole(tty: Tty, old: Font, font: Font, flows: boolean): void {
  const { grid, pen } = tty.screen;
  const lost = lostColours(tty.display, old) | (font.glyphCount < old.glyphCount ? NINTH_GLYPH_BIT : 0);
  grid.mapScreen((cell) => cell & ~lost);
  pen.attribute &= ~lost;
  pen.blank &= ~lost;
  if (tty.rules.losesText && costsColours(old) !== costsColours(font)) misreadHiddenScreen(tty, old);
  tty.shared.selection.clearOn(tty.number);
  noteRedraw(tty.display, tty);
  if (font.height !== old.height || fontWidth(font) !== fontWidth(old))
    resizeConsole(tty, tty, ...fullGrid(tty, font), flows);
}

/** Linux does not convert the screen behind the alternate one, so its bytes come back with another meaning. */
function misreadHiddenScreen(tty: Tty, old: Font): void {
  const { display, typeface, screen } = tty;
  screen.mainGrid?.mapScreen((cell) =>
    costsColours(old)
      ? (cell & ~(NINTH_GLYPH_BIT | 0xff)) | attributeByte(display, old, cell)
      : withAttributeByte(display, typeface.font, cell, attributeOf(cell)),
  );
}
