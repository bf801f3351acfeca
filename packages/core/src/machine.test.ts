import { describe, expect, test } from 'vitest';
import { boot, history, screenAfter } from '../test/helpers.ts';
import { builtinFont, Machine, pictureOf } from './index.ts';

const fontOfHeight = (height) => ({ glyphCount: 256, height, bitmaps: new Uint8Array(256 * height) });

test.each([
  [{ cols: 0 }, 'cols must be a whole number from 1 to 1024, not 0'],
  [{ rows: 2.5 }, 'rows must be a whole number from 1 to 512, not 2.5'],
  [{ scrollback: -1 }, 'scrollback must be'],
  [{ dialect: 'vt52' }, 'dialect must be one of linux, linux-6.12, linux-7.3, manual, vt102, xterm, not "vt52"'],
  [{ font: 'courier' }, 'font must be default or cp437, not "courier"'],
  [{ font: { ...fontOfHeight(8), height: 9 } }, 'must have 2304 bytes, not 2048'],
  [{ font: { ...fontOfHeight(8), bitmaps: 'x'.repeat(2048) } }, 'bitmaps must be a Uint8Array'],
  [{ font: { ...fontOfHeight(8), mappings: 5 } }, 'pairs of a code point and a glyph'],
  [{ font: { ...fontOfHeight(8), mappings: [[65, -1]] } }, 'pairs of a code point and a glyph'],
])('bad options are refused with the cause (%#)', (options, message) => {
  expect(() => new Machine(options)).toThrow(message);
});

test('there are 63 consoles', () => {
  const { machine } = boot();
  expect(machine.console(63).number).toBe(63);
  expect(() => machine.console(64)).toThrow('a console number must be a whole number from 1 to 63, not 64');
});

test('a console in the background is written to, and keeps its own modes', () => {
  const { machine, vc } = boot('4x1');
  machine.console(2).write('two\x1b[4h\rX');
  vc.write('one\rX');
  expect([machine.active.text(), machine.console(2).text()]).toEqual([['Xne'], ['Xtwo']]);
});

test('a listener may write in the middle of a write', () => {
  const { machine, vc } = boot('9x1');
  vc.onInput(() => machine.console(2).write('answered'));
  vc.write('a\x1b[5nbc');
  expect([vc.text(), machine.console(2).text()]).toEqual([['abc'], ['answered']]);
});

test('a long write may be cut anywhere', () => {
  for (let padding = 8180; padding <= 8192; padding++) {
    expect(screenAfter('9x1', `${'\0'.repeat(padding)}é\x1b[12D─abcd`)).toEqual(['─abcd']);
  }
});

test('text is what a reader sees: lines, wide characters and those that the font lacks', () => {
  expect(screenAfter('30x1', '\x0eaxmvjtnuw0~fg\x0f')).toEqual(['▒│└┴┘├┼┤┬█·°±']);
  expect(screenAfter('12x1', '\x0elqk\x0f漢😀\uf003é')).toEqual(['┌─┐漢😀♥é']);
});

describe('the font of 512 glyphs', () => {
  test('keeps all 16 colours, while vcsa gives up intensity for the ninth bit', () => {
    const { vc } = boot('2x1');
    vc.write('\x1b[1;31maж');
    const cells = pictureOf(vc.tty).looks;
    const glyph = builtinFont('default').mappings.find(([codePoint]) => codePoint === 0x436)[1];
    expect([...cells].map((cell) => cell & 0xff)).toEqual([0x0c, 0x0c]);
    expect([...vc.vcsa().subarray(4)]).toEqual([0x61, 0x04, glyph - 256, 0x0c]);
  });
});

test('a font of another height keeps the scan lines', () => {
  const { machine, vc, events } = boot();
  const resizes = events('resize');
  machine.loadFont(fontOfHeight(8));
  expect([vc.rows, machine.console(2).rows, resizes]).toEqual([50, 50, [[1]]]);
  machine.loadFont(fontOfHeight(14));
  machine.loadFont('cp437');
  expect(vc.rows).toBe(25);
});

test('a font that is refused leaves the one before it', () => {
  const { machine, vc } = boot();
  const { font } = machine;
  expect(() => machine.loadFont({ ...fontOfHeight(8), mappings: [5] })).toThrow('mappings must be pairs');
  expect([machine.font === font, vc.rows]).toEqual([true, 25]);
});

describe('history', () => {
  test('keeps the newest lines', () => {
    const { vc } = boot('3x2', { scrollback: 2 });
    vc.write('1\r\n2\r\n3\r\n4\r\n5\r\n6');
    expect([history(vc), vc.text(), vc.tty.screen.grid.firstLine]).toEqual([['3', '4'], ['5', '6'], 2]);
  });

  test('survives a narrower window, and not ED 3', () => {
    const { vc } = boot('5x2');
    vc.write('first\r\n\r\n');
    vc.resize(2, 2);
    vc.resize(5, 2);
    expect(history(vc)).toEqual(['first']);
    vc.write('\x1b[3J');
    expect(history(vc)).toEqual([]);
    vc.write('\x1b[Hnew\n\n');
    expect(history(vc)).toEqual(['new']);
  });
});

test('the bell has the pitch and length that were set, until a reset', () => {
  const { vc, events } = boot();
  const bells = events('bell');
  vc.write('\x07\x1b[10;440]\x1b[11;300]\x07\x1b[11;2000]\x07\x1bc\x07');
  expect(bells).toEqual([
    [1, 750, 125],
    [1, 440, 300],
    [1, 750, 125],
  ]);
});

test('each console has its own palette', () => {
  const { machine, vc } = boot();
  vc.write('\x1b]P1102030');
  expect([...vc.palette.subarray(3, 6), ...machine.console(2).palette.subarray(3, 6)]).toEqual([
    16, 32, 48, 0xaa, 0, 0,
  ]);
  vc.write('\x1b]R');
  expect(vc.palette).toEqual(machine.console(2).palette);
});

test('the software cursor recolours the cell that is shown, and not /dev/vcsa', () => {
  const { vc } = boot('1x1');
  vc.write('\x1b[?17;0;64c');
  const cells = pictureOf(vc.tty).looks;
  expect([cells[0] & 0xff, vc.vcsa()[5], vc.cursor.scanLines]).toEqual([0x47, 0x07, undefined]);
});

test('screen memory can be written', () => {
  const { machine, vc } = boot('3x1', { font: 'cp437' });
  const write = (attributes, offset, ...bytes) =>
    machine.apply({ type: 'memory', console: 1, attributes, offset, bytes: Uint8Array.from(bytes) });
  expect([write(false, 1, 0x61, 0x62, 0x63), write(true, 2, 2, 0, 0xc4, 0x1f), write(false, 4, 0)]).toEqual([
    2, 4, -22,
  ]);
  expect([vc.text(), vc.cursor.x, vc.vcsa()[5]]).toEqual([['─ab'], 2, 0x1f]);
});

describe('the mouse', () => {
  test.each([
    ['', ''],
    ['\x1b[?9h', '\x1b[M"#$'],
    ['\x1b[?1000h', '\x1b[M2#$\x1b[M3#$'],
  ])('after %j a right click with Ctrl reports %j', (mode, report) => {
    const { machine, vc, input } = boot();
    vc.write(mode);
    for (const button of [2, 3]) machine.mouse(button, 2, 3, { ctrl: true });
    expect(input()).toBe(report);
  });

  test('says nothing where the column does not fit in a byte', () => {
    const { machine, vc, input } = boot('300x2');
    vc.write('\x1b[?9h');
    machine.mouse(0, 250, 0);
    expect(input()).toBe('');
  });
});
