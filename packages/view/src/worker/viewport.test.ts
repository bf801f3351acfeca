import { Machine } from '@tty1/core';
import { expect, test } from 'vitest';
import { Viewport } from './viewport.ts';

function showing(output, cols = 10) {
  const machine = new Machine({ cols, rows: 4, scrollback: 20 });
  const viewport = new Viewport(machine);
  const write = (text) => (machine.active.write(text), viewport.follow(machine));
  write(output);
  const select = (unit, from, to = from) => {
    viewport.select(...from, unit);
    viewport.extend(...to);
    return viewport.selection.finish(machine.active);
  };
  return { viewport, write, select };
}

test.each([
  ['drops trailing blanks', 'ab\r\ncd', 'character', [0, 0], [9, 1], 'ab\ncd'],
  ['runs backwards too', 'ab\r\ncd', 'character', [0, 1], [1, 0], 'b\nc'],
  ['joins a wrapped line', 'one long line', 'line', [0, 1], undefined, 'one long line'],
  ['keeps a full line apart from the next', '0123456789\r\nx', 'character', [8, 0], [0, 1], '89\nx'],
  ['follows a word over the edge', 'a /usr/local/bin b', 'word', [1, 1], undefined, '/usr/local/bin'],
  ['takes both halves of a wide character', '日本語', 'character', [1, 0], [2, 0], '日本'],
  ['keeps a blank after a wide character', '日 😀x', 'line', [0, 0], undefined, '日 😀x'],
  ['gives lines drawn in the graphics set as Unicode', '\x1b%@\x0elqk', 'line', [0, 0], undefined, '┌─┐'],
])('a selection %s', (_, output, unit, from, to, text) => {
  expect(showing(output).select(unit, from, to)).toBe(text);
});

test('a selection scrolls with its text, and ends when that is overwritten', () => {
  const { viewport, write, select } = showing('\r\nword');
  select('word', [0, 1]);
  write('\r\n\n\n');
  expect(viewport.selection).toBeDefined();
  write('\x1b[HW');
  expect(viewport.selection).toBeUndefined();
});

test('a viewer whose place has left the history sees its oldest line', () => {
  const { viewport, write } = showing('\n'.repeat(10));
  viewport.scroll(-3);
  write('\n'.repeat(10));
  expect(viewport.position).toEqual({ first: 0, top: 4, live: 17 });
  write('\n'.repeat(100));
  expect(viewport.position).toEqual({ first: 97, top: 97, live: 117 });
});

test.each([
  ['cat', 3],
  ['Cat', 1],
  ['c.t', 0],
  ['(cat', 1],
  ['ЖУК', 0],
  ['жук', 1],
])('a search for %s has %i matches', (query, count) => {
  const { viewport } = showing('Cat Жук\r\n\n\n\n\n        cat (cat)');
  expect(viewport.find(query, 0).count).toBe(count);
});

test('a search finds each match in a long history once, wherever rows and blocks end', () => {
  const machine = new Machine({ cols: 10, rows: 4 });
  machine.active.write(`${'a long wrapped line of words '.repeat(2)}\r\n`.repeat(100));
  for (const cols of [10, 7, 80]) {
    machine.apply({ type: 'resize', cols, rows: 4 });
    expect(new Viewport(machine).find('a long wrapped line of words', 0).count).toBe(200);
  }
});

test('a search goes around the ends', () => {
  const { viewport } = showing('x x x');
  expect([0, -1, -1, -1, 1].map((direction) => viewport.find('x', direction).index)).toEqual([3, 2, 1, 3, 1]);
});

test.each([
  ['at https://a.test/b?c=d.', 'https://a.test/b?c=d'],
  ['(  http://a.test/b), and', 'http://a.test/b'],
  ['   http://a.test/b_(c)', 'http://a.test/b_(c)'],
  ['│  http://a.test/│', 'http://a.test/'],
  ['   ftp://a.test/', undefined],
])('the address in "%s" is %s', (text, address) => {
  expect(showing(text).viewport.addressAt(1, 1)).toBe(address);
});
