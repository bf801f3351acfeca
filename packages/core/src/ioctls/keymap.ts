// What `dumpkeys` reads and `loadkeys` writes: keysyms, function strings and accents.
import type { Accent } from '../keyboard/default-keymap.ts';
import { K_UNICODE } from '../keyboard/key-modes.ts';
import { HOLE, LARGEST_VALUES, typeOf, valueOf } from '../keyboard/keysyms.ts';
import { encodeLatin1 } from '../platform.ts';
import type { VirtualConsole } from '../virtual-console.ts';
import * as ERRNO from './errno.ts';
import { withStruct, type Handler, type Handlers, type Result, type Struct } from './handler.ts';
import * as REQUESTS from './requests.ts';

/** In the place of key 0, these say that a table is missing, and that it is not one of those built in. */
const NO_SUCH_TABLE = 0x27f;
const ADDED_TABLE = 0x27e;
const MAX_STRING_SIZE = 512;
const MAX_ACCENTS = 255;
const COUNT_SIZE = 4;

export const KEYMAP_REQUESTS: Handlers = {
  [REQUESTS.KDGKBENT]: withStruct(4, (vc, entry) =>
    entry.setShorts(2, [readKeysym(vc, entry.bytes[0], entry.bytes[1])]),
  ),
  [REQUESTS.KDSKBENT]: withStruct(4, (vc, entry) => writeKeysym(vc, entry.bytes[0], entry.bytes[1], entry.short(2))),
  [REQUESTS.KDGKBSENT]: withStruct(1, ({ machine }, entry) => {
    const text = `${machine.keyboard.keymap.strings[entry.bytes[0]] ?? ''}\0`;
    return entry.holds(1 + text.length) ? entry.bytes.set(encodeLatin1(text), 1) : -ERRNO.EFAULT;
  }),
  [REQUESTS.KDSKBSENT]: withStruct(1, ({ machine }, { bytes }): Result => {
    const end = bytes.subarray(0, 1 + MAX_STRING_SIZE).indexOf(0, 1);
    if (end < 0) return bytes.length > MAX_STRING_SIZE ? -ERRNO.EINVAL : -ERRNO.EFAULT;
    machine.keyboard.keymap.strings[bytes[0]] = String.fromCharCode(...bytes.subarray(1, end));
  }),
  [REQUESTS.KDGKBDIACR]: readAccents(3, ({ machine }, { bytes }, at, accent) =>
    bytes.set(
      accent.map((codePoint) => machine.userMap.toByte(codePoint)),
      at,
    ),
  ),
  [REQUESTS.KDGKBDIACRUC]: readAccents(12, (_, struct, at, accent) => struct.setInts(at, accent)),
  [REQUESTS.KDSKBDIACR]: writeAccents(3, ({ machine }, { bytes }, at) =>
    [...bytes.subarray(at, at + 3)].map((byte) => machine.userMap.toCodePoint(byte)),
  ),
  [REQUESTS.KDSKBDIACRUC]: writeAccents(12, (_, struct, at) => struct.ints(at, 3)),
};

function readKeysym({ machine, keyModes }: VirtualConsole, state: number, keycode: number): number {
  const { tables, builtInStates } = machine.keyboard.keymap;
  const table = tables[state];
  if (keycode === 0 && !table) return NO_SUCH_TABLE;
  if (keycode === 0 && !builtInStates.includes(state)) return ADDED_TABLE;
  const symbol = table?.[keycode] ?? HOLE;
  return typeOf(symbol) < LARGEST_VALUES.length || keyModes.encoding === K_UNICODE ? symbol : HOLE;
}

function writeKeysym({ machine, keyModes }: VirtualConsole, state: number, keycode: number, symbol: number): Result {
  const { keymap } = machine.keyboard;
  if (keycode === 0 && symbol === NO_SUCH_TABLE) return state > 0 ? keymap.removeTable(state) : 0;
  const largest = LARGEST_VALUES.at(typeOf(symbol));
  if (largest === undefined ? keyModes.encoding !== K_UNICODE : valueOf(symbol) > largest) return -ERRNO.EINVAL;
  if (keycode > 0) keymap.set(state, keycode, symbol);
}

function readAccents(
  size: number,
  put: (vc: VirtualConsole, struct: Struct, at: number, accent: Accent) => void,
): Handler {
  return withStruct(COUNT_SIZE, (vc, struct): Result => {
    const { accents } = vc.machine.keyboard.keymap;
    struct.setInts(0, [accents.length]);
    if (!struct.holds(COUNT_SIZE + accents.length * size)) return -ERRNO.EFAULT;
    accents.forEach((accent, index) => put(vc, struct, COUNT_SIZE + index * size, accent));
  });
}

function writeAccents(size: number, get: (vc: VirtualConsole, struct: Struct, at: number) => number[]): Handler {
  return withStruct(COUNT_SIZE, (vc, struct): Result => {
    const length = struct.int(0);
    if (length > MAX_ACCENTS) return -ERRNO.EINVAL;
    if (!struct.holds(COUNT_SIZE + length * size)) return -ERRNO.EFAULT;
    vc.machine.keyboard.keymap.accents = Array.from({ length }, (_, index) => {
      const [accent, base, result] = get(vc, struct, COUNT_SIZE + index * size);
      return [accent, base, result];
    });
  });
}
