// Small made-up files, each of a kind that people have, with the screen and the warning that are right for it.
import { readdirSync, readFileSync } from 'node:fs';

const FOLDER = new URL('fixtures/', import.meta.url);

export const FILES = Object.fromEntries(readdirSync(FOLDER).map((name) => [name, readFileSync(new URL(name, FOLDER))]));

export const SAMPLES: { name: string; rows?: string[]; timing?: string; warning?: string }[] = [
  { name: 'xterm-cast.cast', rows: ['$ less notes', '$ done'] },
  { name: 'xterm-typescript.txt', rows: ['$ less', '$ done'] },
  { name: 'v1.json', rows: ['hello v1'] },
  { name: 'zero-size.cast', rows: ['hello'] },
  { name: 'ttyrec.ttyrec', rows: ['$ ls', 'one two'] },
  { name: 'killed.txt', timing: 'killed.tm', rows: ['one', 'two'], warning: 'cut short' },
  { name: 'append.txt', timing: 'append.tm', rows: ['first', 'second'] },
  { name: 'german.txt', timing: 'german.tm', rows: ['$ ls', 'one'] },
  { name: 'stray.log', rows: ['Booting ✓', '\ufffd\ufffdnoise', 'login: ok ✓'], warning: 'line 2: byte 0xff' },
  { name: 'tail-cut.log', rows: ['\ufffd\ufffd━━ 100%', 'all done ✓'], warning: 'line 1: byte 0x94' },
  { name: 'so-noise.log', warning: 'line 1: byte 0x0e (SO)' },
  { name: 'cr-progress.log', rows: ['Downloading 100%'] },
  { name: 'staircase.log', rows: ['Firmware v1', 'kernel: one', 'kernel: two', 'kernel: three'] },
  { name: 'fullrow.ans', rows: ['█'.repeat(10), '', 'third'] },
  { name: 'tall.ans', rows: Array.from({ length: 40 }, (_, y) => `█ row ${y + 1}`) },
  { name: 'house.ans', rows: ['█⌂⌂|', '█..|'] },
  { name: 'ice.ans', rows: [' black on white'] },
  { name: 'cp866.ans', rows: ['╔══╗ Привет'] },
  { name: 'bintext.bin', rows: ['Hi', '██'] },
];

/** A piece of art with a numbered line in each row, the last of them blue. */
export function tallArt(rows: number): Buffer {
  const lines = Array.from({ length: rows }, (_, y) => `\x1b[${y + 1 < rows ? 31 : 34}m\xdb ${y + 1}\r\n`);
  return Buffer.from(lines.join(''), 'latin1');
}
