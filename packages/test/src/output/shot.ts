import { glyphsOf, inksOf, isDark, pictureOf, type Brush, type Machine, type Picture } from '@tty1/core';

/** All that it takes to draw a display. It shares nothing with the machine that can change. */
export interface Shot {
  picture: Picture;
  brush: Brush;
}

/** The console in front, at a moment when the cursor and blinking text are lit, under so many rows of its history. */
export function shotOf({ active: { tty, cursor, palette }, font }: Machine, rowsAbove = 0): Shot {
  const inks = inksOf(isDark(tty) ? palette.map(() => 0) : palette);
  const brush = { glyphs: glyphsOf(font, tty.display), inks, cursor: { ...cursor, y: cursor.y + rowsAbove } };
  return { picture: pictureOf(tty, rowsAbove), brush };
}

/** In pixels. */
export function sizeOf({ picture, brush: { glyphs } }: Shot): { width: number; height: number } {
  return { width: picture.cols * glyphs.cellWidth, height: picture.rows * glyphs.height };
}
