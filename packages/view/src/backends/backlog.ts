/** Output that may wait to be interpreted. A plain server cannot be paused, and ttyd 1.7.7 does not obey. */
export const MAX_BACKLOG_BYTES = 16 << 20;
/** About what a piece costs to keep besides its bytes, so that a flood of tiny ones is bounded too. */
const BYTES_PER_PIECE = 256;
const PIECES_AT_ONCE = 16;
/** Ends a sequence that a gap has cut short. */
const CANCEL = Uint8Array.of(0x18);

/** Output that has arrived but is not yet on the screen. Past the limit, the oldest is skipped. */
export class Backlog {
  size = 0;
  readonly #write: (bytes: Uint8Array) => Promise<void>;
  readonly #onShrink: () => void;
  readonly #waiting: Uint8Array[] = [];
  #isWriting = false;

  constructor(write: (bytes: Uint8Array) => Promise<void>, onShrink: () => void) {
    this.#write = write;
    this.#onShrink = onShrink;
  }

  /** Returns false if older output had to make room. */
  add(bytes: Uint8Array): boolean {
    const fits = this.size + bytes.length <= MAX_BACKLOG_BYTES || this.#waiting.length === 0;
    if (!fits) {
      const last = this.#waiting.findIndex((piece) => (this.size -= costOf(piece)) < MAX_BACKLOG_BYTES / 2);
      this.#waiting.splice(0, last + 1 || Infinity, CANCEL);
      this.size += costOf(CANCEL);
    }
    this.#waiting.push(bytes);
    this.size += costOf(bytes);
    if (!this.#isWriting) void this.#drain();
    return fits;
  }

  async #drain(): Promise<void> {
    this.#isWriting = true;
    while (this.#waiting.length > 0) {
      const pieces = this.#waiting.splice(0, PIECES_AT_ONCE);
      await Promise.all(pieces.map(this.#write));
      for (const piece of pieces) this.size -= costOf(piece);
      this.#onShrink();
    }
    this.#isWriting = false;
  }
}

const costOf = (piece: Uint8Array): number => piece.length + BYTES_PER_PIECE;
