// A console as it is seen. The canvas, PNG, HTML and text are all made from this.
import type { Tty } from '../driver/driver.ts';
import { attributeByte, readVideoRow, withAttributeByte } from '../driver/memory.ts';
import { lostColours } from '../driver/typefaces.ts';
import { isDirectGlyph, MISSING, SPACE, type GlyphMap } from '../fonts/glyph-map.ts';
import { DEL } from '../parser/parser.ts';
import { FILLER_TEXT, RAW_TEXT, WIDE_TEXT, ZERO_WIDTH_SPACE } from '../screen/cell.ts';
import { glyphOf, hasTextAside, packCell, textOf } from '../screen/cell.ts';
import { flowedRow } from '../screen/flow.ts';
import type { Grid } from '../screen/grid.ts';
import { MARKS_SHIFT } from '../screen/kept-text.ts';

/** A character is a code point, with these marks in the bits above it. */
export const CODE_POINT = 0x1fffff;
/** The font has no glyph for it. */
export const OUTSIDE_FONT = 1 << 21;
export const LEFT_HALF = 1 << 22;
export const RIGHT_HALF = 1 << 23;

/** A look is a cell's glyph and colours as the display shows them: this bit in place of its text, and no blink bit. */
const BLINKS = packCell(1, 0, 0);

/** As a VGA colour. */
export const foregroundOf = (look: number): number => look & 0x0f;
export const backgroundOf = (look: number): number => (look >> 4) & 0x0f;
export const blinks = (look: number): boolean => (look & BLINKS) !== 0;

/** The attribute's top bit blinks, or brightens the background, or is lost to a font of 512 glyphs. */
export function looksOn({ display, typeface }: Tty): (cell: number) => number {
  const blinking = Number(display.blinks);
  const colours = display.blinks ? 0x7f : 0xff ^ lostColours(display, typeface.font);
  return (cell) => packCell((cell >> 7) & blinking, glyphOf(cell), cell & colours);
}

/** The same glyph in other colours. */
export function recoloured(look: number, colours: number): number {
  return packCell(0, glyphOf(look), colours);
}

/** A look and a character for each cell, row after row. */
export class Picture {
  readonly cols: number;
  readonly rows: number;
  readonly looks: Uint32Array;
  readonly characters: Uint32Array;
  /** By the index of a cell, the marks that follow its character, such as an accent or a skin tone. Only text has them. */
  readonly marks = new Map<number, string>();

  constructor(cols: number, rows: number) {
    this.cols = cols;
    this.rows = rows;
    this.looks = new Uint32Array(cols * rows);
    // No character is like this, so a new picture differs from any other in every cell.
    this.characters = new Uint32Array(cols * rows).fill(CODE_POINT);
  }

  /** Each row as a reader sees it, without trailing blanks. The half of a character that begins a row is a blank. */
  text(): string[] {
    return Array.from({ length: this.rows }, (_, y) => {
      const start = y * this.cols;
      let end = start + this.cols;
      while (end > start && this.characters[end - 1] === SPACE && !(this.marks.size && this.marks.has(end - 1))) end--;
      let text = '';
      for (let at = start; at < end; at++)
        text += at === start && this.characters[at] & RIGHT_HALF ? ' ' : this.textAt(at);
      return text.replace(/(?<! ) +$/, '');
    });
  }

  /** What a cell adds to the text. A right half adds only its marks. */
  textAt(index: number): string {
    const character = this.characters[index];
    return (character & RIGHT_HALF ? '' : String.fromCodePoint(character & CODE_POINT)) + (this.marks.get(index) ?? '');
  }
}

/** The screen, under so many rows of its history. */
export function pictureOf(tty: Tty, rowsAbove = 0): Picture {
  const { cols, rows, topLine } = tty.screen.grid;
  return readLines(tty, topLine - rowsAbove, new Picture(cols, rows + rowsAbove));
}

/** Fills a picture that is as wide as the console with its lines from `top` on. */
export function readLines(tty: Tty, top: number, picture: Picture): Picture {
  const { screen } = tty;
  const lookOf = looksOn(tty);
  const { glyphs } = tty.typeface;
  const { cols, rows, looks, characters, marks } = picture;
  marks.clear();
  for (let line = top, at = 0; at < cols * rows; line++) {
    const [grid, y] = flowedRow(screen.grid, line);
    readVideoRow(tty, y, looks, at, grid);
    if (line === screen.grid.topLine + screen.y) looks[at + screen.x] = underCursor(tty, looks[at + screen.x]);
    // A blank may be the right half of a wide character, and that may end the row before.
    let mayFollowWide = true;
    for (let x = 0; x < cols; x++, at++) {
      const cell = looks[at];
      const text = textOf(cell);
      const isAscii = text < DEL && (text > SPACE || (text === SPACE && !mayFollowWide));
      mayFollowWide = text === WIDE_TEXT;
      looks[at] = lookOf(cell);
      characters[at] = isAscii ? text : characterAt(grid, glyphs, x, y);
      if (!hasTextAside(cell)) continue;
      if (text === FILLER_TEXT && characters[at] & RIGHT_HALF && grid.codePointAt(x, y) !== ZERO_WIDTH_SPACE)
        marks.set(at, String.fromCodePoint(grid.codePointAt(x, y)));
      const run = tty.device.markRuns[grid.asideAt(x, y) >>> MARKS_SHIFT];
      if (run) marks.set(at, run);
    }
  }
  return picture;
}

/** A software cursor changes the byte in video memory, wherever the colours are in that. */
function underCursor({ cursorStyle, display, typeface: { font } }: Tty, cell: number): number {
  if (!lostColours(display, font)) return cursorStyle.recolour(cell);
  return withAttributeByte(display, font, cell, cursorStyle.recolour(attributeByte(display, font, cell)));
}

/** What a cell means to a reader: `─` for a `q` sent through the line-drawing map. */
function characterAt(grid: Grid, glyphs: GlyphMap, x: number, y: number): number {
  if (grid.isRightHalf(x, y)) {
    const left =
      x > 0 ? characterAt(grid, glyphs, x - 1, y) : characterAt(grid, glyphs, grid.textLength(y - 1) - 1, y - 1);
    return left ^ (LEFT_HALF | RIGHT_HALF);
  }
  const cell = grid.cellAt(x, y);
  if (textOf(cell) === SPACE || textOf(cell) === FILLER_TEXT) return SPACE;
  const sent = grid.codePointAt(x, y);
  const codePoint = textOf(cell) >= RAW_TEXT || isDirectGlyph(sent) ? glyphs.codePointOf(glyphOf(cell)) : sent;
  const isHalf = x + 1 < grid.cols ? grid.isRightHalf(x + 1, y) : y + 1 < grid.rows && grid.isRightHalf(0, y + 1);
  return (
    codePoint | (isHalf ? LEFT_HALF : 0) | (codePoint > DEL && glyphs.glyphOf(codePoint) === MISSING ? OUTSIDE_FONT : 0)
  );
}
