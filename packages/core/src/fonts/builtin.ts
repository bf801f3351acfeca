import { CP437 } from './byte-maps.ts';
import type { Font, GlyphMapping } from './font.ts';
import { BOOT_LOOK_ALIKES, EXTRA_CHARACTERS, SCAN_LINE_PATTERNS, SCAN_LINES } from './vga16.generated.ts';

export type BuiltinFontName = 'default' | 'cp437';

const HEIGHT = 16;
const FIRST_LETTER = 0x28;
const NEXT_GLYPH = 0x20;

const fonts: Partial<Record<BuiltinFontName, Font>> = {};

/**
 * `cp437` has the 256 glyphs and the Unicode map that Linux boots with. `default` adds 256 for the Latin, Cyrillic and
 * Greek alphabets. Every caller gets the same object: copy it before changing it.
 */
export function builtinFont(name: BuiltinFontName): Font {
  return (fonts[name] ??= name === 'cp437' ? unpack(name, 256, []) : unpack(name, 512, mappingsOf(EXTRA_CHARACTERS)));
}

/** `default` stands in for the 256 glyphs that Linux boots with, so its second half costs no colours. */
export function costsColours({ glyphCount, name }: Font): boolean {
  return glyphCount > 256 && name !== 'default';
}

export function resolveFont(font: BuiltinFontName | Font): Font {
  if (typeof font !== 'string') return font;
  if (font !== 'default' && font !== 'cp437') throw new RangeError(`font must be default or cp437, not "${font}"`);
  return builtinFont(font);
}

/** The `extra` mappings win over those that Linux boots with. */
function unpack(name: BuiltinFontName, glyphCount: 256 | 512, extra: GlyphMapping[]): Font {
  const bitmaps = new Uint8Array(glyphCount * HEIGHT).map(
    (_, at) => SCAN_LINE_PATTERNS[SCAN_LINES.charCodeAt(at) - FIRST_LETTER],
  );
  const own = Array.from(CP437, (letter, glyph): GlyphMapping => [letter.charCodeAt(0), glyph]);
  const pairs = [...own, ...mappingsOf(BOOT_LOOK_ALIKES), ...extra];
  return { name, glyphCount, height: HEIGHT, bitmaps, mappings: [...new Map(pairs)].sort(([a], [b]) => a - b) };
}

/**
 * A letter for the gap before each code point, and one for its glyph, which gzips to half the size of the characters
 * themselves. `NEXT_GLYPH` follows the last one from the font's second half.
 */
function mappingsOf([gaps, glyphs]: [string, string]): GlyphMapping[] {
  let [codePoint, next] = [0, 256];
  return Array.from(glyphs, (letter, at) => {
    const glyph = letter.charCodeAt(0) === NEXT_GLYPH ? next : letter.charCodeAt(0) % 512;
    if (glyph >= 256) next = glyph + 1;
    return [(codePoint += gaps.charCodeAt(at) - FIRST_LETTER), glyph];
  });
}
