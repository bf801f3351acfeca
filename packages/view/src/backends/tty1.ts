import type { Request } from '@tty1/core';
import { CLOSE, decodeServerFrame, encodeClientFrame, pieces, PROTOCOL_VERSION } from '@tty1/protocol';
import { MAX_FRAME_BYTES, MAX_WAITING_INPUT_BYTES } from '@tty1/protocol';
import type { ClientMessage, ServerMessage, Size } from '@tty1/protocol';
import { Losses, type Backend, type BackendSink, type Status } from './backend.ts';
import { httpUrl, Link, PATIENCE_MILLISECONDS, type Closing } from './link.ts';
import { Replica, type Update } from './replica.ts';

const FATAL_CODES: number[] = [CLOSE.malformed, CLOSE.overLimit, CLOSE.tooLarge, CLOSE.wrongVersion];

type Welcome = Extract<ServerMessage, { type: 'welcome' }>;

interface Refusal {
  reason?: string;
  wants?: 'password' | 'proxy';
}

/** Requests that the server has not confirmed. After a lost connection, exactly those that it missed go out again. */
class Outbox {
  frames: Uint8Array[] = [];
  #confirmed = 0;
  #length = 0;
  /** How many requests there had been, up to the last that was input. */
  #lastInput = 0;

  get isOverfull(): boolean {
    return this.#length > MAX_WAITING_INPUT_BYTES;
  }

  get hasInput(): boolean {
    return this.#lastInput > this.#confirmed;
  }

  add(frame: Uint8Array, isInput: boolean): void {
    this.frames.push(frame);
    if (isInput) this.#lastInput = this.#confirmed + this.frames.length;
    this.#length += frame.length;
  }

  /** The server has had `count` requests in all. */
  confirm(count: number): void {
    for (const frame of this.frames.splice(0, count - this.#confirmed)) this.#length -= frame.length;
    this.#confirmed = count;
  }
}

/** A tty1 server: it holds the machine, and the sink's is a replica. */
export class Tty1Backend implements Backend {
  readonly isReplica = true;
  readonly #url: string;
  readonly #sink: BackendSink;
  readonly #link: Link;
  readonly #replica: Replica;
  readonly #client = crypto.getRandomValues(new Uint32Array(4)).join('-');
  readonly #losses = new Losses();
  #outbox = new Outbox();
  /** Frames and closings are dealt with in the order of their arrival. */
  #work = Promise.resolve();
  /** Counts lost connections, so that work left over from one is not credited to the next. */
  #connection = 0;
  #isWelcome = false;
  #lastWelcome?: Welcome;
  #hasStopped = false;
  #size?: Size & { fontHeight: number };
  #shownStatus = '';

  constructor(url: string, sink: BackendSink) {
    // The address that tty1 prints is its page's. The socket is beside that, and takes the same token.
    this.#url = url.replace(/^(\w+:\/\/[^/?#]*)(?:([^?#]*)\/)?(?=[?#]|$)/, '$1$2/ws');
    this.#sink = sink;
    this.#replica = new Replica(sink);
    this.#link = new Link({
      url: this.#url,
      hasHeartbeat: true,
      onOpen: () => this.#send({ type: 'hello', version: PROTOCOL_VERSION, client: this.#client, size: this.#size }),
      onFrame: (frame) => this.#enqueue((isLive) => this.#receive(frame, isLive)),
      onClose: (closing) => {
        this.#connection++;
        this.#isWelcome = false;
        this.#enqueue(() => this.#closed(closing));
      },
      onForbidden: (reason) => this.#giveUp({ state: 'failed', reason }),
    });
    this.#link.open();
  }

  request(request: Request): void {
    // The server never sends the selection back, but a middle click pastes it from here.
    if (request.type === 'selected') void this.#sink.apply(request);
    if (request.type === 'resize') {
      this.#size = { cols: request.cols, rows: request.rows, fontHeight: this.#sink.machine.font.height };
      // The first size goes with the greeting.
      if (!this.#link.isOpen && !this.#lastWelcome) return;
    }
    if (request.type === 'input') this.#losses.noteTyping();
    if (this.#lastWelcome?.readOnly || this.#link.isClosed) return;
    if (request.type !== 'input') this.#post(request);
    else for (const bytes of pieces(request.bytes)) this.#post({ ...request, bytes });
  }

  close(): void {
    this.#link.close();
  }

  #send(message: ClientMessage): void {
    this.#link.send(encodeClientFrame(message));
  }

  #post(request: Request): void {
    const frame = encodeClientFrame(request);
    // Only a selection can be this long, and the server needs it only for a program that asks to paste it.
    if (frame.length > MAX_FRAME_BYTES) return;
    this.#outbox.add(frame, request.type === 'input');
    if (this.#outbox.isOverfull)
      this.#giveUp({ state: 'failed', reason: 'Over 16 MiB of input is waiting to be sent.' });
    else if (this.#isWelcome) this.#link.send(frame);
  }

  #enqueue(job: (isLive: () => boolean) => Promise<void>): void {
    const connection = this.#connection;
    this.#work = this.#work
      .then(() => (this.#link.isClosed ? undefined : job(() => connection === this.#connection)))
      .catch((error: Error) =>
        this.#giveUp({ state: 'failed', reason: `The server is not a tty1 of this version. ${error.message}` }),
      );
  }

  async #receive(frame: Uint8Array, isLive: () => boolean): Promise<void> {
    const updates: Update[] = [];
    for (const message of decodeServerFrame(frame)) {
      if (message.type === 'received') this.#outbox.confirm(message.count);
      else if (message.type !== 'welcome') updates.push(message);
      else if (isLive()) this.#welcome(message);
    }
    await this.#replica.update(updates);
    if (!isLive()) return;
    this.#send({ type: 'applied', length: frame.length });
    if (!this.#replica.isCurrent) return;
    const code = this.#replica.exitCode;
    const { readOnly } = this.#lastWelcome as Welcome;
    const losses = this.#losses.list;
    if (code === undefined) this.#show({ state: 'connected', readOnly, losses });
    else this.#show({ state: 'exited', code, restartable: !readOnly, losses });
  }

  #welcome(welcome: Welcome): void {
    const { readOnly, received, server, machine } = welcome;
    const last = this.#lastWelcome;
    if (last && machine !== last.machine) {
      this.#replica.isLost = true;
      this.#losses.add(this.#hasStopped || server !== last.server ? 'restart' : 'absence');
    }
    // A server that has forgotten us cannot say what it missed, and may be running something else by now.
    if (readOnly || (last && received === undefined)) {
      if (last && this.#outbox.hasInput) this.#losses.add('keys');
      this.#outbox = new Outbox();
    } else this.#outbox.confirm(received ?? 0);
    this.#lastWelcome = welcome;
    this.#isWelcome = true;
    this.#hasStopped = false;
    for (const frame of this.#outbox.frames) this.#link.send(frame);
  }

  async #closed({ code, reason, wasOpen }: Closing): Promise<void> {
    this.#replica.restart();
    if (code === CLOSE.commandEnded) {
      return this.#giveUp({ state: 'exited', code: this.#replica.exitCode, restartable: false });
    }
    if (FATAL_CODES.includes(code)) return this.#giveUp({ state: 'failed', reason });
    const refusal = wasOpen ? undefined : await this.#askWhyRefused();
    if (refusal) return this.#giveUp(refusal);
    if (code === CLOSE.serverStopping) this.#hasStopped = true;
    this.#show({ state: 'reconnecting', hasStopped: this.#hasStopped || undefined });
    this.#link.retry();
  }

  /** Browsers hide why a handshake failed, so the server gives the same answer to a plain request. */
  async #askWhyRefused(): Promise<Status | undefined> {
    try {
      const response = await fetch(httpUrl(this.#url), { signal: AbortSignal.timeout(PATIENCE_MILLISECONDS) });
      // A proxy's own refusal is not JSON.
      const { reason, wants } = (await response.json().catch(() => ({ wants: 'proxy' }))) as Refusal;
      if (response.status === 401) return { state: 'unauthorized', wants, wasWelcome: this.#lastWelcome && true };
      // A full server may be counting our own lost connection.
      const isFinal = response.status === 403 || (response.status === 503 && !this.#lastWelcome);
      return isFinal && reason ? { state: 'failed', reason } : undefined;
    } catch {
      return undefined;
    }
  }

  #giveUp(status: Status): void {
    this.#show(status);
    this.close();
  }

  #show(status: Status): void {
    const text = JSON.stringify(status);
    if (text !== this.#shownStatus && !this.#link.isClosed) this.#sink.setStatus(status);
    this.#shownStatus = text;
  }
}
