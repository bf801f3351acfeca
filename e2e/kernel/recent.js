// Mixtures that are rich in what Linux has gained since 6.12.
import fc from 'fast-check';
import {
  chord,
  fragment,
  inTurn,
  joined,
  keyMode,
  letter,
  often,
  resize,
  selection,
  size,
  steps,
  utf8,
} from '../../packages/core/test/mixtures.ts';

const { array, constant, constantFrom, integer, oneof, tuple } = fc;
const within = (min, max) => integer({ min, max }).map((codePoint) => String.fromCodePoint(codePoint));

const base = oneof(
  often(4, letter('aeiounyAEOUCcNИиУуαεΩ1# ')),
  often(4, letter('漢か한Ａ　😀👩👍❤☺✔🇩🇪⌚╭━Ж“…')),
  often(2, oneof(within(0xa0, 0x33ff), within(0xfb00, 0xffff), within(0x1f000, 0x1faff))),
  often(1, oneof(within(0x3400, 0xd7ff), within(0x10000, 0x10ffff))),
);
const mark = oneof(
  often(4, letter('\u0300\u0301\u0301\u0302\u0303\u0306\u0308\u030a\u0327')),
  often(3, constant('\ufe0f')),
  often(3, letter('\ufe0e\u200d\u200b\u20e3\u3099\xad\ufeff\u{1f3fd}\u{e0067}\u{e0100}')),
);
const marks = array(mark, { maxLength: 2 }).map((list) => list.join(''));
const cluster = joined(base, marks).map(utf8);
const field = constantFrom('', 0, 1, 2, 2, 4, 5, 5, 7, 9, 38, 48, 58, 130, 255);
const fields = array(joined(letter(':::;'), field), { maxLength: 8 }).map((list) => list.join(''));
const colons = joined(
  '\x1b[',
  constantFrom('', '', '1;', '?'),
  constantFrom(38, 38, 48, 58, 4),
  fields,
  letter('mmmmmmHh'),
);
const mode = joined(
  '\x1b[',
  constantFrom('?1049', '?1049', '?1049', '?2004', '?7', '4', '?1', '?6;1049'),
  letter('hl'),
);
const move = oneof(letter('\b\b\r\n\t'), joined('\x1b[', integer({ min: 0, max: 30 }), letter('GGCDP@X')));

const output = (...more) =>
  array(oneof(often(8, cluster), often(2, colons), often(3, mode), often(3, move), ...more), {
    minLength: 3,
    maxLength: 40,
    size: 'max',
  }).map((list) => [['write', list.join('')]]);
const anyOutput = output(often(3, mark.map(utf8)), often(6, fragment));
/** Nearly all of it is in the font, so the alternate screen stays without text of its own. */
const plainPiece = oneof(
  often(8, joined(letter('aeAéÂ─\uf041'), marks).map(utf8)),
  often(3, mode),
  often(3, move),
  often(2, constantFrom('\x0eqx\x0f', '\x0eb\x0f', '\x1b%@\xe9\x90\x1b%G', '\x1b#8', '\x1bc', '\xff', utf8('Ж'))),
);
const plainOutput = array(plainPiece, { maxLength: 15, size: 'max' }).map((list) => [['write', list.join('')]]);
const toAlternate = constant([['write', '\x1b[?1049h']]);
const backToUtf8 = constant([['write', '\x18\x1b%G']]);

const arrow = constantFrom(103, 105, 106, 108, 72, 75, 76, 102, 183);
const modifiedKey = tuple(fc.shuffledSubarray([42, 29, 56, 100, 97], { maxLength: 3 }), arrow)
  // Alt and a sideways arrow switch consoles.
  .filter(([held, key]) => !held.includes(56) || (key !== 105 && key !== 106))
  .map(([held, key]) => [
    ...[...held, key].map((each) => ['key', each, 1]),
    ...[key, ...held].map((each) => ['key', each, 0]),
  ]);
/** F13 gets a keysym in one table. Each case sets it, so none depends on the case before. */
const csiKey = integer({ min: 0, max: 99 }).map((value) => [
  ['ioctl', 'KDSKBENT', Buffer.of(0, 183, value, 0x0f).toString('hex')],
]);
const queries = constant([
  ['ioctl', 'VT_GETCONSIZECSRPOS', '00'.repeat(8)],
  ['ioctl', 'TIOCLINUX', '12'],
]);

const withText = (...parts) =>
  fc.record({ size, steps: inTurn(...parts, backToUtf8, queries), unicode: constant(true) });

export const recent = oneof(
  often(4, withText(steps(3, anyOutput))),
  often(2, withText(anyOutput, backToUtf8, steps(3, often(2, selection), often(1, output())))),
  often(3, withText(steps(8, often(2, anyOutput), often(1, resize)))),
  often(2, withText(toAlternate, steps(6, often(4, plainOutput), often(1, resize), often(1, selection)))),
  often(1, withText(csiKey, steps(12, often(4, modifiedKey), often(2, chord), often(1, keyMode)))),
);
