// What the engines are given. Each workload is a seeded sample, repeated to the size that is asked for.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';

export const COLS = 80;
export const ROWS = 25;
export const SCROLLBACK = 1000;
export const WRITE_SIZE = 64 * 1024;

const SAMPLE_LINES = 4000;
const WORDS = 'the of console kernel a glyph is scroll and cursor to font in palette region with keymap that'.split(
  ' ',
);
const FOREIGN_WORDS = 'консоль ядро шрифт größe žluťoučký κονσόλα γραμμή déjà ┌──┐ │ └──┘ ░▒▓ 端末 画面 한글'.split(
  ' ',
);
const MODERN_WORDS = [
  ...'端末 画面 日本語の文字 控制台 한글 터미널 😀 🚀 🎉 📦 ⣾⣽⣻⢿ ⡀⡄⡆⡇ ok'.split(' '),
  ...'café naïve señor'.normalize('NFD').split(' '),
];

let seed = 1;

function random(limit: number): number {
  seed = (Math.imul(seed, 1103515245) + 12345) >>> 0;
  return (seed >>> 8) % limit;
}

function words(list: string[], most: number): string {
  return Array.from({ length: 1 + random(most) }, () => list[random(list.length)]).join(' ');
}

function lines(line: () => string): string {
  return Array.from({ length: SAMPLE_LINES }, line).join('');
}

const SAMPLES = {
  'plain text': () => lines(() => `${words(WORDS, 20)}\r\n`),
  'coloured listings': () =>
    lines(() => {
      const name = `\x1b[01;${31 + random(6)}m${words(WORDS, 2)}\x1b[0m`;
      return `-rw-r--r-- 1 user user ${String(random(99999)).padStart(5)} ${name}  \x1b[32m${words(WORDS, 3)}\x1b[m\r\n`;
    }),
  'non-ASCII text': () => lines(() => `${words(FOREIGN_WORDS, 9)}\r\n`),
  '256-colour cells': () =>
    lines(
      () =>
        `\x1b[${1 + random(ROWS)};${1 + random(COLS - 1)}H\x1b[38;5;${random(256)};48;5;${random(256)}m${WORDS[random(9)][0]}`,
    ),
  'scrolling region': () => `\x1b[3;22r\x1b[22H${lines(() => `${words(WORDS, 8)}\r\n`)}`,
  'half blocks in 24-bit colour': () => {
    const colour = (layer: number): string => `\x1b[${layer};2;${random(256)};${random(256)};${random(256)}m`;
    const cell = (): string => `${colour(38)}${colour(48)}▀`;
    return Array.from(
      { length: 10 * ROWS },
      () => `${Array.from({ length: COLS - 1 }, cell).join('')}\x1b[0m\r\n`,
    ).join('');
  },
  // No line wraps, since the engines disagree on widths.
  'CJK, emoji, braille and marks': () => lines(() => `${words(MODERN_WORDS, 6)}\r\n`),
  // vim, less and dialog on TERM=linux, showing this project's source
  'full-screen programs': () => gunzipSync(readFileSync('e2e/bench/programs.bin.gz')),
};

/** The dearest sequences, each with its dialect. */
export const WORST_CASES = {
  'huge counts': ['linux', '\x1b[4294967295@\x1b[4294967295L\x1b[4294967295M\x1b[4294967295P\x1b[4294967295X'],
  resets: ['linux', 'x\x1bc'],
  'erasing history': ['linux', '\x1b[99H\n\x1b[3J'],
  'reverse screen': ['linux', '\x1b[?5h\x1b[?5l'],
  'palette changes': ['linux', '\x1b]P1ff0000\x1b]R'],
  'console switches': ['linux', '\x1b[12;2]\x1b[15]'],
  'column switches': ['xterm', '\x1b[?3h\x1b[?3l'],
  'alternate screens': ['xterm', '\x1b[?1049h\x1b[?1049l'],
  repeats: ['xterm', 'x\x1b[65535b'],
  'font changes': ['xterm', '\x1b]50;cp437\x07\x1b]50;default\x07'],
};

export type WorkloadName = keyof typeof SAMPLES;
export const WORKLOAD_NAMES = Object.keys(SAMPLES) as WorkloadName[];

export function workload(name: WorkloadName, size: number): Uint8Array {
  seed = 1;
  const sample = Buffer.from(SAMPLES[name]());
  const bytes = new Uint8Array(Math.ceil(size / sample.length) * sample.length);
  for (let at = 0; at < bytes.length; at += sample.length) bytes.set(sample, at);
  return bytes;
}

export function inWrites(bytes: Uint8Array): Uint8Array[] {
  return Array.from({ length: Math.ceil(bytes.length / WRITE_SIZE) }, (_, index) =>
    bytes.subarray(index * WRITE_SIZE, (index + 1) * WRITE_SIZE),
  );
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}
