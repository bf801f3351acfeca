// The keyboard's lights and modes.
import { K_OFF, LOCK_FLAGS } from '../keyboard/key-modes.ts';
import { MAX_KEYCODE, SCANCODE_COUNT } from '../keyboard/scancodes.ts';
import { isWithin } from '../limits.ts';
import * as ERRNO from './errno.ts';
import { getByte, getInt, withNumber, withStruct, type Handlers, type Result } from './handler.ts';
import * as REQUESTS from './requests.ts';

const KB_101 = 2;
const K_METABIT = 3;
const K_ESCPREFIX = 4;
const SIGKILL = 9;
const LAST_SIGNAL = 64;

export const KEYBOARD_REQUESTS: Handlers = {
  [REQUESTS.KDGKBTYPE]: getByte(() => KB_101),
  [REQUESTS.KDGETLED]: getByte(({ machine }) => machine.leds),
  [REQUESTS.KDSETLED]: withNumber(({ keyModes }, leds) => {
    keyModes.forcedLeds = leds > LOCK_FLAGS ? null : leds;
  }),
  [REQUESTS.KDGKBLED]: getByte(({ keyModes }) => keyModes.flags | (keyModes.defaultFlags << 4)),
  [REQUESTS.KDSKBLED]: withNumber(({ keyModes }, flags): Result => {
    if (flags & ~(LOCK_FLAGS | (LOCK_FLAGS << 4))) return -ERRNO.EINVAL;
    keyModes.flags = flags & LOCK_FLAGS;
    keyModes.defaultFlags = flags >> 4;
  }),
  [REQUESTS.KDGKBMODE]: getInt(({ keyModes }) => keyModes.encoding),
  [REQUESTS.KDSKBMODE]: withNumber(({ keyModes }, mode): Result => {
    if (mode > K_OFF) return -ERRNO.EINVAL;
    keyModes.encoding = mode;
  }),
  [REQUESTS.KDGKBMETA]: getInt(({ keyModes }) => (keyModes.metaSendsEscape ? K_ESCPREFIX : K_METABIT)),
  [REQUESTS.KDSKBMETA]: withNumber(({ keyModes }, mode): Result => {
    if (mode !== K_METABIT && mode !== K_ESCPREFIX) return -ERRNO.EINVAL;
    keyModes.metaSendsEscape = mode === K_ESCPREFIX;
  }),
  [REQUESTS.KDGETKEYCODE]: withStruct(8, ({ machine }, entry) => {
    const scancode = entry.int(0);
    return scancode < SCANCODE_COUNT ? entry.setInts(4, [machine.keyboard.keycodes[scancode]]) : -ERRNO.EINVAL;
  }),
  [REQUESTS.KDSETKEYCODE]: withStruct(8, ({ machine }, entry): Result => {
    const [scancode, keycode] = entry.ints(0, 2);
    if (scancode >= SCANCODE_COUNT || keycode > MAX_KEYCODE) return -ERRNO.EINVAL;
    machine.keyboard.keycodes[scancode] = keycode;
  }),
  [REQUESTS.KDKBDREP]: withStruct(8, ({ machine }, struct) => {
    const { repeat } = machine.keyboard;
    const [delay, period] = struct.ints(0, 2).map((value) => value | 0);
    if (delay > 0) repeat.delay = delay;
    if (period > 0) repeat.period = period;
    struct.setInts(0, [repeat.delay, repeat.period]);
  }),
  [REQUESTS.KDSIGACCEPT]: withNumber(({ machine }, signal, pid): Result => {
    if (!isWithin(signal, 1, LAST_SIGNAL) || signal === SIGKILL) return -ERRNO.EINVAL;
    machine.keyboard.listener = { pid, signal };
  }),
};
