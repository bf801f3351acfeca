import { addHistory, historyPiece, joinBytes, joinParts, Machine, replaceConsole, type Terminal } from '@tty1/core';
import { decodeServerPacket, type ServerMessage } from '@tty1/protocol';
import type { BackendSink } from './backend.ts';
import { OldText } from './old-text.ts';

export type Update = Exclude<ServerMessage, { type: 'welcome' | 'received' }>;

/** These may flow the history again, and bring some of it back to the screen. */
const RESIZING = ['resize', 'font', 'display'];

/** Not by way of a Blob, which Chromium reads through another process, at some milliseconds for each. */
async function inflate(bytes: Uint8Array): Promise<Uint8Array> {
  const { readable, writable } = new DecompressionStream('deflate');
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  // The reader gets the same error.
  Promise.all([writer.write(bytes as Uint8Array<ArrayBuffer>), writer.close()]).catch(() => {});
  const chunks: Uint8Array[] = [];
  for (let read = await reader.read(); !read.done; read = await reader.read()) chunks.push(read.value);
  return joinBytes(chunks);
}

/** Keeps the sink's machine the same as a server's. */
export class Replica {
  readonly #sink: BackendSink;
  readonly #exitCodes = new Map<number, number | undefined>();
  readonly #oldText = new OldText();
  readonly #parts: Uint8Array[] = [];
  #pieces: Uint8Array[] = [];
  /** The consoles that have all their history. */
  #whole: number[] = [];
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
    this.#pieces = [];
    this.isCurrent = false;
    this.#sink.setHistoryDue?.(false);
  }

  /** Wait for one call to finish before the next. */
  async update(updates: Update[]): Promise<void> {
    let applied: Promise<void> | undefined;
    for (const update of updates) {
      // Output queues up. Whatever looks at the machine must wait for it.
      if (update.type === 'output') applied = this.#sink.apply(update);
      else {
        await applied;
        await this.#take(update);
      }
    }
    await applied;
    this.#sink.setHistoryDue?.(!this.#whole.includes(this.#sink.machine.active.number));
  }

  async #take(update: Update): Promise<void> {
    const { shared } = this.#sink.machine.driver;
    switch (update.type) {
      case 'program':
        return void this.#exitCodes.set(update.console, update.exitCode);
      case 'piece':
        this.#pieces.push(update.bytes);
        return update.isLast ? this.#unpack(update.isDeflated) : undefined;
      case 'part':
        return void (this.#parts[update.index] = update.bytes);
      case 'snapshot':
        return this.#restore(update);
      case 'filling':
        return replaceConsole(shared, update.console, update.bytes);
      case 'history':
        addHistory(shared, update.piece);
        if (!update.isLast) return;
        this.#whole.push(update.piece.console);
        return this.#oldText.putBack(shared.terminals[update.piece.console] as Terminal);
    }
    if (!RESIZING.includes(update.type)) return this.#sink.apply(update);
    for (const terminal of shared.allocated) this.#oldText.takeOut(shared, terminal);
    await this.#sink.apply(update);
    for (const terminal of shared.allocated) if (this.#whole.includes(terminal.number)) this.#oldText.putBack(terminal);
  }

  async #unpack(isDeflated: boolean): Promise<void> {
    const bytes = joinBytes(this.#pieces.splice(0));
    await this.update(decodeServerPacket(isDeflated ? await inflate(bytes) : bytes) as Update[]);
  }

  #restore({ kept, bridge, reused }: Extract<Update, { type: 'snapshot' }>): void {
    const [old, next] = [this.#sink.machine, joinParts(this.#parts)];
    const { terminals, allocated } = old.driver.shared;
    for (const terminal of allocated) {
      const { number, screen } = terminal;
      if (kept.includes(number)) {
        Object.assign((next.terminals[number] as Terminal).screen, { grid: screen.grid, mainGrid: screen.mainGrid });
      } else this.#oldText.save(terminal, this.isLost ? old.find(number) : undefined);
    }
    if (bridge) {
      addHistory(next, bridge);
      addHistory(next, historyPiece(terminals[bridge.console] as Terminal, reused, bridge.rows.line));
    }
    this.#whole = kept.filter((number) => this.#whole.includes(number));
    // Under a flood the history starts afresh with each snapshot, and a search must not wait for ever.
    if (!bridge && !kept.includes(next.front)) this.#sink.setHistoryDue?.(false);
    this.#sink.replace(new Machine(next));
    this.isLost = false;
    this.#exitCodes.clear();
    this.isCurrent = true;
  }
}
