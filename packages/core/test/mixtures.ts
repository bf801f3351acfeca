// Random output, keys and selections, as cases to play here or to record on a real console.
import fc from 'fast-check';

const { constantFrom, integer, oneof, tuple, array } = fc;
export const utf8 = (text) => Buffer.from(text).toString('latin1');
export const often = (weight, arbitrary) => ({ weight, arbitrary });
export const joined = (...parts) =>
  tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))).map((list) => list.join(''));
export const letter = (letters) => constantFrom(...letters);

const small = integer({ min: 0, max: 12 });
const parameter = oneof(
  often(12, small),
  often(2, constantFrom('')),
  often(1, constantFrom(255, 256, 65536, 2 ** 31 - 1, 2 ** 31, 2 ** 32 - 1, 2 ** 32 + 2)),
);
const parameters = (each, maxLength) => array(each, { maxLength }).map((list) => list.join(';'));
const byte = integer({ min: 0, max: 255 });
const level = oneof(often(9, byte), often(1, parameter), often(1, integer({ min: 256, max: 999 })));
const rendition = oneof(
  often(6, constantFrom(0, 1, 2, 3, 4, 5, 7, 21, 22, 23, 24, 25, 27, 39, 49)),
  often(4, integer({ min: 28, max: 50 })),
  often(2, integer({ min: 89, max: 108 })),
  often(1, constantFrom(10, 10, 11, 12)),
  often(2, joined(constantFrom(38, 48), ';5;', level)),
  often(2, joined(constantFrom(38, 48), ';2;', level, ';', level, ';', level)),
);
const mode = constantFrom('3', '4', '20', '?1', '?3', '?5', '?6', '?7', '?25', '?9', '?1000', '?6;7', '?47', '?1049');

/** A piece of output, one character for each byte. */
export const fragment = oneof(
  often(8, fc.stringMatching(/^[ -~]{1,14}$/)),
  often(
    3,
    array(letter('éßж€Σ─│█→漢字한😀\u0301\u200b\ufeff\ufffd\uf041\uf141\u009b\u0085\xa0\xad\uffff'), {
      maxLength: 5,
    }).map((list) => utf8(list.join(''))),
  ),
  often(
    2,
    array(byte, { maxLength: 4 }).map((bytes) => String.fromCharCode(...bytes)),
  ),
  often(6, letter('\0\x07\b\t\n\n\n\v\f\r\r\x0e\x0f\x0f\x18\x1a\x7f\x1b\x9b')),
  often(10, joined('\x1b[', parameters(parameter, 2), letter('@ABCDEFGHHJKLMPX`acdefgnqrrsuSTZb'))),
  often(6, joined('\x1b[', parameters(rendition, 5), 'm')),
  often(4, joined('\x1b[', mode, letter('hl'))),
  often(3, joined('\x1b', letter('DEHMMZ7788>=cNOFlmno|}~\\'))),
  often(2, joined('\x1b', letter('()%#*+'), letter('B0UK@G8A'))),
  often(1, joined('\x1b[', constantFrom('1;', '2;', '8;'), integer({ min: 0, max: 17 }), ']')),
  often(
    1,
    joined('\x1b', letter(']P^_X'), fc.stringMatching(/^[0-9PRa-f;]{0,9}$/), constantFrom('', '\x07', '\x1b\\')),
  ),
  often(
    2,
    joined(
      '\x1b[',
      constantFrom('', '?', '>', '=', '<', '[', '!'),
      parameters(oneof(small, letter(': $')), 18),
      fc.stringMatching(/^[@-\\^-~]?$/),
    ),
  ),
);

export const size = tuple(integer({ min: 1, max: 30 }), integer({ min: 1, max: 9 }));
export const shorts = (...values) => Buffer.from(Uint16Array.from(values).buffer).toString('hex');
const write = array(fragment, { minLength: 5, maxLength: 40, size: 'max' }).map((list) => [['write', list.join('')]]);
export const resize = size.map(([cols, rows]) => [['ioctl', 'VT_RESIZE', shorts(rows, cols, 0)]]);
export const steps = (maxLength, ...kinds) =>
  array(oneof(...kinds), { minLength: 1, maxLength, size: 'max' }).map((list) => list.flat());

const tap = (keycode) => [
  ['key', keycode, 1],
  ['key', keycode, 0],
];
const MODIFIERS = [42, 29, 56, 100, 54];
// Without the keys that switch consoles, stop output or reboot.
const key = oneof(
  integer({ min: 1, max: 58 }).filter((keycode) => !MODIFIERS.includes(keycode)),
  constantFrom(69, 71, 72, 73, 74, 75, 76, 77, 78, 79, 80, 81, 82, 86, 96, 98, 102, 103, 107, 108, 110, 119),
);
export const chord = tuple(fc.subarray(MODIFIERS, { maxLength: 2 }), array(key, { minLength: 1, maxLength: 3 })).map(
  ([held, keys]) => [
    ...held.map((keycode) => ['key', keycode, 1]),
    ...keys.flatMap(tap),
    ...held.map((keycode) => ['key', keycode, 0]),
  ],
);
export const keyMode = constantFrom('\x1b=', '\x1b>', '\x1b[?1h', '\x1b[20h', '\x1b[?8l', '\x1bc').map((text) => [
  ['write', text],
]);
// These come first: one throws away unread input, and the other outlives the case before.
const keyEncoding = tuple(constantFrom(0, 1, 2, 3, 3, 3, 4), constantFrom(3, 4)).map(([mode, meta]) => [
  ['ioctl', 'KDSKBMODE', mode],
  ['ioctl', 'KDSKBMETA', meta],
]);
export const selection = tuple(
  array(integer({ min: 0, max: 20 }), { minLength: 4, maxLength: 4 }),
  constantFrom(0, 0, 1, 1, 2, 3, 4, 5, 17),
).map(([corners, unit]) => [
  ['ioctl', 'TIOCLINUX', `02${shorts(...corners, unit)}`],
  ...(unit < 3 ? [['ioctl', 'TIOCLINUX', '03'], ['settle']] : []),
]);

export const inTurn = (...parts) => tuple(...parts).map((list) => list.flat());
const backToUtf8 = fc.constant([['write', '\x18\x1b%G']]);

export const MIXTURES = {
  // /dev/vcsu can be read only in UTF-8 mode, and loses rows in a resize.
  output: fc.record({ size, steps: inTurn(steps(3, write), backToUtf8), unicode: fc.constant(true) }),
  resizes: fc.record({ size, steps: steps(5, often(2, write), often(1, resize)) }),
  keys: fc.record({ size, steps: inTurn(keyEncoding, steps(12, often(5, chord), often(1, keyMode))) }),
  selection: fc.record({ size, steps: inTurn(write, steps(3, selection)) }),
};
