import type { DialectName, DisplayName } from '@tty1/core';
import { dialectsOf, EXAMPLE_SIZE, explain, readNotation, type Entry } from '@tty1/catalogue';
import type { Size } from '@tty1/view';
import { showsOtherwise } from './replay.ts';

/** Every key press reads all of the text again. */
export const MAX_TEXT_LENGTH = 200_000;
export const MAX_SIZE: Size = { cols: 256, rows: 128 };

/** All that a link restores. */
export interface Scene {
  text: string;
  /** One, or two side by side. */
  dialects: DialectName[];
  display: DisplayName;
  size: Size;
  /** How many bytes have been written. `Infinity` is all of them, however the text changes. */
  offset: number;
  entry?: Entry;
}

export const WELCOME: Scene = {
  text: String.raw`\e[44m\e[2J\e[3;10H\e[1;33mHello, Linux console!
\e[5;9H\e[22;37mno \e[3mitalics\e[23m, only \e[4mcolour\e[24m
\e[7;12H\e[7m step through me `,
  dialects: ['linux'],
  display: 'vga',
  size: EXAMPLE_SIZE,
  offset: Infinity,
};

export function sceneOf(entry: Entry): Scene {
  const beside = contrastFor(entry);
  return { ...WELCOME, text: entry.example, dialects: beside ? ['linux', beside] : ['linux'], entry };
}

/** The later kernel if it differs. Else a dialect with no flaw, where Linux has one or shows something else. */
function contrastFor(entry: Entry): DialectName | undefined {
  const { bytes } = readNotation(entry.example);
  const isFlawed = (dialect: DialectName): boolean =>
    [...explain(bytes, { ...EXAMPLE_SIZE, dialect })].some(({ flaw }) => flaw);
  const differs = (dialect: DialectName): boolean =>
    showsOtherwise(bytes, { ...EXAMPLE_SIZE, dialect: 'linux', display: 'vga' }, dialect);
  const acting = dialectsOf(entry);
  if (entry.since || differs('linux-7.3')) return 'linux-7.3';
  if (acting.length === 0) return differs('xterm') ? 'xterm' : undefined;
  if (!acting.includes('linux')) return acting.at(-1);
  return acting.findLast((dialect) => !isFlawed(dialect) && (isFlawed('linux') || differs(dialect)));
}
