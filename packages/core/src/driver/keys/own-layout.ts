// Lets printable keys follow the user's layout, while the keymap is still the US one that Linux boots with.
import type { Keymap } from '../../state/keymap.ts';
import { ALT, CTRL, DIGIT, HOLE, keysym, LATIN, LETTER, META, SHIFT, typeOf, valueOf } from '../../state/keysyms.ts';

export type KeyMeaning = { codePoint: number } | { symbol: number | undefined };

/** What a key that the layout calls `character` means. Undefined leaves the key to the keymap. */
export function meaningInOwnLayout(
  keymap: Keymap,
  state: number,
  keycode: number,
  character: string,
): KeyMeaning | undefined {
  const codePoint = character.codePointAt(0) ?? 0;
  const plain = keymap.lookUp(0, keycode, false) ?? HOLE;
  const isOneCharacter = character === String.fromCodePoint(codePoint);
  if (!isOneCharacter || !isPrintable(codePoint) || (plain !== HOLE && !isPrintable(characterOf(plain))))
    return undefined;

  if ((state & (CTRL | ALT)) === 0) {
    const isHexDigit = typeOf(keymap.lookUp(state, keycode, false) ?? HOLE) === DIGIT && codePoint === valueOf(plain);
    return isHexDigit ? undefined : { codePoint };
  }
  // Under a Russian layout, Ctrl and the key in the place of C still interrupt.
  if (codePoint > 0x7f) return undefined;
  if ((state & CTRL) === 0) return { symbol: keysym(META, codePoint) };
  return { symbol: keymap.lookUp(state & (CTRL | ALT), keyWith(keymap, codePoint), false) };
}

function keyWith({ tables }: Keymap, codePoint: number): number {
  const find = (state: number): number => tables[state]?.findIndex((symbol) => characterOf(symbol) === codePoint) ?? -1;
  return Math.max(find(0), find(SHIFT));
}

function characterOf(symbol: number): number {
  return typeOf(symbol) === LATIN || typeOf(symbol) === LETTER ? valueOf(symbol) : 0;
}

function isPrintable(codePoint: number): boolean {
  return codePoint >= 0x20 && codePoint !== 0x7f;
}
