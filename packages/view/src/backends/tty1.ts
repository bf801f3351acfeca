import { CLOSE, decodeServerPacket, encodeClientPacket, pieces, PROTOCOL_VERSION } from '@tty1/protocol';
import { MAX_PACKET_BYTES, MAX_WAITING_INPUT_BYTES } from '@tty1/protocol';
import type { ClientMessage, Intent, ServerMessage, Size } from '@tty1/protocol';
import { Losses, type Backend, type BackendSink, type Loss, type Status } from './backend.ts';
import { httpUrl, Link, PATIENCE_MILLISECONDS, type Closing } from './link.ts';
import { Replica, type Update } from './replica.ts';

const FATAL_CODES: number[] = [CLOSE.malformed, CLOSE.overLimit, CLOSE.tooLarge, CLOSE.wrongVersion];

type Welcome = Extract<ServerMessage, { type: 'welcome' }>;

interface Refusal {
  reason?: string;
  wants?: 'password' | 'proxy';
}

/** Intents that the server has not confirmed. After a lost connection, exactly those that it missed go out again. */
class Outbox {
  packets: Uint8Array[] = [];
  #confirmed = 0;
  #length = 0;
  /** How many intents there had been, up to the last that was input. */
  #lastInput = 0;

  get isOverfull(): boolean {
    return this.#length > MAX_WAITING_INPUT_BYTES;
  }

  get hasInput(): boolean {
    return this.#lastInput > this.#confirmed;
  }

  add(packet: Uint8Array, isInput: boolean): void {
    this.packets.push(packet);
    if (isInput) this.#lastInput = this.#confirmed + this.packets.length;
    this.#length += packet.length;
  }

  /** The server has had `count` intents in all. */
  confirm(count: number): void {
    for (const packet of this.packets.splice(0, count - this.#confirmed)) this.#length -= packet.length;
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
  /** Packets and closings are dealt with in the order of their arrival. */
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
      onPacket: (packet) => this.#enqueue((isLive) => this.#receive(packet, isLive)),
      onClose: (closing) => {
        this.#connection++;
        this.#isWelcome = false;
        this.#enqueue(() => this.#closed(closing));
      },
      onForbidden: (reason) => this.#giveUp({ state: 'failed', reason }),
    });
    this.#link.open();
  }

  submit(intent: Intent): void {
    // The server never sends the selection back, but a middle click pastes it from here.
    if (intent.type === 'selected') void this.#sink.apply(intent);
    if (intent.type === 'resize') {
      this.#size = { ...intent, fontHeight: this.#sink.machine.active.font.height };
      // The first size goes with the greeting.
      if (!this.#link.isOpen && !this.#lastWelcome) return;
    }
    if (intent.type === 'input') this.#losses.noteTyping();
    if (this.#lastWelcome?.readOnly || this.#link.isClosed) return;
    if (intent.type !== 'input') this.#post(intent);
    else for (const bytes of pieces(intent.bytes)) this.#post({ ...intent, bytes });
  }

  noteLoss(loss: Loss): void {
    this.#losses.add(loss);
  }

  close(): void {
    this.#link.close();
  }

  #send(message: ClientMessage): void {
    this.#link.send(encodeClientPacket(message));
  }

  #post(intent: Intent): void {
    const packet = encodeClientPacket(intent);
    // Only a selection can be this long, and the server needs it only for a program that asks to paste it.
    if (packet.length > MAX_PACKET_BYTES) return;
    this.#outbox.add(packet, intent.type === 'input');
    if (this.#outbox.isOverfull)
      this.#giveUp({ state: 'failed', reason: 'Over 16 MiB of input is waiting to be sent.' });
    else if (this.#isWelcome) this.#link.send(packet);
  }

  #enqueue(job: (isLive: () => boolean) => Promise<void>): void {
    const connection = this.#connection;
    this.#work = this.#work
      .then(() => (this.#link.isClosed ? undefined : job(() => connection === this.#connection)))
      .catch((error: Error) =>
        this.#giveUp({ state: 'failed', reason: `The server is not a tty1 of this version. ${error.message}` }),
      );
  }

  async #receive(packet: Uint8Array, isLive: () => boolean): Promise<void> {
    const updates: Update[] = [];
    for (const message of decodeServerPacket(packet)) {
      if (message.type === 'received') this.#outbox.confirm(message.count);
      else if (message.type !== 'welcome') updates.push(message);
      else if (isLive()) this.#welcome(message);
    }
    await this.#replica.update(updates);
    if (!isLive()) return;
    this.#send({ type: 'applied', length: packet.length });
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
    for (const packet of this.#outbox.packets) this.#link.send(packet);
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
