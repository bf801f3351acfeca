import type { Step } from './worker/engine.ts';

/** Small enough to copy in a fraction of a millisecond. */
const BATCH_LENGTH = 512 << 10;
/** The worker has the next batch at hand when it finishes one. */
const BATCHES_IN_FLIGHT = 2;

interface Waiting {
  data: Step;
  offset: number;
  resolve: () => void;
}

/** Feeds output, and intents in order with it, to the worker a batch at a time, so that no amount of it stalls the page or delays a key. */
export class WriteQueue {
  readonly #send: (batch: Step[]) => Promise<unknown>;
  readonly #waiting: Waiting[] = [];
  #inFlight = 0;

  /** `send` resolves when the batch has been interpreted, and never rejects. */
  constructor(send: (batch: Step[]) => Promise<unknown>) {
    this.#send = send;
  }

  add(data: Step): Promise<void> {
    const written = new Promise<void>((resolve) => this.#waiting.push({ data, offset: 0, resolve }));
    this.#pump();
    return written;
  }

  /** Drops what has not been sent. */
  clear(): void {
    for (const { resolve } of this.#waiting.splice(0)) resolve();
  }

  #pump(): void {
    while (this.#inFlight < BATCHES_IN_FLIGHT && this.#waiting.length > 0) {
      const batch: Step[] = [];
      let finished = 0;
      for (let room = BATCH_LENGTH; room > 0 && finished < this.#waiting.length;) {
        const waiting = this.#waiting[finished];
        const piece = take(waiting, room);
        batch.push(piece);
        // Many tiny writes cost more than their bytes.
        room -= lengthOf(piece) + 64;
        if (waiting.offset === lengthOf(waiting.data)) finished++;
      }
      const done = this.#waiting.splice(0, finished);
      this.#inFlight++;
      void this.#send(batch).then(() => {
        this.#inFlight--;
        this.#pump();
        for (const { resolve } of done) resolve();
      });
    }
  }
}

function isOutput(step: Step): step is Uint8Array | string {
  return typeof step === 'string' || ArrayBuffer.isView(step);
}

const lengthOf = (step: Step): number => (isOutput(step) ? step.length : 0);

function take(waiting: Waiting, room: number): Step {
  const { data, offset } = waiting;
  if (!isOutput(data)) return data;
  let end = Math.min(offset + room, data.length);
  // Half a surrogate pair cannot be encoded.
  if (typeof data === 'string' && (data.codePointAt(end - 1) ?? 0) > 0xffff) end++;
  waiting.offset = end;
  // An array whose buffer has been detached is empty, and cannot be cut.
  if (end <= offset) return '';
  return typeof data === 'string' ? data.slice(offset, end) : new Uint8Array(data.subarray(offset, end));
}
