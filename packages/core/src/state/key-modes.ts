import { modifierBit } from './keysyms.ts';

export const K_RAW = 0;
export const K_XLATE = 1;
export const K_MEDIUMRAW = 2;
export const K_UNICODE = 3;
export const K_OFF = 4;

export const SCROLL_LOCK = 1;
export const NUM_LOCK = 2;
export const CAPS_LOCK = 4;
export const LOCK_FLAGS = 7;

const MODIFIER_LOCKS_SHIFT = 8;

/** The part of the keyboard's state that each console has for itself. */
export class KeyModes {
  /** One of the `K_` modes. */
  encoding = K_UNICODE;
  /** Alt sends ESC first, instead of setting the high bit. */
  metaSendsEscape = true;
  applicationKeypad = false;
  applicationCursor = false;
  autorepeat = true;
  /** Enter sends CR LF, and a line feed also returns the carriage. */
  newline = false;
  /** A program wants marks around pasted text. */
  bracketsPaste = false;
  flags = 0;
  /** What a reset makes of `flags`. */
  defaultFlags = 0;
  /** The lights, if a program has taken them over from `flags`. */
  forcedLeds: number | undefined = undefined;
  /** Modifiers that a key such as Shift_Lock has turned on. */
  modifierLocks = 0;

  get leds(): number {
    return this.forcedLeds ?? this.flags;
  }

  /** Whether keys go through the keymap to the program. */
  get isTranslating(): boolean {
    return this.encoding === K_UNICODE || this.encoding === K_XLATE;
  }

  /** `flags` and `modifierLocks` in one number, as an intent carries them. */
  get allLocks(): number {
    return this.flags | (this.modifierLocks << MODIFIER_LOCKS_SHIFT);
  }

  set allLocks(locks: number) {
    this.flags = locks & LOCK_FLAGS;
    this.modifierLocks = locks >> MODIFIER_LOCKS_SHIFT;
  }

  reset(): void {
    this.applicationKeypad = this.applicationCursor = this.newline = this.bracketsPaste = false;
    this.autorepeat = true;
    this.allLocks = this.defaultFlags;
    this.forcedLeds = undefined;
  }
}

export function modifierLock(modifier: number): number {
  return modifierBit(modifier) << MODIFIER_LOCKS_SHIFT;
}
