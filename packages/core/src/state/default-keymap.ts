// The US keymap that Linux boots with, as `dumpkeys` shows it.
import { ALT, ALTGR, CONSOLE, CTRL, DIGIT, FUNCTION, HOLE, KEYPAD, keysym, LETTER, META, SHIFT } from './keysyms.ts';

export const KEY_COUNT = 256;

export type Accent = readonly [accent: number, base: number, result: number];

/** By the first keycode of each row of keys. */
const PLAIN = { 1: '\x1b1234567890-=\x7f\tqwertyuiop[]', 30: "asdfghjkl;'`", 43: '\\zxcvbnm,./', 57: ' ', 86: '<' };
const SHIFTED = { 1: '\x1b!@#$%^&*()_+\x7f\tQWERTYUIOP{}', 30: 'ASDFGHJKL:"~', 43: '|ZXCVBNM<>?', 57: ' ', 86: '>' };

const FUNCTION_KEYS = [59, 60, 61, 62, 63, 64, 65, 66, 67, 68, 87, 88];
const KEYPAD_DIGITS = [82, 79, 80, 81, 75, 76, 77, 71, 72, 73];

// prettier-ignore
const IN_EVERY_TABLE = {
  28: 0x201, 29: 0x702, 42: 0x700, 54: 0x700, 55: 0x30c, 56: 0x703, 58: 0x207, 69: 0x208, 74: 0x30b, 78: 0x30a,
  83: 0x310, 84: 0x206, 96: 0x30e, 97: 0x702, 98: 0x30d, 100: 0x701, 101: 0x205, 102: 0x114, 103: 0x603, 104: 0x118,
  105: 0x601, 106: 0x602, 107: 0x117, 108: 0x600, 109: 0x119, 110: 0x115, 111: 0x116, 112: 0x11a, 113: 0x10c,
  114: 0x10d, 115: 0x11b, 116: 0x11c, 117: 0x110, 118: 0x311, 119: 0x11d,
};

/** By table and keycode, the keysyms that follow no pattern. */
// prettier-ignore
const EXCEPTIONS: Record<number, Record<number, number>> = {
  0: { 70: 0x209, 99: 0x1c },
  [SHIFT]: { 69: 0x213, 70: 0x203, 87: 0x10a, 88: 0x10b, 104: 0x20b, 109: 0x20a },
  [ALTGR]: {
    3: 0x40, 5: 0x24, 8: 0x7b, 9: 0x5b, 10: 0x5d, 11: 0x7d, 12: 0x5c, 18: 0x918, 27: 0x7e, 30: 0x914, 32: 0x917,
    33: 0x919, 46: 0x916, 48: 0x915, 70: 0x202, 86: 0x7c,
  },
  [CTRL]: {
    3: 0, 4: 0x1b, 5: 0x1c, 6: 0x1d, 7: 0x1e, 8: 0x1f, 9: 0x7f, 12: 0x1f, 14: 8, 26: 0x1b, 27: 0x1d, 40: 7, 41: 0,
    43: 0x1c, 52: 0x20e, 53: 0x7f, 57: 0, 70: 0x204, 99: 0x1c,
  },
  [CTRL | SHIFT]: { 3: 0, 12: 0x1f },
  [ALT]: { 28: 0x80d, 70: 0x209, 99: 0x1c, 105: 0x210, 106: 0x211 },
  [CTRL | ALT]: { 83: 0x20c, 111: 0x20c },
};

export function defaultTables(): (Uint16Array | undefined)[] {
  const tables: Uint16Array[] = [];
  for (const state of Object.keys(EXCEPTIONS).map(Number)) tables[state] = defaultTable(state);
  return tables;
}

function defaultTable(state: number): Uint16Array {
  const table = new Uint16Array(KEY_COUNT).fill(HOLE);
  for (const [first, row] of Object.entries(state === SHIFT ? SHIFTED : PLAIN)) {
    [...row].forEach((character, index) => (table[Number(first) + index] = characterKeysym(character, state)));
  }
  FUNCTION_KEYS.forEach((keycode, index) => (table[keycode] = functionKeysym(index, state)));
  KEYPAD_DIGITS.forEach((keycode, digit) => {
    table[keycode] =
      state === ALT ? keysym(DIGIT, digit) : state === ALTGR ? keysym(DIGIT, 10 + digit) : keysym(KEYPAD, digit);
  });
  return Object.assign(table, IN_EVERY_TABLE, EXCEPTIONS[state]);
}

function characterKeysym(character: string, state: number): number {
  const code = character.charCodeAt(0);
  const isLetter = /[a-z]/i.test(character);
  if (state === ALT) return keysym(META, code);
  if (state & CTRL) return isLetter ? keysym(state & ALT ? META : 0, code & 0x1f) : HOLE;
  if (isLetter) return keysym(LETTER, code);
  return state === ALTGR ? HOLE : code;
}

function functionKeysym(index: number, state: number): number {
  if (state & ALT) return keysym(CONSOLE, index);
  if (state === ALTGR) return keysym(CONSOLE, index + 12);
  if (state === (CTRL | SHIFT)) return HOLE;
  return keysym(FUNCTION, state === SHIFT ? index + 10 : index);
}

/** F1 to F20, Find, Insert, Remove, Select, Prior, Next, Macro, Help, Do and Pause. */
export const DEFAULT_STRINGS: readonly string[] =
  '[A [B [C [D [E 17~ 18~ 19~ 20~ 21~ 23~ 24~ 25~ 26~ 28~ 29~ 31~ 32~ 33~ 34~ 1~ 2~ 3~ 4~ 5~ 6~ M   P'
    .split(' ')
    .map((rest) => rest && `\x1b[${rest}`);

export const DEFAULT_ACCENTS: readonly Accent[] = `
  \`AÀ \`aà 'AÁ 'aá ^AÂ ^aâ ~AÃ ~aã "AÄ "aä OAÅ oaå 0AÅ 0aå AAÅ aaå AEÆ aeæ ,CÇ ,cç \`EÈ \`eè 'EÉ 'eé ^EÊ ^eê "EË "eë
  \`IÌ \`iì 'IÍ 'ií ^IÎ ^iî "IÏ "iï -DÐ -dð ~NÑ ~nñ \`OÒ \`oò 'OÓ 'oó ^OÔ ^oô ~OÕ ~oõ "OÖ "oö /OØ /oø \`UÙ \`uù 'UÚ 'uú
  ^UÛ ^uû "UÜ "uü 'YÝ 'yý THÞ thþ ssß "yÿ szß ijÿ`
  .trim()
  .split(/\s+/)
  .map((entry) => [entry.charCodeAt(0), entry.charCodeAt(1), entry.charCodeAt(2)]);
