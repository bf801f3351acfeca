// KDFONTOP, and the older ioctls that the manual describes and Linux has since dropped.
import type { Table } from '../../base/dispatch.ts';
import { isWithin } from '../../base/limits.ts';
import { MAX_FONT_HEIGHT, type Font } from '../../fonts/font.ts';
import { attributeOf, glyphOf, packCell, textOf } from '../../screen/cell.ts';
import type { Terminal } from '../../state/terminal.ts';
import { loadFont } from '../consoles.ts';
import type { Ioctl, IoctlResult, Tty } from '../driver.ts';
import { EFAULT, EINVAL, ENOMEM, ENOSPC, ENOSYS, query, withStruct, type Struct } from './handler.ts';
import * as IOCTLS from './numbers.ts';

/** In a buffer, each glyph has room for the tallest font. */
const PITCH = MAX_FONT_HEIGHT;
const WIDTH = 8;
const OLD_GLYPH_COUNT = 256;
const FONT_OP_SIZE = 32;
const FONTDESC_SIZE = 16;
const HIGH_FONT_MASK = 0x0800;

const SET = 0;
const GET = 1;
const COPY = 3;
const SET_TALL = 4;
const GET_TALL = 5;
const KEEP_HEIGHT = 1;

export const FONT_IOCTLS: Table<Ioctl> = {
  [IOCTLS.KDFONTOP]: Object.assign(withStruct(FONT_OP_SIZE, fontOperation), {
    isQuery: (arg: number | Uint8Array) => typeof arg !== 'number' && [GET, GET_TALL].includes(arg[0]),
  }),
  [IOCTLS.VT_GETHIFONTMASK]: query(2, ({ typeface }, mask) =>
    mask.setShorts(0, [typeface.font.glyphCount > OLD_GLYPH_COUNT ? HIGH_FONT_MASK : 0]),
  ),
  [IOCTLS.GIO_FONT]: query(OLD_GLYPH_COUNT * PITCH, (tty, { bytes }) =>
    tty.device.graphics || tty.typeface.font.glyphCount > OLD_GLYPH_COUNT ? -EINVAL : copyOut(tty.typeface.font, bytes),
  ),
  [IOCTLS.PIO_FONT]: withStruct(OLD_GLYPH_COUNT * PITCH, (tty, { bytes }) =>
    load(tty, bytes, OLD_GLYPH_COUNT, tty.typeface.font.height, []),
  ),
  [IOCTLS.GIO_FONTX]: query(FONTDESC_SIZE, ({ typeface, device }, struct) => {
    const font = typeface.font;
    if (device.graphics) return -EINVAL;
    const room = struct.short(0);
    struct.setShorts(0, [font.glyphCount, font.height]);
    if (!struct.holds(FONTDESC_SIZE + 1)) return 0;
    return room < font.glyphCount ? -ENOMEM : copyOut(font, struct.bytes.subarray(FONTDESC_SIZE));
  }),
  [IOCTLS.PIO_FONTX]: withStruct(FONTDESC_SIZE, (tty, struct) =>
    load(tty, struct.bytes.subarray(FONTDESC_SIZE), struct.short(0), struct.short(2), []),
  ),
  [IOCTLS.PIO_FONTRESET]: (tty) => (tty.device.graphics ? -EINVAL : loadFont(tty, tty.shared.fonts.initial)),
};

function fontOperation(tty: Tty, struct: Struct): IoctlResult {
  const [operation, flags, width, height, count] = struct.ints(0, 5);
  const data = struct.bytes.subarray(FONT_OP_SIZE);
  const font = tty.typeface.font;
  if (operation === COPY) return -EINVAL;
  if (![SET, GET, SET_TALL, GET_TALL].includes(operation)) return tty.device.graphics ? -EINVAL : -ENOSYS;
  if (tty.device.graphics || (operation >= SET_TALL && height !== PITCH)) return -EINVAL;

  if (operation === SET || operation === SET_TALL) {
    if (data.length === 0 || width !== WIDTH || !isWithin(height, 1, PITCH)) return -EINVAL;
    return load(tty, data, count, flags & KEEP_HEIGHT ? font.height : height);
  }
  if (width < WIDTH || height < font.height || (data.length > 0 && count < font.glyphCount)) return -ENOSPC;
  struct.setInts(8, [WIDTH, font.height, font.glyphCount]);
  return data.length > 0 ? copyOut(font, data) : 0;
}

function copyOut({ glyphCount, height, bitmaps }: Font, data: Uint8Array): IoctlResult {
  if (data.length < glyphCount * PITCH) return -EFAULT;
  data.fill(0, 0, glyphCount * PITCH);
  bitmaps.forEach((line, at) => (data[Math.floor(at / height) * PITCH + (at % height)] = line));
}

/** The Unicode map stays as it is, unless `mappings` replaces it. */
function load(tty: Tty, data: Uint8Array, glyphCount: number, height: number, mappings?: []): IoctlResult {
  if (tty.device.graphics || (glyphCount !== 256 && glyphCount !== 512) || !isWithin(height, 1, PITCH)) return -EINVAL;
  if (data.length < glyphCount * PITCH) return -EFAULT;
  const bitmaps = new Uint8Array(glyphCount * height).map(
    (_, at) => data[Math.floor(at / height) * PITCH + (at % height)],
  );
  if (glyphCount !== glyphCountOnCard(tty.typeface.font)) tty.shared.allocated.forEach(forgetColours);
  loadFont(tty, { glyphCount, height, bitmaps, mappings });
}

/** The font that tty1 starts with stands in for the one that Linux boots with. */
function glyphCountOnCard(font: Font): number {
  return font.name === 'default' ? OLD_GLYPH_COUNT : font.glyphCount;
}

/** On the card, the intensity bit has just changed its meaning. Linux gives every cell the attribute of erasing. */
function forgetColours({ screen }: Terminal): void {
  const attribute = attributeOf(screen.pen.blank);
  screen.grid.mapScreen((cell) => packCell(textOf(cell), glyphOf(cell) % OLD_GLYPH_COUNT, attribute));
}
