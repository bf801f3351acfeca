import { describe, expect, test } from 'vitest';
import { boot, screenAfter } from '../../test/helpers.ts';
import { builtinFont, DIALECTS } from '../index.ts';

/** Rows are joined by `|`. A dialect that is left out does what the one before it does. */
// prettier-ignore
const SCREENS = [
  ['CSI g', '12x1', '\x1b[9G\x1b[g\r\tx', { linux: '        x', manual: '           x' }],
  ['IL on the last row', '1x2', 'a\r\nb\x1b[L', { linux: 'a|b', manual: 'a|' }],
  ['DL on the last row', '1x2', 'a\r\nb\x1b[M', { linux: 'a|b', manual: 'a|' }],
  ['IL above the region', '1x3', 'a\x1b[2;3r\x1b[L', { linux: '|a|', manual: 'a||' }],
  ['IL and the column', '3x2', 'ab\x1b[Lx', { linux: '  x|ab', vt102: 'x|ab' }],
  ['CUU at the top margin', '1x3', '\x1b[2;3r\x1b[3H\x1b[5Ax', { linux: 'x||', manual: '|x|' }],
  ['CUD at the bottom margin', '1x3', '\x1b[1;2r\x1b[5Bx', { linux: '||x', manual: '|x|' }],
  ['a region that is too long', '1x3', '\x1b[2;9r\x1b[?6hx', { linux: 'x||', vt102: '|x|' }],
  ['a parameter beyond 32 bits', '4x1', '\x1b[4294967297Cx', { linux: ' x', manual: '   x' }],
  ['ESC ( 0', '4x1', '\x1b(0lqké', { linux: 'lqké', manual: '┌─┐é' }],
  ['UTF-8 after SO', '4x1', '\x1b)0\x0eqé', { linux: '─Ã©', manual: '─é' }],
  ['SGR 11', '2x1', '\x1b[11mé', { linux: '├⌐', vt102: 'é' }],
  ['SGR 12 on a high byte', '1x1', Uint8Array.of(0x1b, 0x5b, 0x31, 0x32, 0x6d, 0xc1, 0), { linux: '┴', manual: 'A', vt102: '\ufffd' }],
  ['the UK set', '1x1', '\x1b(A#', { linux: '#', vt102: '£' }],
  ['NUL', '2x1', 'a\0b', { linux: 'ab' }],
  ['XOFF and XON', '5x1', 'a\x13b\x1b[C\x11c', { linux: 'ab c', vt102: 'ac', xterm: 'ab c' }],
  ['SS2 and G2', '4x1', '\x1b*0\x1bNqq', { linux: '0qq', vt102: '─q' }],
  ['SS3 and G3', '4x1', '\x1b+A\x1bO##', { linux: 'A##', vt102: '£#' }],
  ['DCS', '4x1', '\x1bPab\x1b\\c', { linux: 'c', manual: 'abc', vt102: 'c' }],
  ['PM', '4x1', '\x1b^ab\x1b\\c', { linux: 'c', manual: 'abc', vt102: 'c' }],
  ['SOS', '4x1', '\x1bXab\x1b\\c', { linux: 'abc', vt102: 'c' }],
  ['BEL inside DCS', '4x1', '\x1bPa\x07b\x1b\\c', { linux: 'bc', manual: 'abc', vt102: 'c' }],
  ['OSC', '4x1', '\x1b]2;a\x07b', { linux: 'b', manual: ';ab', vt102: 'b' }],
  ['OSC 46', '4x1', '\x1b]46;\x1b\\b', { linux: 'b', manual: '6;b', vt102: 'b' }],
  ['an echoed function key', '2x1', '\x1b[[Ab', { linux: 'b', vt102: 'Ab' }],
  ['DECALN and the cursor', '2x1', 'a\x1b#8x', { linux: 'Ex', vt102: 'xE' }],
  ['DECSC and origin mode', '1x3', '\x1b[2;3r\x1b[?6h\x1b7\x1b[?6l\x1b8\x1b[Hx', { linux: 'x||', vt102: '|x|' }],
  ['DECSC and a pending wrap', '2x2', 'ab\x1b7\x1b8c', { linux: 'ac|', vt102: 'ab|c' }],
  ['CSI s and the character set', '1x1', '\x1b)0\x1b[s\x0e\x1b[uq', { linux: 'q', manual: '─' }],
  ['ESC F', '1x3', '\x1bFx', { linux: 'x||', xterm: '||x' }],
  ['memory lock', '1x3', 'a\r\n\x1blb\r\nc\r\nd', { linux: 'b|c|d', xterm: 'a|c|d' }],
  ['memory unlock', '1x3', 'a\r\n\x1bl\x1bmb\r\nc\r\nd', { linux: 'b|c|d' }],
  ['LS2 and LS3', '6x1', '\x1b*0\x1b+A\x1bnq\x1bo#\x0f#', { linux: '0Aq##', vt102: 'q##', xterm: '─£#' }],
  ['SU and SD', '1x3', 'a\r\nb\r\nc\x1b[2S\x1b[T', { linux: 'a|b|c', xterm: '|c|' }],
  ['CHT and CBT', '18x1', '\x1b[2I\x1b[Zx', { linux: 'x', xterm: '        x' }],
  ['REP', '3x2', '漢\x1b[Hé\x1b[3b', { linux: 'é|', xterm: 'ééé|é' }],
  ['the alternate screen', '4x1', 'a\x1b[?1049hbb\x1b[?1049lc', { linux: 'abbc', 'linux-7.3': 'ac', manual: 'abbc', xterm: 'ac' }],
];

// prettier-ignore
const REPLIES = [
  ['DECID', '\x1bZ', { linux: '\x1b[?6c', xterm: '\x1b[?1;2c' }],
  ['DA', '\x1b[c', { linux: '\x1b[?6c', xterm: '\x1b[?1;2c' }],
  ['ENQ', '\x05', { linux: '', vt102: 'here', xterm: '' }],
  ['CPR in origin mode', '\x1b[3;5r\x1b[?6h\x1b[6n', { linux: '\x1b[5;1R', manual: '\x1b[1;1R' }],
  ['queries in strings', '\x1b]2;ls\x07\x1b[21t\x1b]4;1;?\x07\x1b]10;?\x07\x1b]50;?\x07\x1bP$qm\x1b\\', { linux: '' }],
];

function eachDialect(outcomes, observe) {
  let expected;
  for (const dialect of DIALECTS) expect(observe(dialect), dialect).toEqual((expected = outcomes[dialect] ?? expected));
}

function after(output, dialect) {
  const booted = boot('100x5', { dialect, answerback: 'here', font: 'cp437' });
  booted.vc.write(output);
  return booted;
}

test.each(SCREENS)('the screen after %s', (_, size, output, outcomes) => {
  eachDialect(outcomes, (dialect) => screenAfter(size, output, { dialect }).join('|'));
});

test.each(REPLIES)('the reply to %s', (_, output, outcomes) => {
  eachDialect(outcomes, (dialect) => after(output, dialect).input());
});

// prettier-ignore
test.each([
  ['DECCOLM', 'x\x1b[?3h', ({ vc }) => [vc.cols, vc.text()[0]], { linux: [100, 'x'], manual: [132, ''], xterm: [100, 'x'] }],
  ['DECCOLM once it is allowed', '\x1b[?40;3h', ({ vc }) => vc.cols, { linux: 100, manual: 132 }],
  ['DECCOLM reset', '\x1b[?3l', ({ vc }) => vc.cols, { linux: 100, manual: 80, xterm: 100 }],
  ['DECLL', '\x1b[1q\x1b[3q', ({ machine }) => machine.leds, { linux: 4, manual: 5 }],
  ['a colour after a bright one', '\x1b[91;32mx', ({ vc }) => vc.vcsa()[5], { linux: 0x0a, manual: 0x02 }],
  ['blink', '\x1b[5mx', ({ vc }) => vc.vcsa()[5], { linux: 0x87 }],
  ['the underline colour', '\x1b[1;1]\x1b[4mx', ({ vc }) => vc.vcsa()[5], { linux: 0x04, vt102: 0x03 }],
  ['ESC ] P', '\x1b]P0110000', ({ vc }) => vc.palette[0], { linux: 0x11, vt102: 0 }],
  ['the cursor shape', '\x1b[?1c', ({ vc }) => 'length' in Object(vc.cursor.scanLines), { linux: false, vt102: true }],
  ['mouse reports', '\x1b[?1000h', ({ vc }) => vc.tty.mouseModes.reports, { linux: 2, vt102: 0, xterm: 2 }],
  ['F1 and Home', '', ({ press, input }) => (press(59), press(102), input()), { linux: '\x1b[[A\x1b[1~', vt102: '\x1bOP\x1b[1~', xterm: '\x1bOP\x1bOH' }],
])('the effect of %s', (_, output, observe, outcomes) => {
  eachDialect(outcomes, (dialect) => observe(after(output, dialect)));
});

test('a VT102 sends nothing between XOFF and XON, or Ctrl+Q', () => {
  const { vc, press, input } = after('\x13', 'vt102');
  press(30);
  expect(input()).toBe('');
  vc.write('\x11\x13');
  press(48);
  expect(input()).toBe('a');
  press(29, 16);
  expect(input()).toBe('b');
});

test('changing the dialect leaves nothing that the new one cannot undo', () => {
  const { machine, vc } = after('a\x1b[?1049h\x1b$B\x1b]2;', 'xterm');
  machine.setDialect('linux');
  vc.write('\x1b8\x1b[2Gbc');
  expect(vc.text()[0]).toBe('abc');
});

describe('in xterm', () => {
  const colour = (vc, index) => Buffer.from(vc.palette.subarray(index * 3, index * 3 + 3)).toString('hex');

  test.each(['0', '1', '2'])('OSC %s sets the title, ended by BEL or ST', (number) => {
    const { vc, events } = after(`\x1b]${number};<b>é\x07`, 'xterm');
    expect(vc.title).toBe('<b>é');
    const titles = events('title');
    vc.write(`\x1b]${number};\u202e\u0085${'x'.repeat(9000)}\x1b\\`);
    expect([vc.title, titles]).toEqual(['x'.repeat(256), [[1]]]);
  });

  test.each([
    ['4;1;rgb:12/34/56', 1, '123456'],
    ['4;2;red;9;rgb:f/8/0000', 9, 'ff8800'],
    ['4;1;#f80', 1, 'f08000'],
    ['4;1;#123456', 1, '123456'],
    ['4;1;nonsense', 1, 'aa0000'],
    ['10;Orange', 7, 'ffa500'],
    ['4;1;blue\x07\x1b]104', 1, 'aa0000'],
  ])('OSC %j makes colour %i %s', (command, index, expected) => {
    expect(colour(after(`\x1b]${command}\x07`, 'xterm').vc, index)).toBe(expected);
  });

  test('OSC 50 chooses among the fonts that have been loaded', () => {
    const { machine, vc } = after('', 'xterm');
    machine.loadFont({ ...builtinFont('cp437'), name: 'mine' });
    const choose = (name) => (vc.write(`\x1b]50;${name}\x07`), machine.font);
    expect(choose('default')).toBe(builtinFont('default'));
    expect(choose('fixed')).toBe(builtinFont('default'));
    expect(choose('mine').name).toBe('mine');
  });

  test('mode 1006 reports the mouse in decimal', () => {
    const { machine, input } = after('\x1b[?1000;1006h', 'xterm');
    for (const button of [2, 3]) machine.mouse(button, 299, 0);
    expect(input()).toBe('\x1b[<2;300;1M\x1b[<2;300;1m');
  });
});

test('linux-6.12 is another name for linux', () => {
  const { machine } = boot('5x1', { dialect: 'linux-6.12' });
  expect(machine.dialect).toBe('linux');
  machine.setDialect('linux-7.3');
  machine.setDialect('linux-6.12');
  expect(machine.dialect).toBe('linux');
});
