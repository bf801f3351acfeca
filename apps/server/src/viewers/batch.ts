import { historyGrid, type Terminal } from '@tty1/core';
import { ServerPacket, type ServerMessage } from '@tty1/protocol';
import { Parcel } from './parcel.ts';

/** A viewer can skip only between parcels. */
const PARCEL_BYTES = 8 << 10;

/** Messages that go to all viewers together, and what a viewer loses if it misses them. */
export class Batch {
  /** The consoles whose cells may change, each with the line that was at its top before. History above that stays. */
  readonly touched = new Map<number, number>();
  /** The consoles that are resized or deallocated: their old line numbers mean nothing. */
  readonly renumbered = new Set<number>();
  /** The consoles that come to the front. */
  readonly shown = new Set<number>();
  /** How many bytes of output each console gets. */
  readonly written = new Map<number, number>();
  /** Set by `seal`: the messages as one packet, and as parcels. */
  packet: Uint8Array = new Uint8Array(0);
  parcels: Parcel[] = [];
  private readonly starts: number[] = [];
  private lastConsole?: number;
  /** It outlives the batch, so that its buffer need not grow again. */
  private readonly writer: ServerPacket;

  constructor(writer = new ServerPacket()) {
    this.writer = writer;
  }

  get length(): number {
    return this.writer.length;
  }

  add(message: ServerMessage): void {
    const console = 'console' in message ? message.console : 0;
    const isFull = this.length - (this.starts.at(-1) ?? 0) >= PARCEL_BYTES;
    if (console !== this.lastConsole || isFull) this.starts.push(this.length);
    this.lastConsole = console;
    if (message.type === 'output') this.written.set(console, (this.written.get(console) ?? 0) + message.bytes.length);
    this.writer.add(message);
  }

  touch(terminal?: Terminal): void {
    if (terminal && !this.touched.has(terminal.number))
      this.touched.set(terminal.number, historyGrid(terminal).topLine);
  }

  /** Returns the next batch. */
  seal(): Batch {
    this.packet = this.writer.take();
    this.parcels = this.starts.map((start, at) => new Parcel(this.packet.subarray(start, this.starts[at + 1])));
    return new Batch(this.writer);
  }
}
