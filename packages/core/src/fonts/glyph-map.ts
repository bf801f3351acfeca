import { DIRECT_GLYPHS, FIXED_MAPS } from './byte-maps.ts';
import { MAX_GLYPHS, type GlyphMapping } from './font.ts';

export const SPACE = 0x20;
export const MISSING = -1;
export const REPLACEMENT = 0xfffd;
const CODE_PAGE_437 = new Set(FIXED_MAPS.ibm);

export function isDirectGlyph(codePoint: number): boolean {
  return codePoint >= DIRECT_GLYPHS && codePoint < DIRECT_GLYPHS + MAX_GLYPHS;
}

export function isControlCode(codePoint: number): boolean {
  return codePoint < SPACE || (codePoint >= 0x7f && codePoint < 0xa0);
}

/** Of the characters that share a glyph, the lowest in code page 437 names it: a line is a line before it is a dash. */
function saysMore(codePoint: number, lower: number): boolean {
  return lower === 0 || (CODE_PAGE_437.has(codePoint) && !CODE_PAGE_437.has(lower));
}

/** Which glyph shows which character. A value: changing the map makes a new one. */
export class GlyphMap {
  /** In order of code point, one for each. */
  readonly mappings: readonly GlyphMapping[];
  readonly glyphCount: number;
  /** Whether each printable ASCII character is the glyph of its own number. */
  readonly keepsAscii: boolean;
  /** The glyph that U+FFFD is mapped to, even if the font does not have so many. */
  readonly replacement: number = MISSING;
  /** By code point, the glyph plus one. */
  readonly #glyphs = new Uint16Array(0x10000);
  readonly #codePoints = new Uint16Array(MAX_GLYPHS);

  constructor(mappings: Iterable<GlyphMapping>, glyphCount: number) {
    this.glyphCount = glyphCount;
    this.mappings = [...new Map(mappings)]
      .filter(([codePoint, glyph]) => codePoint <= 0xffff && glyph < MAX_GLYPHS)
      .sort(([a], [b]) => a - b);
    for (const [codePoint, glyph] of this.mappings) {
      if (codePoint === REPLACEMENT) this.replacement = glyph;
      if (glyph >= glyphCount || codePoint < SPACE) continue;
      this.#glyphs[codePoint] = glyph + 1;
      if (!isControlCode(codePoint) && saysMore(codePoint, this.#codePoints[glyph]))
        this.#codePoints[glyph] = codePoint;
    }
    this.keepsAscii = this.#glyphs.subarray(SPACE, 0x7f).every((entry, index) => entry - 1 === SPACE + index);
  }

  glyphOf(codePoint: number): number {
    if (!isDirectGlyph(codePoint)) return codePoint > 0xffff ? MISSING : this.#glyphs[codePoint] - 1;
    return codePoint - DIRECT_GLYPHS < this.glyphCount ? codePoint - DIRECT_GLYPHS : MISSING;
  }

  glyphOr(codePoint: number, fallback: number): number {
    const glyph = this.glyphOf(codePoint);
    return glyph === MISSING ? fallback : glyph;
  }

  /** The character that the glyph shows; failing that, what the position means in ASCII. */
  codePointOf(glyph: number): number {
    return this.#codePoints[glyph] || (glyph > 0x7e ? REPLACEMENT : Math.max(glyph, SPACE));
  }
}
