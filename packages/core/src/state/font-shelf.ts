import { builtinFont } from '../fonts/builtin.ts';
import { requireFont, type Font, type GlyphMapping } from '../fonts/font.ts';
import { GlyphMap } from '../fonts/glyph-map.ts';

const MAX_NAMED_FONTS = 8;

/** A glyph map is large, and a program may switch between fonts without end. */
const glyphMaps = new WeakMap<Font, GlyphMap>();

/** A console's font and its Unicode map. Both are values, which any number of consoles may share. */
export class Typeface {
  font: Font;
  glyphs: GlyphMap;

  constructor(font: Font) {
    this.font = font;
    this.glyphs = glyphMapOf(font.mappings ? font : builtinFont('cp437'));
    this.load(font);
  }

  /** A font without mappings keeps the map that is loaded. */
  load(font: Font): void {
    if (font.mappings) this.glyphs = glyphMapOf(font);
    else requireFont(font);
    this.font = font;
    if (font.glyphCount !== this.glyphs.glyphCount) this.setMappings(this.glyphs.mappings);
  }

  setMappings(mappings: readonly GlyphMapping[]): void {
    this.glyphs = new GlyphMap(mappings, this.font.glyphCount);
  }
}

/** The fonts that a program may go back to. */
export class FontShelf {
  /** The font that the machine started with. */
  initial: Font;
  named: Font[] = [];

  constructor(font: Font) {
    this.initial = font;
    this.add(font);
  }

  add(font: Font): void {
    if (font.name)
      this.named = [font, ...this.named.filter(({ name }) => name !== font.name)].slice(0, MAX_NAMED_FONTS);
  }

  find(name: string): Font | undefined {
    if (name === 'default' || name === 'cp437') return builtinFont(name);
    return this.named.find((font) => font.name === name);
  }
}

/** Checks the font the first time that it is seen. */
function glyphMapOf(font: Font): GlyphMap {
  const known = glyphMaps.get(font);
  if (known) return known;
  requireFont(font);
  const glyphs = new GlyphMap(font.mappings ?? [], font.glyphCount);
  glyphMaps.set(font, glyphs);
  return glyphs;
}
