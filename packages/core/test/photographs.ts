// Screens that Linux drew on its framebuffer, with the cursor lit. The fonts are those of a case's `setfont` step.
import { psfOf } from '../../../e2e/kernel/fonts.ts';
import { Machine, readPsf } from '../src/index.ts';

export const SIZE = { cols: 32, rows: 9 };

const cell = (n) =>
  `\x1b[0;${n & 8 ? 1 : 22};${n & 128 ? 5 : 25};${30 + (n % 8)};${40 + ((n >> 4) % 8)}m${String.fromCharCode(0xf000 + ((n * 2 + 1) % 512))}`;
const row = (_, y) => `${Array.from({ length: SIZE.cols }, (_, x) => cell(y * SIZE.cols + x)).join('')}\r\n`;

/** Every attribute, on glyphs from both halves of a font, and the cursor on one of them. */
export const chart = (cursor) => `\x1b]P5ff8800${Array.from({ length: 8 }, row).join('')}\x1b[6;13H\x1b[?${cursor}c`;

/** Width, height, glyphs, the cursor's parameters, and the start of the SHA-256 of the red, green and blue bytes. */
export const PHOTOGRAPHS = [
  [8, 16, 256, '0', 'b89bafe082f6bba232c442a5'],
  [6, 9, 256, '2', '9031f01d48714893c9fb1dcd'],
  [12, 20, 512, '3', '4eca8179e13bca8215691f87'],
  [9, 15, 256, '4', '7fbb864637557395677b1821'],
  [17, 22, 256, '5', '773aae36003d01c44fc7f8af'],
  [32, 32, 256, '6', '5c2826273f33e9eb1988a0bd'],
  [10, 10, 256, '18;0;64', 'd511ec7ad52fd7a50daacd88'],
  [16, 12, 512, '54;3;0', 'f3e9cd63f6d9f8316849562e'],
];

export const shapeOf = ([width, height, glyphs]) => ({ width, height, glyphs, characters: '\ufffd' });

export function machineFor(photograph) {
  const machine = new Machine({ ...SIZE, display: 'framebuffer', font: readPsf(psfOf(shapeOf(photograph))) });
  machine.active.write(chart(photograph[3]));
  return machine;
}

export async function digestOf(channels) {
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', channels), 0, 12);
  return [...digest].map((byte) => byte.toString(16).padStart(2, '0')).join('');
}
