// The user's screen map, from bytes to characters, and the Unicode map, from characters to glyphs.
import type { Table } from '../../base/dispatch.ts';
import { DIRECT_GLYPHS } from '../../fonts/byte-maps.ts';
import type { GlyphMapping } from '../../fonts/font.ts';
import type { Ioctl, IoctlResult } from '../driver.ts';
import { setMappings } from '../typefaces.ts';
import { EFAULT, ENOMEM, query, withStruct } from './handler.ts';
import * as IOCTLS from './numbers.ts';

const BYTES = 256;
const UNIMAPDESC_SIZE = 16;
const PAIR_SIZE = 4;

export const MAP_IOCTLS: Table<Ioctl> = {
  [IOCTLS.GIO_SCRNMAP]: query(BYTES, ({ shared, typeface }, { bytes }) => {
    const glyphs = shared.userMap.codePoints.map((codePoint) => typeface.glyphs.glyphOr(codePoint, 0));
    bytes.set(glyphs.map((glyph) => (glyph < BYTES ? glyph : 0)));
  }),
  [IOCTLS.PIO_SCRNMAP]: withStruct(BYTES, ({ shared }, { bytes }) => {
    shared.userMap.codePoints = Uint16Array.from(bytes.subarray(0, BYTES), (glyph) => DIRECT_GLYPHS | glyph);
  }),
  [IOCTLS.GIO_UNISCRNMAP]: query(BYTES * 2, ({ shared }, map) => map.setShorts(0, shared.userMap.codePoints)),
  [IOCTLS.PIO_UNISCRNMAP]: withStruct(BYTES * 2, ({ shared }, map) =>
    shared.userMap.codePoints.set(map.shorts(0, BYTES)),
  ),

  [IOCTLS.GIO_UNIMAP]: query(UNIMAPDESC_SIZE, ({ typeface }, struct) => {
    const { mappings } = typeface.glyphs;
    const fitting = mappings.slice(0, struct.short(0));
    if (!struct.holds(UNIMAPDESC_SIZE + fitting.length * PAIR_SIZE)) return -EFAULT;
    struct.setShorts(0, [mappings.length]);
    struct.setShorts(UNIMAPDESC_SIZE, fitting.flat());
    return fitting.length < mappings.length ? -ENOMEM : 0;
  }),
  [IOCTLS.PIO_UNIMAP]: withStruct(UNIMAPDESC_SIZE, (tty, struct): IoctlResult => {
    const length = struct.short(0);
    if (!struct.holds(UNIMAPDESC_SIZE + length * PAIR_SIZE)) return -EFAULT;
    const added = Array.from({ length }, (_, index): GlyphMapping => {
      const at = UNIMAPDESC_SIZE + index * PAIR_SIZE;
      return [struct.short(at), struct.short(at + 2)];
    });
    setMappings(tty, [...tty.typeface.glyphs.mappings, ...added]);
  }),
  [IOCTLS.PIO_UNIMAPCLR]: (tty) => setMappings(tty, []),
};
