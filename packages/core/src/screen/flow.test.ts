import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { boot, history, shorts } from '../../test/helpers.ts';
import {
  addHistory,
  builtinFont,
  firstFlowedLine,
  historyPiece,
  joinParts,
  Machine,
  takeParts,
  wrapOfLine,
} from '../index.ts';

/** Strings are output, and pairs are sizes of the window. */
function after(size, steps, options) {
  const { machine, vc } = boot(size, options);
  for (const step of steps) {
    if (typeof step === 'string') vc.write(step.replaceAll('\n', '\r\n'));
    else machine.apply({ type: 'resize', cols: step[0], rows: step[1] });
  }
  return { machine, vc, shown: `${history(vc).join('|')}/${vc.text().join('|')}` };
}

const CLEAR = '\x1b[H\x1b[J';
const [ENTER, LEAVE] = ['\x1b[?1049h', '\x1b[?1049l'];

// prettier-ignore
test.each([
  ['a shorter window moves rows into history', '3x3', ['a\nb\nc', [3, 1]], 'a|b/c'],
  ['a taller one brings them back', '3x2', ['a\nb\nc', [3, 4], '*'], '/a|b|c*|'],
  ['blank rows go first', '3x4', ['a\nb', [3, 2]], '/a|b'],
  ['text beneath the cursor stays', '3x3', ['a\nb\nc\x1b[H', [3, 2]], 'a/b|c'],
  ['history flows too', '6x2', ['abcdefgh\nxyz\n', [3, 1]], 'abc|def|gh|xyz/'],
  ['wrapped rows join', '2x2', ['abcde\nf', [6, 2]], '/abcde|f'],
  ['a line lies on both sides of the top', '6x1', ['abcde', [2, 1], '*'], 'ab|cd/e*'],
  ['a wide character stays whole', '6x3', ['ab漢c', [3, 3]], '/ab|漢c|'],
  ['and leaves no gap behind', '6x3', ['ab漢c', [3, 3], [7, 3], '*'], '/ab漢c*||'],
  ['one that was split becomes whole', '3x2', ['ab漢', [5, 2], '*'], '/ab漢*|'],
  ['the cursor stays on its character', '6x3', ['abcdef\x1b[5G', [3, 3], '*'], '/abc|d*f|'],
  ['and after the blank of a prompt', '6x2', ['ab$ ', [2, 3], [6, 2], '*'], '/ab$ *|'],
  ['a pending wrap is no longer one', '3x2', ['abc', [5, 2], '*'], '/abc*|'],
  ['or stays one', '4x3', ['abcd', [2, 3], '*'], '/ab|cd|*'],
  ['the saved cursor follows, through history too', '6x2', ['abc\x1b7def\nx', [2, 1], [4, 3], '\x1b8*'], '/abc*|ef|x'],
  ['clearing keeps the screen', '3x3', ['a\nb', CLEAR, 'c\x1b[2J'], 'a|b|c/||'],
  ['but not the same one again', '3x2', ['a', CLEAR, 'a', CLEAR, CLEAR, 'a', CLEAR, 'b', CLEAR], 'a|b/|'],
  ['and it does not come back', '3x2', ['a', CLEAR, 'b', [3, 3]], 'a/b||'],
  ['clearing after a resize keeps it too', '3x2', ['a\nb', [4, 2], CLEAR], 'a|b/|'],
  ['ED 3 keeps nothing', '3x2', ['a\nb\nc\x1b[3J', [3, 3]], '/||'],
  ['a full-screen program that draws again adds nothing', '3x2', ['$', CLEAR, 'a\n~\x1b[H', [4, 3], CLEAR, 'a\n~\n~'], '$/a|~|~'],
  ['readline in a narrower window', '8x4', ['out\n$ abcd', [4, 4], '\r\x1b[K$ abcd'], '/out|$ ab|cd|'],
  ['readline in a wider one', '4x4', ['out\n$ abcd', [3, 4], [8, 4], '\r\x1b[K\x1b[A\x1b[K$ abcd'], '/out|$ abcd||'],
  ['zsh with a prompt of two lines, at the top', '8x4', ['~/work\n% a', [4, 4], '\r\r\x1b[A\x1b[0m\x1b[J~/work\n% a'], '/~/wo|rk|% a|'],
  ['a new line is not a redraw', '8x4', ['abcdef', [4, 4], '\n\x1b[Kx'], '/abcd|ef|x|'],
])('%s', (_, size, steps, shown) => {
  expect(after(size, steps).shown).toBe(shown);
});

test.each(['xterm', 'linux-7.3'])('in %s, the main screen flows beneath the alternate one, which is cut', (dialect) => {
  const steps = ['abcde\nf\n$', ENTER, '\x1b[H123456\nx', [3, 2]];
  expect(after('6x3', steps, { dialect }).shown).toBe('/123|x');
  expect(after('6x3', [...steps, LEAVE, '*'], { dialect }).shown).toBe('abc|de/f|$*');
  expect(after('6x3', [...steps, [7, 4], LEAVE, '*'], { dialect }).shown).toBe('/abcde|f|$*|');
});

describe.each(['vga', 'framebuffer'])('on %s', (display) => {
  const font = { ...builtinFont('cp437'), height: 32, bitmaps: new Uint8Array(256 * 32) };
  const textAfter = (change) => {
    const booted = boot('2x4', { display });
    booted.vc.write('a\r\nb\r\nc');
    change(booted);
    return booted.vc.text().join('');
  };

  test("a viewer's font flows", () => {
    expect(textAfter(({ machine }) => machine.apply({ type: 'font', font }))).toBe('bc');
  });

  test("programs and the public methods get the kernel's screen", () => {
    expect(textAfter(({ machine }) => machine.loadFont(font))).toBe('ab');
    expect(textAfter(({ machine }) => machine.resize(2, 2))).toBe('ab');
    expect(textAfter(({ ioctl }) => ioctl('VT_RESIZE', shorts(2, 2, 0)))).toBe('ab');
  });
});

/** History and screen, with wrapped rows joined. A wide character that printing has split leaves a blank, so blanks go. */
function linesOf(vc) {
  const { grid } = vc.tty.screen;
  const first = firstFlowedLine(grid);
  return [...history(vc), ...vc.text()]
    .map((row, index) => (wrapOfLine(grid, first + index) ? row : `${row}\n`))
    .join('')
    .replaceAll(' ', '')
    .trimEnd();
}

const line = fc.string({ unit: fc.constantFrom(...'abcdé漢😀'), maxLength: 30, size: 'max' });
const size = fc.tuple(fc.integer({ min: 2, max: 24 }), fc.integer({ min: 1, max: 8 }));

test('no series of window sizes loses or reorders a character, even of a full history', () => {
  const round = fc.tuple(fc.array(line, { maxLength: 15 }), fc.array(size, { minLength: 1 }));
  const options = fc.record({ scrollback: fc.nat(12), dialect: fc.constantFrom('linux', 'linux-7.3', 'xterm') });
  const property = fc.property(options, fc.array(round, { minLength: 1, maxLength: 4 }), (settings, rounds) => {
    const { machine, vc } = boot('10x4', settings);
    for (const [lines, sizes] of rounds) {
      machine.apply({ type: 'resize', cols: 11, rows: 3 });
      vc.write(`${lines.join('\r\n')}$\b`);
      const text = linesOf(vc);
      if (vc.tty.screen.grid.firstLine === 0) expect(text).toContain(lines.join('\n'));
      const replica = Machine.restore(machine.snapshot());
      for (const [cols, rows] of sizes) {
        for (const each of [machine, replica]) each.apply({ type: 'resize', cols, rows });
        expect(linesOf(vc)).toBe(text);
      }
      expect(Buffer.compare(replica.snapshot(), machine.snapshot())).toBe(0);
      vc.write('\r\n');
    }
  });
  fc.assert(property, { seed: 1991, numRuns: 60 });
});

test('after any sizes, a replica whose history comes in pieces reads ever more of the same text', () => {
  const rounds = fc.array(fc.tuple(fc.array(line, { maxLength: 8 }), size), { minLength: 1, maxLength: 5 });
  const property = fc.property(rounds, fc.integer({ min: 1, max: 5 }), (rounds, pieceRows) => {
    const steps = rounds.flatMap(([lines, size]) => [lines.join('\n'), size]);
    const { machine, vc } = after('10x4', steps, { scrollback: 30, dialect: 'linux-7.3' });
    const { shared } = machine.driver;
    const replica = new Machine(joinParts(takeParts(shared)));
    const [whole, { grid }] = [linesOf(vc), replica.active.tty.screen];
    while (grid.firstLine > vc.tty.screen.grid.firstLine) {
      const part = linesOf(replica.active);
      expect(whole.slice(whole.length - part.length)).toBe(part);
      addHistory(replica.driver.shared, historyPiece(shared.active, pieceRows, grid.firstLine));
    }
    expect(history(replica.active)).toEqual(history(vc));
  });
  fc.assert(property, { seed: 1991, numRuns: 60 });
});

test('a resize reads no more rows of a long history than of a short one', () => {
  const readsFor = (lines) => {
    const { machine, vc } = after('10x4', ['a line that wraps\n'.repeat(lines)], { scrollback: 10_000 });
    const spies = ['textLength', 'wraps', 'cellAt'].map((name) => vi.spyOn(vc.tty.screen.grid, name));
    for (const cols of [4, 30]) machine.apply({ type: 'resize', cols, rows: 6 });
    return spies.map(({ mock }) => mock.calls.length);
  };
  expect(readsFor(20)).not.toContain(0);
  expect(readsFor(5000)).toEqual(readsFor(20));
});

test('the cursor stays on its character through any sizes that leave it on the screen', () => {
  const widths = fc.array(fc.integer({ min: 1, max: 30 }), { minLength: 1 });
  const property = fc.property(fc.nat(20), fc.nat(9), widths, (before, behind, sizes) => {
    const { machine, vc } = boot('40x3');
    vc.write(`${'x'.repeat(before)}@${'y'.repeat(behind)}\x1b[${before + 1}G`);
    for (const cols of sizes) {
      machine.apply({ type: 'resize', cols, rows: 10 });
      expect(vc.text()[vc.cursor.y][vc.cursor.x]).toBe('@');
    }
  });
  fc.assert(property, { seed: 1991 });
});
