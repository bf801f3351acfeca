import { isBytes } from '../base/bytes.ts';
import { isWithin, requireWithin } from '../base/limits.ts';

/** A code point and the glyph that shows it. */
export type GlyphMapping = readonly [codePoint: number, glyph: number];

export interface Font {
  /** Lets a program choose it again, with xterm's OSC 50. */
  readonly name?: string;
  readonly glyphCount: 256 | 512;
  /** Pixels across a glyph, 1 to `MAX_FONT_WIDTH`. A font without it is 8 wide. */
  readonly width?: number;
  /** Scan lines per glyph, 1 to `MAX_FONT_HEIGHT`. */
  readonly height: number;
  /** `height` lines for each glyph. A line is as many whole bytes as `width` needs, leftmost pixel in the top bit. */
  readonly bitmaps: Uint8Array;
  /** Absent if the font does not say what its glyphs show. */
  readonly mappings?: readonly GlyphMapping[];
}

export const MAX_GLYPHS = 512;
/** What the kernel's Unicode map can count. */
export const MAX_MAPPINGS = 0xffff;
export const MAX_FONT_WIDTH = 64;
export const MAX_FONT_HEIGHT = 128;
export const MAX_FONT_NAME_LENGTH = 255;

export function fontWidth({ width = 8 }: Pick<Font, 'width'>): number {
  return width;
}

export function bytesPerLine(width: number): number {
  return (width + 7) >> 3;
}

/** What `setfont` would call the font in this file: `Lat15-VGA16` for `Lat15-VGA16.psf.gz`. */
export function fontNameOf(fileName: string): string {
  return fileName.replace(/(\.psfu?)?(\.gz)?$/i, '').slice(0, MAX_FONT_NAME_LENGTH);
}

export function requireFont(font: Font): void {
  const { glyphCount, height, bitmaps, mappings = [] } = font;
  if (glyphCount !== 256 && glyphCount !== 512) throw new RangeError(`a font has 256 or 512 glyphs, not ${glyphCount}`);
  requireWithin("the font's width", fontWidth(font), 1, MAX_FONT_WIDTH);
  requireWithin("the font's height", height, 1, MAX_FONT_HEIGHT);
  if (!isBytes(bitmaps)) throw new TypeError("the font's bitmaps must be a Uint8Array");
  const size = glyphCount * height * bytesPerLine(fontWidth(font));
  if (bitmaps.length !== size)
    throw new RangeError(`the font's bitmaps must have ${size} bytes, not ${bitmaps.length}`);
  if (!Array.isArray(mappings) || !mappings.every(isMapping)) {
    throw new TypeError("the font's mappings must be pairs of a code point and a glyph");
  }
}

function isMapping(pair: GlyphMapping): boolean {
  return pair?.length === 2 && [0, 1].every((at) => isWithin(pair[at], 0, Infinity));
}
