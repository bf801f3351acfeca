// The keymap read backwards: which keys a person presses to get a character.
import { CAPS_LOCK } from '../../state/key-modes.ts';
import { KEY_COUNT } from '../../state/default-keymap.ts';
import {
  ALTGR,
  HOLE,
  isCodePoint,
  keysym,
  LATIN,
  LETTER,
  MODIFIER,
  SHIFT,
  typeOf,
  UNICODE_MASK,
  valueOf,
} from '../../state/keysyms.ts';
import type { Driver } from '../driver.ts';

const KEYCODES = Array.from({ length: KEY_COUNT }, (_, keycode) => keycode);

/** Keycodes. The modifiers are there if they must be held. */
export interface Stroke {
  key: number;
  shift?: number;
  altGr?: number;
}

/** Undefined if no single key makes the character, as the locks are now. */
export function strokeFor({ shared }: Driver, codePoint: number): Stroke | undefined {
  const { keymap } = shared.keyboard;
  const { flags, modifierLocks } = shared.active.keyModes;
  const keyOf = (modifier: number): number => keymap.tables[0]?.indexOf(keysym(MODIFIER, Math.log2(modifier))) ?? -1;
  for (const state of [0, SHIFT, ALTGR, SHIFT | ALTGR]) {
    const [shift, altGr] = [SHIFT, ALTGR].map((modifier) => (state & modifier ? keyOf(modifier) : undefined));
    const key = KEYCODES.find(
      (keycode) => codePointOf(keymap.lookUp(state ^ modifierLocks, keycode, (flags & CAPS_LOCK) !== 0)) === codePoint,
    );
    if (key !== undefined && shift !== -1 && altGr !== -1) return { key, shift, altGr };
  }
  return undefined;
}

function codePointOf(symbol = HOLE): number | undefined {
  if (isCodePoint(symbol)) return symbol ^ UNICODE_MASK;
  return typeOf(symbol) === LATIN || typeOf(symbol) === LETTER ? valueOf(symbol) : undefined;
}
