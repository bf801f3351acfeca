import { expect, test } from 'vitest';
import { Picture } from './picture.ts';
import { drawCells, drawGlyph } from './pixels.ts';

const CELL_WIDTH = 9;
const BITMAP = [0b10100001, 0b01011110];
const fontOf = (glyphCount) => ({
  glyphCount,
  height: 2,
  cellWidth: CELL_WIDTH,
  isCard: true,
  bitmaps: Uint8Array.from({ length: glyphCount * 2 }, (_, index) => BITMAP[index % 2]),
});
const surfaceOf = (cells) => ({ words: new Int32Array(cells * CELL_WIDTH * 2), width: cells * CELL_WIDTH });
const drawing = ({ words, width }) =>
  [0, width].map((start) => [...words.subarray(start, start + width)].map((word) => ' .#'[word]).join(''));

function drawn(glyph, glyphCount = 512) {
  const surface = surfaceOf(1);
  drawGlyph(surface, 0, fontOf(glyphCount), glyph, 2, 1);
  return drawing(surface);
}

test.each([0x41, 0xaf, 0xe0, 0x1af])('glyph %i leaves its ninth column blank', (glyph) => {
  expect(drawn(glyph)).toEqual(['#.#....#.', '.#.####..']);
});

test.each([0xb0, 0xdf, 0x1b0])('glyph %i repeats its eighth column', (glyph) => {
  expect(drawn(glyph)).toEqual(['#.#....##', '.#.####..']);
});

test('a font of 256 glyphs ignores the ninth glyph bit', () => {
  expect(drawn(0x141, 256)).toEqual(drawn(0x41, 256));
});

test('the cursor fills its scan lines of one cell, and none below the font', () => {
  const surface = surfaceOf(2);
  const picture = new Picture(2, 1);
  picture.looks.fill(1);
  const glyphs = { ...fontOf(256), bitmaps: new Uint8Array(512) };
  drawCells(surface, picture, 0, 2, { glyphs, inks: Int32Array.of(0, 2), cursor: { x: 1, y: 0, scanLines: [1, 15] } });
  expect(drawing(surface)).toEqual([' '.repeat(18), '         #########']);
});
