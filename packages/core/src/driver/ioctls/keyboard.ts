// The keyboard's lights and modes.
import type { Table } from '../../base/dispatch.ts';
import { isWithin } from '../../base/limits.ts';
import { K_OFF, LOCK_FLAGS } from '../../state/key-modes.ts';
import { keycodeOfScancode, MAX_KEYCODE, SCANCODE_COUNT } from '../../state/scancodes.ts';
import type { Ioctl, IoctlResult } from '../driver.ts';
import { EINVAL, getByte, getInt, query, withNumber, withStruct } from './handler.ts';
import * as IOCTLS from './numbers.ts';

const KB_101 = 2;
const K_METABIT = 3;
const K_ESCPREFIX = 4;
const SIGKILL = 9;
const LAST_SIGNAL = 64;

export const KEYBOARD_IOCTLS: Table<Ioctl> = {
  [IOCTLS.KDGKBTYPE]: getByte(() => KB_101),
  [IOCTLS.KDGETLED]: getByte(({ shared }) => shared.active.keyModes.leds),
  [IOCTLS.KDSETLED]: withNumber(({ keyModes }, leds) => {
    keyModes.forcedLeds = leds > LOCK_FLAGS ? undefined : leds;
  }),
  [IOCTLS.KDGKBLED]: getByte(({ keyModes }) => keyModes.flags | (keyModes.defaultFlags << 4)),
  [IOCTLS.KDSKBLED]: withNumber(({ keyModes }, flags): IoctlResult => {
    if (flags & ~(LOCK_FLAGS | (LOCK_FLAGS << 4))) return -EINVAL;
    keyModes.flags = flags & LOCK_FLAGS;
    keyModes.defaultFlags = flags >> 4;
  }),
  [IOCTLS.KDGKBMODE]: getInt(({ keyModes }) => keyModes.encoding),
  [IOCTLS.KDSKBMODE]: withNumber(({ keyModes }, mode): IoctlResult => {
    if (mode > K_OFF) return -EINVAL;
    keyModes.encoding = mode;
  }),
  [IOCTLS.KDGKBMETA]: getInt(({ keyModes }) => (keyModes.metaSendsEscape ? K_ESCPREFIX : K_METABIT)),
  [IOCTLS.KDSKBMETA]: withNumber(({ keyModes }, mode): IoctlResult => {
    if (mode !== K_METABIT && mode !== K_ESCPREFIX) return -EINVAL;
    keyModes.metaSendsEscape = mode === K_ESCPREFIX;
  }),
  [IOCTLS.KDGETKEYCODE]: query(8, ({ shared, rules }, entry): IoctlResult => {
    const scancode = entry.int(0);
    if (scancode >= SCANCODE_COUNT) return -EINVAL;
    entry.setInts(4, [keycodeOfScancode(scancode, rules.keycodes, shared.keyboard.keycodes)]);
  }),
  [IOCTLS.KDSETKEYCODE]: withStruct(8, ({ shared }, entry): IoctlResult => {
    const [scancode, keycode] = entry.ints(0, 2);
    if (scancode >= SCANCODE_COUNT || keycode > MAX_KEYCODE) return -EINVAL;
    shared.keyboard.keycodes[scancode] = keycode;
  }),
  [IOCTLS.KDKBDREP]: withStruct(8, ({ shared }, struct) => {
    const { repeat } = shared.keyboard;
    const [delay, period] = struct.ints(0, 2).map((value) => value | 0);
    if (delay > 0) repeat.delay = delay;
    if (period > 0) repeat.period = period;
    struct.setInts(0, [repeat.delay, repeat.period]);
  }),
  [IOCTLS.KDSIGACCEPT]: withNumber(({ shared }, signal, pid): IoctlResult => {
    if (!isWithin(signal, 1, LAST_SIGNAL) || signal === SIGKILL) return -EINVAL;
    shared.keyboard.listener = { pid, signal };
  }),
};
