// KDFONTOP, and the older ioctls that the manual describes and Linux has since dropped.
import { decodeText } from '../../base/bytes.ts';
import type { Table } from '../../base/dispatch.ts';
import { builtinFont, costsColours } from '../../fonts/builtin.ts';
import { bytesPerLine, fontWidth, type Font } from '../../fonts/font.ts';
import { attributeOf, glyphOf, packCell, textOf } from '../../screen/cell.ts';
import type { Terminal } from '../../state/terminal.ts';
import type { Ioctl, IoctlResult, Tty } from '../driver.ts';
import { loadFont, startingFont, takesFont } from '../typefaces.ts';
import { EFAULT, EINVAL, ENOENT, ENOMEM, ENOSPC, ENOSYS, query, withStruct, type Struct } from './handler.ts';
import * as IOCTLS from './numbers.ts';

/** In a buffer, each glyph has room for this many lines, except with the operations for tall fonts. */
const PITCH = 32;
const WIDTH = 8;
const OLD_GLYPH_COUNT = 256;
const FONT_OP_SIZE = 32;
const FONTDESC_SIZE = 16;

const SET = 0;
const GET = 1;
const SET_DEFAULT = 2;
const COPY = 3;
const SET_TALL = 4;
const GET_TALL = 5;
const KEEP_HEIGHT = 1;
/** The kernel's name for the font that it boots with. */
const BOOT_FONT = 'VGA8x16';

export const FONT_IOCTLS: Table<Ioctl> = {
  [IOCTLS.KDFONTOP]: Object.assign(withStruct(FONT_OP_SIZE, fontOperation), {
    isQuery: (arg: number | Uint8Array) => typeof arg !== 'number' && [GET, GET_TALL].includes(arg[0]),
  }),
  [IOCTLS.VT_GETHIFONTMASK]: query(2, ({ typeface, display }, mask) =>
    mask.setShorts(0, [typeface.font.glyphCount > OLD_GLYPH_COUNT ? display.ninthGlyphBit << 8 : 0]),
  ),
  [IOCTLS.GIO_FONT]: query(OLD_GLYPH_COUNT * PITCH, (tty, { bytes }) =>
    !hasOldFont(tty) || tty.typeface.font.glyphCount > OLD_GLYPH_COUNT ? -EINVAL : copyOut(tty.typeface.font, bytes),
  ),
  [IOCTLS.PIO_FONT]: withStruct(OLD_GLYPH_COUNT * PITCH, (tty, { bytes }) =>
    load(tty, bytes, { glyphCount: OLD_GLYPH_COUNT, height: tty.typeface.font.height, mappings: [] }),
  ),
  [IOCTLS.GIO_FONTX]: query(FONTDESC_SIZE, (tty, struct) => {
    const { font } = tty.typeface;
    if (!hasOldFont(tty)) return -EINVAL;
    const room = struct.short(0);
    struct.setShorts(0, [font.glyphCount, font.height]);
    if (!struct.holds(FONTDESC_SIZE + 1)) return 0;
    return room < font.glyphCount ? -ENOMEM : copyOut(font, struct.bytes.subarray(FONTDESC_SIZE));
  }),
  [IOCTLS.PIO_FONTX]: withStruct(FONTDESC_SIZE, (tty, struct) =>
    load(tty, struct.bytes.subarray(FONTDESC_SIZE), {
      glyphCount: struct.short(0),
      height: struct.short(2),
      mappings: [],
    }),
  ),
  [IOCTLS.PIO_FONTRESET]: (tty) => (tty.device.graphics ? -EINVAL : loadFont(tty, startingFont(tty))),
};

/** The older ioctls know only glyphs of one byte across. */
function hasOldFont({ device, typeface: { font } }: Tty): boolean {
  return !device.graphics && fontWidth(font) <= WIDTH && font.height <= PITCH;
}

function fontOperation(tty: Tty, struct: Struct): IoctlResult {
  const [operation, flags, width, height, glyphCount] = struct.ints(0, 5);
  const data = struct.bytes.subarray(FONT_OP_SIZE);
  const { font } = tty.typeface;
  const isCard = tty.display.cardCellWidth !== undefined;
  if (operation === COPY || tty.device.graphics) return -EINVAL;
  if (operation === SET_DEFAULT && !isCard) return loadDefault(tty, struct, data);
  if (![SET, GET, SET_TALL, GET_TALL].includes(operation)) return -ENOSYS;
  const pitch = operation >= SET_TALL ? height : PITCH;
  if (isCard ? pitch !== PITCH : pitch > tty.display.maxFontHeight) return -EINVAL;

  if (operation === SET || operation === SET_TALL) {
    if (data.length === 0 || height < 1 || height > pitch || (isCard && width !== WIDTH)) return -EINVAL;
    return load(tty, data, { glyphCount, width, height: isCard && flags & KEEP_HEIGHT ? font.height : height }, pitch);
  }
  const ownWidth = isCard ? WIDTH : fontWidth(font);
  const isTooSmall = width < ownWidth || Math.min(height, pitch) < font.height;
  if (isTooSmall || (data.length > 0 && glyphCount < font.glyphCount)) return -ENOSPC;
  struct.setInts(8, [ownWidth, font.height, font.glyphCount]);
  return data.length > 0 ? copyOut(font, data, pitch) : 0;
}

/** `name` is empty, or ends with a zero. The Unicode map stays as it is. */
function loadDefault(tty: Tty, struct: Struct, name: Uint8Array): IoctlResult {
  if (name.length > 0 && decodeText(name).split('\0')[0] !== BOOT_FONT) return -ENOENT;
  const font = name.length > 0 ? builtinFont('cp437') : startingFont(tty);
  struct.setInts(8, [fontWidth(font), font.height]);
  const { mappings } = tty.typeface.glyphs;
  loadFont(tty, font);
  tty.typeface.setMappings(mappings);
}

function copyOut(font: Font, data: Uint8Array, pitch = PITCH): IoctlResult {
  const [size, room] = [font.height, pitch].map((lines) => lines * bytesPerLine(fontWidth(font)));
  if (data.length < font.glyphCount * room) return -EFAULT;
  data.fill(0, 0, font.glyphCount * room);
  font.bitmaps.forEach((byte, at) => (data[Math.floor(at / size) * room + (at % size)] = byte));
}

type Shape = Pick<Font, 'width' | 'height' | 'mappings'> & { glyphCount: number };

/** The Unicode map stays as it is, unless `mappings` replaces it. */
function load(tty: Tty, data: Uint8Array, shape: Shape, pitch = PITCH): IoctlResult {
  const { glyphCount, width = WIDTH, height, mappings } = shape;
  if (tty.device.graphics || (glyphCount !== 256 && glyphCount !== 512)) return -EINVAL;
  if (width < 1 || height < 1 || height > pitch || !takesFont(tty.display, shape)) return -EINVAL;
  const [size, room] = [height, pitch].map((lines) => lines * bytesPerLine(width));
  if (data.length < glyphCount * room) return -EFAULT;
  const bitmaps = new Uint8Array(glyphCount * size).map((_, at) => data[Math.floor(at / size) * room + (at % size)]);
  const font: Font = { glyphCount, ...(width !== WIDTH && { width }), height, bitmaps, mappings };
  if (!tty.display.attributeShift && costsColours(font) !== costsColours(tty.typeface.font))
    tty.shared.allocated.forEach(forgetColours);
  loadFont(tty, font);
}

/** On the card, the intensity bit has just changed its meaning. Linux gives every cell the attribute of erasing. */
function forgetColours({ screen }: Terminal): void {
  const attribute = attributeOf(screen.pen.blank);
  screen.grid.mapScreen((cell) => packCell(textOf(cell), glyphOf(cell) % OLD_GLYPH_COUNT, attribute));
}
