// Stands in for the gpm daemon, which programs on the Linux console ask for the mouse.
import type { Socket } from 'node:net';
import { GPM_CLICKS, GPM_HOVERS, MAX_CONSOLES, NO_GPM, type PointerIntent } from '@tty1/core';
import type { LiveMachine } from '../live-machine.ts';
import { ioctl } from '../pty/libc.ts';
import { DOWN, DRAG, encodeEvent, MOVE, Pointer, UP, wheelAsClick, type GpmEvent } from './events.ts';
import { ANY_CONSOLE, recipients, type Interest } from './routing.ts';

export const MAX_CLIENTS = 64;
/** Of a `Gpm_Connect`, which is all that a client ever sends. */
const MESSAGE_BYTES = 16;
/** A message with no process id is a question. These two are answered alike, and the others not at all. */
const [ASK_SNAPSHOT, ASK_BUTTONS] = [0, 1];
const BUTTON_COUNT = 3;
const SIOCOUTQ = 0x5411;

interface Client extends Interest {
  socket: Socket;
}

export class Gpm {
  private readonly live: LiveMachine;
  private readonly pointer = new Pointer();
  private readonly sockets = new Set<Socket>();
  /** Those that have said what they want, the latest last. */
  private clients: Client[] = [];

  constructor(live: LiveMachine) {
    this.live = live;
    live.on('change', (change) => change.type === 'pointer' && this.dispatch(change));
    live.machine.on('switch', () => live.afterChange(() => this.announce()));
  }

  /** Whether a client has yet to read an event. */
  get hasUnreadEvents(): boolean {
    return this.clients.some(({ socket }) => isUnread(socket));
  }

  /** On another terminal, such as a pane of tmux, libgpm asks to be a default handler, which would take every click. */
  accept(socket: Socket, mayHandleDefaults: boolean): void {
    if (this.sockets.size >= MAX_CLIENTS) return void socket.destroy();
    this.sockets.add(socket);
    let received: Buffer = Buffer.alloc(0);
    socket.on('error', () => this.drop(socket)).on('close', () => this.drop(socket));
    socket.on('data', (chunk) => {
      received = Buffer.concat([received, chunk]);
      for (; received.length >= MESSAGE_BYTES && !socket.destroyed; received = received.subarray(MESSAGE_BYTES)) {
        this.receive(socket, received, mayHandleDefaults);
      }
      this.announce();
    });
  }

  close(): void {
    this.clients = [];
    for (const socket of this.sockets) socket.destroy();
    this.sockets.clear();
  }

  private receive(socket: Socket, message: Buffer, mayHandleDefaults: boolean): void {
    const [takes, passes, leastModifiers, mostModifiers] = [0, 2, 4, 6].map((at) => message.readUInt16LE(at));
    const [pid, console] = [message.readUInt32LE(8), message.readUInt32LE(12)];
    const masks = { takes, passes, leastModifiers, mostModifiers };
    const known = this.clients.find((client) => client.socket === socket);
    if (known && pid === 0) return this.answer(socket, console);
    // It keeps its console and its place in the stack.
    if (known) return void Object.assign(known, masks);
    if (console > MAX_CONSOLES || (console === ANY_CONSOLE && !mayHandleDefaults)) return this.drop(socket);
    this.clients.push({ socket, console, ...masks });
    if (takes & MOVE) send(socket, this.pointer.resting(console));
  }

  private answer(socket: Socket, question: number): void {
    if (question !== ASK_SNAPSHOT && question !== ASK_BUTTONS) return;
    const { number, cols, rows } = this.live.machine.active;
    send(socket, { ...this.pointer.resting(number), kind: BUTTON_COUNT, dx: cols, dy: rows });
  }

  private drop(socket: Socket): void {
    socket.destroy();
    if (!this.sockets.delete(socket)) return;
    this.clients = this.clients.filter((client) => client.socket !== socket);
    this.announce();
  }

  /** Tells viewers whether the mouse is for a program or for selecting. */
  private announce(): void {
    const { front, gpm } = this.live.machine.driver.shared;
    const takers = (kind: number): Client[] => recipients(this.clients, front, kind);
    // A screen reader follows the moves on every console, which is no reason to stop selecting.
    const isTaken =
      [DOWN, DRAG, UP].some((kind) => takers(kind).length > 0) || takers(MOVE).some(({ console }) => console === front);
    const takes = !isTaken ? NO_GPM : takers(MOVE).length > 0 ? GPM_HOVERS : GPM_CLICKS;
    if (takes !== gpm) this.live.apply({ type: 'gpm', takes });
  }

  private dispatch(intent: PointerIntent): void {
    const { number, cols, rows, tty } = this.live.machine.active;
    // The console may have been switched or resized while this was on its way.
    if (intent.console !== number || tty.device.graphics) return;
    const inside = { ...intent, x: Math.min(intent.x, cols - 1), y: Math.min(intent.y, rows - 1) };
    for (const event of this.pointer.eventsOf(inside, performance.now())) {
      const isReceived = this.deliver(event).some(({ console }) => console === number);
      // A turn of the wheel is a move, and mc for one takes no moves.
      if (event.wheel && !isReceived) for (const part of wheelAsClick(event)) this.deliver(part);
    }
  }

  private deliver(event: GpmEvent): Client[] {
    const found = recipients(this.clients, event.console, event.kind, event.modifiers);
    for (const { socket } of found) send(socket, event);
    return found;
  }
}

/** A client that has let its socket fill up loses events. */
function send(socket: Socket, event: GpmEvent): void {
  if (socket.writableLength === 0) socket.write(encodeEvent(event));
}

/** Whether the far end of a Unix socket has yet to read something. Node knows only what the kernel has not taken. */
function isUnread(socket: Socket): boolean {
  const fd = (socket as Socket & { _handle?: { fd: number } })._handle?.fd ?? -1;
  const count = new Int32Array(1);
  return ioctl(fd, SIOCOUTQ, count) === 0 && count[0] > 0;
}
