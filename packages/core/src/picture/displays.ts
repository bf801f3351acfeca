// What each display makes of a console's font, colours and cursor.
import type { Display, Tty } from '../driver/driver.ts';
import type { Font } from '../fonts/font.ts';

const vga: Display = { glyphGap: 1 };
const framebuffer: Display = { glyphGap: 0 };

export const DISPLAYS = ['vga', 'framebuffer'] as const;
export type DisplayName = (typeof DISPLAYS)[number];
export const DISPLAY_TABLES: Record<DisplayName, Display> = { vga, framebuffer };

export function requireDisplay(display: DisplayName): void {
  if (!DISPLAYS.includes(display)) throw new RangeError(`display must be ${DISPLAYS.join(' or ')}, not "${display}"`);
}

/** A font as a display draws it. */
export interface Glyphs extends Pick<Font, 'glyphCount' | 'height' | 'bitmaps'> {
  readonly cellWidth: number;
}

export interface Cursor {
  x: number;
  y: number;
  /** In milliseconds. */
  blinkInterval: number;
  /** Absent if the cursor is hidden. */
  scanLines?: [first: number, last: number];
}

export function glyphsOf({ glyphCount, height, bitmaps }: Font, { glyphGap }: Display): Glyphs {
  return { glyphCount, height, bitmaps, cellWidth: 8 + glyphGap };
}

export function cursorOf({ screen: { x, y }, cursorStyle, typeface }: Tty): Cursor {
  return {
    x,
    y,
    blinkInterval: cursorStyle.blinkInterval,
    scanLines: cursorStyle.scanLines(typeface.font.height),
  };
}

/** The display shows nothing of the console: it is blank, or in graphics mode. */
export function isDark({ shared, device }: Tty): boolean {
  return shared.blanking.isBlank || device.graphics;
}
