// Names of keys, and characters, as the keycodes to hold down.
import { keycodeNamed, strokeFor, type Driver } from '@tty1/core';

/** The short names of tapes, and Playwright's names that are not those of one key. */
const ALIASES = new Map(
  Object.entries({
    Up: 'ArrowUp',
    Down: 'ArrowDown',
    Left: 'ArrowLeft',
    Right: 'ArrowRight',
    Ctrl: 'ControlLeft',
    Control: 'ControlLeft',
    ControlOrMeta: 'ControlLeft',
    Shift: 'ShiftLeft',
    Alt: 'AltLeft',
    AltGr: 'AltRight',
    AltGraph: 'AltRight',
    Meta: 'MetaLeft',
    '\b': 'Backspace',
    '\n': 'Enter',
    '\r': 'Enter',
  }),
);
/** Keys that a browser keeps for itself, so that the page has no name for them. */
const SYSTEM_KEYS = new Map(Object.entries({ MetaLeft: 125, MetaRight: 126, ContextMenu: 127 }));

/** The parts of a name such as `Ctrl+Alt+x`: a keycode for each named key, and each character as it is. */
export type Chord = (number | string)[];

function keycodeOf(name: string): number | undefined {
  const full = ALIASES.get(name) ?? name;
  return keycodeNamed(full) ?? SYSTEM_KEYS.get(full);
}

export function isKeyName(name: string): boolean {
  return keycodeOf(name) !== undefined;
}

export function parseChord(name: string): Chord {
  // A plus that follows another, or stands alone, is the character.
  return name.split(/(?<=[^+])\+/).map((part) => {
    const key = keycodeOf(part) ?? ([...part].length === 1 ? part : undefined);
    if (key !== undefined) return key;
    throw new RangeError(`there is no key "${name}"; keys have names such as Enter, Down, F5, Ctrl+C, KeyY and y`);
  });
}

/** The keys to hold, in order. Undefined if the keymap lacks one of the characters. */
export function keycodesOf(driver: Driver, chord: Chord): number[] | undefined {
  const holds = (...names: string[]): boolean => names.some((name) => chord.includes(keycodeOf(name) as number));
  const keycodes: (number | undefined)[] = [];
  for (const part of chord) {
    const stroke = typeof part === 'number' ? { key: part } : strokeFor(driver, part.codePointAt(0) as number);
    if (!stroke) return undefined;
    // Nobody holds Shift for Ctrl+C, Ctrl+^ or Alt+F.
    const namesItsKey = holds('ControlLeft', 'ControlRight') || (holds('AltLeft') && /\p{L}/u.test(String(part)));
    keycodes.push(namesItsKey ? undefined : stroke.shift, stroke.altGr, stroke.key);
  }
  return [...new Set(keycodes.filter((keycode) => keycode !== undefined))];
}
