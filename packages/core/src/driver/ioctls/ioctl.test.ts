// What the recordings cannot show: signals, time, sound, and the requests that carry a pointer.
import { describe, expect, test } from 'vitest';
import { boot, concat, ints, shorts } from '../../../test/helpers.ts';
import { Machine } from '../../machine.ts';
import { needsClock } from '../blanking.ts';
import * as ERRNO from './handler.ts';
import * as IOCTLS from './numbers.ts';

const { EAGAIN, EBUSY, EFAULT, EINVAL, ENOMEM, ENOSPC, ENOTTY } = ERRNO;
const MINUTE = 60_000;
const asInts = (bytes, count) => [...new Uint32Array(bytes.buffer, 0, count)];

test('every request but VT_SENDSIG, which Linux lacks too, has an answer', () => {
  const { ioctl } = boot('80x25', { dialect: 'linux-7.3' });
  expect(Object.keys(IOCTLS).filter((name) => ioctl(name, 0) === -ENOTTY)).toEqual(['VT_SENDSIG']);
});

test('a buffer that is too short, or a number in its place, is a bad address', () => {
  const { ioctl } = boot();
  expect([ioctl('GIO_CMAP', new Uint8Array(47)), ioctl('GIO_CMAP', 1)]).toEqual([-EFAULT, -EFAULT]);
});

test('tones count ticks of the timer chip', () => {
  const { ioctl, events } = boot();
  const tones = events('tone');
  ioctl('KDMKTONE', (200 << 16) | 2711);
  ioctl('KIOCSOUND', 1193);
  ioctl('KIOCSOUND', 0);
  expect(tones).toEqual([
    [440, 200],
    [1000, Infinity],
    [0, 0],
  ]);
});

describe('a process that controls switching', () => {
  function controlled() {
    const booted = boot();
    booted.ioctl('VT_SETMODE', concat([1, 0], shorts(10, 12, 0)), 77);
    const signals = booted.events('signal');
    booted.machine.activate(2);
    return { ...booted, signals };
  }

  test('is asked to let go, and told when it is back', () => {
    const { machine, ioctl, signals } = controlled();
    expect([machine.active.number, ioctl('VT_WAITACTIVE', 2)]).toEqual([1, -EAGAIN]);
    expect([ioctl('VT_RELDISP', 1), machine.active.number, ioctl('VT_WAITACTIVE', 2)]).toEqual([0, 2, 0]);
    machine.activate(1);
    expect([signals, ioctl('VT_RELDISP', 2)]).toEqual([
      [
        [77, 10],
        [77, 12],
      ],
      0,
    ]);
  });

  test('can refuse', () => {
    const { machine, ioctl } = controlled();
    expect([ioctl('VT_RELDISP', 0), ioctl('VT_RELDISP', 1), machine.active.number]).toEqual([0, -EINVAL, 1]);
  });

  test('leaves a usable console when it dies', () => {
    const { machine, vc, ioctl } = controlled();
    ioctl('KDSETMODE', 1);
    ioctl('KDSKBMODE', 0);
    machine.apply({ type: 'exit', pid: 77 });
    expect([machine.active.number, vc.tty.device.graphics, vc.tty.keyModes.isTranslating]).toEqual([2, false, true]);
  });
});

test('VT_WAITEVENT waits for an event that comes after the first call', () => {
  const { machine, ioctl } = boot();
  const event = ints(1, 0, 0, 0, 0, 0, 0);
  machine.activate(2);
  expect([ioctl('VT_WAITEVENT', event), ioctl('VT_WAITEVENT', event)]).toEqual([-EAGAIN, -EAGAIN]);
  machine.activate(3);
  expect([ioctl('VT_WAITEVENT', event), ...asInts(event, 3)]).toEqual([0, 1, 2, 3]);
});

test('only consoles that nobody uses are freed', () => {
  const { machine, ioctl } = boot();
  machine.console(2);
  [3, 4, 5].forEach((number) => machine.activate(number));
  expect([ioctl('VT_DISALLOCATE', 2), ioctl('VT_DISALLOCATE', 0)]).toEqual([-EBUSY, 0]);
  expect(machine.consoles.map(({ number }) => number)).toEqual([1, 2, 5]);
});

test('Meta mode and the default lock flags outlive their console, also in a snapshot', () => {
  const { machine, ioctl } = boot();
  machine.console(8).ioctl(IOCTLS.KDSKBMETA, 3);
  machine.console(8).ioctl(IOCTLS.KDSKBLED, 0x24);
  machine.apply({ type: 'close', console: 8 });
  expect(ioctl('VT_DISALLOCATE', 8)).toBe(0);
  const { keyModes } = Machine.restore(machine.snapshot()).console(8).tty;
  expect(keyModes).toMatchObject({ metaSendsEscape: false, defaultFlags: 2, flags: 2 });
});

describe('blanking', () => {
  test('comes after the idle time, and a key ends it', () => {
    const { machine, vc, press } = boot();
    vc.write('\x1b[9;2]');
    machine.elapse(MINUTE);
    press(42);
    machine.elapse(2 * MINUTE - 1);
    expect(machine.blanked).toBe(false);
    machine.elapse(1);
    expect(machine.blanked).toBe(true);
    press(42);
    expect(machine.blanked).toBe(false);
  });

  test('that a program asks for outlasts keys, and powers the monitor down in time', () => {
    const { machine, vc, press, ioctl } = boot();
    vc.write('\x1b[14;1]');
    ioctl('TIOCLINUX', Uint8Array.of(10, 3));
    ioctl('TIOCLINUX', Uint8Array.of(14));
    press(42);
    expect([machine.blanked, needsClock(vc.tty.shared)]).toEqual([true, true]);
    machine.elapse(MINUTE);
    expect([machine.blanked, needsClock(vc.tty.shared)]).toEqual([true, false]);
  });

  test('by the timer ends with a switch, but not if a program has asked for it', () => {
    const { machine, vc, ioctl } = boot();
    vc.write('\x1b[9;1]');
    machine.elapse(MINUTE);
    expect(machine.blanked).toBe(true);
    machine.activate(3);
    expect(machine.blanked).toBe(false);
    ioctl('TIOCLINUX', Uint8Array.of(14));
    machine.activate(4);
    expect([machine.blanked, ioctl('TIOCLINUX', Uint8Array.of(15))]).toEqual([true, 3]);
  });
});

describe('fonts', () => {
  const glyphs = (count, height) => new Uint8Array(count * 32).map((_, at) => (at % 32 < height ? at >> 5 : 0));
  const fontOp = (op, height, count, data) => concat(ints(op, 0, 8, height, count, 0, 0, 0), data);

  test('KDFONTOP loads one, resizes the screen and gives the font back', () => {
    const { vc, ioctl } = boot();
    expect([ioctl('KDFONTOP', fontOp(0, 8, 512, glyphs(512, 8))), vc.rows]).toEqual([0, 50]);
    const read = fontOp(1, 32, 512, new Uint8Array(512 * 32));
    expect([ioctl('KDFONTOP', read), ...asInts(read, 5)]).toEqual([0, 1, 0, 8, 8, 512]);
    expect(Buffer.compare(read.subarray(32), glyphs(512, 8))).toBe(0);
    expect(ioctl('KDFONTOP', fontOp(1, 32, 256, glyphs(256, 0)))).toBe(-ENOSPC);
  });

  test.each([
    ['default', 256, 0x04],
    ['cp437', 256, 0x04],
    ['cp437', 512, 0x07],
  ])('going from %s to %i glyphs leaves the attribute %i', (font, count, attribute) => {
    const { vc, ioctl } = boot('1x1', { font });
    vc.write('\x1b[31mx\x1b[m');
    ioctl('KDFONTOP', fontOp(0, 16, count, glyphs(count, 16)));
    expect(vc.vcsa()[5]).toBe(attribute);
  });

  test("the manual's older requests work", () => {
    const { machine, vc, ioctl } = boot('80x25', { font: 'cp437' });
    const read = new Uint8Array(8192);
    expect([ioctl('PIO_FONT', glyphs(256, 16)), ioctl('GIO_FONT', read)]).toEqual([0, 0]);
    expect(Buffer.compare(read, glyphs(256, 16))).toBe(0);

    expect([ioctl('PIO_FONTX', concat(shorts(512, 14), new Uint8Array(12), glyphs(512, 14))), vc.rows]).toEqual([
      0, 28,
    ]);
    const tooSmall = concat(shorts(256, 0), new Uint8Array(12), read);
    expect([ioctl('GIO_FONTX', tooSmall), tooSmall.subarray(0, 4)]).toEqual([-ENOMEM, shorts(512, 14)]);
    expect([
      machine.active.tty.typeface.glyphs.glyphOf(0xe9) >= 0,
      ioctl('PIO_FONTRESET'),
      machine.active.tty.typeface.glyphs.glyphOf(0xe9) >= 0,
      vc.rows,
    ]).toEqual([false, 0, true, 25]);
  });

  test('a Unicode map chooses glyphs, and can be read back', () => {
    const { vc, ioctl } = boot('1x1', { font: 'cp437' });
    const unimap = (count, ...pairs) => concat(shorts(count), new Uint8Array(14), shorts(...pairs));
    ioctl('PIO_UNIMAPCLR', new Uint8Array(6));
    ioctl('PIO_UNIMAP', unimap(2, 0x436, 7, 0x41, 9));
    vc.write('ж');
    const read = unimap(1, 0, 0);
    expect([vc.vcs()[0], ioctl('GIO_UNIMAP', read), read]).toEqual([7, -ENOMEM, unimap(2, 0x41, 9)]);
  });
});

test('an ioctl that is marked as a query changes nothing', () => {
  const { machine, vc } = boot();
  const before = machine.snapshot();
  const queries = Object.entries(IOCTLS).filter(([, number]) => {
    const arg = concat(ints(1, 0, 8, 32, 512), new Uint8Array(17_000));
    if (!vc.tty.rules.ioctls[number]?.isQuery?.(arg)) return false;
    vc.ioctl(number, arg);
    return true;
  });
  expect(queries.map(([name]) => name)).toEqual(
    expect.arrayContaining(['KDGKBENT', 'GIO_UNIMAP', 'KDFONTOP', 'VT_WAITACTIVE']),
  );
  expect(Buffer.compare(machine.snapshot(), before)).toBe(0);
});
