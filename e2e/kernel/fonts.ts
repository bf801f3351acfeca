// The `setfont` step of a case: a made-up font, as a file for Linux and as ioctls for tty1.
import { bytesPerLine, encodeText, IOCTLS, joinBytes, type VirtualConsole } from '../../packages/core/src/index.ts';

export interface FontShape {
  width: number;
  height: number;
  glyphs: number;
  /** The characters of the last glyphs. With them the font has a Unicode map, in which ASCII is where it belongs. */
  characters?: string;
}

const PITCH = 32;
const END_OF_GLYPH = 0xff;

/** For each glyph, the character that it shows, or nothing. */
function charactersOf({ glyphs, characters = '' }: FontShape): string[] {
  return Array.from({ length: glyphs }, (_, glyph) =>
    glyph >= 0x20 && glyph < 0x7f ? String.fromCharCode(glyph) : (characters[glyphs - 1 - glyph] ?? ''),
  );
}

/** A PSF 2 file. No two neighbouring glyphs are alike, and the space is blank. */
export function psfOf(shape: FontShape): Uint8Array {
  const { width, height, glyphs, characters } = shape;
  const size = height * bytesPerLine(width);
  const header = Uint32Array.of(0x864ab572, 0, 32, Number(characters !== undefined), glyphs, size, height, width);
  const bitmaps = new Uint8Array(glyphs * size).map((_, at) => Math.imul(at, 0x9e3779b1) >>> 24);
  bitmaps.fill(0, 0x20 * size, 0x21 * size);
  const table =
    characters === undefined ? [] : charactersOf(shape).flatMap((each) => [...encodeText(each), END_OF_GLYPH]);
  return joinBytes([new Uint8Array(header.buffer), bitmaps, Uint8Array.from(table)]);
}

/** The requests that `setfont` makes. A case's outcome does not have the glyphs' pixels, so they are blank. */
export function setFontOn(vc: VirtualConsole, shape: FontShape): void {
  const { width, height, glyphs, characters } = shape;
  const operation = new Uint8Array(32 + glyphs * PITCH * bytesPerLine(width));
  new Uint32Array(operation.buffer).set([0, 0, width, height, glyphs]);
  if (vc.ioctl(IOCTLS.KDFONTOP, operation) < 0) throw new Error(`the font of ${width}x${height} was refused`);
  if (characters === undefined) return;
  const pairs = charactersOf(shape).flatMap((each, glyph) => (each ? [each.charCodeAt(0), glyph] : []));
  vc.ioctl(IOCTLS.PIO_UNIMAPCLR, new Uint8Array(6));
  vc.ioctl(IOCTLS.PIO_UNIMAP, new Uint8Array(Uint16Array.of(pairs.length / 2, 0, 0, 0, 0, 0, 0, 0, ...pairs).buffer));
}
