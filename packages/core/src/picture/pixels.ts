import { bytesPerLine } from '../fonts/font.ts';
import { glyphOf } from '../screen/cell.ts';
import { vgaToAnsi } from '../screen/colours.ts';
import type { Cursor, Glyphs } from './displays.ts';
import { backgroundOf, blinks, foregroundOf, OUTSIDE_FONT, type Picture } from './picture.ts';

/** Pixels as one word each, whose bytes are red, green, blue and alpha. */
export interface Surface {
  readonly words: Int32Array;
  readonly width: number;
}

/** A palette's colours as a surface's words, in the order of VGA attributes. */
export function inksOf(palette: Uint8Array): Int32Array {
  const bytes = new Uint8Array(16 * 4).fill(0xff);
  for (let colour = 0; colour < 16; colour++) {
    const start = 3 * vgaToAnsi(colour);
    bytes.set(palette.subarray(start, start + 3), 4 * colour);
  }
  return new Int32Array(bytes.buffer);
}

/** How a picture is to be drawn at one moment. */
export interface Brush {
  glyphs: Glyphs;
  inks: Int32Array;
  /** Left out while it is unlit. */
  cursor?: Cursor;
  hidesBlinkingText?: boolean;
  /** Draws a character that the font lacks, in place of its stand-in. */
  drawOutsideFont?(start: number, character: number, foreground: number, background: number): void;
}

/** Draws `length` cells of one row, from the picture's cell `first` on, at the surface's top left. */
export function drawCells(surface: Surface, picture: Picture, first: number, length: number, brush: Brush): void {
  const { glyphs, inks, cursor, hidesBlinkingText, drawOutsideFont } = brush;
  const { words } = surface;
  const { cellWidth, height } = glyphs;
  const draw = glyphs.isCard ? drawOnCard : drawAtAnyWidth;
  const { cols, looks, characters } = picture;
  for (let at = first, start = 0; at < first + length; at++, start += cellWidth) {
    const look = looks[at];
    const colour = inks[foregroundOf(look)];
    const background = inks[backgroundOf(look)];
    const foreground = hidesBlinkingText && blinks(look) ? background : colour;
    if (drawOutsideFont && characters[at] & OUTSIDE_FONT)
      drawOutsideFont(start, characters[at], foreground, background);
    else draw(surface, start, glyphs, glyphOf(look), foreground, background);
    if (!cursor?.scanLines || at !== cursor.y * cols + cursor.x) continue;
    for (let line = cursor.scanLines[0]; line <= Math.min(cursor.scanLines[1], height - 1); line++) {
      for (let pixel = start + line * surface.width, end = pixel + cellWidth; pixel < end; pixel++) {
        words[pixel] = glyphs.invertsCursor && words[pixel] === colour ? background : colour;
      }
    }
  }
}

/**
 * The card stretches these into the ninth column, in either half of a font, so that lines and shades join up. This is
 * the range of QEMU's card, which is the reference; IBM's starts at 0xc0.
 */
const isLineDrawing = (glyph: number): boolean => (glyph & 0xff) >= 0xb0 && (glyph & 0xff) < 0xe0;

/** Draws one cell, whose top left pixel is the word at `start`. */
export function drawGlyph(...args: Parameters<typeof drawOnCard>): void {
  (args[2].isCard ? drawOnCard : drawAtAnyWidth)(...args);
}

function drawAtAnyWidth(
  { words, width }: Surface,
  start: number,
  { bitmaps, cellWidth, height, glyphCount }: Glyphs,
  glyph: number,
  foreground: number,
  background: number,
): void {
  const ink = foreground ^ background;
  let next = (glyph & (glyphCount - 1)) * height * bytesPerLine(cellWidth);
  for (let line = 0, at = start; line < height; line++, at += width) {
    for (let x = 0, bits = 0; x < cellWidth; x++, bits <<= 1) {
      if ((x & 7) === 0) bits = bitmaps[next++] << 24;
      words[at + x] = background ^ (ink & (bits >> 31));
    }
  }
}

function drawOnCard(
  { words, width }: Surface,
  start: number,
  { bitmaps, height, glyphCount }: Glyphs,
  glyph: number,
  foreground: number,
  background: number,
): void {
  // Each pixel is the background, with the bits that differ flipped where the glyph has ink: no branches.
  const ink = foreground ^ background;
  const ninthInk = isLineDrawing(glyph) ? ink : 0;
  const first = (glyph & (glyphCount - 1)) * height;
  for (let line = 0, at = start; line < height; line++, at += width) {
    const bits = bitmaps[first + line] << 24;
    words[at] = background ^ (ink & (bits >> 31));
    words[at + 1] = background ^ (ink & ((bits << 1) >> 31));
    words[at + 2] = background ^ (ink & ((bits << 2) >> 31));
    words[at + 3] = background ^ (ink & ((bits << 3) >> 31));
    words[at + 4] = background ^ (ink & ((bits << 4) >> 31));
    words[at + 5] = background ^ (ink & ((bits << 5) >> 31));
    words[at + 6] = background ^ (ink & ((bits << 6) >> 31));
    words[at + 7] = background ^ (ink & ((bits << 7) >> 31));
    words[at + 8] = background ^ (ninthInk & ((bits << 7) >> 31));
  }
}
