import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MAX_PSF_BYTES, readPsf } from './psf.ts';

const bytes = (...parts) => new Uint8Array(Buffer.concat(parts.map((part) => Buffer.from(part))));
const pixels = (length) => Uint8Array.from({ length }, (_, at) => at % 251);
const psf1 = (mode, height, table = []) =>
  bytes([0x36, 4, mode, height], pixels((mode & 1 ? 512 : 256) * height), Uint16Array.from(table).buffer);

function psf2({ version = 0, size = 32, glyphs = 2, height = 4, glyphBytes = height, width = 8, table = undefined }) {
  const header = Uint32Array.of(0x864ab572, version, size, table ? 1 : 0, glyphs, glyphBytes, height, width);
  return bytes(header.buffer, Array(Math.max(0, size - 32)).fill(9), pixels(glyphs * glyphBytes), table ?? []);
}

test('PSF 1 without a table has no mappings', () => {
  expect(readPsf(psf1(1, 14))).toStrictEqual({ glyphCount: 512, height: 14, bitmaps: pixels(512 * 14) });
});

test('a PSF 1 table gives single characters and skips sequences', () => {
  const table = [0xc5, 0x212b, 0xfffe, 0x41, 0x30a, 0xffff, 0x42, ...Array(255).fill(0xffff)];
  expect(readPsf(psf1(4, 8, table)).mappings).toEqual([
    [0xc5, 0],
    [0x212b, 0],
    [0x42, 1],
  ]);
});

test('a PSF 2 table is UTF-8', () => {
  const table = bytes('aЖ😀', [0xfe], 'e\u0301', [0xff], '€', [0xff]);
  expect(readPsf(psf2({ table, size: 40 })).mappings).toEqual([
    [0x61, 0],
    [0x416, 0],
    [0x20ac, 1],
  ]);
});

test.each([
  [2, 256],
  [257, 512],
])('%i glyphs are padded with blanks to %i', (glyphs, glyphCount) => {
  const bitmaps = bytes(pixels(glyphs * 4), new Uint8Array((glyphCount - glyphs) * 4));
  expect(readPsf(psf2({ glyphs }))).toEqual({ glyphCount, height: 4, bitmaps });
});

test('a wide font has its width, and whole bytes for each line', () => {
  const bitmaps = bytes(pixels(16), new Uint8Array(254 * 8));
  expect(readPsf(psf2({ width: 12, glyphBytes: 8 }))).toEqual({ glyphCount: 256, width: 12, height: 4, bitmaps });
});

test.each([
  ['is empty', bytes()],
  ['not a PSF file', bytes('STARTFONT 2.1')],
  ['gzipped', bytes([0x1f, 0x8b, 8])],
  ['truncated inside its header', psf2({}).subarray(0, 20)],
  ['256 glyphs need 4100 bytes, and it has 100', psf1(0, 16).subarray(0, 100)],
  ['mode 8', psf1(8, 16)],
  ['version 1', psf2({ version: 1 })],
  ['header size of 8', psf2({ size: 8 })],
  ['65 pixels wide', psf2({ width: 65, glyphBytes: 36 })],
  ['4 bytes per glyph, but a height of 4 and a width of 12', psf2({ width: 12 })],
  ['height of 0', psf1(0, 0)],
  ['height of 129', psf1(0, 129)],
  ['513 glyphs', psf2({ glyphs: 513 })],
  ['5 bytes per glyph', psf2({ glyphBytes: 5 })],
  ['table ends at glyph 1 of 2', psf2({ table: [0x41, 0xff] })],
  ['malformed Unicode table at glyph 1', psf2({ table: [0xff, 0xc3, 0xff] })],
  ['more than 65535 characters', psf2({ table: Array(70_000).fill(0x41) })],
  ['larger than', new Uint8Array(MAX_PSF_BYTES + 1)],
])('a broken font is refused: %s', (fault, file) => {
  expect(() => readPsf(file)).toThrow(fault);
});

test('a damaged font is either refused by name or read into a well-formed one', () => {
  const files = [psf1(2, 1, Array(256).fill([0x41, 0xffff]).flat()), psf2({ table: bytes('é', [0xff], '€', [0xff]) })];
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 3 });
  const property = fc.property(fc.constantFrom(...files), edits, fc.nat(8), (file, edits, cut) => {
    const damaged = file.slice(0, file.length - (cut > 4 ? cut - 4 : 0));
    for (const [at, byte] of edits) damaged[at % damaged.length] = byte;
    let font;
    try {
      font = readPsf(damaged);
    } catch (error) {
      return error instanceof RangeError && error.message.startsWith('the font ');
    }
    const fits = ([codePoint, glyph]) => codePoint >= 0 && codePoint <= 0xffff && glyph < font.glyphCount;
    return font.bitmaps.length === font.glyphCount * font.height && (font.mappings ?? []).every(fits);
  });
  expect(fc.check(property, { seed: 1, numRuns: 3000 }).counterexample).toBeNull();
});
