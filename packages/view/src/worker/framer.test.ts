import { Machine, OUTSIDE_FONT, Picture, readLines } from '@tty1/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyDiff } from '../frames/frame.ts';
import { Framer } from './framer.ts';
import { Viewport } from './viewport.ts';

function viewer(cols, rows) {
  const machine = new Machine({ cols, rows, scrollback: 6 });
  const viewport = new Viewport(machine);
  const framer = new Framer();
  const frame = () => (viewport.follow(machine), framer.frame(machine, viewport));
  return { machine, viewport, frame, write: (text) => machine.active.write(text) };
}

const PIECES = ['ab', 'wrapping text', 'ж日', '\r\n', '\n\n\n', '\x1bM', '\x1bc', '\x08'].concat(
  'H 3;4H 2J 3J K 2L M 2@ P 2;4r r 1;31m 44m m ?5h ?5l 12;2] 12;1]'.split(' ').map((sequence) => `\x1b[${sequence}`),
);

test('applied frames reproduce the rows in view', () => {
  const step = fc.oneof(
    { weight: 6, arbitrary: fc.array(fc.constantFrom(...PIECES)).map((pieces) => ({ output: pieces.join('') })) },
    { weight: 2, arbitrary: fc.record({ scroll: fc.integer({ min: -4, max: 4 }) }) },
    {
      weight: 1,
      arbitrary: fc.record({ cols: fc.integer({ min: 1, max: 40 }), rows: fc.integer({ min: 1, max: 7 }) }),
    },
  );
  const property = fc.property(fc.array(step, { minLength: 5, maxLength: 30 }), (steps) => {
    const { machine, viewport, frame, write } = viewer(8, 5);
    machine.console(2);
    let grid = new Picture(0, 0);
    for (const { output, scroll, cols, rows } of steps) {
      if (output) write(output);
      if (scroll) viewport.scroll(scroll);
      if (cols) machine.resize(cols, rows);
      const next = frame();
      if (next && (next.cols !== grid.cols || next.rows !== grid.rows)) grid = new Picture(next.cols, next.rows);
      if (next) applyDiff(grid, next);

      const vc = machine.active;
      const truth = readLines(vc.tty, viewport.position.top, new Picture(vc.cols, vc.rows));
      expect(grid.looks.join()).toBe(truth.looks.join());
      expect(grid.characters.join()).toBe(truth.characters.map((character) => character & ~OUTSIDE_FONT).join());
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('no change makes no frame, and one letter makes one cell', () => {
  const { frame, write } = viewer(10, 3);
  frame();
  write('\x1b[1m');
  expect(frame()).toBeUndefined();
  write('\x1b[2;3Hx');
  expect([...frame().spans]).toEqual([12, 1]);
});

test.each([
  ['the screen', '\r\n', { top: 0, bottom: 4, lines: 1 }],
  ['a region', '\x1b[2;4r\x1b[4H\n', { top: 1, bottom: 4, lines: 1 }],
  ['a region, backwards', '\x1b[1;3r\x1bM', { top: 0, bottom: 3, lines: -1 }],
])('a scroll of %s is a move and one row', (_, output, move) => {
  const { frame, write } = viewer(4, 4);
  write('aaa\r\nbbb\r\nccc\r\nddd');
  frame();
  write(output);
  expect(frame()).toMatchObject({ move, looks: { length: 3 } });
});

test("a viewer's palette gives way to a program's colours", () => {
  const machine = new Machine();
  const framer = new Framer();
  framer.look = { palette: ['#010203', '#040506'] };
  machine.active.write('\x1b]P1ffeedd');
  const { palette } = framer.frame(machine, new Viewport(machine));
  expect([...palette.subarray(0, 9)]).toEqual([1, 2, 3, 0xff, 0xee, 0xdd, 0, 0xaa, 0]);
});

test("a viewer's selection swaps colours, as the kernel's does", () => {
  const { viewport, frame, write } = viewer(2, 1);
  write('\x1b[1;31;44mab');
  frame();
  viewport.select(0, 0, 'character');
  expect([...frame().looks].map((look) => look & 0xff)).toEqual([0x49]);
});
