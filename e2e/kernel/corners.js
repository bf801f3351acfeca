// Writes, keys, ioctls, selections and resizes in any order, with software cursors, blanking and graphics mode.
import fc from 'fast-check';
import { chord, fragment, joined, keyMode, often, shorts, steps } from '../../packages/core/test/mixtures.ts';

const { array, constantFrom, integer, oneof, record, tuple } = fc;
const upTo = (max, min = 1) => integer({ min, max });
const ioctl = (request, arg) => ['ioctl', request, arg];

// A card has room for 16,384 cells, and /dev/vcsa counts up to 255.
const size = oneof(
  often(8, tuple(upTo(12), upTo(5))),
  often(2, tuple(upTo(2), upTo(2))),
  often(1, tuple(oneof(upTo(255), fc.constant(255)), upTo(64))),
  often(1, tuple(upTo(64), oneof(upTo(255), fc.constant(255)))),
);

const byte = upTo(255, 0);
const softwareCursor = joined('\x1b[?', constantFrom(16, 17, 48, 80, 118), ';', byte, ';', byte, 'c');
const aboutCursor = oneof(
  often(5, softwareCursor),
  often(1, joined('\x1b[?', byte, ';', byte, 'm')),
  often(1, constantFrom('\x1b[?1049h', '\x1b[?1049l', '\x1b[?1000h')),
  often(3, constantFrom('\r', '\x1b[H', '\x1b[44m', '\x1b[?25l', '\x1b[?25h', '\x1b[?c', '\x1b[?5h', '\x1b[13]')),
);
// The console's own settings include a switch, and a timer that would outlive the case.
const output = fragment.filter((text) => !text.endsWith(']'));
const write = array(oneof(output, aboutCursor), { minLength: 1, maxLength: 5 }).map((list) => [
  ['write', list.join('')],
]);

const coordinate = oneof(often(6, upTo(3)), often(3, upTo(13, 0)), often(1, upTo(256)));
const selection = tuple(array(coordinate, { minLength: 4, maxLength: 4 }), constantFrom(0, 0, 1, 2, 3, 3, 4), byte).map(
  ([corners, unit, chance]) => [
    ioctl('TIOCLINUX', `02${shorts(...corners, unit)}`),
    ...(unit < 3 && chance < 64 ? [ioctl('TIOCLINUX', '03'), ['settle']] : []),
  ],
);
// A card lets `stty` choose only an even width, and no more cells than VT_RESIZE last asked for.
const resize = tuple(size, byte).map(([[cols, rows], chance]) => [
  ioctl('VT_RESIZE', shorts(rows, cols, 0)),
  ...(cols > 1 && chance < 64 ? [ioctl('TIOCSWINSZ', shorts(Math.ceil(rows / 2), 2 * Math.ceil(cols / 4), 0, 0))] : []),
]);
const darkness = constantFrom(
  [ioctl('KDSETMODE', 1)],
  [ioctl('KDSETMODE', 0)],
  [ioctl('TIOCLINUX', '0e')],
  [ioctl('TIOCLINUX', '04')],
  [ioctl('TIOCLINUX', '0f')],
);
const show = (number) => [ioctl('VT_ACTIVATE', number), ioctl('VT_WAITACTIVE', number)];
// No switch leaves a console that is in graphics mode.
const away = steps(3, write, resize, darkness).map((meanwhile) => [ioctl('KDSETMODE', 0), ...show(1), ...meanwhile]);
const awayAndBack = away.map((list) => [...list, ...show(2)]);
const keys = oneof(often(3, chord), often(1, keyMode)).map((list) => [...list, ['settle']]);

const body = steps(9, often(5, write), often(6, selection), often(5, darkness), often(3, resize), keys, awayAndBack);
const ending = oneof(often(7, fc.constant([])), away).map((list) => [...list, ioctl('TIOCLINUX', '0f')]);

export const corners = record({
  // It starts at a size that the framebuffer has room for too.
  size: size.filter(([cols, rows]) => cols <= 160 && rows <= 64),
  // Meta mode outlives the case before.
  steps: tuple(write, body, ending).map((parts) => [ioctl('KDSKBMETA', 4), ...parts.flat()]),
});
