// The codes of a PC keyboard, for the raw modes and the keycode table.
export const SCANCODE_COUNT = 512;
export const MAX_KEYCODE = 767;

const RELEASED = 0x80;
const EXTENDED = 0xe0;
const LAST_UNCHANGED = 88;

/** Where scancode and keycode differ. From 0x80 on, a scancode stands for E0 and its low bits. */
// prettier-ignore
const KEYCODES = {
  0x54: 99, 0x55: 0, 0x59: 117, 0x5c: 95, 0x5d: 183, 0x5e: 184, 0x5f: 185, 0x6e: 193, 0x70: 93, 0x73: 89, 0x76: 85,
  0x77: 91, 0x78: 90, 0x79: 92, 0x7b: 94, 0x7d: 124, 0x7e: 121, 0x90: 165, 0x99: 163, 0x9c: 96, 0x9d: 97, 0xa0: 113,
  0xa1: 140, 0xa2: 164, 0xa4: 166, 0xaa: 255, 0xae: 114, 0xb0: 115, 0xb2: 172, 0xb5: 98, 0xb6: 255, 0xb7: 99,
  0xb8: 100, 0xc5: 119, 0xc6: 119, 0xc7: 102, 0xc8: 103, 0xc9: 104, 0xcb: 105, 0xcc: 112, 0xcd: 106, 0xce: 118,
  0xcf: 107, 0xd0: 108, 0xd1: 109, 0xd2: 110, 0xd3: 111, 0xdb: 125, 0xdc: 126, 0xdd: 127, 0xde: 116, 0xdf: 142,
  0xe3: 143, 0xe5: 217, 0xe6: 156, 0xe7: 173, 0xe8: 128, 0xe9: 159, 0xea: 158, 0xeb: 157, 0xec: 155, 0xed: 226,
  0xef: 112, 0x171: 123, 0x172: 122,
};

/** By scancode. */
export const DEFAULT_KEYCODES: Readonly<Uint16Array> = Object.assign(
  Uint16Array.from({ length: SCANCODE_COUNT }, (_, scancode) => (scancode <= LAST_UNCHANGED ? scancode : 0)),
  KEYCODES,
);

/** Print Screen, Pause and the two Korean keys: what a press sends, and what a release does. */
const IRREGULAR: Record<number, number[][] | undefined> = {
  99: [
    [0xe0, 0x2a, 0xe0, 0x37],
    [0xe0, 0xaa, 0xe0, 0xb7],
  ],
  119: [
    [0xe1, 0x1d, 0x45],
    [0xe1, 0x9d, 0xc5],
  ],
  122: [[0xf2], []],
  123: [[0xf1], []],
};

/** From F13 on, raw mode does not send the scancode that the keyboard did. */
const FIRST_HIGH_FUNCTION_KEY = 183;
const HIGH_FUNCTION_CODES = [0x5d, 0x5e, 0x5f, 0x55, 0x83, 0xf7, 0x84, 0x5a, 0x74, 0xf9, 0x6d, 0x6f];

/** In the table of what `setkeycodes` has changed. */
export const UNCHANGED = 0xffff;

export function keycodeOfScancode(scancode: number, defaults: Readonly<Uint16Array>, changes: Uint16Array): number {
  return changes[scancode] === UNCHANGED ? defaults[scancode] : changes[scancode];
}

/** The keycode that a key has now. */
export function remap(keycode: number, defaults: Readonly<Uint16Array>, changes: Uint16Array): number {
  const scancode = defaults.lastIndexOf(keycode);
  return keycode > 0 && scancode >= 0 ? keycodeOfScancode(scancode, defaults, changes) : keycode;
}

export function rawBytes(keycode: number, isDown: boolean, defaults: Readonly<Uint16Array>): number[] {
  const irregular = IRREGULAR[keycode];
  if (irregular) return irregular[isDown ? 0 : 1];
  if (keycode === 0 || !defaults.includes(keycode)) return [];
  const scancode = HIGH_FUNCTION_CODES[keycode - FIRST_HIGH_FUNCTION_KEY] ?? defaults.lastIndexOf(keycode);
  const code = (scancode & 0x7f) | (isDown ? 0 : RELEASED);
  return scancode < 0x80 ? [code] : [EXTENDED, code];
}

export function mediumRawBytes(keycode: number, isDown: boolean): number[] {
  const released = isDown ? 0 : RELEASED;
  return keycode < 0x80 ? [keycode | released] : [released, (keycode >> 7) | 0x80, (keycode & 0x7f) | 0x80];
}
