import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readNotation, writeNotation } from './notation.ts';

const read = (text) => Buffer.from(readNotation(text).bytes).toString('latin1');

test.each(['\\e', '\\E', '\\033', '\\33', '\\x1b', '\\x1B', '\\u001b', '\\u{1b}', '\\U0000001b', '^['])(
  '%s is ESC',
  (escape) => {
    expect(readNotation(`${escape}[1m`)).toEqual({ bytes: Uint8Array.of(0x1b, 0x5b, 0x31, 0x6d) });
  },
);

test.each([
  ['\\a\\b\\t\\n\\v\\f\\r\\0', '\x07\b\t\n\v\f\r\0'],
  ['\\0337\\x1bc', '\x1b7\x1bc'],
  ['^G^?^@ 2^8 a^b \\^G', '\x07\x7f\0 2^8 a^b ^G'],
  ['\\\\e \\e\\', '\\e \x1b\\'],
  ['é\\xe9\\u00e9', '\xc3\xa9\xe9\xc3\xa9'],
  ['\\ud83d\\ude00😀', '\xf0\x9f\x98\x80'.repeat(2)],
  ['a\nb\r\nc\\\n', 'a\r\nb\r\nc\\\r\n'],
])('%j is read as meant', (text, bytes) => {
  expect([read(text), readNotation(text).problem]).toEqual([bytes, undefined]);
});

test.each(['\\q', '\\x', '\\u', '\\777', '\\u{110000}', '\\ud800'])('%s stands for itself, with a warning', (text) => {
  expect(read(text)).toBe(text);
  expect(readNotation(text).problem).toContain(`${text} is not an escape`);
});

test('controls, stray bytes and unseen characters are written as escapes', () => {
  const bytes = Buffer.concat([Buffer.from('\x1b[1mé\r\n\x01\u202e\u009b^\\'), Buffer.of(0xe9)]);
  expect(writeNotation(bytes)).toBe(String.raw`\e[1mé\r\n\x01\u{202e}\u{9b}\^\\\xe9`);
});

test('any bytes are written without a control, and read back the same', () => {
  const piece = fc.oneof(
    fc.uint8Array({ maxLength: 3 }),
    fc.string({ unit: 'binary', maxLength: 2 }).map((text) => Buffer.from(text)),
    fc.constantFrom('\\', '^', 'e', '[', 'x41', '\\ud83d\\ude00').map((text) => Buffer.from(text)),
  );
  const holds = (pieces) => {
    const bytes = new Uint8Array(Buffer.concat(pieces));
    expect(writeNotation(bytes)).not.toMatch(/\p{C}/u);
    expect(readNotation(writeNotation(bytes))).toEqual({ bytes });
  };
  fc.assert(fc.property(fc.array(piece), holds), { seed: 1, numRuns: 500 });
});
