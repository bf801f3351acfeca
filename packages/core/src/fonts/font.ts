import { isBytes } from '../base/bytes.ts';
import { array, integer, list, optional, record, text, type Field } from '../base/fields.ts';
import { isWithin, requireWithin } from '../base/limits.ts';

/** A code point and the glyph that shows it. */
export type GlyphMapping = readonly [codePoint: number, glyph: number];

export interface Font {
  /** Lets a program choose it again, with xterm's OSC 50. */
  readonly name?: string;
  readonly glyphCount: 256 | 512;
  /** Pixels across a glyph. A font without it is 8 wide. */
  readonly width?: number;
  /** Scan lines per glyph, 1 to `MAX_FONT_HEIGHT`. */
  readonly height: number;
  /** `height` bytes for each glyph, leftmost pixel in the top bit. */
  readonly bitmaps: Uint8Array;
  /** Absent if the font does not say what its glyphs show. */
  readonly mappings?: readonly GlyphMapping[];
}

export const MAX_GLYPHS = 512;
/** What the kernel's Unicode map can count. */
export const MAX_MAPPINGS = 0xffff;
export const MAX_FONT_HEIGHT = 32;
export const MAX_FONT_NAME_LENGTH = 255;

export function fontWidth({ width = 8 }: Pick<Font, 'width'>): number {
  return width;
}

/** What `setfont` would call the font in this file: `Lat15-VGA16` for `Lat15-VGA16.psf.gz`. */
export function fontNameOf(fileName: string): string {
  return fileName.replace(/(\.psfu?)?(\.gz)?$/i, '').slice(0, MAX_FONT_NAME_LENGTH);
}

export function requireFont({ glyphCount, height, bitmaps, mappings = [] }: Font): void {
  if (glyphCount !== 256 && glyphCount !== 512) throw new RangeError(`a font has 256 or 512 glyphs, not ${glyphCount}`);
  requireWithin("the font's height", height, 1, MAX_FONT_HEIGHT);
  if (!isBytes(bitmaps)) throw new TypeError("the font's bitmaps must be a Uint8Array");
  if (bitmaps.length !== glyphCount * height) {
    throw new RangeError(`the font's bitmaps must have ${glyphCount * height} bytes, not ${bitmaps.length}`);
  }
  if (!Array.isArray(mappings) || !mappings.every(isMapping)) {
    throw new TypeError("the font's mappings must be pairs of a code point and a glyph");
  }
}

function isMapping(pair: GlyphMapping): boolean {
  return pair?.length === 2 && [0, 1].every((at) => isWithin(pair[at], 0, Infinity));
}

export const MAPPINGS_FIELD = list<GlyphMapping, readonly GlyphMapping[]>(list(integer(), 2));

export const FONT_FIELD = record<Font>({
  name: optional(text),
  glyphCount: integer() as Field<number> as Field<256 | 512>,
  width: optional(integer()),
  height: integer(1, MAX_FONT_HEIGHT),
  bitmaps: array<Uint8Array>(Uint8Array),
  mappings: optional(MAPPINGS_FIELD),
});
