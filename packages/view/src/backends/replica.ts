import { Machine } from '@tty1/core';
import type { ServerMessage } from '@tty1/protocol';
import type { BackendSink } from './backend.ts';
import { keepOldText } from './old-text.ts';

export type Update = Exclude<ServerMessage, { type: 'welcome' | 'received' }>;

/** Keeps the sink's machine the same as a server's. */
export class Replica {
  readonly #sink: BackendSink;
  readonly #exitCodes = new Map<number, number | undefined>();
  #snapshotPieces: Uint8Array[] = [];
  /** A snapshot has arrived since `restart`. */
  isCurrent = false;
  /** The next snapshot is of another machine than the sink's. */
  isLost = false;

  constructor(sink: BackendSink) {
    this.#sink = sink;
  }

  /** Of the program on the console in front, if it has ended. */
  get exitCode(): number | undefined {
    return this.#exitCodes.get(this.#sink.machine.active.number);
  }

  restart(): void {
    this.#snapshotPieces = [];
    this.isCurrent = false;
  }

  /** Wait for one call to finish before the next. */
  async update(updates: Update[]): Promise<void> {
    let applied: Promise<void> | undefined;
    for (const update of updates) {
      if (update.type === 'program') this.#exitCodes.set(update.console, update.exitCode);
      else if (update.type !== 'snapshot') applied = this.#sink.apply(update);
      else {
        this.#snapshotPieces.push(update.bytes);
        await applied;
        if (update.isLast) await this.#restore();
      }
    }
    await applied;
  }

  async #restore(): Promise<void> {
    const deflated = new Blob(this.#snapshotPieces.splice(0) as Uint8Array<ArrayBuffer>[]).stream();
    const snapshot = await new Response(deflated.pipeThrough(new DecompressionStream('deflate'))).arrayBuffer();
    const machine = Machine.restore(new Uint8Array(snapshot));
    keepOldText(this.#sink.machine, machine, this.isLost);
    this.#sink.replace(machine);
    this.isLost = false;
    this.#exitCodes.clear();
    this.isCurrent = true;
  }
}
