import { encodeText } from '../../base/bytes.ts';
import { SPACE } from '../../fonts/glyph-map.ts';
import { LAST_CODE_POINT } from '../../parser/utf8.ts';
import { K_UNICODE } from '../../state/key-modes.ts';
import type { Shared } from '../../state/shared.ts';

/** Gathers the bytes that a key sends, and remembers a character that takes several keys. */
export class Typist {
  /** Compose was pressed: the next character is an accent. */
  isComposing = false;

  #bytes: number[] = [];
  #accent = 0;
  /** Typed in digits, with Alt or AltGr held. */
  #code: number | undefined;

  take(): Uint8Array {
    const bytes = Uint8Array.from(this.#bytes);
    this.#bytes = [];
    return bytes;
  }

  /** One byte for each character. */
  put(text: string): void {
    for (const character of text) this.#bytes.push(character.charCodeAt(0));
  }

  putBytes(bytes: Iterable<number>): void {
    for (const byte of bytes) this.#bytes.push(byte);
  }

  /** In UTF-8 or through the user's screen map, as the keyboard mode asks. What cannot be encoded is dropped. */
  encode({ active, userMap }: Shared, codePoint: number): void {
    if (active.keyModes.encoding !== K_UNICODE) {
      const byte = userMap.toByte(codePoint);
      if (byte >= 0) this.#bytes.push(byte);
    } else if (codePoint < 0x80) this.#bytes.push(codePoint);
    else if (isEncodable(codePoint)) this.putBytes(encodeText(String.fromCodePoint(codePoint)));
  }

  character(shared: Shared, codePoint: number): void {
    const combined = this.#combine(shared, codePoint);
    if (this.isComposing) this.#accent = combined;
    else this.encode(shared, combined);
    this.isComposing = false;
  }

  deadKey(shared: Shared, accent: number): void {
    this.#accent = this.#combine(shared, accent);
  }

  flushAccent(shared: Shared): void {
    if (this.#accent !== 0) this.encode(shared, this.#accent);
    this.#accent = 0;
  }

  digit(value: number, base: number): void {
    this.#code = ((this.#code ?? 0) * base + value) >>> 0;
  }

  flushDigits(shared: Shared): void {
    if (this.#code === undefined) return;
    if (shared.active.keyModes.encoding === K_UNICODE) this.encode(shared, this.#code);
    else this.#bytes.push(this.#code & 0xff);
    this.#code = undefined;
  }

  /** An accent that does not go with the character is sent before it. */
  #combine(shared: Shared, base: number): number {
    const accent = this.#accent;
    if (accent === 0) return base;
    const result = shared.keyboard.keymap.combine(accent, base) ?? (base === SPACE || base === accent ? accent : 0);
    if (result === 0) this.encode(shared, accent);
    this.#accent = 0;
    return result || base;
  }
}

function isEncodable(codePoint: number): boolean {
  return codePoint <= LAST_CODE_POINT && codePoint !== 0xffff && (codePoint < 0xd800 || codePoint > 0xdfff);
}
