import { EventEmitter } from 'node:events';
import { CLOSE, decodeClientPacket, HEARTBEAT_MILLISECONDS, malformed, ProtocolError } from '@tty1/protocol';
import type { ClientMessage, Intent } from '@tty1/protocol';
import { WebSocket } from 'ws';

/** How far a viewer may lag before it skips to a snapshot. */
export const MAX_LAG_BYTES = 512 << 10;
/**
 * All that a viewer is behind on comes before the answer to Ctrl+C. So after skipping part of a flood it may lag by
 * only this much, and earns the rest back by keeping up.
 */
const FIRST_FLOOD_LAG_BYTES = 32 << 10;
/** A socket that is silent for this many heartbeats is dead. */
const MAX_SILENT_BEATS = 10;
const MAX_CLIENT_NAME_LENGTH = 64;

export type Hello = Extract<ClientMessage, { type: 'hello' }>;

interface Events {
  hello: [hello: Hello];
  intent: [intent: Intent];
  /** It has dealt with all that it was sent. */
  idle: [];
  beat: [];
  /** Comes once, as soon as either end starts to close. */
  gone: [];
}

/** ws closes a socket that breaks its rules with a bare code. */
export class ExplainingSocket extends WebSocket {
  override close(code?: number, reason?: string | Buffer): void {
    const explanation =
      code === CLOSE.tooLarge ? 'A message is over the limit of 1 MiB.' : 'Malformed WebSocket frame.';
    super.close(code, reason ?? (code === undefined ? undefined : explanation));
  }
}

/** One socket: it checks what arrives, notices silence, and knows how far behind the other end is. */
export class Viewer extends EventEmitter<Events> {
  readonly readOnly: boolean;
  /** The consoles whose history its last snapshot left out, because they were flooding. */
  abridged: number[] = [];
  private readonly socket: WebSocket;
  private readonly heartbeat = setInterval(() => this.beat(), HEARTBEAT_MILLISECONDS);
  private silentBeats = 0;
  private hasGreeted = false;
  private isGone = false;
  private sent = 0;
  private applied = 0;
  private snapshot = { length: 0, end: 0 };

  constructor(socket: WebSocket, readOnly: boolean) {
    super();
    this.socket = socket;
    this.readOnly = readOnly;
    socket.on('message', (packet: Buffer, isBinary) => this.receive(packet, isBinary));
    socket.on('ping', (data) => this.isWritable && socket.pong(data));
    socket.on('pong', () => this.heard());
    socket.on('error', () => this.leave()).on('close', () => this.leave());
  }

  /** A snapshot may be of any size, so it does not count. The socket's own queue exposes a viewer that lies. */
  get isLagging(): boolean {
    const lag = this.sent - Math.max(this.applied, this.snapshot.end);
    const earned = FIRST_FLOOD_LAG_BYTES + Math.max(0, this.applied - this.snapshot.end);
    const limit = this.abridged.length > 0 ? Math.min(earned, MAX_LAG_BYTES) : MAX_LAG_BYTES;
    return Math.max(lag, this.socket.bufferedAmount - this.snapshot.length) > limit;
  }

  /** The first snapshot need not wait for a round trip. A later one waits until all before it has been dealt with. */
  get isReadyForSnapshot(): boolean {
    return this.snapshot.end === 0 || (this.applied === this.sent && this.isWritable);
  }

  private get isWritable(): boolean {
    return this.socket.bufferedAmount === 0;
  }

  send(packet: Uint8Array): void {
    this.sent += packet.length;
    this.socket.send(packet);
  }

  sendSnapshot(packets: Uint8Array[], abridged: number[]): void {
    this.abridged = abridged;
    const start = this.sent;
    for (const packet of packets) this.send(packet);
    this.snapshot = { length: this.sent - start, end: this.sent };
  }

  close(code: number, reason: string): void {
    this.socket.close(code, reason);
    this.leave();
  }

  /** For a socket that would never answer a closing handshake. */
  drop(): void {
    this.socket.terminate();
    this.leave();
  }

  private receive(packet: Buffer, isBinary: boolean): void {
    if (this.isGone) return;
    try {
      if (!isBinary) throw malformed('a packet is text, not binary');
      this.dispatch(decodeClientPacket(packet));
      this.heard();
    } catch (error) {
      if (error instanceof ProtocolError) return this.close(error.closeCode, error.message);
      // A bug that one intent trips must not end everybody's programs.
      console.error('tty1: a message failed:', error);
      this.close(CLOSE.malformed, 'The server failed on a message. Its log says why.');
    }
  }

  private dispatch(message: ClientMessage): void {
    if ((message.type === 'hello') === this.hasGreeted) throw malformed('"hello" must come first, and once');
    if (message.type === 'hello') {
      if (message.client.length > MAX_CLIENT_NAME_LENGTH) throw malformed("the client's name is too long");
      this.hasGreeted = true;
      this.emit('hello', message);
    } else if (message.type === 'applied') {
      this.applied = Math.min(this.applied + message.length, this.sent);
      if (this.isReadyForSnapshot) this.emit('idle');
    } else if (!this.readOnly) this.emit('intent', message);
  }

  private heard(): void {
    if (this.hasGreeted) this.silentBeats = 0;
  }

  private beat(): void {
    if (++this.silentBeats > MAX_SILENT_BEATS) return this.drop();
    if (!this.isWritable) return;
    this.socket.ping();
    this.emit('beat');
  }

  private leave(): void {
    if (this.isGone) return;
    this.isGone = true;
    clearInterval(this.heartbeat);
    this.emit('gone');
  }
}
