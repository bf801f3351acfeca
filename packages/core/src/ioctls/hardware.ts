// The speaker, the colour map, the display mode and the card's I/O ports.
import type { VirtualConsole } from '../virtual-console.ts';
import * as ERRNO from './errno.ts';
import { getInt, withNumber, withStruct, type Handlers, type Result } from './handler.ts';
import * as REQUESTS from './requests.ts';

const TIMER_HERTZ = 1_193_182;
const PALETTE_SIZE = 48;
const KD_GRAPHICS = 1;
const LAST_DISPLAY_MODE = 3;
const FIRST_VIDEO_PORT = 0x3b4;
const LAST_VIDEO_PORT = 0x3df;

/** There are no ports to open. The answer is the kernel's, so that programs carry on. */
const checkPort = withNumber((_, port) => (port >= FIRST_VIDEO_PORT && port <= LAST_VIDEO_PORT ? 0 : -ERRNO.EINVAL));

export const HARDWARE_REQUESTS: Handlers = {
  [REQUESTS.KIOCSOUND]: withNumber((vc, period) => sound(vc, period, Infinity)),
  [REQUESTS.KDMKTONE]: withNumber((vc, tone) => sound(vc, tone & 0xffff, tone >>> 16)),
  [REQUESTS.GIO_CMAP]: withStruct(PALETTE_SIZE, ({ machine }, { bytes }) => bytes.set(machine.defaultPalette)),
  [REQUESTS.PIO_CMAP]: withStruct(PALETTE_SIZE, ({ machine }, { bytes }) => {
    machine.defaultPalette.set(bytes.subarray(0, PALETTE_SIZE));
    for (const vc of machine.consoles) vc.palette.set(machine.defaultPalette);
  }),
  [REQUESTS.KDGETMODE]: getInt(({ graphics }) => Number(graphics)),
  [REQUESTS.KDSETMODE]: withNumber(setDisplayMode),
  [REQUESTS.KDADDIO]: checkPort,
  [REQUESTS.KDDELIO]: checkPort,
  [REQUESTS.KDENABIO]: () => 0,
  [REQUESTS.KDDISABIO]: () => 0,
  [REQUESTS.KDMAPDISP]: () => -ERRNO.EINVAL,
  [REQUESTS.KDUNMAPDISP]: () => -ERRNO.EINVAL,
};

function sound({ machine }: VirtualConsole, period: number, milliseconds: number): void {
  if (period === 0 || milliseconds === 0) machine.emit('tone', 0, 0);
  else machine.emit('tone', Math.floor(TIMER_HERTZ / period), milliseconds);
}

function setDisplayMode(vc: VirtualConsole, mode: number): Result {
  if (mode > LAST_DISPLAY_MODE) return -ERRNO.EINVAL;
  const wasGraphics = vc.graphics;
  vc.graphics = mode === KD_GRAPHICS;
  if (wasGraphics && !vc.graphics && vc === vc.machine.active) vc.machine.blanker.unblank();
}
