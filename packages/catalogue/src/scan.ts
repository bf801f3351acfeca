// Cuts a stream into text, controls and sequences by watching a console take it, so that both agree on every boundary.
import {
  CONTROL,
  DEL,
  EIGHT_BIT_CSI,
  interpret,
  isContinuation,
  joinBytes,
  MAX_STRING_LENGTH,
  NOTHING,
  SPACE,
  type TextMode,
  type Tty,
} from '@tty1/core';

export const ESC = 0x1b;
const BACKSLASH = 0x5c;
/** In UTF-8, the 8-bit CSI is this byte and then its own. */
const CSI_LEAD_BYTE = 0xc2;
/** A longer run of text becomes several tokens. */
const MAX_TEXT_BYTES = 4096;
/** Only a sequence can be longer. */
const MAX_KEPT_BYTES = 2 * MAX_TEXT_BYTES;

const STRING_START = /^\x1b([PX^_]|\][^P])/;

type Kind = 'text' | 'control' | 'interrupting' | 'sequence' | 'interrupted' | 'abandoned' | 'unfinished';

export interface Token {
  kind: Kind;
  start: number;
  end: number;
  /** Of a very long sequence, only the first. */
  bytes: Uint8Array;
  /** The byte that cut a sequence short. */
  next?: number;
  /** The sequence so far, one character for each byte, without the controls that interrupted it. */
  source: string;
  /** How the console reads a text. */
  mode: TextMode;
}

/** Where a run of whole tokens ends that starts at `at`, and that nobody needs to be told of. */
export type Skim = (bytes: Uint8Array, at: number) => number;

/** Writes a stream to a console. Its tokens cover all that is not skimmed, and each sequence comes just as it has acted. */
export class Scanner {
  readonly #tty: Tty;
  readonly #skim: Skim | undefined;
  readonly #one = new Uint8Array(1);
  /** From `#first` up to `#at` is the token in hand, which is at `#start` in the stream. */
  #bytes: Uint8Array = new Uint8Array(0);
  #first = 0;
  #at = 0;
  #start = 0;
  /** What to add to `#at` for its place in the stream. */
  #offset = 0;
  #source = '';
  #mode: TextMode;

  constructor(tty: Tty, skim?: Skim) {
    this.#tty = tty;
    this.#skim = skim;
    this.#mode = tty.rules.textMode(tty);
  }

  *scan(piece: Uint8Array, isLast: boolean): Generator<Token> {
    const tty = this.#tty;
    const { parser, charsets, rules } = tty;
    const bytes = this.#append(piece);
    // What an ESC means inside a string depends on the byte after it.
    const end = !isLast && bytes.at(-1) === ESC ? bytes.length - 1 : bytes.length;
    while (this.#at < end) {
      if (parser.isIdle && rules.isPlain(tty) && this.#writeRun()) continue;
      const at = this.#at++;
      const byte = (this.#one[0] = bytes[at]);
      const wasIdle = parser.isIdle;
      const isMidCharacter = charsets.decoder.missing > 0 && isContinuation(byte);
      if (at > this.#first && wasIdle) {
        const isOver = at - this.#first >= MAX_TEXT_BYTES || (this.#mode.isShifted && charsets.singleShift === 0);
        if (isOver && !isMidCharacter) yield this.#cut('text', at);
      } else if (!wasIdle && startsAfresh(tty, this.#source, byte, bytes[at + 1])) {
        if (at > this.#first) yield this.#cut('abandoned', at);
        this.#source = '';
      }
      if (at === this.#first) this.#mode = rules.textMode(tty);

      const bypassesParser = wasIdle && isControlInText(tty, byte, this.#mode);
      parser.found = NOTHING;
      interpret(tty, this.#one);
      const isControl = parser.found === CONTROL || bypassesParser;
      if (wasIdle && parser.isIdle && !isControl) continue;

      const first = byte === EIGHT_BIT_CSI && isMidCharacter && bytes[at - 1] === CSI_LEAD_BYTE ? at - 1 : at;
      if ((wasIdle || isControl) && first > this.#first) yield this.#cut(wasIdle ? 'text' : 'interrupted', first);
      if (isControl) yield this.#cut(wasIdle ? 'control' : 'interrupting', at + 1);
      else if (this.#source.length < MAX_STRING_LENGTH || parser.isIdle) this.#source += String.fromCharCode(byte);
      if (parser.isIdle && !isControl) yield this.#cut('sequence', at + 1);
      if (parser.isIdle) this.#source = '';
    }
    if (isLast && this.#first < end) yield this.#cut(parser.isIdle ? 'text' : 'unfinished', end);
  }

  #append(piece: Uint8Array): Uint8Array {
    const kept = this.#bytes.subarray(this.#first, Math.min(this.#at, this.#first + MAX_KEPT_BYTES));
    this.#bytes = joinBytes([kept, this.#bytes.subarray(this.#at), piece]);
    this.#offset += this.#at - kept.length;
    [this.#first, this.#at] = [0, kept.length];
    return this.#bytes;
  }

  /** Writes at once what is skimmed, or else plain text. Returns whether there was any. */
  #writeRun(): boolean {
    const [tty, bytes, from] = [this.#tty, this.#bytes, this.#at];
    const isFresh = from === this.#first;
    if (!isFresh && this.#mode.isShifted) return false;
    let to = (isFresh && this.#skim?.(bytes, from)) || from;
    if (to > from) this.#moveOn(to);
    else {
      const limit = Math.min(this.#first + MAX_TEXT_BYTES, bytes.length);
      while (to < limit && bytes[to] >= SPACE && bytes[to] !== DEL && bytes[to] !== EIGHT_BIT_CSI) to++;
      if (to === from) return false;
      if (isFresh) this.#mode = tty.rules.textMode(tty);
    }
    interpret(tty, bytes.subarray(from, to));
    this.#at = to;
    return true;
  }

  /** Ends the token in hand before the byte at `at`. */
  #cut(kind: Kind, at: number): Token {
    const start = this.#start;
    const bytes = this.#bytes.subarray(this.#first, Math.min(at, this.#first + MAX_KEPT_BYTES));
    this.#moveOn(at);
    return { kind, start, end: this.#start, bytes, next: this.#bytes[at], source: this.#source, mode: this.#mode };
  }

  #moveOn(at: number): void {
    this.#first = at;
    this.#start = this.#offset + at;
  }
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
