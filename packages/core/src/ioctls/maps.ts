// The user's screen map, from bytes to characters, and the Unicode map, from characters to glyphs.
import { DIRECT_GLYPHS } from '../charsets/byte-maps.ts';
import type { GlyphMapping } from '../fonts/font.ts';
import * as ERRNO from './errno.ts';
import { withStruct, type Handlers, type Result } from './handler.ts';
import * as REQUESTS from './requests.ts';

const BYTES = 256;
const UNIMAPDESC_SIZE = 16;
const PAIR_SIZE = 4;

export const MAP_REQUESTS: Handlers = {
  [REQUESTS.GIO_SCRNMAP]: withStruct(BYTES, ({ machine }, { bytes }) => {
    const glyphs = machine.userMap.codePoints.map((codePoint) => machine.fonts.glyphs.glyphOr(codePoint, 0));
    bytes.set(glyphs.map((glyph) => (glyph < BYTES ? glyph : 0)));
  }),
  [REQUESTS.PIO_SCRNMAP]: withStruct(BYTES, ({ machine }, { bytes }) => {
    machine.userMap.codePoints = Uint16Array.from(bytes.subarray(0, BYTES), (glyph) => DIRECT_GLYPHS | glyph);
  }),
  [REQUESTS.GIO_UNISCRNMAP]: withStruct(BYTES * 2, ({ machine }, map) => map.setShorts(0, machine.userMap.codePoints)),
  [REQUESTS.PIO_UNISCRNMAP]: withStruct(BYTES * 2, ({ machine }, map) =>
    machine.userMap.codePoints.set(map.shorts(0, BYTES)),
  ),

  [REQUESTS.GIO_UNIMAP]: withStruct(UNIMAPDESC_SIZE, ({ machine }, struct) => {
    const { mappings } = machine.fonts.glyphs;
    const fitting = mappings.slice(0, struct.short(0));
    if (!struct.holds(UNIMAPDESC_SIZE + fitting.length * PAIR_SIZE)) return -ERRNO.EFAULT;
    struct.setShorts(0, [mappings.length]);
    struct.setShorts(UNIMAPDESC_SIZE, fitting.flat());
    return fitting.length < mappings.length ? -ERRNO.ENOMEM : 0;
  }),
  [REQUESTS.PIO_UNIMAP]: withStruct(UNIMAPDESC_SIZE, ({ machine: { fonts } }, struct): Result => {
    const length = struct.short(0);
    if (!struct.holds(UNIMAPDESC_SIZE + length * PAIR_SIZE)) return -ERRNO.EFAULT;
    const added = Array.from({ length }, (_, index): GlyphMapping => {
      const at = UNIMAPDESC_SIZE + index * PAIR_SIZE;
      return [struct.short(at), struct.short(at + 2)];
    });
    fonts.setMappings([...fonts.glyphs.mappings, ...added]);
  }),
  [REQUESTS.PIO_UNIMAPCLR]: ({ machine }) => machine.fonts.setMappings([]),
};
