import { IOCTLS, Machine } from '@tty1/core';
import { readRecording } from '@tty1/recording';
import fc from 'fast-check';
import { GifReader } from 'omggif';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { Film } from './film.ts';
import { toGif } from './gif.ts';
import { playRecording } from './play-recording.ts';
import { toPng } from './png.ts';

function framesOf(film) {
  const reader = new GifReader(toGif(film));
  const canvas = new PNG({ width: reader.width, height: reader.height });
  return Array.from({ length: reader.numFrames() }, (_, index) => {
    reader.decodeAndBlitFrameRGBA(index, canvas.data);
    return { ...reader.frameInfo(index), pixels: Buffer.from(canvas.data) };
  });
}

/** A PNG's pixels in the corner of a black picture of the film's size. */
function padded(png, { width, height }) {
  const image = PNG.sync.read(png);
  const canvas = new PNG({ width, height });
  canvas.data.fill(Uint8Array.of(0, 0, 0, 255));
  PNG.bitblt(image, canvas, 0, 0, image.width, image.height, 0, 0);
  return canvas.data;
}

const WRITES = [
  'a',
  '日',
  '\r\n',
  '\b',
  '\x1b[H',
  '\x1b[2J',
  '\x1b[1;31;44m',
  '\x1b[5;7m',
  '\x1b[?25l',
  '\x1b[?25h',
  '\x1b[?8c',
  '\x1b]P7ff8800',
  '\x1b]R',
];
const change = fc.oneof(
  {
    weight: 8,
    arbitrary: fc
      .array(fc.constantFrom(...WRITES), { maxLength: 4 })
      .map((parts) => (machine) => machine.active.write(parts.join(''))),
  },
  fc.constantFrom(
    (machine) => machine.resize(3, 4),
    (machine) => machine.resize(6, 2),
    (machine) => machine.loadFont('default'),
    (machine) => machine.activate(3 - machine.active.number),
    (machine) => machine.active.ioctl(IOCTLS.TIOCLINUX, Uint8Array.of(14)),
  ),
);

test('every frame is the screenshot of its moment', async () => {
  const property = fc.asyncProperty(
    fc.constantFrom('vga', 'framebuffer'),
    fc.array(change, { minLength: 8 }),
    async (display, changes) => {
      const machine = new Machine({ cols: 5, rows: 3, font: 'cp437', display });
      const film = new Film();
      const moments = [];
      machine.console(2).write('2');
      machine.active.write('1');
      film.capture(machine, 0);
      for (const [index, apply] of changes.entries()) {
        apply(machine);
        film.capture(machine, 100 * index);
        moments.push({ frame: film.frames.length - 1, png: await toPng(machine) });
      }
      const frames = framesOf(film);
      expect(moments.findIndex(({ frame, png }) => !frames[frame].pixels.equals(padded(png, film)))).toBe(-1);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

test('a recording keeps its times, and a frame holds only what has changed', async () => {
  const lines = [
    { version: 2, width: 9, height: 3 },
    [0, 'o', '\x1b[?25l>\r\n'],
    [0.5, 'o', 'a'],
    [0.601, 'o', 'b'],
    [0.602, 'o', 'c'],
    [0.7, 'o', '\x1b[m'],
    [3, 'o', '\n!'],
  ];
  const recording = await readRecording(Buffer.from(lines.map((line) => `${JSON.stringify(line)}\n`).join('')));
  const machine = new Machine({ cols: 9, rows: 3 });
  const film = new Film();
  await playRecording([recording], machine, { film });
  expect(
    framesOf(film).map(({ x, y, width, height, delay }) => [x / 9, y / 16, width / 9, height / 16, delay]),
  ).toEqual([
    [0, 0, 9, 3, 50],
    [0, 1, 1, 1, 12],
    [1, 1, 2, 1, 238],
    [3, 2, 1, 1, 100],
  ]);
});

test('a film that is full says so, and still ends on the last screen', async () => {
  const machine = new Machine({ cols: 9, rows: 1 });
  const film = new Film(200);
  for (let second = 0; second < 5; second++) {
    machine.active.write(String(second));
    film.capture(machine, 1000 * second);
  }
  film.finish(machine, 5000);
  expect([film.frames.length, film.warning]).toEqual([3, expect.stringContaining('full after 1 s')]);
  expect(framesOf(film).at(-1).pixels).toEqual(padded(await toPng(machine), film));
});
