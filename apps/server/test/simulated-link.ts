import { EventEmitter } from 'node:events';
import { inflateSync } from 'node:zlib';
import { Machine, type Change, type MachineOptions } from '@tty1/core';
import { LiveMachine } from '@tty1/host';
import { decodeServerPacket, encodeClientPacket, PROTOCOL_VERSION, type ServerMessage } from '@tty1/protocol';
import { onTestFinished, vi } from 'vitest';
import type { WebSocket } from 'ws';
import type { BackendSink } from '../../../packages/view/src/backends/backend.ts';
import { Replica, type Update } from '../../../packages/view/src/backends/replica.ts';
import { Feed } from '../src/viewers/feed.ts';
import { Viewer } from '../src/viewers/viewer.ts';

const STEP_MILLISECONDS = 5;
const MAX_SETTLING_STEPS = 100_000;

export const SLOW = { roundTrip: 150, bytesPerSecond: 125_000 };
export const DIAL_UP = { roundTrip: 150, bytesPerSecond: 8000 };
export const LOOPBACK = { roundTrip: 0, bytesPerSecond: 1e9 };

export interface Speed {
  roundTrip: number;
  bytesPerSecond: number;
}

/** The messages in these packets, with pieces joined and inflated. Each list was compressed on its own, if at all. */
export function unpack(packets: Uint8Array[]): ServerMessage[][] {
  const pieces: Uint8Array[] = [];
  return packets.map(decodeServerPacket).flatMap((messages) => {
    const [first] = messages;
    if (first.type !== 'piece') return [messages];
    pieces.push(first.bytes);
    if (!first.isLast) return [];
    const whole = Buffer.concat(pieces.splice(0));
    return [decodeServerPacket(first.isDeflated ? inflateSync(whole) : whole)];
  });
}

/** What the tabs of one server share. */
interface Server {
  live: LiveMachine;
  feed: Feed;
  tabs: SimulatedLink[];
}

function boot(options?: MachineOptions): Omit<Server, 'tabs'> {
  const live = new LiveMachine(new Machine(options));
  return { live, feed: new Feed(live, () => []) };
}

/** A real feed and a real replica, with a link between them that runs on a fake clock. */
export class SimulatedLink {
  /** The replica's. */
  machine = new Machine();
  snapshots = 0;
  isHistoryDue = false;
  /** All that was sent on this connection. */
  packets: Uint8Array[] = [];
  /** The most that has been sent and not answered. */
  peakInFlight = 0;
  speed: Speed;
  /** Called after each packet that the replica has applied. */
  onPacket = (): void => {};
  private readonly server: Server;
  private socket = new EventEmitter();
  private down: { packet: Uint8Array; at: number }[] = [];
  private up: { length: number; at: number }[] = [];
  private inFlight = 0;
  private readonly replica = new Replica(this as unknown as BackendSink);

  /** Starts a server with these options, or becomes another tab of that link's server. */
  constructor(speed: Speed, source?: MachineOptions | SimulatedLink) {
    if (source instanceof SimulatedLink) this.server = source.server;
    else {
      vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'setImmediate', 'performance'] });
      this.server = { ...boot(source), tabs: [] };
    }
    this.server.tabs.push(this);
    onTestFinished(() => (this.socket.emit('close'), void vi.useRealTimers()));
    this.speed = speed;
  }

  get live(): LiveMachine {
    return this.server.live;
  }

  replace(machine: Machine): void {
    this.machine = machine;
    this.snapshots++;
  }

  async apply(change: Change): Promise<void> {
    this.machine.apply(change);
  }

  setHistoryDue(isDue: boolean): void {
    this.isHistoryDue = isDue;
  }

  /** On the server. */
  print(console: number, text: string): void {
    this.live.apply({ type: 'output', console, bytes: Buffer.from(text) });
  }

  /** The server has lost its machine, and starts another. */
  reboot(options?: MachineOptions): void {
    Object.assign(this.server, boot(options));
    this.replica.isLost = true;
  }

  /** Whatever was on its way through an earlier connection is lost. */
  connect(): void {
    this.socket.emit('close');
    this.replica.restart();
    [this.packets, this.down, this.up, this.inFlight] = [[], [], [], 0];
    let freeAt = 0;
    const send = (packet: Uint8Array): void => {
      freeAt = Math.max(freeAt, performance.now()) + (packet.length * 1000) / this.speed.bytesPerSecond;
      this.packets.push(packet);
      this.down.push({ packet, at: freeAt + this.speed.roundTrip / 2 });
      this.peakInFlight = Math.max(this.peakInFlight, (this.inFlight += packet.length));
    };
    const socket = new EventEmitter();
    this.socket = Object.assign(socket, { send, ping: () => socket.emit('pong'), bufferedAmount: 0 });
    const viewer = new Viewer(this.socket as WebSocket, false);
    this.socket.emit('message', encodeClientPacket({ type: 'hello', version: PROTOCOL_VERSION, client: '' }), true);
    // In place of the welcome, whose answer times the round trip.
    viewer.send(Uint8Array.of(7));
    this.server.feed.add(viewer);
  }

  /** Calls `eachStep` every few milliseconds. */
  async run(milliseconds: number, eachStep = (): void => {}): Promise<void> {
    for (let passed = 0; passed < milliseconds; passed += STEP_MILLISECONDS) {
      eachStep();
      await this.step();
    }
  }

  /** Returns the milliseconds that it took. */
  async until(isDone: () => boolean): Promise<number> {
    for (let steps = 0; steps < MAX_SETTLING_STEPS; steps++) {
      if (isDone()) return steps * STEP_MILLISECONDS;
      await this.step();
    }
    throw new Error(`Gave up waiting for ${isDone}`);
  }

  /** Until the server has nothing more to send. */
  settle(): Promise<number> {
    return this.until(() => this.server.tabs.every(({ inFlight }) => inFlight === 0) && vi.getTimerCount() === 0);
  }

  private async step(): Promise<void> {
    vi.advanceTimersByTime(STEP_MILLISECONDS);
    for (const tab of this.server.tabs) await tab.deliver();
  }

  private async deliver(): Promise<void> {
    while (this.down[0]?.at <= performance.now()) {
      const [{ packet, at }] = this.down.splice(0, 1);
      await this.replica.update(decodeServerPacket(packet) as Update[]);
      this.onPacket();
      this.up.push({ length: packet.length, at: at + this.speed.roundTrip / 2 });
    }
    while (this.up[0]?.at <= performance.now()) {
      const [{ length }] = this.up.splice(0, 1);
      this.inFlight -= length;
      this.socket.emit('message', encodeClientPacket({ type: 'applied', length }), true);
    }
  }
}
