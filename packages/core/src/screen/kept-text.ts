// The text that Linux has beside its glyphs: for /dev/vcsu, for the selection, and to know what a mark follows.
// It can be poorer than what was printed, which the grid holds on to for readers.
import { SPACE, type GlyphMap } from '../fonts/glyph-map.ts';
import { glyphOf, hasTextAside, LONG_TEXT, RAW_TEXT, textOf, withText } from './cell.ts';
import { ASIDE_CODE_POINT, type Grid } from './grid.ts';

/** Notes above a code point that is kept aside: Linux has a space there, or has only the glyph to go by. */
const FORGOTTEN = ASIDE_CODE_POINT + 1;
const GUESSED = FORGOTTEN << 1;
/** The bits above those notes number the run of marks that follows the character. */
export const MARKS_SHIFT = 23;

const guesses = new WeakMap<GlyphMap, Map<number, number>>();

export function keptTextAt(grid: Grid, glyphs: GlyphMap, x: number, y: number): number {
  const notes = grid.keepsText ? grid.asideAt(x, y) : GUESSED;
  if (notes & GUESSED) return guess(glyphs, glyphOf(grid.cellAt(x, y)));
  return notes & FORGOTTEN ? SPACE : grid.codePointAt(x, y);
}

/** What is on the screen already is known by its glyphs only. */
export function startKeepingText(grid: Grid, glyphs: GlyphMap): void {
  grid.keepsText = true;
  grid.eachWritten(0, (cell, x, y) => {
    const sent = grid.codePointAt(x, y);
    if (guess(glyphs, glyphOf(cell)) === sent) return;
    const shown = textOf(cell) >= RAW_TEXT ? glyphs.codePointOf(glyphOf(cell)) : sent;
    grid.setCell(x, y, withText(cell, LONG_TEXT), shown | GUESSED);
  });
}

/** From row `top` down. */
export function forgetText(grid: Grid, top: number): void {
  grid.eachWritten(top, (cell, x, y) => {
    const text = textOf(cell) >= RAW_TEXT ? RAW_TEXT + SPACE : hasTextAside(cell) ? textOf(cell) : LONG_TEXT;
    if (textOf(cell) !== SPACE) grid.setCell(x, y, withText(cell, text), grid.codePointAt(x, y) | FORGOTTEN);
  });
}

/** The lowest character that has the glyph, or 0. With an empty map, the glyph's own number. */
function guess(glyphs: GlyphMap, glyph: number): number {
  let byGlyph = guesses.get(glyphs);
  if (!byGlyph) {
    const printable = glyphs.mappings.filter(([codePoint]) => codePoint >= SPACE);
    guesses.set(glyphs, (byGlyph = new Map(printable.reverse().map(([codePoint, each]) => [each, codePoint]))));
  }
  return byGlyph.size > 0 ? (byGlyph.get(glyph) ?? 0) : glyph;
}
