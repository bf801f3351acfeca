import { DEFAULT_ACCENTS, DEFAULT_STRINGS, defaultTables, KEY_COUNT } from './default-keymap.ts';
import { HOLE, LETTER, SHIFT, typeOf, valueOf } from './keysyms.ts';

/** What `loadkeys` loads. All consoles share it. */
export class Keymap {
  /** By shift state and keycode. */
  tables = defaultTables();
  /** Those whose tables have been there since boot. */
  builtInStates = Object.keys(this.tables).map(Number);
  /** What function keys send, one character for each byte. */
  strings: (string | undefined)[] = [...DEFAULT_STRINGS];
  accents = DEFAULT_ACCENTS;
  /** A program has loaded keys, so the user's own layout no longer counts. */
  isCustom = false;

  /** Undefined if the modifiers have no table. Caps Lock reverses Shift for letters. */
  lookUp(state: number, keycode: number, isCapsLocked: boolean): number | undefined {
    const table = this.tables[state];
    if (!table) return undefined;
    const symbol = table[keycode] ?? HOLE;
    if (!isCapsLocked || typeOf(symbol) !== LETTER) return symbol;
    return valueOf(this.tables[state ^ SHIFT]?.[keycode] ?? symbol);
  }

  set(state: number, keycode: number, symbol: number): void {
    const table = (this.tables[state] ??= new Uint16Array(KEY_COUNT).fill(HOLE));
    table[keycode] = symbol;
    this.isCustom = true;
  }

  removeTable(state: number): void {
    this.tables[state] = undefined;
    this.builtInStates = this.builtInStates.filter((other) => other !== state);
  }

  combine(accent: number, base: number): number | undefined {
    return this.accents.find((entry) => entry[0] === accent && entry[1] === base)?.[2];
  }
}
