import { bytesPerLine, MAX_FONT_HEIGHT, MAX_FONT_WIDTH, MAX_GLYPHS, MAX_MAPPINGS } from './font.ts';
import type { Font, GlyphMapping } from './font.ts';

/** The largest stock font has about 35 KB. */
export const MAX_PSF_BYTES = 1 << 20;

interface Header {
  readonly size: number;
  readonly glyphs: number;
  readonly width: number;
  readonly height: number;
  readonly glyphBytes: number;
  /** Absent if the font has no Unicode table. */
  readonly readEntry?: (table: Uint8Array, at: number) => Entry | undefined;
}

/** One item of a Unicode table, and its length in bytes. */
type Entry = readonly [value: number, length: number];
const START_OF_SEQUENCES = -2;
const END_OF_GLYPH = -1;

/** Reads an uncompressed PC Screen Font, version 1 or 2. Throws a RangeError that names the fault. */
export function readPsf(bytes: Uint8Array): Font {
  if (bytes.length > MAX_PSF_BYTES) fail(`is larger than ${MAX_PSF_BYTES} bytes`);
  const header = readHeader(bytes);
  const { size, glyphs, width, height, glyphBytes } = header;
  if (width < 1 || width > MAX_FONT_WIDTH) fail(`is ${width} pixels wide; it must be 1 to ${MAX_FONT_WIDTH}`);
  if (height < 1 || height > MAX_FONT_HEIGHT) fail(`has a height of ${height}; it must be 1 to ${MAX_FONT_HEIGHT}`);
  if (glyphs < 1 || glyphs > MAX_GLYPHS) fail(`has ${glyphs} glyphs; it must have 1 to ${MAX_GLYPHS}`);
  if (glyphBytes !== height * bytesPerLine(width))
    fail(`has ${glyphBytes} bytes per glyph, but a height of ${height} and a width of ${width}`);
  const end = size + glyphs * glyphBytes;
  if (bytes.length < end) fail(`is truncated: its ${glyphs} glyphs need ${end} bytes, and it has ${bytes.length}`);

  const glyphCount = glyphs > 256 ? 512 : 256;
  const bitmaps = new Uint8Array(glyphCount * glyphBytes);
  bitmaps.set(bytes.subarray(size, end));
  const mappings = readMappings(bytes.subarray(end), header);
  return { glyphCount, ...(width !== 8 && { width }), height, bitmaps, ...(mappings.length > 0 && { mappings }) };
}

function fail(fault: string): never {
  throw new RangeError(`the font ${fault}`);
}

function readHeader(bytes: Uint8Array): Header {
  const startsWith = (...magic: number[]): boolean => magic.every((byte, at) => bytes[at] === byte);
  if (startsWith(0x36, 0x04)) return readHeader1(bytes);
  if (startsWith(0x72, 0xb5, 0x4a, 0x86)) return readHeader2(bytes);
  if (startsWith(0x1f, 0x8b)) fail('is gzipped: decompress it first');
  return fail(bytes.length === 0 ? 'is empty' : 'is not a PSF file: it lacks the magic number of PSF 1 and 2');
}

function readHeader1(bytes: Uint8Array): Header {
  if (bytes.length < 4) fail('is truncated inside its header');
  const [, , mode, height] = bytes;
  if (mode > 7) fail(`has the unknown PSF 1 mode ${mode}`);
  const readEntry = mode & 6 ? readUcs2 : undefined;
  return { size: 4, glyphs: mode & 1 ? 512 : 256, width: 8, height, glyphBytes: height, readEntry };
}

function readHeader2(bytes: Uint8Array): Header {
  if (bytes.length < 32) fail('is truncated inside its header');
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const [version, size, flags, glyphs, glyphBytes, height, width] = [4, 8, 12, 16, 20, 24, 28].map((at) =>
    view.getUint32(at, true),
  );
  if (version !== 0) fail(`has the unknown PSF 2 version ${version}`);
  if (size < 32) fail(`has a header size of ${size}; it must be at least 32`);
  return { size, glyphs, width, height, glyphBytes, readEntry: flags & 1 ? readUtf8 : undefined };
}

/** Combining sequences and characters beyond U+FFFF are left out: the kernel's map holds neither. */
function readMappings(table: Uint8Array, { glyphs, readEntry }: Header): GlyphMapping[] {
  const mappings: GlyphMapping[] = [];
  let inSequences = false;
  for (let glyph = 0, at = 0; readEntry && glyph < glyphs;) {
    if (at >= table.length) fail(`is truncated: its Unicode table ends at glyph ${glyph} of ${glyphs}`);
    const [value, length] = readEntry(table, at) ?? fail(`has a malformed Unicode table at glyph ${glyph}`);
    at += length;
    if (value === END_OF_GLYPH) glyph++;
    if (value < 0) inSequences = value === START_OF_SEQUENCES;
    else if (!inSequences && value <= 0xffff) mappings.push([value, glyph]);
    if (mappings.length > MAX_MAPPINGS) fail(`maps more than ${MAX_MAPPINGS} characters`);
  }
  return mappings;
}

function readUcs2(table: Uint8Array, at: number): Entry | undefined {
  if (at + 2 > table.length) return undefined;
  const value = table[at] | (table[at + 1] << 8);
  return [value >= 0xfffe ? value - 0x10000 : value, 2];
}

function readUtf8(table: Uint8Array, at: number): Entry | undefined {
  const lead = table[at];
  if (lead >= 0xfe) return [lead - 0x100, 1];
  if (lead < 0x80) return [lead, 1];
  const length = Math.clz32(~lead << 24);
  if (length < 2 || length > 4) return undefined;
  let value = lead & (0x7f >> length);
  for (let next = at + 1; next < at + length; next++) {
    if (table[next] >> 6 !== 2) return undefined;
    value = (value << 6) | (table[next] & 0x3f);
  }
  return [value, length];
}
