import type { Socket } from 'node:net';
import { decodeRequest, MAX_REQUEST_BYTES, requestLength, type BridgeRequest } from './messages.ts';

/** Each process that has made a request keeps a connection, and connects again if it finds that dropped. */
export const MAX_CONNECTIONS = 128;

/** Takes a connection over, and sends the reply itself. */
export type Successor = (socket: Socket) => void;

/** Gives the reply, or undefined if the request has to wait. */
type Answer = (request: BridgeRequest, isRetry: boolean) => Buffer | Successor | undefined;

/** The connections to the bridge's socket. Each has one request under way at a time. */
export class Listener {
  private readonly answer: Answer;
  /** The least recently used comes first. */
  private readonly connections = new Set<Socket>();
  private readonly waiting = new Map<Socket, BridgeRequest>();

  constructor(answer: Answer) {
    this.answer = answer;
  }

  /** Tries the requests that wait again. */
  retry(): void {
    for (const [socket, request] of this.waiting) this.serve(socket, request);
  }

  close(): void {
    for (const socket of this.connections) this.drop(socket);
  }

  accept(socket: Socket): void {
    if (this.connections.size >= MAX_CONNECTIONS) {
      const all = [...this.connections];
      this.drop(all.find((other) => !this.waiting.has(other)) ?? all[0]);
    }
    this.connections.add(socket);
    let received: Buffer = Buffer.alloc(0);
    socket.on('error', () => this.drop(socket)).on('close', () => this.drop(socket));
    socket.on('data', (chunk) => {
      received = received.length > 0 ? Buffer.concat([received, chunk]) : chunk;
      const length = requestLength(received);
      const isOutOfTurn = received.length > length || this.waiting.has(socket) || socket.writableLength > 0;
      if (length > MAX_REQUEST_BYTES || isOutOfTurn) return this.drop(socket);
      if (received.length < length) return;
      const request = decodeRequest(received);
      received = Buffer.alloc(0);
      this.connections.delete(socket);
      this.connections.add(socket);
      this.serve(socket, request);
    });
  }

  private serve(socket: Socket, request: BridgeRequest): void {
    const reply = this.answer(request, this.waiting.has(socket));
    if (!reply) return void this.waiting.set(socket, request);
    this.waiting.delete(socket);
    if (typeof reply !== 'function') return void socket.write(reply);
    this.connections.delete(socket);
    reply(socket.removeAllListeners('data'));
  }

  private drop(socket: Socket): void {
    this.connections.delete(socket);
    this.waiting.delete(socket);
    socket.destroy();
  }
}
