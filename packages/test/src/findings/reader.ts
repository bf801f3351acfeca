// Plays output on the watched console, while a second parser reads it as the terminals that programs are written on do.
import {
  CONTROL,
  DEL,
  DIALECT_TABLES,
  EIGHT_BIT_CSI,
  interpret,
  MAX_STRING_LENGTH,
  PALETTE,
  Parser,
  SPACE,
  type Tty,
} from '@tty1/core';
import { lettersOf, type Flaw, type Cause } from './flaw.ts';
import { garblingFlaw } from './garbling.ts';
import type { Origins } from './origins.ts';
import type { Printer } from './printer.ts';

const [LF, FF, SO, SI, ESC] = [0x0a, 0x0c, 0x0e, 0x0f, 0x1b];
const [BRACKET, BACKSLASH, LETTER_M] = [0x5b, 0x5c, 0x6d];
const SEVEN_BIT_CSI = Uint8Array.of(ESC, BRACKET);
/** `ESC k` names a window of screen or tmux. */
const MEANT_GRAMMAR = {
  ...DIALECT_TABLES.xterm.grammar,
  stringOpeners: 'PX^_k',
  bellEndsStrings: true,
  skipsFunctionKeys: true,
};
/** The strings that Linux reads to their end. */
const STRING = /^\x1b([P^_]|\]\d)/;

export interface OutputListener {
  /** The top row may be about to leave the screen. */
  beforeScroll(): void;
  /** Comes before the console has the sequence's last byte. */
  beforeSequence(source: Cause): void;
  afterSequence(source: Cause): void;
  afterText(): void;
  /** Text has been swallowed at the cursor. */
  swallowed(flaw: Flaw): void;
}

export class OutputReader {
  /** How many bytes have been read. */
  offset = 0;
  readonly #tty: Tty;
  readonly #origins: Origins;
  readonly #printer: Printer;
  readonly #listener: OutputListener;
  readonly #meant = new Parser();
  readonly #one = new Uint8Array(1);
  /** The sequence so far, as it was meant. */
  #sequence: Cause = { bytes: '', offset: 0 };
  /** Set once the console has printed some of it. */
  #leak?: Flaw;

  constructor(tty: Tty, origins: Origins, printer: Printer, listener: OutputListener) {
    this.#tty = tty;
    this.#origins = origins;
    this.#printer = printer;
    this.#listener = listener;
  }

  get isBetweenSequences(): boolean {
    return this.#tty.parser.isIdle;
  }

  /** The flaw of a string that is still open, if it has taken text. One line may be the string's own. */
  openString(hasEnded: boolean): Flaw | undefined {
    const { bytes } = this.#sequence;
    const isOpen = !this.isBetweenSequences && STRING.test(bytes) && !bytes.endsWith('\x1b');
    return isOpen && (hasEnded || bytes.includes('\n')) ? garblingFlaw('unended', this.#sequence) : undefined;
  }

  /** `bytes` may end anywhere. */
  read(bytes: Uint8Array): void {
    const { parser, rules } = this.#tty;
    for (let at = 0; at < bytes.length;) {
      const isPlain = parser.isIdle && this.#meant.isIdle && rules.isPlain(this.#tty);
      const length = (isPlain && (this.#readAscii(bytes, at) || this.#readCsi(bytes, at))) || this.#readByte(bytes[at]);
      at += length;
      this.offset += length;
    }
  }

  #readAscii(bytes: Uint8Array, start: number): number {
    const { grid, x, wrapPending } = this.#tty.screen;
    const limit = Math.min(bytes.length, start + grid.cols - (wrapPending ? 0 : x));
    let end = start;
    while (end < limit && bytes[end] >= SPACE && bytes[end] < DEL) end++;
    if (end === start) return 0;
    if (wrapPending) this.#mayScroll();
    this.#printer.printAscii(bytes.subarray(start, end));
    this.#listener.afterText();
    return end - start;
  }

  /** A whole and well-formed one, on which all parsers agree. */
  #readCsi(bytes: Uint8Array, start: number): number {
    if (bytes[start] !== ESC || bytes[start + 1] !== BRACKET) return 0;
    let last = start + 2;
    while (bytes[last] >= SPACE && bytes[last] < 0x40 && last - start < MAX_STRING_LENGTH - 1) last++;
    if (!(bytes[last] >= 0x40 && bytes[last] < DEL) || bytes[last] === BRACKET) return 0;
    const sequence = bytes.subarray(start, last + 1);
    const source = { bytes: lettersOf(sequence), offset: this.offset };
    this.#listener.beforeSequence(source);
    interpret(this.#tty, sequence);
    // Colours move no cell.
    if (bytes[last] !== LETTER_M) this.#origins.act(sequence, this.#printer.erasure);
    this.#printer.endRun();
    this.#listener.afterSequence(source);
    return sequence.length;
  }

  #readByte(byte: number): number {
    const tty = this.#tty;
    const { parser, screen } = tty;
    const one = this.#one.fill(byte);
    const wasIdle = parser.isIdle;
    const isText = wasIdle && byte >= SPACE && byte !== DEL;
    if (isText ? screen.wrapPending : byte >= LF && byte <= FF) this.#mayScroll();
    if (wasIdle) this.#printer.endCharacter(byte);
    const isMeantAsSequence = !this.#meant.isIdle || byte === ESC;
    const isComplete = isMeantAsSequence && this.#continueSequence(byte);
    if (isComplete) this.#listener.beforeSequence(this.#sequence);

    if (isText) this.#printer.printByte(one, this.offset, isMeantAsSequence ? this.#leaking() : undefined);
    else interpret(tty, one);
    if (isText && parser.isIdle) this.#listener.afterText();
    else this.#act(byte, isText);

    if (isText && !parser.isIdle && !isMeantAsSequence) {
      // Only the console can tell the 8-bit CSI from a part of a character.
      for (const opening of SEVEN_BIT_CSI) this.#continueSequence(opening);
    }
    if (isComplete) {
      const isShortPalette = this.#sequence.bytes.startsWith('\x1b]P') && this.#meant.found !== PALETTE;
      if (isShortPalette && byte > SPACE) this.#listener.swallowed(garblingFlaw('swallowed', this.#sequence));
      this.#listener.afterSequence(this.#sequence);
    }
    return 1;
  }

  #act(byte: number, isEightBitCsi: boolean): void {
    const printer = this.#printer;
    this.#origins.act(isEightBitCsi ? SEVEN_BIT_CSI : this.#one.fill(byte), printer.erasure);
    printer.endRun();
    if (byte >= 0x09 && byte <= 0x0d) printer.realign();
    if (byte !== SO && byte !== SI) return;
    printer.shift = { bytes: String.fromCharCode(byte), offset: this.offset };
    this.#listener.afterSequence(printer.shift);
  }

  /** Returns whether the byte completes the sequence. */
  #continueSequence(byte: number): boolean {
    const meant = this.#meant;
    const { bytes } = this.#sequence;
    const endsString = byte === ESC && !meant.isIdle && /^\x1b[PX^_k\]]/.test(bytes) && !bytes.endsWith('\x1b');
    if (!meant.isIdle && byte !== BACKSLASH && bytes.length > 1 && bytes.endsWith('\x1b')) this.#abandonString();
    if (byte === ESC && !endsString) this.#begin('', this.offset);
    meant.parse(Uint8Array.of(byte), 0, MEANT_GRAMMAR);
    if (meant.found === CONTROL) return false;
    const isWanted = this.#sequence.bytes.length < MAX_STRING_LENGTH || endsString || meant.isIdle;
    if (isWanted) this.#sequence.bytes += String.fromCharCode(byte);
    return meant.isIdle;
  }

  /** The ESC that might have ended a string has begun another sequence. */
  #abandonString(): void {
    const { bytes, offset } = this.#sequence;
    if (STRING.test(bytes) && bytes.includes('\n')) {
      this.#listener.swallowed(garblingFlaw('unended', { bytes: bytes.slice(0, -1), offset }));
    }
    this.#begin('\x1b', this.offset - 1);
  }

  #begin(bytes: string, offset: number): void {
    this.#sequence = { bytes, offset };
    this.#leak = undefined;
  }

  #leaking(): Flaw {
    const isCut =
      STRING.test(this.#sequence.bytes) && this.#sequence.bytes.includes(String.fromCharCode(EIGHT_BIT_CSI));
    return (this.#leak ??= garblingFlaw(isCut ? 'cutString' : 'printed', this.#sequence));
  }

  #mayScroll(): void {
    const { y, bottom } = this.#tty.screen;
    if (y + 1 === bottom) this.#listener.beforeScroll();
  }
}
