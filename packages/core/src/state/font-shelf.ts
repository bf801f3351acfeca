import { builtinFont } from '../fonts/builtin.ts';
import { requireFont, type Font, type GlyphMapping } from '../fonts/font.ts';
import { GlyphMap } from '../fonts/glyph-map.ts';

const MAX_NAMED_FONTS = 8;

/** A glyph map is large, and a program may switch between fonts without end. */
const glyphMaps = new WeakMap<Font, GlyphMap>();

/** The font in the card with its Unicode map, and the fonts that a program may go back to. */
export class FontShelf {
  /** The font that the machine started with. */
  initial: Font;
  current: Font;
  glyphs: GlyphMap;
  named: Font[] = [];

  constructor(font: Font) {
    this.initial = this.current = font;
    this.glyphs = glyphMapOf(font.mappings ? font : builtinFont('cp437'));
    this.load(font);
  }

  /** A font without mappings keeps the map that is loaded. */
  load(font: Font): void {
    if (font.mappings) this.glyphs = glyphMapOf(font);
    else requireFont(font);
    this.current = font;
    if (font.glyphCount !== this.glyphs.glyphCount) this.setMappings(this.glyphs.mappings);
    if (font.name)
      this.named = [font, ...this.named.filter(({ name }) => name !== font.name)].slice(0, MAX_NAMED_FONTS);
  }

  setMappings(mappings: readonly GlyphMapping[]): void {
    this.glyphs = new GlyphMap(mappings, this.current.glyphCount);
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
