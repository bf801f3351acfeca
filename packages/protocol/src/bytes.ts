import { CLOSE } from './limits.ts';

/** A frame that breaks the protocol. The message is short enough to be a WebSocket's close reason. */
export class ProtocolError extends Error {
  readonly closeCode: number;

  constructor(message: string, closeCode: number = CLOSE.malformed) {
    super(message);
    this.closeCode = closeCode;
  }
}

export function malformed(fault: string): ProtocolError {
  return new ProtocolError(`Malformed message: ${fault}.`);
}

/** Builds a frame. Integers are unsigned LEB128. */
export class Writer {
  #buffer = new Uint8Array(64);
  length = 0;

  integer(value: number): void {
    this.#reserve(8);
    for (; value >= 0x80; value = Math.floor(value / 0x80)) this.#buffer[this.length++] = (value % 0x80) | 0x80;
    this.#buffer[this.length++] = value;
  }

  raw(bytes: Uint8Array): void {
    this.#reserve(bytes.length);
    this.#buffer.set(bytes, this.length);
    this.length += bytes.length;
  }

  /** Returns a copy of what was written, and starts afresh. */
  take(): Uint8Array<ArrayBuffer> {
    const frame = this.#buffer.slice(0, this.length);
    this.length = 0;
    return frame;
  }

  #reserve(count: number): void {
    if (this.length + count <= this.#buffer.length) return;
    const larger = new Uint8Array(2 * (this.length + count));
    larger.set(this.#buffer);
    this.#buffer = larger;
  }
}

export class Reader {
  readonly #frame: Uint8Array;
  #offset = 0;

  constructor(frame: Uint8Array) {
    this.#frame = frame;
  }

  get isAtEnd(): boolean {
    return this.#offset === this.#frame.length;
  }

  integer(): number {
    let value = 0;
    for (let scale = 1; scale <= Number.MAX_SAFE_INTEGER; scale *= 0x80) {
      const byte = this.#frame[this.#advance(1)];
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return value;
    }
    throw malformed('a number is too long');
  }

  /** A view into the frame, not a copy. */
  raw(count: number): Uint8Array {
    return new Uint8Array(this.#frame.buffer, this.#frame.byteOffset + this.#advance(count), count);
  }

  #advance(count: number): number {
    if (count > this.#frame.length - this.#offset) throw malformed('it is cut short');
    this.#offset += count;
    return this.#offset - count;
  }
}
