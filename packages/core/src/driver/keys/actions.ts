// What a press of each kind of key does. Modifiers, which also act on release, are the keyboard's business.
import type { Table } from '../../base/dispatch.ts';
import { DEL } from '../../parser/parser.ts';
import { CAPS_LOCK, modifierLock, NUM_LOCK, SCROLL_LOCK, type KeyModes } from '../../state/key-modes.ts';
import {
  ALT,
  CONSOLE,
  CSI_KEY,
  CTRL,
  CURSOR,
  DEAD,
  DEAD_CHARACTER,
  DIGIT,
  FUNCTION,
  KEYPAD,
  keysym,
  LATIN,
  LETTER,
  LOCK,
  META,
  SHIFT,
  SPECIAL,
  typeOf,
  valueOf,
} from '../../state/keysyms.ts';
import type { Shared } from '../../state/shared.ts';
import type { Driver } from '../driver.ts';
import type { Typist } from './typist.ts';

/** What keys ask of a machine. `input` and `shift` betray what is typed. */
export type KeyIntent =
  | { type: 'input'; console: number; bytes: Uint8Array }
  | { type: 'shift'; state: number }
  /** A replica applies this at once as well: the next key must not wait for the server to agree. */
  | { type: 'locks'; console: number; flags: number }
  | { type: 'activate'; console: number }
  /** A key was pressed while the screen is blank or its timer runs. */
  | { type: 'wake' }
  /** The key for the process that called KDSIGACCEPT. */
  | { type: 'keyboardSignal' }
  /** Ctrl+Q was typed on a VT102 that a program has stopped with XOFF. */
  | { type: 'resume'; console: number };

export interface Press extends Driver {
  modes: KeyModes;
  typist: Typist;
  /** What the key asks for besides its bytes. */
  intents: KeyIntent[];
  isRepeat: boolean;
  /** The modifiers whose keys are down: not those that are locked or sticky. */
  shiftState: number;
}

const ACCENTS = '`\'^~",_U.*=cki#o!?+-)(:n;$@';
const ARROWS = 'BDCA';
const KEYPAD_CHARACTERS = '0123456789+-*/\r,.?()#';
const TAB = 0x09;
const KEYPAD_CENTRE = 5;
const KEYPAD_ENTER = 14;
const [DECR_CONSOLE, INCR_CONSOLE] = [16, 17];

/** What the keypad's keys are without Num Lock. */
const KEYPAD_MOVES: Table<number> = {
  0: keysym(FUNCTION, 21), // Insert
  1: keysym(FUNCTION, 23), // End
  2: keysym(CURSOR, 0),
  3: keysym(FUNCTION, 25), // Page Down
  4: keysym(CURSOR, 1),
  6: keysym(CURSOR, 2),
  7: keysym(FUNCTION, 20), // Home
  8: keysym(CURSOR, 3),
  9: keysym(FUNCTION, 24), // Page Up
  15: keysym(FUNCTION, 22), // Delete
  16: keysym(FUNCTION, 22),
};

/** By value. The keys that reboot, kill, or print the kernel's own state do nothing. */
const SPECIAL_ACTIONS: Table<(press: Press) => void> = {
  1: enter,
  5: ({ typist }) => typist.put('\0'), // Break
  6: (press) => activate(press, press.shared.previous),
  7: (press) => toggleLock(press, CAPS_LOCK),
  8: (press) =>
    press.modes.applicationKeypad && !press.rules.obeysNumLock
      ? press.typist.put('\x1bOP')
      : toggleLock(press, NUM_LOCK),
  9: (press) => toggleLock(press, SCROLL_LOCK),
  10: ({ emit, shared }) => emit('scroll', shared.active.screen.grid.rows >> 1),
  11: ({ emit, shared }) => emit('scroll', -(shared.active.screen.grid.rows >> 1)),
  13: (press) => press.modes.flags & CAPS_LOCK || toggleLock(press, CAPS_LOCK), // Caps_On
  14: ({ typist }) => (typist.isComposing = true),
  [DECR_CONSOLE]: (press) => activate(press, neighbour(press.shared, -1)),
  [INCR_CONSOLE]: (press) => activate(press, neighbour(press.shared, 1)),
  18: ({ intents }) => intents.push({ type: 'keyboardSignal' }),
  19: (press) => toggleLock(press, NUM_LOCK),
};

const ACTIONS: Table<(press: Press, value: number) => void> = {
  [LATIN]: latin,
  [LETTER]: latin,
  [FUNCTION]: functionKey,
  [SPECIAL]: (press, value) => SPECIAL_ACTIONS[value]?.(press),
  [KEYPAD]: keypad,
  [DEAD]: ({ typist, shared }, value) => typist.deadKey(shared, ACCENTS.charCodeAt(value)),
  [DEAD_CHARACTER]: ({ typist, shared }, value) => typist.deadKey(shared, value),
  [CONSOLE]: (press, value) => activate(press, value + 1),
  [CURSOR]: arrow,
  [META]: ({ typist, modes }, value) => typist.putBytes(modes.metaSendsEscape ? [0x1b, value] : [value | 0x80]),
  [DIGIT]: ({ typist }, value) => (value < 10 ? typist.digit(value, 10) : typist.digit(value - 10, 16)),
  [LOCK]: (press, value) => toggleLock(press, modifierLock(value)),
  [CSI_KEY]: (press, value) =>
    press.rules.reportsModifiers && press.typist.put(`\x1b[${value}${modifierParameter(press)}~`),
};

export function act(press: Press, symbol: number): void {
  ACTIONS[typeOf(symbol)]?.(press, valueOf(symbol));
}

/** Whether the symbol goes to the previous or the next console. */
export function stepsConsole(symbol: number): boolean {
  return symbol === keysym(SPECIAL, DECR_CONSOLE) || symbol === keysym(SPECIAL, INCR_CONSOLE);
}

/** A key that would step to another console, as the program's. A dialect that cannot report Alt gets it as Meta. */
export function actWithAlt(press: Press, plainSymbol: number): void {
  if (!press.rules.reportsModifiers) press.typist.put('\x1b');
  act(press, plainSymbol);
}

export function toggleLock({ shared, modes, intents, isRepeat }: Press, lock: number): void {
  if (!isRepeat) intents.push({ type: 'locks', console: shared.front, flags: modes.allLocks ^ lock });
}

function activate({ shared, intents }: Press, number: number): void {
  if (shared.terminals[number]) intents.push({ type: 'activate', console: number });
}

/** The allocated console before or after the one in front, going round at the ends. */
function neighbour({ allocated, active }: Shared, step: 1 | -1): number {
  return allocated[(allocated.indexOf(active) + step + allocated.length) % allocated.length].number;
}

function latin({ shared, rules, typist, shiftState }: Press, byte: number): void {
  if (byte === TAB && shiftState === SHIFT && rules.modifiesAllKeys) typist.put('\x1b[Z');
  else if (byte === DEL && !(shiftState & CTRL) && rules.backspace) typist.put(rules.backspace);
  else typist.character(shared, shared.userMap.toCodePoint(byte));
}

function functionKey(press: Press, index: number): void {
  const { keyStrings, modifiesAllKeys } = press.rules;
  const stored = press.shared.keyboard.keymap.strings[index] ?? '';
  const text = Object.hasOwn(keyStrings, stored) ? (keyStrings[stored] as string) : stored;
  const modifiers = modifiesAllKeys && modifierParameter(press);
  press.typist.put(modifiers ? text.replace('\x1bO', '\x1b[1').replace(/(?<=\[\d+)\D$/, `${modifiers}$&`) : text);
}

function arrow(press: Press, direction: number): void {
  const modifiers = press.rules.reportsModifiers && modifierParameter(press);
  press.typist.put((modifiers ? `\x1b[1${modifiers}` : introducer(press.modes.applicationCursor)) + ARROWS[direction]);
}

/** As xterm counts them, with the semicolon before. Empty if none is held. */
function modifierParameter({ shiftState }: Press): string {
  const bits = (shiftState & (SHIFT | CTRL)) | (shiftState & ALT ? 2 : 0);
  return bits > 0 ? `;${bits + 1}` : '';
}

function enter({ typist, modes, shared }: Press): void {
  typist.flushAccent(shared);
  typist.put(modes.newline ? '\r\n' : '\r');
}

function keypad(press: Press, key: number): void {
  const { typist, modes, rules } = press;
  const move = KEYPAD_MOVES[key];
  const movesCursor = (modes.flags & NUM_LOCK) === 0;
  const isApplication = modes.applicationKeypad && (movesCursor || !rules.obeysNumLock);
  if (isApplication && !(press.shiftState & SHIFT)) typist.put(`\x1bO${rules.keypadLetters[key]}`);
  else if (movesCursor && move !== undefined) act(press, move);
  else if (movesCursor && key === KEYPAD_CENTRE) typist.put(introducer(isApplication) + rules.keypadLetters.at(-1));
  else typist.put(key === KEYPAD_ENTER && modes.newline ? '\r\n' : KEYPAD_CHARACTERS[key]);
}

export function introducer(isApplicationMode: boolean): string {
  return isApplicationMode ? '\x1bO' : '\x1b[';
}
