// What a reader gets. What the kernel's own memory holds is in the recordings.
import { expect, test } from 'vitest';
import { boot, history, screenAfter } from '../../test/helpers.ts';
import { LEFT_HALF, Machine, pictureOf, RIGHT_HALF } from '../index.ts';

const OPTIONS = { dialect: 'linux-7.3', font: 'cp437' };
const [ENTER, LEAVE] = ['\x1b[?1049h', '\x1b[?1049l'];

test.each([
  ['a wide character', 'a漢😀b', ['a漢😀b', '']],
  ['an accent that joins', 'e\u0301и\u0306', ['éй', '']],
  ['an accent that does not', 's\u030cx', ['sx', '']],
  ['emoji with marks', '❤\ufe0f👍🏽👩\u200d👧', ['❤\ufe0f👍🏽👩\u200d👧', '']],
  ['look-alikes', 'Привет╭', ['Привет╭', '']],
  ['a wide character at the margin', '1234567😀x', ['1234567😀', ' x']],
  ['a second cell without its first', '😀x\ra', ['a x', '']],
  ['a selector after nothing', ' \ufe0fx', ['  x', '']],
])('the text of %s', (_, output, rows) => {
  expect(screenAfter('8x2', output, OPTIONS)).toEqual(rows);
});

test('the picture knows the halves of wide and widened characters', () => {
  const { vc } = boot('7x1', OPTIONS);
  vc.write('😀1\ufe0fa👍🏽');
  const halves = [...pictureOf(vc.tty).characters].map((each) => each & (LEFT_HALF | RIGHT_HALF));
  expect(halves).toEqual([LEFT_HALF, RIGHT_HALF, LEFT_HALF, RIGHT_HALF, 0, LEFT_HALF, RIGHT_HALF]);
});

const vcsuOf = (vc) => String.fromCodePoint(...vc.vcsu());

test('a reader keeps the text that Linux loses in a resize, on a replica too', () => {
  const { machine, vc } = boot('4x4', OPTIONS);
  vc.write('\n\n\nЖ😀');
  vc.resize(4, 1);
  for (const each of [vc, Machine.restore(machine.snapshot()).active])
    expect([each.text(), vcsuOf(each)]).toEqual([['Ж😀'], '    ']);
});

test('and the text that Linux guesses from the glyphs of the alternate screen', () => {
  const { machine, vc } = boot('3x1', OPTIONS);
  vc.write(`${ENTER}Â`);
  for (const each of [vc, Machine.restore(machine.snapshot()).active]) {
    each.write('e\u0301Ж');
    expect([each.text(), vcsuOf(each)]).toEqual([['ÂeЖ'], 'AeЖ']);
  }
});

test.each(['linux-7.3', 'xterm'])(
  'in %s, the alternate screen is blank each time and leaves history alone',
  (dialect) => {
    const { vc } = boot('4x2', { dialect });
    vc.write(`a\r\nb\r\nc${ENTER}x\n\n\ny\x1b[3J${LEAVE}${ENTER}`);
    expect([vc.text(), history(vc)]).toEqual([['', ''], []]);
    vc.resize(2, 3);
    vc.write(LEAVE);
    expect([vc.text(), history(vc)]).toEqual([['b', 'c', ''], ['a']]);
    vc.resize(5, 1);
    vc.write(ENTER);
    expect([vc.cols, vc.text()]).toEqual([5, ['']]);
  },
);
