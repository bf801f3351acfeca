/** Where dialects disagree on what makes up a sequence. */
export interface Grammar {
  /** A bit for each control that acts in the middle of a sequence. The others count as part of it. */
  readonly interrupting: number;
  /** Whether a byte after ESC and `earlier` is not yet the last one. */
  isIntermediate(character: string, earlier: string): boolean;
  /** The bytes after ESC that start a string which is skipped. */
  readonly stringOpeners: string;
  /** The bytes after `ESC ]` that start a command string. */
  readonly commandOpeners: RegExp;
  readonly bellEndsStrings: boolean;
  /** SO, SI and the 8-bit CSI act inside strings. */
  readonly actsInStrings: boolean;
  /** `CSI [` and one more byte are an echoed function key. */
  readonly skipsFunctionKeys: boolean;
  /** A colon voids a sequence, unless it follows one of these parameters. From then on, colons are semicolons. */
  readonly colonsAfter: readonly number[];
  /** Parameters stop growing here, or wrap if that is as far as 32 bits go. */
  readonly largestParameter: number;
}

export const MAX_PARAMETERS = 16;
/** Longer command strings are cut here, so that one that never ends holds no more memory. */
export const MAX_STRING_LENGTH = 4096;
const MAX_INTERMEDIATES = 4;

/** What `Parser.parse` found. */
export const NOTHING = 0;
export const CONTROL = 1;
export const ESCAPE = 2;
export const CSI = 3;
export const PALETTE = 4;
export const COMMAND = 5;
/** A sequence that ended and can have no effect: malformed, or a string that nobody reads. */
export const VOID = 6;

const GROUND = 0;
const IN_ESCAPE = 1;
const CSI_START = 2;
const CSI_PARAMETERS = 3;
const CSI_WITH_COLONS = 4;
const CSI_VOIDED = 5;
const FUNCTION_KEY = 6;
const OSC_START = 7;
const PALETTE_DIGITS = 8;
const IN_COMMAND = 9;
const IN_STRING = 10;

const BEL = 0x07;
const SO = 0x0e;
const SI = 0x0f;
const CAN = 0x18;
const SUB = 0x1a;
const ESC = 0x1b;
export const DEL = 0x7f;
export const EIGHT_BIT_CSI = 0x9b;
const EXCLAMATION_MARK = 0x21;
const ZERO = 0x30;
const NINE = 0x39;
const COLON = 0x3a;
const SEMICOLON = 0x3b;
const BRACKET = 0x5b;
const PALETTE_LENGTH = 7;

/** Finds controls and sequences in bytes, and gives them no meaning. The bytes between them are not its business. */
export class Parser {
  found = NOTHING;
  /** The control, or the last byte of the sequence. */
  final = 0;
  /** One of `!<=>?` after CSI, or 0. */
  prefix = 0;
  /** The bytes between ESC and the final one. */
  intermediates = '';
  /** The first `count` are valid, and the next two are 0. */
  readonly parameters: Uint32Array = new Uint32Array(MAX_PARAMETERS + 2);
  count = 0;
  /** An OSC's text, or the digits of a palette entry: one character for each byte. */
  text = '';
  state = GROUND;

  get isIdle(): boolean {
    return this.state === GROUND;
  }

  reset(): void {
    this.state = GROUND;
    this.text = '';
  }

  /** Reads from `at` until it has found something or the bytes run out, and returns where it stopped. */
  parse(bytes: Uint8Array, at: number, grammar: Grammar): number {
    const end = bytes.length;
    let found = NOTHING;
    while (found === NOTHING && at < end) {
      this.final = bytes[at++];
      found = this.#step(this.final, grammar);
    }
    this.found = found;
    return at;
  }

  #step(byte: number, grammar: Grammar): number {
    if (this.state >= IN_COMMAND) return this.#stringByte(byte, grammar);
    if (byte < 0x20 || byte >= DEL || this.state === GROUND) {
      if (byte === ESC) return this.#startEscape();
      if (byte === EIGHT_BIT_CSI) return this.#startCsi();
      if (byte === CAN || byte === SUB) this.reset();
      if (this.state === GROUND || byte === DEL || (byte < 0x20 && (grammar.interrupting >> byte) & 1)) return CONTROL;
    }
    switch (this.state) {
      case CSI_START:
      case CSI_PARAMETERS:
      case CSI_WITH_COLONS:
        return this.#csiByte(byte, grammar);
      case IN_ESCAPE:
        return this.#escapeByte(byte, grammar);
      case CSI_VOIDED:
        return byte >= 0x20 && byte < 0x40 ? NOTHING : this.#finish(VOID);
      case OSC_START:
        return this.#oscByte(byte, grammar);
      case PALETTE_DIGITS:
        return this.#paletteByte(byte);
      default:
        return this.#finish(VOID);
    }
  }

  #enter(state: number): number {
    this.state = state;
    return NOTHING;
  }

  #finish(found: number): number {
    this.state = GROUND;
    return found;
  }

  #startEscape(): number {
    this.intermediates = '';
    this.text = '';
    return this.#enter(IN_ESCAPE);
  }

  #startCsi(): number {
    this.parameters.fill(0);
    this.count = 1;
    this.prefix = 0;
    this.intermediates = '';
    return this.#enter(CSI_START);
  }

  #escapeByte(byte: number, grammar: Grammar): number {
    const character = String.fromCharCode(byte);
    if (this.intermediates === '') {
      if (character === '\\' && this.text !== '') return this.#finish(COMMAND);
      this.text = '';
      if (character === '[') return this.#startCsi();
      if (character === ']') return this.#enter(OSC_START);
      if (grammar.stringOpeners.includes(character)) return this.#enter(IN_STRING);
    }
    if (!grammar.isIntermediate(character, this.intermediates)) return this.#finish(ESCAPE);
    if (this.intermediates.length < MAX_INTERMEDIATES) this.intermediates += character;
    return NOTHING;
  }

  #csiByte(byte: number, grammar: Grammar): number {
    if (this.state === CSI_START) {
      if (byte === BRACKET && grammar.skipsFunctionKeys) return this.#enter(FUNCTION_KEY);
      if ((byte >= 0x3c && byte <= 0x3f) || byte === EXCLAMATION_MARK) {
        this.prefix = byte;
        return this.#enter(CSI_PARAMETERS);
      }
    }
    if (byte < 0x20 || byte >= 0x40) return this.#finish(CSI);
    const takesColons =
      this.state === CSI_WITH_COLONS ||
      (byte === COLON && grammar.colonsAfter.includes(this.parameters[this.count - 1]));
    if (byte >= ZERO && byte <= NINE) {
      const value = (Math.imul(this.parameters[this.count - 1], 10) + byte - ZERO) >>> 0;
      this.parameters[this.count - 1] = Math.min(value, grammar.largestParameter);
    } else if ((byte === SEMICOLON || (byte === COLON && takesColons)) && this.count < MAX_PARAMETERS) this.count++;
    else return this.#enter(CSI_VOIDED);
    return this.#enter(takesColons ? CSI_WITH_COLONS : CSI_PARAMETERS);
  }

  #oscByte(byte: number, grammar: Grammar): number {
    const character = String.fromCharCode(byte);
    if (character === 'P') return this.#enter(PALETTE_DIGITS);
    if (character === 'R') {
      this.intermediates = ']';
      return this.#finish(ESCAPE);
    }
    if (!grammar.commandOpeners.test(character)) return this.#finish(VOID);
    this.text = character;
    return this.#enter(IN_COMMAND);
  }

  #paletteByte(byte: number): number {
    const digit = String.fromCharCode(byte);
    if (Number.isNaN(parseInt(digit, 16))) return this.#finish(VOID);
    this.text += digit;
    return this.text.length === PALETTE_LENGTH ? this.#finish(PALETTE) : NOTHING;
  }

  #stringByte(byte: number, grammar: Grammar): number {
    const isCommand = this.state === IN_COMMAND;
    if (byte === BEL && (isCommand || grammar.bellEndsStrings)) return this.#finish(isCommand ? COMMAND : VOID);
    if (byte === CAN || byte === SUB) return this.#finish(VOID);
    if (byte === EIGHT_BIT_CSI && grammar.actsInStrings) return this.#startCsi();
    if (byte === ESC) {
      // The text stays, in case a backslash follows and completes it.
      this.intermediates = '';
      return this.#enter(IN_ESCAPE);
    }
    if ((byte === SO || byte === SI) && grammar.actsInStrings) return CONTROL;
    if (isCommand && byte >= 0x20 && this.text.length < MAX_STRING_LENGTH) this.text += String.fromCharCode(byte);
    return NOTHING;
  }
}
