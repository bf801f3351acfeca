import type { Keymap } from '../../state/keymap.ts';
import { isModifier, valueOf } from '../../state/keysyms.ts';

/** Acts as Shift, and turns Caps Lock off. */
export const CAPS_SHIFT = 8;

/** Which keys are down, and the shift state that makes. */
export class HeldKeys {
  readonly keysDown = new Set<number>();
  /** Modifiers that hold for the next key only. */
  sticky = 0;
  /** For each modifier, how many of its keys are down. */
  readonly #counts = new Uint8Array(CAPS_SHIFT);

  get state(): number {
    return this.#counts.reduce((state, count, modifier) => state | (count > 0 ? 1 << modifier : 0), 0);
  }

  change(modifier: number, isDown: boolean): void {
    const index = modifier % CAPS_SHIFT;
    this.#counts[index] = Math.max(0, this.#counts[index] + (isDown ? 1 : -1));
  }

  /** Starts again from the keys that are down, for when a key has no meaning: a release may have been missed. */
  recount(keymap: Keymap): void {
    this.#counts.fill(0);
    this.sticky = 0;
    for (const keycode of this.keysDown) {
      const symbol = keymap.lookUp(0, keycode, false) ?? 0;
      if (isModifier(symbol)) this.change(valueOf(symbol), true);
    }
  }
}
