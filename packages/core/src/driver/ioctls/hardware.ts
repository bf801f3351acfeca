// The speaker, the colour map, the display mode and the card's I/O ports.
import type { Table } from '../../base/dispatch.ts';
import { forceBlank, setDark } from '../blanking.ts';
import type { Ioctl, IoctlResult, Tty } from '../driver.ts';
import { EINVAL, getInt, query, withNumber, withStruct } from './handler.ts';
import * as IOCTLS from './numbers.ts';

const TIMER_HERTZ = 1_193_182;
const PALETTE_SIZE = 48;
const KD_GRAPHICS = 1;
const LAST_DISPLAY_MODE = 3;
const FIRST_VIDEO_PORT = 0x3b4;
const LAST_VIDEO_PORT = 0x3df;

/** There are no ports to open. The answer is the kernel's, so that programs carry on. */
const checkPort = withNumber((_, port) => (port >= FIRST_VIDEO_PORT && port <= LAST_VIDEO_PORT ? 0 : -EINVAL));

export const HARDWARE_IOCTLS: Table<Ioctl> = {
  [IOCTLS.KIOCSOUND]: withNumber((tty, period) => sound(tty, period, Infinity)),
  [IOCTLS.KDMKTONE]: withNumber((tty, tone) => sound(tty, tone & 0xffff, tone >>> 16)),
  [IOCTLS.GIO_CMAP]: query(PALETTE_SIZE, ({ shared }, { bytes }) => bytes.set(shared.defaultPalette)),
  [IOCTLS.PIO_CMAP]: withStruct(PALETTE_SIZE, ({ shared }, { bytes }) => {
    shared.defaultPalette.set(bytes.subarray(0, PALETTE_SIZE));
    for (const { palette } of shared.allocated) palette.set(shared.defaultPalette);
  }),
  [IOCTLS.KDGETMODE]: getInt(({ device }) => Number(device.graphics)),
  [IOCTLS.KDSETMODE]: withNumber(setDisplayMode),
  [IOCTLS.KDADDIO]: checkPort,
  [IOCTLS.KDDELIO]: checkPort,
  [IOCTLS.KDENABIO]: () => 0,
  [IOCTLS.KDDISABIO]: () => 0,
  [IOCTLS.KDMAPDISP]: () => -EINVAL,
  [IOCTLS.KDUNMAPDISP]: () => -EINVAL,
};

function sound({ emit }: Tty, period: number, milliseconds: number): void {
  if (period === 0 || milliseconds === 0) emit('tone', 0, 0);
  else emit('tone', Math.floor(TIMER_HERTZ / period), milliseconds);
}

function setDisplayMode(tty: Tty, mode: number): IoctlResult {
  if (mode > LAST_DISPLAY_MODE) return -EINVAL;
  const wasGraphics = tty.device.graphics;
  tty.device.graphics = mode === KD_GRAPHICS;
  if (wasGraphics === tty.device.graphics || tty.number !== tty.shared.front) return;
  if (wasGraphics) forceBlank(tty, false);
  else setDark(tty, true);
}
