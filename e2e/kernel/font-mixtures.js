// Random output with fonts, resizes and selections, as cases for the framebuffer.
import fc from 'fast-check';
import { fragment } from '../../packages/core/test/mixtures.ts';

const { array, constantFrom, integer, oneof, record, tuple } = fc;
const often = (weight, arbitrary) => ({ weight, arbitrary });
const shorts = (...values) => Buffer.from(Uint16Array.from(values).buffer).toString('hex');

const colours = constantFrom('\x1b[5m', '\x1b[1m', '\x1b[5;44m\x1b[K', '\x1b[999;999H', '\x1b[999C');
const write = array(oneof(often(6, fragment), often(1, colours)), { minLength: 3, maxLength: 25, size: 'max' }).map(
  (list) => ['write', list.join('')],
);

// No smaller than leaves 255 columns and rows, which is as far as /dev/vcsa counts.
const cell = oneof(
  constantFrom([8, 16], [8, 16], [16, 32], [12, 24]),
  tuple(integer({ min: 6, max: 32 }), integer({ min: 8, max: 32 })),
);
const characters = fc.option(
  fc.shuffledSubarray([...'éßж€Σ─│█→\ufffd']).map((list) => list.join('')),
  { nil: undefined },
);
const setfont = tuple(cell, constantFrom(256, 512), characters).map(([[width, height], glyphs, characters]) => [
  'setfont',
  // setfont reads no file of more than 64 KiB.
  { width: glyphs === 512 ? Math.min(width, 24) : width, height, glyphs, characters },
]);

// Some are too large for the display, with one font or with all.
const size = oneof(
  often(2, tuple(integer({ min: 0, max: 9 }), integer({ min: 0, max: 30 }))),
  often(1, tuple(integer({ min: 28, max: 70 }), integer({ min: 38, max: 170 }))),
);
const resize = tuple(constantFrom('VT_RESIZE', 'VT_RESIZE', 'TIOCSWINSZ'), size).map(([request, [rows, cols]]) => [
  'ioctl',
  request,
  shorts(rows, cols, 0, 0),
]);
const selection = tuple(array(integer({ min: 1, max: 9 }), { minLength: 4, maxLength: 4 }), constantFrom(0, 2, 3)).map(
  ([corners, unit]) => ['ioctl', 'TIOCLINUX', `02${shorts(...corners, unit)}`],
);
const mask = fc.constant(['ioctl', 'VT_GETHIFONTMASK', '0000']);

const body = array(oneof(often(6, write), often(4, setfont), often(3, resize), often(1, mask)), {
  minLength: 3,
  maxLength: 9,
  size: 'max',
});
const ending = oneof(often(3, fc.constant([])), often(1, tuple(selection)), often(1, tuple(selection, setfont)));

export const FONT_MIXTURES = record({
  size: fc.constant([160, 64]),
  steps: tuple(body, ending).map((parts) => parts.flat()),
});
