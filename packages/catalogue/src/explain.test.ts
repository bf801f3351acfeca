import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DIALECTS } from '@tty1/core';
import { ENTRIES } from './catalogue.ts';
import { explain, Explainer } from './explain.ts';
import { readNotation, writeNotation } from './notation.ts';

const stepsOf = (text, dialect = 'linux') => [...explain(readNotation(text).bytes, { dialect })];
const meaningsOf = (text) => stepsOf(text).flatMap(({ meanings }) => meanings.map(({ text }) => text));

/** The steps' bytes between bars, with `!` before those that are garbled and `~` before those that are ignored. */
function outline(text, dialect) {
  const { bytes } = readNotation(text);
  const mark = { garbled: '!', ignored: '~' };
  return stepsOf(text, dialect)
    .map(({ start, end, flaw }) => (mark[flaw] ?? '') + writeNotation(bytes.subarray(start, end)))
    .join('|');
}

test.each([
  ['linux', String.raw`a b|\r|\n|\e[1m|é`],
  ['linux', String.raw`\e[1|\n|;2H|x`],
  ['linux', String.raw`~\e[1|\e[2m`],
  ['linux', String.raw`\e[1|\x18|m|~\x18`],
  ['linux', String.raw`a|\u{9b}1m|b`],
  ['linux', String.raw`\e%@|\xc2|\x9b1m`],
  ['linux', String.raw`\e[11m|\x01\x02|\e[10m|~\x01`],
  ['linux', String.raw`~\e]0;title\e\\|~\e]0;title\a|~\eP\r\n\e\\`],
  ['xterm', String.raw`\e]0;title\e\\|\e]0;Û\a|~\eXa\e\\`],
  ['linux', String.raw`!\e]0;\xc3|~\x9bx|\a`],
  ['linux', String.raw`!\eX|leak|~\e\\|!\e]l|leak|!\ek|leak`],
  ['manual', String.raw`!\eP|leak|!\e]0|;leak|\a`],
  ['linux', String.raw`!\e*|B|!\e$|(B|!\e]P12x|y`],
  ['linux', String.raw`!\e(0|q|\e(B|\e)0|\e%@|\e(0`],
  ['linux', String.raw`!\e[g|\e[3g|~\e[4J|~\e[38:5:1m|!\e[58;5;1m|!\e[38;5m`],
  ['linux', String.raw`\e[L|\e[25H|~\e[L`],
  ['linux-7.3', String.raw`\e[38:5:1m|\e[48:2:1:2:3m|!\e[38:2::1:2:3m|~\e[4:3m|~\e[38;5:1m|!\e[58:5:1m|\e[?1049;2004h`],
  ['manual', String.raw`\e[g|\e[25H|\e[L`],
  ['linux', String.raw`!caf\xe9|\r|!日|\r|\u{feff}|\r|�`],
  ['vt102', String.raw`\e*0|\eN|q|qq|~\x7f`],
  ['vt102', String.raw`\x13|~a\e[1m\r\n|\x11|b`],
  ['linux', String.raw`a|!\e]0;the rest\r\n`],
])('%s: %s', (dialect, expected) => {
  expect(outline(expected.replaceAll(/(^|\|)[!~]?/g, ''), dialect)).toBe(expected);
});

test('each attribute and each mode has a meaning of its own', () => {
  expect(meaningsOf('\\e[;1;38;5;208;48;2;0;0;200;9;77m\\e[?25;1049;31337l')).toEqual([
    'Reset attributes',
    'Bold',
    'Foreground 208 of 256, shown as bright red',
    'Background rgb(0, 0, 200), shown as blue',
    'Cross out',
    'Unknown SGR 77',
    'Hide the cursor',
    'Show the main screen and restore the cursor (only in linux-7.3, xterm)',
    'Unknown mode ?31337',
  ]);
});

test('text is explained by the widths, joins and look-alikes of its kernel', () => {
  const said = (dialect) =>
    stepsOf('e\\u0301s\\u030c♥\\ufe0f😀ა', dialect)[0]
      .meanings.map(({ text }) => text)
      .slice(1);
  expect(said('linux-7.3')).toEqual([
    'No cell for U+030C',
    'The letter before takes the accent U+0301',
    'The character before gets a second cell from U+FE0F',
    'Two cells for U+1F600',
    'A look-alike stands in for U+10D0',
    'The font lacks U+1F600',
  ]);
  expect(said('linux')).toEqual(['The font lacks U+0301, U+030C, U+FE0F, …']);
});

test('a reply belongs to the step that asked for it', () => {
  expect(stepsOf('ab\\e[6nc').map(({ reply }) => reply && writeNotation(reply))).toEqual([
    undefined,
    '\\e[1;3R',
    undefined,
  ]);
});

test('a resize holds for what follows it', () => {
  const explainer = new Explainer({});
  const region = () => [...explainer.write(readNotation('\\e[1;40r').bytes)].map(({ flaw }) => flaw);
  expect(region()).toEqual(['ignored']);
  explainer.resize(80, 50);
  expect(region()).toEqual([undefined]);
});

test('long text is cut between characters, and a long string stays whole', () => {
  const text = stepsOf(`a${'é'.repeat(5000)}`);
  expect(text.map(({ end, flaw }) => [end, flaw])).toEqual([4097, 8193, 10001].map((end) => [end, undefined]));
  for (const end of ['\\a', '\\e\\\\']) {
    expect(stepsOf(`\\e]2;${'x'.repeat(9000)}${end}`, 'xterm')).toMatchObject([
      { entry: { title: 'Title' }, flaw: undefined },
    ]);
  }
});

test.each(DIALECTS)('in %s, the steps cover any bytes without a gap, and their meanings hold no control', (dialect) => {
  const pieces = [
    '\x1b',
    '\x1b[',
    '\x1b]',
    '\x1b]0;',
    '\x1b]P',
    '\x1b\\',
    '\xc2',
    ...'\x9b\x07\n\x0e\x11\x13\x18;:?($P1038mhr]',
  ];
  const piece = fc.oneof({ weight: 6, arbitrary: fc.constantFrom(...pieces) }, fc.nat(255).map(String.fromCharCode));
  const holds = (parts) => {
    const bytes = Buffer.from(parts.join(''), 'latin1');
    let at = 0;
    for (const { start, end, meanings } of explain(bytes, { dialect, cols: 10, rows: 4 })) {
      expect([start, end > start]).toEqual([at, true]);
      expect(meanings.map(({ text }) => text).join()).toMatch(/^(?!.*(undefined|NaN))\P{C}+$/u);
      at = end;
    }
    expect(at).toBe(bytes.length);
  };
  fc.assert(fc.property(fc.array(piece, { maxLength: 60, size: 'max' }), holds), { seed: 1, numRuns: 300 });
});

function stepsInPieces(bytes, length, options, onlyFlawed) {
  const explainer = new Explainer(options, onlyFlawed);
  const steps = [];
  for (let at = 0; at < bytes.length; at += length) steps.push(...explainer.write(bytes.subarray(at, at + length)));
  return [...steps, ...explainer.write(new Uint8Array(0), true)];
}

const plain = (steps) =>
  steps.map(({ entry, ...step }) => [
    entry?.title,
    JSON.stringify(step, ['start', 'end', 'flaw', 'meanings', 'text']),
    [...step.bytes],
    step.reply,
  ]);

test.each(DIALECTS)('in %s, neither pieces nor passing over what has no flaw changes a step', (dialect) => {
  const parameter = fc.oneof(fc.constantFrom('', 2, 5, 38, 48), fc.nat(12), fc.nat(300));
  const sequence = fc
    .tuple(fc.array(parameter, { maxLength: 18 }), fc.constantFrom(...'mmmmmm@ABCDEFGHJKLPXdfnr'))
    .map(([parameters, final]) => Buffer.from(`\x1b[${parameters.join(';')}${final}`));
  const text = fc
    .constantFrom('a', 'é', '▽', '端', '\u0301', '\u009b', '\ufffd', ...'\b\t\n\r\x0e\x0f\x1b\x7f\\')
    .map(Buffer.from);
  const example = fc.constantFrom(...ENTRIES).map((entry) => readNotation(entry.example).bytes);
  const piece = fc.oneof(sequence, sequence, text, text, example, fc.uint8Array({ maxLength: 2 }));
  const holds = (parts, length) => {
    const [bytes, options] = [Buffer.concat(parts), { dialect, cols: 10, rows: 4 }];
    const whole = [...explain(bytes, options)];
    expect(plain(stepsInPieces(bytes, length, options, false))).toEqual(plain(whole));
    expect(plain(stepsInPieces(bytes, length, options, true))).toEqual(plain(whole.filter(({ flaw }) => flaw)));
  };
  const lengths = fc.constantFrom(1, 3, 20, 10_000);
  fc.assert(fc.property(fc.array(piece, { maxLength: 30, size: 'max' }), lengths, holds), { seed: 1, numRuns: 100 });
});

test('of a string that runs through many pieces, the start is kept and the offsets are right', () => {
  const steps = stepsInPieces(Buffer.from(`a\x1b]0;${'x'.repeat(50_000)}\x1b\\b`), 1000, {});
  expect(steps.map(({ start, end, bytes }) => [start, end, bytes[0], bytes.length])).toEqual([
    [0, 1, 0x61, 1],
    [1, 50_007, 0x1b, 8192],
    [50_007, 50_008, 0x62, 1],
  ]);
});
