import { writeNotation } from '@tty1/catalogue';
import { encodeLatin1, encodeText } from '@tty1/core';
import type { FindingKind } from './finding.ts';

export interface Cause {
  /** One character for each byte. */
  bytes: string;
  offset: number;
}

export interface Words {
  message: string;
  advice: string;
  /** The end of the message, if that depends on the console. */
  outcome?: string;
}

/** What becomes a finding if a person gets to see it. */
export interface Flaw {
  kind: FindingKind;
  /** Flaws of one kind and subject are repeats of each other. */
  subject: string;
  source: Cause;
  /** Which of the subject's characters this is. */
  codePoint?: number;
  /** Called only for the first of its subject. */
  describe(): Words;
}

/** A run of cells in one row, counting from 0. */
export interface CellRun {
  x: number;
  y: number;
  length: number;
}

export type ReportFlaw = (flaw: Flaw, place: CellRun) => void;

const MAX_QUOTED_CHARACTERS = 40;
const MAX_SHOWN_BYTES = 80;

/** Text from outside, such that it cannot act on a terminal. */
export function harmless(text: string): string {
  return text.replace(/[^ -~]+/g, (others) => writeNotation(encodeText(others)));
}

export function quote(text: string): string {
  const characters = [...text.trim()];
  const isLong = characters.length > MAX_QUOTED_CHARACTERS;
  return `"${harmless(characters.slice(0, MAX_QUOTED_CHARACTERS).join(''))}${isLong ? '…' : ''}"`;
}

export function notationOf(bytes: string): string {
  return writeNotation(encodeLatin1(bytes.slice(0, MAX_SHOWN_BYTES))) + (bytes.length > MAX_SHOWN_BYTES ? '…' : '');
}

/** One character for each byte. */
export function lettersOf(bytes: Uint8Array, start = 0, end = bytes.length): string {
  let letters = '';
  for (let at = start; at < end; at++) letters += String.fromCharCode(bytes[at]);
  return letters;
}
