import { Machine } from '@tty1/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { digestOf, machineFor, PHOTOGRAPHS } from '../../../core/test/photographs.ts';
import { Framer } from '../worker/framer.ts';
import { Viewport } from '../worker/viewport.ts';
import { Painter } from './painter.ts';

function screenOf(machine) {
  const canvas = document.createElement('canvas');
  const [painter, framer, viewport] = [new Painter(canvas), new Framer(), new Viewport(machine)];
  const paint = () => {
    viewport.follow(machine);
    const frame = framer.frame(machine, viewport);
    if (frame) painter.paint(frame);
    return new Uint32Array(canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.buffer);
  };
  return { painter, paint };
}

const PIECES = ['ab', 'a longer text', '╬█ж', '\r\n', '\n\n', '\x1bM', '\x1b]P7ff8000', '\x1b]R'].concat(
  'H 3;4H J 2L M 2@ 2;4r r 1;35m 5m 44m m ?5h ?5l ?25l ?25h ?6c ?17;0;64c'.split(' ').map((rest) => `\x1b[${rest}`),
);

test('painting only what has changed gives the same pixels as painting everything', () => {
  const output = fc.array(fc.constantFrom(...PIECES), { maxLength: 5 }).map((pieces) => pieces.join(''));
  const property = fc.property(fc.array(fc.tuple(output, fc.boolean()), { minLength: 8 }), (steps) => {
    const machine = new Machine({ cols: 8, rows: 5 });
    const { painter, paint } = screenOf(machine);
    for (const [output, isLit] of steps) {
      painter.showCursor(isLit);
      painter.showBlinkingText(isLit);
      machine.active.write(output);
      paint();
    }
    painter.showCursor(true);
    painter.showBlinkingText(true);
    const whole = screenOf(machine).paint();
    expect(paint().findIndex((pixel, at) => pixel !== whole[at])).toBe(-1);
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test.for(PHOTOGRAPHS)('a framebuffer with %ix%ix%i and cursor %s is as Linux draws it', async (photograph) => {
  const rgba = new Uint8Array(screenOf(machineFor(photograph)).paint().buffer);
  expect(await digestOf(rgba.filter((_, at) => at % 4 < 3))).toBe(photograph[4]);
});

test('drawn lines have no seam between cells', () => {
  const machine = new Machine({ cols: 4, rows: 1 });
  machine.active.write('\x1b[?25l─┼──');
  expect(
    new Set(
      screenOf(machine)
        .paint()
        .subarray(7 * 36, 8 * 36),
    ),
  ).toEqual(new Set([0xffaaaaaa]));
});
