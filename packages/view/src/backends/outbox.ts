import { MAX_WAITING_INPUT_BYTES } from '@tty1/protocol';

/** Requests that the server has not confirmed. After a lost connection, exactly those that it missed go out again. */
export class Outbox {
  frames: Uint8Array[] = [];
  #confirmed = 0;
  #length = 0;
  /** How many requests there had been, up to the last that was input. */
  #lastInput = 0;

  get isOverfull(): boolean {
    return this.#length > MAX_WAITING_INPUT_BYTES;
  }

  get hasInput(): boolean {
    return this.#lastInput > this.#confirmed;
  }

  add(frame: Uint8Array, isInput: boolean): void {
    this.frames.push(frame);
    if (isInput) this.#lastInput = this.#confirmed + this.frames.length;
    this.#length += frame.length;
  }

  /** The server has had `count` requests in all. */
  confirm(count: number): void {
    for (const frame of this.frames.splice(0, count - this.#confirmed)) this.#length -= frame.length;
    this.#confirmed = count;
  }
}
