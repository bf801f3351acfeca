import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { boot, concat, ints, shorts } from '../../../test/helpers.ts';
import { Keyboard } from './keyboard.ts';

const [CTRL, SHIFT, ALT, ALTGR, CAPS_LOCK, SCROLL_LOCK] = [29, 42, 56, 100, 58, 70];
const [ONE, Q, Y, A, C, SLASH] = [2, 16, 21, 30, 46, 53];
const entry = (table, keycode, keysym) => concat([table, keycode], shorts(keysym));

test('the keymap is the one that dumpkeys shows after boot', () => {
  const { tables } = boot().machine.driver.shared.keyboard.keymap;
  const dump = readFileSync(new URL('../../../test/recordings/keymap.txt', import.meta.url), 'utf8');
  const recorded = [...dump.matchAll(/^keycode +\d+ = (.*)/gm)].map(([, row]) => row.match(/0x\w+/g).map(Number));
  const ours = Array.from({ length: 255 }, (_, index) => Object.values(tables).map((table) => table[index + 1]));
  expect([Object.keys(tables).join(), ours]).toEqual(['0,1,2,4,5,8,12', recorded]);
});

describe("the user's own layout", () => {
  test.each([
    ['a German Z', [[Y, 'z']], 'z'],
    ['a Russian letter', [[A, 'ф']], 'ф'],
    ['AltGr', [ALTGR, [Q, '@']], '@'],
    ['a Polish letter where Linux has a hexadecimal digit', [ALTGR, [A, 'ą']], 'ą'],
    ['Ctrl with a letter that has moved', [CTRL, [Y, 'z']], '\x1a'],
    ['Ctrl under a Russian layout', [CTRL, [C, 'с']], '\x03'],
    ['Ctrl with a shifted sign', [CTRL, SHIFT, [SLASH, '_']], '\x1f'],
    ['Alt with a shifted sign', [ALT, SHIFT, [ONE, '!']], '\x1b!'],
    ['a key that the US keymap lacks', [[89, 'ろ']], 'ろ'],
    ['the keypad, which stays with the keymap', [[79, '1']], '\x1b[4~'],
    ['a named key', [[28, 'Enter']], '\r'],
  ])('%s', (_, keys, sent) => {
    const { press, input } = boot();
    press(...keys);
    expect(input()).toBe(sent);
  });

  test('gives way to a keymap that a program loads', () => {
    const { press, input, ioctl } = boot();
    ioctl('KDSKBENT', entry(0, Y, 0x0b7a));
    press([Y, 'y']);
    expect(input()).toBe('z');
  });
});

describe('a loaded keymap', () => {
  test.each([
    ['a dead key', 0x0401, 'á'],
    ['a dead key that goes with nothing', 0x0d21, '!a'],
    ['a character beyond Latin-1', 0xf436, 'жa'],
    ['a sticky Shift', 0x0c00, 'A'],
    ['Shift Lock', 0x0a00, 'A'],
  ])('can have %s', (_, keysym, sent) => {
    const { press, input, ioctl } = boot();
    for (const table of [0, 1]) expect(ioctl('KDSKBENT', entry(table, Q, keysym))).toBe(0);
    press(Q);
    press(A);
    expect(input()).toBe(sent);
  });

  test('can have its own strings and accents', () => {
    const { press, input, ioctl } = boot();
    ioctl('KDSKBSENT', concat([0], Buffer.from('ls\n\0')));
    ioctl('KDSKBDIACRUC', ints(1, 0x71, 0x61, 0x20ac));
    [[59], [CTRL, 52], [Q], [A]].forEach((keys) => press(...keys));
    expect(input()).toBe('ls\n€');
  });

  test('can have a key that signals the process which asked for it', () => {
    const { machine, press, ioctl, events } = boot();
    const signals = events('signal');
    ioctl('KDSKBENT', entry(0, Q, 0x0212));
    ioctl('KDSIGACCEPT', 10, 77);
    press(Q);
    machine.apply({ type: 'exit', pid: 77 });
    press(Q);
    expect(signals).toEqual([[77, 10]]);
  });
});

test('the keycode table moves a key', () => {
  const { press, input, ioctl } = boot();
  ioctl('KDSETKEYCODE', ints(CAPS_LOCK, CTRL));
  press(CAPS_LOCK, C);
  expect(input()).toBe('\x03');
});

test('no modifier sticks once the keys are released', () => {
  const { driver } = boot().machine;
  const keyboard = new Keyboard();
  [CTRL, ALT, SHIFT].forEach((keycode) => keyboard.key(driver, keycode, 1));
  keyboard.releaseAll(driver);
  expect(keyboard.key(driver, A, 1)).toEqual([{ type: 'input', console: 1, bytes: Uint8Array.of(0x61) }]);
});

test('a modifier that is pressed twice is released once', () => {
  const { machine, press, input } = boot();
  [1, 1, 0].forEach((value) => machine.key(SHIFT, value));
  press(A);
  expect(input()).toBe('a');
});

test('Scroll Lock holds the console and lights its LED', () => {
  const { machine, press, events } = boot();
  const holds = events('hold');
  press(SCROLL_LOCK);
  expect(machine.leds).toBe(1);
  press(SCROLL_LOCK);
  expect(holds).toEqual([
    [1, true],
    [1, false],
  ]);
});

test('keys return their intents, and change nothing themselves', () => {
  const { machine, input } = boot();
  const keyboard = new Keyboard();
  const intents = keyboard.key(machine.driver, CAPS_LOCK, 1);
  expect([intents, machine.leds]).toEqual([[{ type: 'locks', console: 1, flags: 4 }], 0]);
  machine.apply(intents[0]);
  expect(keyboard.key(machine.driver, A, 1)).toEqual([{ type: 'input', console: 1, bytes: Uint8Array.of(0x41) }]);
  expect(input()).toBe('');
});
