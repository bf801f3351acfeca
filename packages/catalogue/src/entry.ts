import { DIALECTS, type DialectName, type Tty } from '@tty1/core';

/** An ignored sequence does nothing. A garbled one does something that its sender cannot have wanted. */
export type Verdict = 'ignored' | 'garbled';

/** What one use of a sequence, or one of its parameters, means. */
export interface Meaning {
  text: string;
  flaw?: Verdict;
  entry?: Entry;
}

export interface Context {
  /** Just after the sequence. */
  tty: Tty;
  /** A string's contents, or the bytes after ESC. */
  text: string;
}

/** Absent parameters are 0. A mode gets 1 when it is set, and 0 when it is reset. */
export type Says = (parameters: number[], context: Context) => string | Meaning;

export interface Entry {
  /** What it is looked up by: `control 7`, `ESC c`, `CSI ?c`, `mode ?7`, `SGR 1`, `setting 9`, `OSC 0`, `string P`. */
  keys: readonly string[];
  /** The mnemonic, if there is one. */
  name?: string;
  title: string;
  syntax: string;
  description: string;
  /** In the notation of `readNotation`, for a console of `EXAMPLE_SIZE`. */
  example: string;
  /** The dialects that act on it. All of them, unless stated. */
  dialects?: readonly DialectName[];
  /** The release of Linux in which it arrived, if that came after 6.12. */
  since?: string;
  /** The title, unless stated. */
  says?: Says;
}

export interface Section {
  title: string;
  entries: readonly Entry[];
}

export const EXAMPLE_SIZE = { cols: 40, rows: 10 };

export const KERNELS: readonly DialectName[] = ['linux', 'linux-7.3'];
export const LINUX_AND_MANUAL: readonly DialectName[] = [...KERNELS, 'manual'];
export const LINUX_73: readonly DialectName[] = ['linux-7.3'];
export const LINUX_73_AND_XTERM: readonly DialectName[] = ['linux-7.3', 'xterm'];
export const VT102_AND_XTERM: readonly DialectName[] = ['vt102', 'xterm'];
export const ALL_BUT_VT102: readonly DialectName[] = [...LINUX_AND_MANUAL, 'xterm'];
export const XTERM: readonly DialectName[] = ['xterm'];
export const NO_DIALECT: readonly DialectName[] = [];

export function dialectsOf(entry: Entry): readonly DialectName[] {
  return entry.dialects ?? DIALECTS;
}

/** Whether the console's dialect is among these. */
export function isIn(dialects: readonly string[], { shared }: Tty): boolean {
  return dialects.includes(shared.settings.dialect);
}

export const ignored = (text: string): Meaning => ({ text, flaw: 'ignored' });
export const garbled = (text: string): Meaning => ({ text, flaw: 'garbled' });

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** For a sequence whose parameter is a count: `counting('Move up #', 'row')`. */
export function counting(phrase: string, noun: string): Says {
  return ([count]) => phrase.replace('#', plural(count || 1, noun));
}

/** For a sequence whose parameter picks one of several things, and which does nothing for any other value. */
export function choosing(choices: Record<number, string>): Says {
  return ([choice]) => choices[choice] ?? ignored(`${choice} is not one of ${Object.keys(choices).join(', ')}`);
}

export function switching(set: string, reset: string): Says {
  return ([isSet]) => (isSet ? set : reset);
}

/** The keys from `first` to `last`. */
export function range(kind: string, first: number, last: number): string[] {
  return Array.from({ length: last - first + 1 }, (_, index) => `${kind} ${first + index}`);
}
