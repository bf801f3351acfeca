// What `dumpkeys` reads and `loadkeys` writes: keysyms, function strings and accents.
import { encodeLatin1 } from '../../base/bytes.ts';
import type { Table } from '../../base/dispatch.ts';
import type { Accent } from '../../state/default-keymap.ts';
import { K_UNICODE } from '../../state/key-modes.ts';
import { HOLE, typeOf, valueOf } from '../../state/keysyms.ts';
import type { Ioctl, IoctlResult, Tty } from '../driver.ts';
import { EFAULT, EINVAL, query, withStruct, type Struct } from './handler.ts';
import * as IOCTLS from './numbers.ts';

/** In the place of key 0, these say that a table is missing, and that it is not one of those built in. */
const NO_SUCH_TABLE = 0x27f;
const ADDED_TABLE = 0x27e;
const MAX_STRING_SIZE = 512;
const MAX_ACCENTS = 255;
const COUNT_SIZE = 4;

export const KEYMAP_IOCTLS: Table<Ioctl> = {
  [IOCTLS.KDGKBENT]: query(4, (tty, entry) => entry.setShorts(2, [readKeysym(tty, entry.bytes[0], entry.bytes[1])])),
  [IOCTLS.KDSKBENT]: withStruct(4, (tty, entry) => writeKeysym(tty, entry.bytes[0], entry.bytes[1], entry.short(2))),
  [IOCTLS.KDGKBSENT]: query(1, ({ shared }, entry) => {
    const text = `${shared.keyboard.keymap.strings[entry.bytes[0]] ?? ''}\0`;
    return entry.holds(1 + text.length) ? entry.bytes.set(encodeLatin1(text), 1) : -EFAULT;
  }),
  [IOCTLS.KDSKBSENT]: withStruct(1, ({ shared }, { bytes }): IoctlResult => {
    const end = bytes.subarray(0, 1 + MAX_STRING_SIZE).indexOf(0, 1);
    if (end < 0) return bytes.length > MAX_STRING_SIZE ? -EINVAL : -EFAULT;
    shared.keyboard.keymap.strings[bytes[0]] = String.fromCharCode(...bytes.subarray(1, end));
  }),
  [IOCTLS.KDGKBDIACR]: readAccents(3, ({ shared }, { bytes }, at, accent) =>
    bytes.set(
      accent.map((codePoint) => shared.userMap.toByte(codePoint)),
      at,
    ),
  ),
  [IOCTLS.KDGKBDIACRUC]: readAccents(12, (_, struct, at, accent) => struct.setInts(at, accent)),
  [IOCTLS.KDSKBDIACR]: writeAccents(3, ({ shared }, { bytes }, at) =>
    [...bytes.subarray(at, at + 3)].map((byte) => shared.userMap.toCodePoint(byte)),
  ),
  [IOCTLS.KDSKBDIACRUC]: writeAccents(12, (_, struct, at) => struct.ints(at, 3)),
};

function readKeysym({ shared, keyModes, rules }: Tty, state: number, keycode: number): number {
  const { tables, builtInStates } = shared.keyboard.keymap;
  const table = tables[state];
  if (keycode === 0 && !table) return NO_SUCH_TABLE;
  if (keycode === 0 && !builtInStates.includes(state)) return ADDED_TABLE;
  const symbol = table?.[keycode] ?? HOLE;
  return typeOf(symbol) < rules.largestKeysyms.length || keyModes.encoding === K_UNICODE ? symbol : HOLE;
}

function writeKeysym({ shared, keyModes, rules }: Tty, state: number, keycode: number, symbol: number): IoctlResult {
  const { keymap } = shared.keyboard;
  if (keycode === 0 && symbol === NO_SUCH_TABLE) return state > 0 ? keymap.removeTable(state) : 0;
  const largest = rules.largestKeysyms.at(typeOf(symbol));
  if (largest === undefined ? keyModes.encoding !== K_UNICODE : valueOf(symbol) > largest) return -EINVAL;
  if (keycode > 0) keymap.set(state, keycode, symbol);
}

function readAccents(size: number, put: (tty: Tty, struct: Struct, at: number, accent: Accent) => void): Ioctl {
  return withStruct(COUNT_SIZE, (tty, struct): IoctlResult => {
    const { accents } = tty.shared.keyboard.keymap;
    struct.setInts(0, [accents.length]);
    if (!struct.holds(COUNT_SIZE + accents.length * size)) return -EFAULT;
    accents.forEach((accent, index) => put(tty, struct, COUNT_SIZE + index * size, accent));
  });
}

function writeAccents(size: number, get: (tty: Tty, struct: Struct, at: number) => number[]): Ioctl {
  return withStruct(COUNT_SIZE, (tty, struct): IoctlResult => {
    const length = struct.int(0);
    if (length > MAX_ACCENTS) return -EINVAL;
    if (!struct.holds(COUNT_SIZE + length * size)) return -EFAULT;
    tty.shared.keyboard.keymap.accents = Array.from({ length }, (_, index) => {
      const [accent, base, result] = get(tty, struct, COUNT_SIZE + index * size);
      return [accent, base, result];
    });
  });
}
