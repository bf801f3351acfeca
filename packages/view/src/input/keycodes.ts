import { keycodeNamed } from '@tty1/core';

export const CTRL = 29;
export const SHIFT = 42;
export const RIGHT_SHIFT = 54;
export const ALT = 56;
export const SPACE = 57;
export const RIGHT_CTRL = 97;
export const ALT_GR = 100;

/** A key that does not print goes by what the user has made of it, such as Caps Lock as Escape. Others go by their place. */
export function keycodeOf({ code, key }: Pick<KeyboardEvent, 'code' | 'key'>): number | undefined {
  if (key === 'AltGraph') return ALT_GR;
  if (code.startsWith('Numpad')) return keycodeNamed(code);
  const side = code.endsWith('Right') ? 'Right' : 'Left';
  const isModifier = /^(Shift|Control|Alt)$/.test(key);
  return keycodeNamed(isModifier ? key + side : key) ?? keycodeNamed(code);
}
