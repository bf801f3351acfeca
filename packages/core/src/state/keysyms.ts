// A keysym as KDGKBENT gives it: a type in the high byte and a value in the low one, or a code point XOR 0xf000.
export const LATIN = 0;
export const FUNCTION = 1;
export const SPECIAL = 2;
export const KEYPAD = 3;
export const DEAD = 4;
export const CONSOLE = 5;
export const CURSOR = 6;
export const MODIFIER = 7;
export const META = 8;
export const DIGIT = 9;
export const LOCK = 10;
export const LETTER = 11;
export const STICKY = 12;
export const DEAD_CHARACTER = 13;
/** Sends `CSI value ~`, since Linux 7.1. */
export const CSI_KEY = 15;

/** By type. The last is Braille, which is accepted and does nothing. */
export const LARGEST_VALUES: readonly number[] = [255, 255, 19, 19, 26, 255, 3, 8, 255, 25, 8, 255, 8, 255, 10];

export const HOLE = 0x200;
export const UNICODE_MASK = 0xf000;

/** The modifiers' bits in a shift state, which is also the number of a table in the keymap. */
export const SHIFT = 1;
export const ALTGR = 2;
export const CTRL = 4;
export const ALT = 8;

export function keysym(type: number, value: number): number {
  return (type << 8) | value;
}

export function typeOf(symbol: number): number {
  return symbol >> 8;
}

export function valueOf(symbol: number): number {
  return symbol & 0xff;
}

/** The ninth modifier, CapsShift, has none: it cannot be locked or stuck. */
export function modifierBit(modifier: number): number {
  return (1 << modifier) & 0xff;
}

export function isModifier(symbol: number): boolean {
  return typeOf(symbol) === MODIFIER || typeOf(symbol) === STICKY;
}

export function isCodePoint(symbol: number): boolean {
  return symbol >= 0x1000;
}
