import { createHash } from 'node:crypto';
import { inflateSync } from 'node:zlib';
import { Machine, IOCTLS } from '@tty1/core';
import { expect, test } from 'vitest';
import { digestOf, machineFor, PHOTOGRAPHS } from '../../../../packages/core/test/photographs.ts';
import { whyMissing } from '../../../../scripts/system-tools.js';
import { fontFrom } from '../font-file.ts';
import { FORMATS } from './formats.ts';

function machineAfter(cols, rows, bytes) {
  const machine = new Machine({ cols, rows });
  machine.console(1).write(bytes);
  return machine;
}

const scanLinesOf = (png) => inflateSync(png.subarray(41, 41 + png.readUInt32BE(33)));

/** Each scan line as letters, one for each colour. */
async function picture(machine, letters) {
  const png = await FORMATS.png(machine);
  const [width, height] = [png.readUInt32BE(16), png.readUInt32BE(20)];
  const data = scanLinesOf(png);
  const pixel = (x, y) => data.readUIntBE(y * (width * 3 + 1) + 1 + x * 3, 3);
  return Array.from({ length: height }, (_, y) =>
    Array.from({ length: width }, (_, x) => letters[pixel(x, y)]).join(''),
  );
}

test('a PNG is 720 by 400 at 80 by 25, and its chunks carry their checksums', async () => {
  const png = await FORMATS.png(machineAfter(80, 25, ''));
  expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([720, 400]);
  expect(png.subarray(-12).toString('hex')).toBe('0000000049454e44ae426082');
});

test('a PNG has the palette, the ninth column, lit blinking text and the cursor', async () => {
  const machine = machineAfter(3, 1, '\x1b]P1123456\x1b[5;31;44m─\x1b[0;1;33m▒');
  const lines = await picture(machine, { 0: '.', 0x123456: 'r', 0x0000aa: 'b', 0xffff55: 'Y', 0xaaaaaa: 'w' });
  expect([0, 7, 13, 14, 15].map((y) => lines[y])).toEqual([
    'bbbbbbbbb.Y.Y.Y.YY.........',
    'rrrrrrrrrY.Y.Y.Y...........',
    'bbbbbbbbbY.Y.Y.Y..wwwwwwwww',
    'bbbbbbbbb.Y.Y.Y.YYwwwwwwwww',
    'bbbbbbbbbY.Y.Y.Y...........',
  ]);
});

test.for(PHOTOGRAPHS)('a framebuffer with %ix%ix%i and cursor %s is as Linux draws it', async (photograph) => {
  const png = await FORMATS.png(machineFor(photograph));
  const lineBytes = png.readUInt32BE(16) * 3 + 1;
  expect(await digestOf(scanLinesOf(png).filter((_, at) => at % lineBytes > 0))).toBe(photograph[4]);
});

test.skipIf(whyMissing('console-setup-linux'))('every glyph and colour is as in a photograph of Linux', async () => {
  const machine = new Machine({ font: fontFrom('/usr/share/consolefonts/Lat15-VGA16.psf.gz') });
  const cell = (n) =>
    `\x1b[0;${n & 8 ? 1 : 22};${30 + (n % 8)};${40 + ((n >> 4) % 8)}m${String.fromCharCode(0xf000 + n)}`;
  machine.active.write(`\x1b[?25l\x1b]P5ff8800${Array.from({ length: 256 }, (_, n) => cell(n)).join('')}`);
  const channels = scanLinesOf(await FORMATS.png(machine)).filter((_, at) => at % (720 * 3 + 1) > 0);
  // Of QEMU's screenshot of Linux 6.12 after the same bytes, in the six bits that the card has for each channel.
  const photograph = 'bad21a649876b7e2a9d827b32cf32d71315a208b8342f6b933f915b253593c2a';
  expect(
    createHash('sha256')
      .update(channels.map((value) => value >> 2))
      .digest('hex'),
  ).toBe(photograph);
});

test('a blanked screen is black', async () => {
  const machine = machineAfter(1, 1, '\x1b[44mx');
  machine.active.ioctl(IOCTLS.TIOCLINUX, Uint8Array.of(14));
  expect(await picture(machine, { 0: '.' })).toEqual(Array(16).fill('.........'));
});

test('HTML has a span for each run of colours, and markup stays text', () => {
  const html = FORMATS.html(machineAfter(7, 1, '<b>&\x1b[1;5;31;44m日x'));
  expect(/<pre.*?>(.*)<\/pre>/s.exec(html)[1]).toBe(
    '<span style="color:#aaaaaa;background:#000000">&lt;b&gt;&amp;</span>' +
      '<span style="color:#ff5555;background:#0000aa" class="blink"><span class="wide">日</span>x</span>',
  );
});

test('each format shows the console that is in front', () => {
  const machine = machineAfter(3, 2, 'one');
  machine.console(2).write('two');
  machine.activate(2);
  expect(FORMATS.text(machine)).toBe('two\n\n');
  expect(FORMATS.html(machine)).toContain('two');
  expect(FORMATS.vcsa(machine)[4]).toBe('t'.charCodeAt(0));
});
