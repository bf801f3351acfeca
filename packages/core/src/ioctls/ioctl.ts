import type { VirtualConsole } from '../virtual-console.ts';
import * as ERRNO from './errno.ts';
import { FONT_REQUESTS } from './fonts.ts';
import type { Handlers } from './handler.ts';
import { HARDWARE_REQUESTS } from './hardware.ts';
import { KEYBOARD_REQUESTS } from './keyboard.ts';
import { KEYMAP_REQUESTS } from './keymap.ts';
import { MAP_REQUESTS } from './maps.ts';
import * as REQUESTS from './requests.ts';
import { SIZE_REQUESTS } from './sizes.ts';
import { SWITCHING_REQUESTS } from './switching.ts';
import { TIOCLINUX } from './tioclinux.ts';

const HANDLERS: Handlers = {
  ...FONT_REQUESTS,
  ...HARDWARE_REQUESTS,
  ...KEYBOARD_REQUESTS,
  ...KEYMAP_REQUESTS,
  ...MAP_REQUESTS,
  ...SIZE_REQUESTS,
  ...SWITCHING_REQUESTS,
  [REQUESTS.TIOCLINUX]: TIOCLINUX,
};

export function ioctl(vc: VirtualConsole, request: number, arg: number | Uint8Array, pid: number): number {
  const handler = HANDLERS[request];
  return handler ? (handler(vc, arg, pid) ?? 0) : -ERRNO.ENOTTY;
}
