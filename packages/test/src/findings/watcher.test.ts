import { encodeText, Machine } from '@tty1/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EXIT, findingsAfter, placesAfter, watcherAfter } from '../../test/watch.ts';
import { findingsOf, MAX_SUBJECTS_PER_KIND } from './tally.ts';

test('what is wiped at once is no finding, and what stays a while is', () => {
  expect(placesAfter(['✔', 10, '\r '])).toEqual([]);
  expect(placesAfter(['✔', 100, '\r '])).toEqual(['missing-glyph 1,1']);
});

test('a probe is no finding, however slow the program is to wipe it', () => {
  expect(placesAfter(['\x1b[2H▽\x1b[6n', 2000, '\x1b[2H', 2000, '  '])).toEqual([]);
});

test('a quick animation is seen', () => {
  expect(placesAfter([...Array(30).fill(['\r⠋', 20]).flat(), '\rdone'])).toEqual(['missing-glyph 1,1']);
});

test('without timing, a screenful is seen before it is cleared, but a probe is not', () => {
  expect(placesAfter(['a\r\nb\r\n✔\x1b[H\x1b[J'], {}, true)).toEqual(['missing-glyph 3,1']);
  expect(placesAfter(['▽\x1b[2J'], {}, true)).toEqual([]);
});

test('each line that scrolls away is seen once', () => {
  expect(findingsAfter(['\x1b[31m✔\x1b[m \x1b[30;100mx\x1b[m\r\n'.repeat(5000)])).toMatchObject([
    { kind: 'missing-glyph', count: 5000 },
    { kind: 'invisible-text', count: 5000 },
  ]);
});

test('a flaw moves with its cell', () => {
  expect(placesAfter(['\x1b[2H✔\x1b[2H\x1b[3@\x1b[2L'])).toEqual(['missing-glyph 4,4']);
  expect(placesAfter(['\x1b[2H✔\x1b[2H\x1b[M'])).toEqual([]);
});

test('subjects beyond the limit are counted together', () => {
  const symbols = Array.from({ length: 100 }, (_, index) => String.fromCodePoint(0x2a00 + index)).join('');
  const findings = findingsAfter([symbols]);
  expect(findings).toHaveLength(MAX_SUBJECTS_PER_KIND + 1);
  expect(findings.at(-1).count).toBe(100 - MAX_SUBJECTS_PER_KIND);
});

test('a finding names the consoles that have it', () => {
  const tallies = ['cp437', 'default'].map((font) => watcherAfter(['Ж⠋'], { font }).tally);
  expect([...findingsOf(tallies).values()].map(({ consoles }) => consoles)).toEqual([
    ['linux-6.12'],
    ['linux-6.12', 'linux-6.12 with default'],
  ]);
});

// prettier-ignore
const PIECES = [
  'ab', ' ', 'lqk', '✔', '🚀', '日', '\u0301', '\ufe0f', '\u202e', '\r\n', '\n', '\b', '\t', '\x07', '\x0e', '\x0f', '\x18', '\x1b', '\x1b[',
  '\u009b', '\x1b[m', '\x1b[30;100m', '\x1b[48;5;237m', '\x1b[9m', '\x1b[58;5;1m', '\x1b[11m', '\x1b[2J', '\x1b[K', '\x1b[2;3H', '\x1b[L',
  '\x1b[2P', '\x1b[4h', '\x1b[?7l', '\x1b[?5h', '\x1b[2;4r', '\x1bM', '\x1b7', '\x1b8', '\x1bc', '\x1b(0', '\x1bk', '\x1b]0;', '\x1b]P', '\x1b\\',
  '\x1b[?1049h', '\x1b[?1049l', '\x1b[3b', '\x1b#8', '\x1b%@',
];

test('any output leaves the same screen as unwatched, and the same harmless findings however it is cut', () => {
  const output = fc.array(fc.constantFrom(...PIECES), { maxLength: 60, size: 'max' });
  const dialects = fc.constantFrom('linux', 'linux-7.3', 'xterm');
  const holds = (pieces, dialect, cols) => {
    const bytes = encodeText(pieces.join(''));
    const options = { dialect, cols, rows: 4, font: 'cp437', display: 'framebuffer' };
    const unwatched = new Machine(options).active;
    unwatched.write(bytes);
    const whole = watcherAfter([bytes, EXIT], options);
    expect(whole.machine.active.vcsa()).toEqual(unwatched.vcsa());
    const findings = [...findingsOf([whole.tally]).values()];
    expect(findingsAfter([...Array.from(bytes, (byte) => Uint8Array.of(byte)), EXIT], options)).toEqual(findings);
    expect(findings.flatMap(Object.values).join()).not.toMatch(/\p{C}/u);
  };
  fc.assert(fc.property(output, dialects, fc.constantFrom(1, 7, 20), holds), { seed: 1, numRuns: 150 });
});
