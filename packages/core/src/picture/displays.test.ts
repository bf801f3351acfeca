// The sizes, results and error numbers on the framebuffer are those of Linux, where 6.12 and 7.3 agree.
import { describe, expect, test } from 'vitest';
import { boot, concat, ints, shorts } from '../../test/helpers.ts';
import { backgroundOf, blinks, foregroundOf, IOCTLS, Machine, pictureOf } from '../index.ts';

const [SET, GET, SET_DEFAULT, SET_TALL, GET_TALL] = [0, 1, 2, 4, 5];
const [ENOENT, EINVAL, ENOSPC] = [-2, -22, -28];

const fontOf = (width, height, glyphCount = 256) => ({
  glyphCount,
  width,
  height,
  bitmaps: new Uint8Array(glyphCount * height * Math.ceil(width / 8)).fill(height),
});
const operation = (op, width, height, count = 256, data = new Uint8Array(count * 8 * 128).map((_, at) => at % 251)) =>
  new Uint8Array(Buffer.concat([ints(op, 0, width, height, count, 0, 0, 0), data]));
const setFont = (vc, ...shape) => vc.ioctl(IOCTLS.KDFONTOP, operation(SET, ...shape));
const grids = (machine) => machine.consoles.map(({ cols, rows }) => `${cols}x${rows}`).join(' ');
const framebuffer = (options) => boot('160x64', { display: 'framebuffer', font: 'cp437', ...options });

describe('the display', () => {
  test('follows the font where none is named, and keeps its pixels', () => {
    const machine = new Machine();
    const state = () => `${machine.display} ${grids(machine)}`;
    machine.loadFont(fontOf(16, 32));
    expect(state()).toBe('framebuffer 40x12');
    machine.loadFont('default');
    expect(state()).toBe('vga 80x25');
    expect([fontOf(9, 16), fontOf(8, 33), fontOf(6, 12)].map((font) => new Machine({ font }).display)).toEqual([
      'framebuffer',
      'framebuffer',
      'vga',
    ]);
  });

  test('that is named stays, and refuses a font that is too large', () => {
    const machine = new Machine({ display: 'vga' });
    expect(() => machine.loadFont(fontOf(12, 24))).toThrow(
      'the font is 12x24 pixels, which needs the framebuffer display',
    );
    expect(() => machine.setDisplay('ega')).toThrow('display must be vga or framebuffer, not "ega"');
    expect([machine.display, machine.font.name, grids(machine)]).toEqual(['vga', 'default', '80x25']);
    machine.setDisplay('framebuffer');
    machine.loadFont('cp437');
    expect([machine.display, grids(machine)]).toEqual(['framebuffer', '80x25']);
  });

  test('is never changed by a program', () => {
    const { machine, vc } = boot('80x25', { dialect: 'xterm', font: { ...fontOf(16, 32), name: 'wide' } });
    machine.setDisplay('vga');
    vc.write('\x1b]50;wide\x07');
    expect([setFont(vc, 16, 32), vc.ioctl(IOCTLS.PIO_FONTRESET)]).toEqual([EINVAL, 0]);
    expect([machine.display, machine.font.name]).toEqual(['vga', 'default']);
  });
});

describe('on the framebuffer', () => {
  test('each console has its own font and map, and a new one those of the console in front', () => {
    const { machine } = framebuffer();
    const second = machine.console(2);
    setFont(second, 12, 24);
    second.ioctl(IOCTLS.PIO_UNIMAPCLR, new Uint8Array(6));
    machine.console(3);
    machine.activate(2);
    machine.console(4);
    expect(grids(machine)).toBe('160x64 106x42 160x64 106x42');
    expect(machine.consoles.map(({ tty }) => tty.typeface.glyphs.mappings.length)).toEqual([303, 0, 303, 0]);
    machine.apply({ type: 'resize', cols: 1, rows: 1, pixels: { width: 100, height: 50 } });
    expect(grids(machine)).toBe('12x3 8x2 12x3 8x2');
    machine.resize(20, 10);
    expect(grids(machine)).toBe('30x15 20x10 30x15 20x10');
  });

  test('VT_RESIZE stops at the first console whose font is too large for the grid', () => {
    const { machine, ioctl } = framebuffer();
    machine.console(3);
    setFont(machine.console(2), 16, 32);
    expect([ioctl('VT_RESIZE', shorts(40, 100, 0)), grids(machine)]).toEqual([EINVAL, '100x40 80x32 160x64']);
  });

  test.each([
    [SET, 64, 32, 0, '20x32'],
    [SET, 65, 32, EINVAL, '160x64'],
    [SET, 32, 33, EINVAL, '160x64'],
    [SET, 0, 8, EINVAL, '160x64'],
    [SET_TALL, 64, 128, 0, '20x8'],
    [SET_TALL, 64, 129, EINVAL, '160x64'],
    [SET_TALL, 8, 0, EINVAL, '160x64'],
    [GET, 7, 32, ENOSPC, '160x64'],
    [GET_TALL, 8, 15, ENOSPC, '160x64'],
    [GET_TALL, 64, 129, EINVAL, '160x64'],
  ])('font operation %i at %ix%i gives %i', (op, width, height, ...expected) => {
    const { machine, ioctl } = framebuffer();
    expect([ioctl('KDFONTOP', operation(op, width, height)), grids(machine)]).toEqual(expected);
  });

  test('a tall font comes back at the pitch that is asked for', () => {
    const { ioctl } = framebuffer();
    const [sent, got] = [operation(SET_TALL, 12, 40), operation(GET_TALL, 64, 50)];
    expect([sent, operation(GET, 64, 64), got].map((each) => ioctl('KDFONTOP', each))).toEqual([0, ENOSPC, 0]);
    expect(got.subarray(8, 20)).toEqual(ints(12, 40, 256));
    expect(got.subarray(32 + 100, 32 + 200)).toEqual(concat(sent.subarray(32 + 80, 32 + 160), new Uint8Array(20)));
  });

  test('the default font comes back without its map', () => {
    const { machine, vc, ioctl } = framebuffer();
    const named = (name) => ioctl('KDFONTOP', operation(SET_DEFAULT, 0, 0, 0, Buffer.from(name)));
    setFont(vc, 16, 32);
    ioctl('PIO_UNIMAPCLR', new Uint8Array(6));
    expect([named('nope\0'), grids(machine), named(''), grids(machine)]).toEqual([ENOENT, '80x32', 0, '160x64']);
    expect([named('VGA8x16\0'), vc.tty.typeface.glyphs.mappings]).toEqual([0, []]);
  });

  test.each([
    ['cp437', 9],
    ['default', 9],
    [fontOf(8, 16, 512), 1],
  ])('blink brightens the background, except with a loaded font of 512 glyphs (%#)', (font, background) => {
    const { vc } = framebuffer({ font });
    vc.write('\x1b[1;5;31;44mx');
    const [look] = pictureOf(vc.tty).looks;
    expect([foregroundOf(look), backgroundOf(look), blinks(look)]).toEqual([12, background, false]);
  });

  test('a snapshot has each font once, and a replica has it on the same consoles', () => {
    const { machine, vc } = framebuffer();
    const font = fontOf(32, 64, 512);
    const before = machine.snapshot().length;
    machine.loadFont(font);
    [2, 3, 4].forEach((number) => machine.console(number));
    setFont(vc, 8, 16);
    const snapshot = machine.snapshot();
    expect(Math.round((snapshot.length - before) / font.bitmaps.length)).toBe(1);
    const replica = Machine.restore(snapshot);
    expect([replica.display, grids(replica), replica.find(4).font]).toEqual(['framebuffer', grids(machine), font]);
    expect(replica.find(2).font).toBe(replica.find(4).font);
  });
});
