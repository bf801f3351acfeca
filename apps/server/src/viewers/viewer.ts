import { EventEmitter } from 'node:events';
import { CLOSE, decodeClientPacket, HEARTBEAT_MILLISECONDS, malformed, ProtocolError } from '@tty1/protocol';
import type { ClientMessage, Intent } from '@tty1/protocol';
import { WebSocket } from 'ws';
import { Pace } from './pace.ts';

/** A socket that is silent for this many heartbeats is dead. */
const MAX_SILENT_BEATS = 10;
const MAX_CLIENT_NAME_LENGTH = 64;

export type Hello = Extract<ClientMessage, { type: 'hello' }>;

interface Events {
  hello: [hello: Hello];
  intent: [intent: Intent];
  /** It has dealt with a packet. */
  applied: [];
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
  readonly pace = new Pace();
  private readonly socket: WebSocket;
  private readonly heartbeat = setInterval(() => this.beat(), HEARTBEAT_MILLISECONDS);
  private silentBeats = 0;
  private hasGreeted = false;
  private isGone = false;

  constructor(socket: WebSocket, readOnly: boolean) {
    super();
    this.socket = socket;
    this.readOnly = readOnly;
    socket.on('message', (packet: Buffer, isBinary) => this.receive(packet, isBinary));
    socket.on('ping', (data) => this.isWritable && socket.pong(data));
    socket.on('pong', () => this.heard());
    socket.on('error', () => this.leave()).on('close', () => this.leave());
  }

  /** Whether less than this share of the window is in flight. The socket's own queue exposes a viewer that lies. */
  hasRoom(share = 1): boolean {
    return this.pace.hasRoom(share) && this.socket.bufferedAmount < share * this.pace.window;
  }

  private get isWritable(): boolean {
    return this.socket.bufferedAmount === 0;
  }

  /** `work` is how many bytes it stands for, once inflated. */
  send(packet: Uint8Array, work = packet.length): void {
    this.pace.noteSent(packet.length, work);
    this.socket.send(packet);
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
      this.pace.noteApplied(message.length);
      this.emit('applied');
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
