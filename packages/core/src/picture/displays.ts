// What each display makes of a console's font, colours and cursor.
import type { Display, Tty } from '../driver/driver.ts';
import { takesFont } from '../driver/typefaces.ts';
import { fontWidth, MAX_FONT_HEIGHT, MAX_FONT_WIDTH, requireFont, type Font } from '../fonts/font.ts';

const vga: Display = {
  cardCellWidth: 9,
  maxFontWidth: 8,
  maxFontHeight: 32,
  hasFontPerConsole: false,
  blinks: true,
  ninthGlyphBit: 0x08,
  attributeShift: 0,
  invertsCursor: false,
  cursorLines: (style, height) => style.scanLines(height),
};

const framebuffer: Display = {
  maxFontWidth: MAX_FONT_WIDTH,
  maxFontHeight: MAX_FONT_HEIGHT,
  hasFontPerConsole: true,
  blinks: false,
  ninthGlyphBit: 0x01,
  attributeShift: 1,
  invertsCursor: true,
  cursorLines: (style, height) => style.framebufferLines(height),
};

export const DISPLAYS = ['vga', 'framebuffer'] as const;
export type DisplayName = (typeof DISPLAYS)[number];
export const DISPLAY_TABLES: Record<DisplayName, Display> = { vga, framebuffer };

export function requireDisplay(display: DisplayName): void {
  if (!DISPLAYS.includes(display)) throw new RangeError(`display must be ${DISPLAYS.join(' or ')}, not "${display}"`);
}

/** The display that was named, or else the first that takes the font. Throws if the named one does not. */
export function displayFor(font: Font, named?: DisplayName): DisplayName {
  requireFont(font);
  if (named === undefined) return takesFont(vga, font) ? 'vga' : 'framebuffer';
  requireDisplay(named);
  if (takesFont(DISPLAY_TABLES[named], font)) return named;
  throw new RangeError(
    `the font is ${fontWidth(font)}x${font.height} pixels, which needs the framebuffer display, not ${named}`,
  );
}

/** A font as a display draws it. */
export interface Glyphs extends Pick<Font, 'glyphCount' | 'height' | 'bitmaps'> {
  readonly cellWidth: number;
  /** A card's glyphs are 8 wide, in a cell of 9. */
  readonly isCard: boolean;
  readonly invertsCursor: boolean;
}

export interface Cursor {
  x: number;
  y: number;
  /** In milliseconds. */
  blinkInterval: number;
  /** Absent if the cursor is hidden. */
  scanLines?: [first: number, last: number];
}

export function glyphsOf(font: Font, { cardCellWidth, invertsCursor }: Display): Glyphs {
  const { glyphCount, height, bitmaps } = font;
  return {
    glyphCount,
    height,
    bitmaps,
    cellWidth: cardCellWidth ?? fontWidth(font),
    isCard: !!cardCellWidth,
    invertsCursor,
  };
}

export function cursorOf({ screen: { x, y }, cursorStyle, typeface, display }: Tty): Cursor {
  return {
    x,
    y,
    blinkInterval: cursorStyle.blinkInterval,
    scanLines: display.cursorLines(cursorStyle, typeface.font.height),
  };
}

/** The display shows nothing of the console: it is blank, or in graphics mode. */
export function isDark({ shared, device }: Tty): boolean {
  return shared.blanking.isBlank || device.graphics;
}
