import { REPLACEMENT } from '../fonts/glyph-map.ts';

export const INCOMPLETE = -1;
export const LAST_CODE_POINT = 0x10ffff;

/** By length, the smallest code point that needs so many bytes. */
const SMALLEST = [0, 0, 0x80, 0x800, 0x10000];

export function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

/** Assembles UTF-8 one byte at a time. */
export class Utf8Decoder {
  length = 0;
  missing = 0;
  value = 0;

  /** Whether `byte` cuts a character short. That counts as U+FFFD, and `byte` has yet to be read. */
  isCutShortBy(byte: number): boolean {
    if (this.missing === 0 || isContinuation(byte)) return false;
    this.reset();
    return true;
  }

  /** Returns a code point, or `INCOMPLETE`. */
  push(byte: number): number {
    if (byte < 0x80) return byte;
    if (isContinuation(byte)) return this.missing === 0 ? REPLACEMENT : this.#continue(byte);
    const length = Math.clz32(~byte << 24);
    if (length >= SMALLEST.length) return REPLACEMENT;
    this.length = length;
    this.missing = length - 1;
    this.value = byte & (0x7f >> length);
    return INCOMPLETE;
  }

  reset(): void {
    this.length = this.missing = this.value = 0;
  }

  #continue(byte: number): number {
    const value = (this.value = (this.value << 6) | (byte & 0x3f));
    if (--this.missing > 0) return INCOMPLETE;
    const isValid = value >= SMALLEST[this.length] && value <= LAST_CODE_POINT && (value < 0xd800 || value > 0xdfff);
    this.reset();
    return isValid ? value : REPLACEMENT;
  }
}
