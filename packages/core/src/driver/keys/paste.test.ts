import { expect, test } from 'vitest';
import { boot } from '../../../test/helpers.ts';
import { K_XLATE } from '../../state/key-modes.ts';
import { Keyboard } from './keyboard.ts';

function pasted(text, output, dialect, prepare = () => {}) {
  const booted = boot('20x2', { dialect });
  booted.vc.write(output);
  prepare(booted);
  for (const intent of new Keyboard().paste(booted.machine.driver, text)) booted.machine.apply(intent);
  return booted.input();
}

test.each([
  ['linux-7.3', '\x1b[?2004h', '\x1b[200~a\rb\r\tÛ\x1b[201~'],
  ['xterm', '\x1b[?2004h', '\x1b[200~a\rb\r\tÛ\x1b[201~'],
  ['linux-7.3', '\x1b[?2004h\x1b[?2004l', 'a\rb\r\tÛ'],
  ['linux-7.3', '\x1b[?2004h\x1bc', 'a\rb\r\tÛ'],
  ['linux-6.12', '\x1b[?2004h', 'a\rb\r\tÛ'],
])('a paste in %s after %j', (dialect, output, expected) => {
  expect(pasted('a\r\nb\n\tÛ', output, dialect)).toBe(expected);
});

test.each(['\x1b[201~', '\x1b\x1b[201~[201~', '\u009b201~', '\x03'])('%j cannot end a bracketed paste', (text) => {
  expect(pasted(`a${text}b`, '\x1b[?2004h', 'linux-7.3').slice(6, -6)).toMatch(/^a[[\d~]*b$/);
});

test('nor can a character that an 8-bit keyboard sends as ESC', () => {
  const eightBit = ({ ioctl }) => ioctl('KDSKBMODE', K_XLATE);
  expect(pasted('\uf01b[201~', '', 'linux-7.3', eightBit)).toBe('\x1b[201~');
  expect(pasted('\uf01b[201~', '\x1b[?2004h', 'linux-7.3', eightBit)).toBe('\x1b[200~[201~\x1b[201~');
});
