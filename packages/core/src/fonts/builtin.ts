import { CP437 } from './byte-maps.ts';
import type { Font, GlyphMapping } from './font.ts';
import { BOOT_LOOK_ALIKES, EXTRA_CHARACTERS, SCAN_LINE_PATTERNS, SCAN_LINES } from './vga16.generated.ts';

export type BuiltinFontName = 'default' | 'cp437';

const HEIGHT = 16;
const FIRST_PATTERN_LETTER = 0x28;
const BOOT_TABLES = [[...CP437].join('\n'), BOOT_LOOK_ALIKES];

const fonts: Partial<Record<BuiltinFontName, Font>> = {};

/**
 * `cp437` has the 256 glyphs and the Unicode map that Linux boots with. `default` adds 256 for the Latin, Cyrillic and
 * Greek alphabets. Every caller gets the same object: copy it before changing it.
 */
export function builtinFont(name: BuiltinFontName): Font {
  return (fonts[name] ??=
    name === 'cp437' ? unpack(name, 256, BOOT_TABLES) : unpack(name, 512, [...BOOT_TABLES, EXTRA_CHARACTERS]));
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

/** A table has a line of characters for each glyph. Later tables win. */
function unpack(name: BuiltinFontName, glyphCount: 256 | 512, tables: string[]): Font {
  const bitmaps = new Uint8Array(glyphCount * HEIGHT).map(
    (_, at) => SCAN_LINE_PATTERNS[SCAN_LINES.charCodeAt(at) - FIRST_PATTERN_LETTER],
  );
  const pairs = tables.flatMap((table) =>
    table.split('\n').flatMap((line, glyph) => [...line].map((letter): GlyphMapping => [letter.charCodeAt(0), glyph])),
  );
  return { name, glyphCount, height: HEIGHT, bitmaps, mappings: [...new Map(pairs)].sort(([a], [b]) => a - b) };
}
