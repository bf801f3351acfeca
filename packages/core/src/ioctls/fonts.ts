// KDFONTOP, and the older requests that the manual describes and Linux has since dropped.
import { MAX_FONT_HEIGHT, type Font } from '../fonts/font.ts';
import { isWithin } from '../limits.ts';
import type { Machine } from '../machine.ts';
import { attributeOf, glyphOf, packCell, textOf } from '../screen/cell.ts';
import type { VirtualConsole } from '../virtual-console.ts';
import * as ERRNO from './errno.ts';
import { withStruct, type Handlers, type Result, type Struct } from './handler.ts';
import * as REQUESTS from './requests.ts';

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

export const FONT_REQUESTS: Handlers = {
  [REQUESTS.KDFONTOP]: withStruct(FONT_OP_SIZE, fontOperation),
  [REQUESTS.VT_GETHIFONTMASK]: withStruct(2, ({ machine }, mask) =>
    mask.setShorts(0, [machine.font.glyphCount > OLD_GLYPH_COUNT ? HIGH_FONT_MASK : 0]),
  ),
  [REQUESTS.GIO_FONT]: withStruct(OLD_GLYPH_COUNT * PITCH, (vc, { bytes }) =>
    vc.graphics || vc.machine.font.glyphCount > OLD_GLYPH_COUNT ? -ERRNO.EINVAL : copyOut(vc.machine.font, bytes),
  ),
  [REQUESTS.PIO_FONT]: withStruct(OLD_GLYPH_COUNT * PITCH, (vc, { bytes }) =>
    load(vc, bytes, OLD_GLYPH_COUNT, vc.machine.font.height, []),
  ),
  [REQUESTS.GIO_FONTX]: withStruct(FONTDESC_SIZE, ({ machine: { font }, graphics }, struct) => {
    if (graphics) return -ERRNO.EINVAL;
    const room = struct.short(0);
    struct.setShorts(0, [font.glyphCount, font.height]);
    if (!struct.holds(FONTDESC_SIZE + 1)) return 0;
    return room < font.glyphCount ? -ERRNO.ENOMEM : copyOut(font, struct.bytes.subarray(FONTDESC_SIZE));
  }),
  [REQUESTS.PIO_FONTX]: withStruct(FONTDESC_SIZE, (vc, struct) =>
    load(vc, struct.bytes.subarray(FONTDESC_SIZE), struct.short(0), struct.short(2), []),
  ),
  [REQUESTS.PIO_FONTRESET]: ({ machine, graphics }) =>
    graphics ? -ERRNO.EINVAL : machine.loadFont(machine.fonts.initial),
};

function fontOperation(vc: VirtualConsole, struct: Struct): Result {
  const [operation, flags, width, height, count] = struct.ints(0, 5);
  const data = struct.bytes.subarray(FONT_OP_SIZE);
  const { font } = vc.machine;
  if (operation === COPY) return -ERRNO.EINVAL;
  if (![SET, GET, SET_TALL, GET_TALL].includes(operation)) return vc.graphics ? -ERRNO.EINVAL : -ERRNO.ENOSYS;
  if (vc.graphics || (operation >= SET_TALL && height !== PITCH)) return -ERRNO.EINVAL;

  if (operation === SET || operation === SET_TALL) {
    if (data.length === 0 || width !== WIDTH || !isWithin(height, 1, PITCH)) return -ERRNO.EINVAL;
    return load(vc, data, count, flags & KEEP_HEIGHT ? font.height : height);
  }
  if (width < WIDTH || height < font.height || (data.length > 0 && count < font.glyphCount)) return -ERRNO.ENOSPC;
  struct.setInts(8, [WIDTH, font.height, font.glyphCount]);
  return data.length > 0 ? copyOut(font, data) : 0;
}

function copyOut({ glyphCount, height, bitmaps }: Font, data: Uint8Array): Result {
  if (data.length < glyphCount * PITCH) return -ERRNO.EFAULT;
  data.fill(0, 0, glyphCount * PITCH);
  bitmaps.forEach((line, at) => (data[Math.floor(at / height) * PITCH + (at % height)] = line));
}

/** The Unicode map stays as it is, unless `mappings` replaces it. */
function load(vc: VirtualConsole, data: Uint8Array, glyphCount: number, height: number, mappings?: []): Result {
  if (vc.graphics || (glyphCount !== 256 && glyphCount !== 512) || !isWithin(height, 1, PITCH)) return -ERRNO.EINVAL;
  if (data.length < glyphCount * PITCH) return -ERRNO.EFAULT;
  const bitmaps = new Uint8Array(glyphCount * height).map(
    (_, at) => data[Math.floor(at / height) * PITCH + (at % height)],
  );
  if (glyphCount !== glyphCountOnCard(vc.machine)) vc.machine.consoles.forEach(forgetColours);
  vc.machine.loadFont({ glyphCount, height, bitmaps, mappings });
}

/** The font that tty1 starts with stands in for the one that Linux boots with. */
function glyphCountOnCard({ font }: Machine): number {
  return font.name === 'default' ? OLD_GLYPH_COUNT : font.glyphCount;
}

/** On the card, the intensity bit has just changed its meaning. Linux gives every cell the attribute of erasing. */
function forgetColours({ screen }: VirtualConsole): void {
  const attribute = attributeOf(screen.pen.blank);
  screen.grid.mapScreen((cell) => packCell(textOf(cell), glyphOf(cell) % OLD_GLYPH_COUNT, attribute));
}
