// The character sets that a program can designate.
import { DIALECTS, type DialectName, type SetName } from '@tty1/core';
import { LINUX_AND_MANUAL, VT102_AND_XTERM, XTERM } from './entry.ts';

export interface CharacterSet {
  title: string;
  dialects: readonly DialectName[];
}

const XTERM_SETS = {
  '(@': 'ISO 646 (international)',
  '(I': 'JIS Katakana',
  '(J': 'JIS Roman',
  '(M': 'ISO 6438 (African)',
  '(!A': 'ISO 646 (Cuban)',
  '-A': 'ISO 8859-1',
  '-B': 'ISO 8859-2',
  '-C': 'ISO 8859-3',
  '-D': 'ISO 8859-4',
  '-L': 'ISO 8859-5 (Cyrillic)',
  '-G': 'ISO 8859-6 (Arabic)',
  '-F': 'ISO 8859-7 (Greek)',
  '-H': 'ISO 8859-8 (Hebrew)',
  '-M': 'ISO 8859-9',
  '-V': 'ISO 8859-10',
  '-T': 'ISO 8859-11 (Thai)',
  '-Y': 'ISO 8859-13',
  '-_': 'ISO 8859-14',
  '-b': 'ISO 8859-15',
  '-f': 'ISO 8859-16',
  '$@': 'JIS C 6226 (Japanese)',
  $A: 'GB 2312 (Chinese)',
  $B: 'JIS X 0208 (Japanese)',
  $C: 'KS X 1001 (Korean)',
  $D: 'JIS X 0212 (Japanese)',
};

/** By `(` for 94 characters, `-` for 96 or `$` for multibyte, and the bytes that name the set. */
export const CHARACTER_SETS: ReadonlyMap<string, CharacterSet> = new Map([
  ['(B', { title: 'ASCII and Latin-1', dialects: DIALECTS }],
  ['(0', { title: 'DEC line drawing', dialects: DIALECTS }],
  ['(U', { title: 'code page 437', dialects: LINUX_AND_MANUAL }],
  ['(K', { title: "the user's map", dialects: LINUX_AND_MANUAL }],
  ['(A', { title: 'ISO 646 (UK)', dialects: VT102_AND_XTERM }],
  ...Object.entries(XTERM_SETS).map(([name, title]): [string, CharacterSet] => [name, { title, dialects: XTERM }]),
]);

const KERNEL_TABLES: Record<string, string | undefined> = { latin1: '(B', graphics: '(0', ibm: '(U', user: '(K' };

export function nameOfSet(set: SetName): string {
  return CHARACTER_SETS.get(KERNEL_TABLES[set] ?? set)?.title ?? set;
}
