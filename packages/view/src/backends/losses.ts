import type { Loss } from './backend.ts';

/** Somebody who is typing as the connection returns must still have time to read. */
export const READING_MILLISECONDS = 10_000;

/** What the user is being told that they have lost. It stands until they have had time to read it, and type. */
export class Losses {
  list?: Loss[];
  #addedAt = 0;

  add(loss: Loss): void {
    const isShell = loss !== 'keys' && loss !== 'output';
    // A new shell makes all that was said of the last one stale.
    this.list = isShell ? [loss] : [...new Set(this.list).add(loss)];
    this.#addedAt = performance.now();
  }

  /** Returns whether that has ended the notice. */
  noteTyping(): boolean {
    if (!this.list || performance.now() - this.#addedAt < READING_MILLISECONDS) return false;
    this.list = undefined;
    return true;
  }
}
