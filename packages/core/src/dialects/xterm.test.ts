// What programs expect of an xterm beyond its terminfo entry.
import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { whyMissing } from '../../../../scripts/system-tools.js';
import { boot, history, screenAfter } from '../../test/helpers.ts';
import { glyphOf } from '../screen/cell.ts';
import { Machine, MOUSE_MOVE, MOUSE_RELEASE, takesWheel, WHEEL_DOWN, WHEEL_UP } from '../index.ts';
import { wcwidth } from './wcwidth.ts';

const XTERM = { dialect: 'xterm' };

function after(output, dialect = 'xterm') {
  const booted = boot('100x3', { dialect });
  booted.vc.write(output);
  return booted;
}

test('a soft reset ends the modes, and keeps the text, the width and the way back from the alternate screen', () => {
  const { vc, press, input } = after('ab\x1b[?1049h\x1b[2;3r\x1b[?1;6h\x1b[4;7h\x1b[?25l\x1b[31mxy\x1b(0\x1b7\b');
  vc.write('\x1b[!p\x1b[?3lq\x1b8z');
  press(103);
  expect([vc.text(), vc.cols, vc.vcsa()[5], vc.tty.cursorStyle.visible]).toEqual([['z', 'xq', ''], 100, 0x07, true]);
  expect(input()).toBe('\x1b[A');
  vc.write('\x1b[?1049lc');
  expect(vc.text()[0]).toBe('abc');
});

test('ED 3 erases the history and leaves the screen', () => {
  const { vc } = after('a\r\n\n\nb\x1b[3J');
  expect([history(vc), vc.text()]).toEqual([[], ['', '', 'b']]);
});

test.each([
  ['xterm', '7/*-+.\r'],
  ['vt102', '7/*-+.\r'],
  ['linux', '\x1bOP\x1bOw\x1bOQ\x1bOR\x1bOS\x1bOl\x1bOn\x1bOM'],
])('in %s, Num Lock and then the keypad in application mode send %j', (dialect, sent) => {
  const { press, input } = after('\x1b=', dialect);
  for (const keycode of [69, 71, 98, 55, 74, 78, 83, 96]) press(keycode);
  expect(input()).toBe(sent);
});

describe('the mouse', () => {
  test.each([
    ['1000;1006', '<0;2;1M <0;3;1m <64;3;1M'],
    ['1002;1006', '<0;2;1M <32;3;1M <0;3;1m <64;3;1M'],
    ['1003;1006', '<35;2;1M <0;2;1M <32;3;1M <0;3;1m <64;3;1M'],
    ['1003', 'MC"! M "! M@#! M##! M`#!'],
  ])('in mode %s reports %s', (modes, reports) => {
    const { machine, input } = after(`\x1b[?${modes}h`);
    for (const action of [MOUSE_MOVE, 0, MOUSE_MOVE]) machine.mouse(action, 1, 0);
    for (const action of [MOUSE_MOVE, MOUSE_RELEASE, WHEEL_UP]) machine.mouse(action, 2, 0);
    expect(input().split('\x1b[').slice(1).join(' ')).toBe(reports);
  });

  test.each([
    ['xterm', '', ''],
    ['xterm', '\x1b[?1049h', '\x1b[B'],
    ['xterm', '\x1b[?1;1049h', '\x1bOB'],
    ['linux-7.3', '\x1b[?1049h', ''],
  ])('in %s after %j turns the wheel into three times %j', (dialect, output, arrow) => {
    const { machine, input } = after(output, dialect);
    machine.mouse(WHEEL_DOWN, 0, 0);
    expect([input(), takesWheel(machine.driver)]).toEqual([arrow.repeat(3), arrow !== '']);
  });
});

describe('text', () => {
  test.skipIf(whyMissing('python3'))('is as wide as the C library says', () => {
    const program = `import ctypes, locale, sys
locale.setlocale(locale.LC_ALL, 'C.UTF-8')
wcwidth = ctypes.CDLL(None).wcwidth
sys.stdout.buffer.write(bytes(wcwidth(each) + 1 for each in range(0xe1000)))`;
    const widths = execFileSync('/usr/bin/python3', ['-c', program]);
    // Unicode 16 widened the trigrams and their like, and one mark of Ahom. Libraries are of either mind.
    const changed = /[\u2630-\u2637\u268a-\u268f\u{1d300}-\u{1d376}]|\u{1171e}/u;
    const wrong = [...widths.keys()].filter(
      (each) =>
        each > 0 && widths[each] > 0 && widths[each] - 1 !== wcwidth(each) && !changed.test(String.fromCodePoint(each)),
    );
    expect(widths[0x6f22] - 1).toBe(2);
    expect(wrong.map((each) => each.toString(16))).toEqual([]);
  });

  test.each([
    ['e\u0301\u0323x', 2],
    ['👩\u200d👩\u200d👧❤\ufe0f', 7],
    ['👍🏽', 4],
    ['ที่ हिन्दी', 7],
    ['\u1112\u1161\u11ab', 2],
    ['🏴\u{e0067}\u{e0062}\u{e0073}\u{e0063}\u{e0074}\u{e007f}', 2],
  ])('keeps all of %s in %i cells, in the history and on a replica', (text, cells) => {
    const { machine, vc } = after(text);
    expect([vc.text()[0], vc.cursor.x]).toEqual([text, cells]);
    vc.write('\n\n\n');
    expect(history(Machine.restore(machine.snapshot()).active)).toEqual([text]);
  });

  test('shows an accent on its letter, moves it with the letter, and loses it with the letter', () => {
    const { vc } = after('ée\u0301o\u0308\r\x1b[@\x1b[4Go');
    const [whole, joined] = [1, 2].map((x) => glyphOf(vc.tty.screen.grid.cellAt(x, 0)));
    expect([vc.text()[0], joined]).toEqual([' ée\u0301o', whole]);
  });

  test('wraps a wide character whole', () => {
    expect(screenAfter('3x2', 'ab漢c', XTERM)).toEqual(['ab', '漢c']);
  });

  test('keeps a bounded number of marks, and has room again after `clear`', () => {
    const marks = Array.from({ length: 30 }, (_, index) => String.fromCodePoint(0x300 + index));
    const { vc } = after(`a${'\u0301'.repeat(99)}`);
    expect(vc.text()[0]).toHaveLength(17);
    vc.write(`${marks.flatMap((first) => marks.map((second) => `a${first}${second}`)).join('')}\r\nb\u200d`);
    expect(vc.text()[2]).toBe('b');
    vc.write('\x1b[H\x1b[2J\x1b[3Jb\u200d');
    expect(vc.text()[0]).toBe('b\u200d');
  });
});
