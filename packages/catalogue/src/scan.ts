// Cuts a stream into text, controls and sequences by watching a console take it, so that both agree on every boundary.
import {
  CONTROL,
  DEL,
  EIGHT_BIT_CSI,
  interpret,
  MAX_STRING_LENGTH,
  NOTHING,
  type TextMode,
  type Tty,
} from '@tty1/core';

const ESC = 0x1b;
const BACKSLASH = 0x5c;
/** In UTF-8, the 8-bit CSI is this byte and then its own. */
const CSI_LEAD_BYTE = 0xc2;
/** A longer run of text becomes several tokens. */
const MAX_TEXT_BYTES = 4096;

const STRING_START = /^\x1b([PX^_]|\][^P])/;

/** `source` is the sequence so far, one character for each byte, without the controls that interrupted it. */
export type Token = { start: number; end: number } & (
  | { kind: 'text'; mode: TextMode }
  | { kind: 'control'; interrupts: boolean }
  | { kind: 'sequence' | 'interrupted' | 'abandoned' | 'unfinished'; source: string }
);

/** Writes `bytes` to the console. The tokens cover them without a gap, and each sequence comes just as it has acted. */
export function* scan(tty: Tty, bytes: Uint8Array): Generator<Token> {
  const { parser, charsets, rules } = tty;
  const one = new Uint8Array(1);
  let start = 0;
  let source = '';
  let mode = rules.textMode(tty);
  for (let at = 0; at < bytes.length; at++) {
    const byte = (one[0] = bytes[at]);
    const wasIdle = parser.isIdle;
    const isMidCharacter = charsets.decoder.missing > 0;
    const isTextOver = at - start >= MAX_TEXT_BYTES || (at > start && mode.isShifted && charsets.singleShift === 0);
    if (wasIdle && isTextOver && !isMidCharacter) {
      yield { kind: 'text', start, end: at, mode };
      start = at;
    } else if (!wasIdle && startsAfresh(tty, source, byte, bytes[at + 1])) {
      if (at > start) yield { kind: 'abandoned', start, end: at, source };
      [start, source] = [at, ''];
    }
    if (at === start) mode = rules.textMode(tty);

    const bypassesParser = wasIdle && isControlInText(tty, byte, mode);
    parser.found = NOTHING;
    interpret(tty, one);
    const isControl = parser.found === CONTROL || bypassesParser;
    if (wasIdle && parser.isIdle && !isControl) continue;

    const first = byte === EIGHT_BIT_CSI && isMidCharacter && bytes[at - 1] === CSI_LEAD_BYTE ? at - 1 : at;
    if (wasIdle || isControl) {
      if (first > start)
        yield { start, end: first, ...(wasIdle ? { kind: 'text', mode } : { kind: 'interrupted', source }) };
      start = first;
    }
    if (isControl) yield { kind: 'control', start, end: at + 1, interrupts: !wasIdle };
    else if (source.length < MAX_STRING_LENGTH || parser.isIdle) source += String.fromCharCode(byte);
    if (parser.isIdle && !isControl) yield { kind: 'sequence', start, end: at + 1, source };
    if (parser.isIdle || isControl) start = at + 1;
    if (parser.isIdle) source = '';
  }
  const end = bytes.length;
  if (start < end)
    yield parser.isIdle ? { kind: 'text', start, end, mode } : { kind: 'unfinished', start, end, source };
}

export function isString(source: string): boolean {
  return STRING_START.test(source) && source.length > 2;
}

/** Whether `byte` begins a new sequence in the middle of `source`. */
function startsAfresh({ rules }: Tty, source: string, byte: number, next?: number): boolean {
  if (byte === ESC) return next !== BACKSLASH || !STRING_START.test(source);
  return byte === EIGHT_BIT_CSI && (rules.grammar.actsInStrings || !STRING_START.test(source));
}

/** Whether `byte` is a control that will be dealt with among the text, out of the parser's sight. */
function isControlInText(tty: Tty, byte: number, { isStopped, dropsDel }: TextMode): boolean {
  if (byte === DEL) return dropsDel === true && !isStopped;
  return byte < 0x20 && byte !== ESC && tty.rules.isPlain(tty);
}
