import { asLetters, LF } from './bytes.ts';
import { findNonUtf8 } from './encodings.ts';
import { fail, type Warn } from './recording.ts';

const [SO, SI] = [0x0e, 0x0f];
/** After one of these, bytes above 127 need not be UTF-8: 8-bit mode, a shift, the PC font, an ISO 2022 designation. */
const LEAVES_UTF8 = /\x0e|\x1b(%@|[-./$]|[)*+][^B0]|[|}~]|\[(\d*;)?1[12]m|\[3h)/;

/** Watches the blocks of a file for bytes that will garble it. */
export class NoiseCheck {
  readonly #warn: Warn;
  #expectsUtf8: boolean;
  #line = 1;
  #isFirst = true;
  /** The place of an SO that is still in force. */
  #shift = '';

  constructor(warn: Warn, expectsUtf8: boolean) {
    this.#warn = warn;
    this.#expectsUtf8 = expectsUtf8;
  }

  /** With `refuses`, it throws if the file starts out in another encoding. */
  see(block: Uint8Array, refuses?: boolean): void {
    // A block may begin inside a character.
    const bytes = block.subarray(this.#isFirst ? 0 : block.findIndex((byte) => byte >> 6 !== 2));
    const lineAt = (end: number): number => {
      let line = this.#line;
      for (let at = 0; (at = bytes.indexOf(LF, at) + 1) && at <= end;) line++;
      return line;
    };
    const place = (at: number): string => `line ${lineAt(at)}: byte 0x${bytes[at].toString(16).padStart(2, '0')}`;
    if (this.#expectsUtf8) {
      const fault = findNonUtf8(bytes);
      const hasLeft = LEAVES_UTF8.test(asLetters(bytes.subarray(0, fault?.at)));
      this.#expectsUtf8 = !fault && !hasLeft;
      if (fault && !hasLeft) {
        const message = `${place(fault.at)} is not UTF-8`;
        if (refuses && this.#isFirst && fault.isEverywhere) fail(message, ['encoding', 'raw']);
        this.#warn(`${message}, and shows as U+FFFD`, fault.isCommon ? ['encoding'] : undefined);
      }
    }
    const shiftIn = bytes.lastIndexOf(SI);
    const shiftOut = bytes.indexOf(SO, shiftIn + 1);
    if (shiftIn >= 0) this.#shift = '';
    if (shiftOut >= 0 && bytes.includes(LF, shiftOut)) this.#shift ||= place(shiftOut);
    this.#line = lineAt(Infinity);
    this.#isFirst = false;
  }

  end(): void {
    if (this.#shift) this.#warn(`${this.#shift} (SO) changes the character set, and no SI changes it back`);
  }
}
