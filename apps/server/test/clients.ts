import { once } from 'node:events';
import { Keyboard, Machine } from '@tty1/core';
import { encodeClientPacket, PROTOCOL_VERSION } from '@tty1/protocol';
import type { ClientMessage, ServerMessage, Size } from '@tty1/protocol';
import { onTestFinished, vi } from 'vitest';
import { WebSocket, type ClientOptions } from 'ws';
import type { BackendSink, Status } from '../../../packages/view/src/backends/backend.ts';
import { connect, type Protocol } from '../../../packages/view/src/backends/connect.ts';
import { until } from '../../../packages/host/test/helpers.ts';
import { unpack } from './simulated-link.ts';

interface TabOptions extends ClientOptions {
  size?: Size;
  speaks?: Protocol;
}

/** The page's own backend over a real socket, with a machine in place of the canvas. */
export class Tab implements BackendSink {
  machine = new Machine();
  statuses: Status[] = [];
  title = '';
  snapshots = 0;
  /** Changes wait for this, as they would in a busy worker. */
  stall?: Promise<void>;
  readonly backend;
  readonly keyboard = new Keyboard();

  /** Headers and TLS options hold for every socket until the next tab is made. */
  constructor(url: string, { size, speaks = 'tty1', ...options }: TabOptions = {}) {
    vi.stubGlobal(
      'WebSocket',
      class extends WebSocket {
        constructor(address: string, protocols: string[]) {
          super(address, protocols, options);
        }
      },
    );
    this.backend = connect({ protocol: speaks, url }, this);
    if (size) this.backend.submit({ type: 'resize', ...size });
    onTestFinished(() => this.backend.close());
  }

  /** Resolves once the first shell has prompted. */
  static async open(url: string, options?: TabOptions): Promise<Tab> {
    const tab = new Tab(url, options);
    await tab.sees('ready>');
    return tab;
  }

  get text(): string {
    return this.machine.active.text().join('\n');
  }

  get status(): Status {
    return this.statuses[this.statuses.length - 1];
  }

  replace: BackendSink['replace'] = (machine) => {
    this.machine = machine;
    this.snapshots++;
  };

  apply: BackendSink['apply'] = async (change) => {
    if (this.stall) await this.stall;
    this.machine.apply(change);
  };

  setStatus(status: Status): void {
    this.statuses.push(status);
  }

  setTitle(title: string): void {
    this.title = title;
  }

  key(keycode: number, value: number): void {
    for (const intent of this.keyboard.key(this.machine.driver, keycode, value)) this.backend.submit(intent);
  }

  type(text: string): void {
    this.backend.submit({ type: 'input', console: this.machine.active.number, bytes: Buffer.from(text) });
  }

  async sees(expected: string | RegExp): Promise<string[]> {
    const find = () => (typeof expected === 'string' ? this.text.includes(expected) && [] : expected.exec(this.text));
    return (await until(find, () => `${expected} while ${JSON.stringify(this.status)} on:\n${this.text}`)) as string[];
  }

  async becomes(state: Status['state']): Promise<Status> {
    await until(
      () => this.status.state === state,
      () => `${state} after ${JSON.stringify(this.statuses)}`,
    );
    return this.status;
  }
}

/** A client that does only what it is told to. */
export async function rawClient(url: string, options?: ClientOptions) {
  const socket = new WebSocket(url, options);
  const packets: Buffer[] = [];
  socket.on('message', (packet: Buffer) => packets.push(packet));
  const closed = new Promise<{ code: number; reason: string }>((resolve) =>
    socket.on('close', (code, reason) => resolve({ code, reason: String(reason) })),
  );
  await once(socket, 'open');
  socket.on('error', () => {});
  onTestFinished(() => socket.terminate());
  const send = (message: ClientMessage) => socket.send(encodeClientPacket(message));
  const messages = (): ServerMessage[] => unpack(packets).flat();
  const greet = async () => {
    send({ type: 'hello', version: PROTOCOL_VERSION, client: String(Math.random()) });
    await until(() => messages().some(({ type }) => type === 'snapshot'));
  };
  return { socket, packets, messages, closed, send, greet };
}

/** The HTTP status of a WebSocket handshake: 101 if it succeeds. */
export function handshake(url: string, options?: ClientOptions): Promise<number | undefined> {
  return new Promise((resolve, reject) => {
    const socket = new WebSocket(url, options).on('error', reject);
    socket.on('open', () => socket.on('close', () => resolve(101)).close());
    socket.on('unexpected-response', (_, response) => resolve(response.destroy().statusCode));
  });
}
