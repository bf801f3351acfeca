import type { Change } from '@tty1/core';

/** How long keys and frames may have to wait for output. */
const SLICE_MILLISECONDS = 6;
/** The clock is read between pieces. Even the dearest sequences get through one of these quickly. */
const PIECE_BYTES = 4096;

interface Waiting {
  change: Change | (() => void);
  offset: number;
  resolve: () => void;
}

/**
 * Returns a function that runs `job` in a task of its own, after the messages that are already waiting. Calls made
 * meanwhile share that run. Unlike a timer, this has no least delay and is not slowed in a hidden tab.
 */
export function coalesced(job: () => void): () => void {
  const { port1, port2 } = new MessageChannel();
  let isDue = false;
  port1.onmessage = () => {
    isDue = false;
    job();
  };
  return () => {
    if (!isDue) port2.postMessage(0);
    isDue = true;
  };
}

/** Applies changes in order, as fast as it can, but lets other messages in every few milliseconds. */
export class ChangeQueue {
  readonly #apply: (change: Change) => void;
  readonly #waiting: Waiting[] = [];
  #next = 0;
  /** When the present slice must end. Zero between slices. */
  #deadline = 0;
  #isDraining = false;
  readonly #startAfresh = coalesced(() => {
    this.#deadline = 0;
    if (this.#waiting.length > 0) this.#drain();
  });

  constructor(apply: (change: Change) => void) {
    this.#apply = apply;
  }

  /** A function is called in its turn. */
  add(change: Waiting['change']): Promise<void> {
    const applied = new Promise<void>((resolve) => this.#waiting.push({ change, offset: 0, resolve }));
    // A change can lead to another, which must wait for its turn.
    if (!this.#isDraining) this.#drain();
    return applied;
  }

  /** Drops what has not been applied. */
  clear(): void {
    for (const { resolve } of this.#waiting.splice(this.#next)) resolve();
  }

  #drain(): void {
    this.#isDraining = true;
    this.#deadline ||= performance.now() + SLICE_MILLISECONDS;
    this.#startAfresh();
    try {
      while (this.#next < this.#waiting.length && performance.now() < this.#deadline) this.#step();
    } finally {
      this.#isDraining = false;
    }
    if (2 * this.#next >= this.#waiting.length) {
      this.#waiting.splice(0, this.#next);
      this.#next = 0;
    }
  }

  #step(): void {
    const waiting = this.#waiting[this.#next];
    const { change, offset } = waiting;
    if (typeof change === 'function') change();
    else if (change.type === 'output') {
      waiting.offset += PIECE_BYTES;
      this.#apply({ ...change, bytes: change.bytes.subarray(offset, waiting.offset) });
      if (waiting.offset < change.bytes.length) return;
    } else this.#apply(change);
    this.#next++;
    waiting.resolve();
  }
}
