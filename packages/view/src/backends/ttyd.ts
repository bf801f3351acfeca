import { encodeText } from '@tty1/core';
import { pieces } from '@tty1/protocol';
import type { BackendSink } from './backend.ts';
import { ForeignBackend } from './foreign.ts';
import { httpUrl, PATIENCE_MILLISECONDS, type Closing } from './link.ts';

const [DATA, RESIZE, PAUSE, RESUME] = ['0', '1', '2', '3'];
const TITLE = '1';
const CLEAN_EXIT = 1000;
const BAD_TOKEN = 1008;

const PAUSE_ABOVE_BYTES = 512 << 10;
const RESUME_BELOW_BYTES = 128 << 10;
const MAX_TITLE_BYTES = 256;

/** ttyd's protocol: the first byte of a packet is its type. */
export class TtydBackend extends ForeignBackend {
  readonly #url: string;
  #token = '';
  #isPaused = false;

  constructor(url: string, sink: BackendSink) {
    super(url, sink, 'tty');
    this.#url = url;
    this.start();
  }

  protected start(): void {
    void this.#fetchToken().then(() => this.link.open());
  }

  protected override greet(): void {
    this.#isPaused = false;
    this.#send(JSON.stringify({ AuthToken: this.#token, ...this.#size }));
  }

  /** The third type, preferences, holds options for xterm.js. */
  protected receive(packet: Uint8Array): void {
    const type = String.fromCharCode(packet[0]);
    if (type === DATA) this.output(packet.subarray(1));
    else if (type === TITLE) this.sink.setTitle?.(new TextDecoder().decode(packet.subarray(1, 1 + MAX_TITLE_BYTES)));
  }

  protected closed({ code, wasOpen }: Closing): void {
    if (code === CLEAN_EXIT) this.exit();
    else if (code === BAD_TOKEN) this.giveUp({ state: 'unauthorized', wants: 'password' });
    else if (wasOpen) void this.#explainBreak();
    else this.reconnect();
  }

  protected sendInput(bytes: Uint8Array): void {
    for (const piece of pieces(bytes)) {
      const packet = new Uint8Array(1 + piece.length);
      packet[0] = DATA.charCodeAt(0);
      packet.set(piece, 1);
      this.link.send(packet);
    }
  }

  protected override sendSize(): void {
    this.#send(RESIZE + JSON.stringify(this.#size));
  }

  /** ttyd 1.7.7 ignores this, which leaves it to the backlog's own limit. */
  protected override regulate(): void {
    const shouldPause = this.isHeld || this.backlog.size > (this.#isPaused ? RESUME_BELOW_BYTES : PAUSE_ABOVE_BYTES);
    if (shouldPause !== this.#isPaused) this.#send(shouldPause ? PAUSE : RESUME);
    this.#isPaused = shouldPause;
  }

  get #size(): { columns: number; rows: number } {
    const { cols, rows } = this.sink.machine.active;
    return { columns: cols, rows };
  }

  #send(text: string): void {
    this.link.send(encodeText(text));
  }

  #askForToken(mode?: RequestMode): Promise<Response> {
    return fetch(new URL('token', httpUrl(this.#url)), { mode, signal: AbortSignal.timeout(PATIENCE_MILLISECONDS) });
  }

  /** A program that fails looks like a lost connection. If the server still answers, it must not run again unasked. */
  async #explainBreak(): Promise<void> {
    const response = await this.#askForToken('no-cors').catch(() => undefined);
    if (this.link.isClosed) return;
    // A proxy answers for a server that is gone. Another origin's status reads as 0.
    if (response && response.status < 500) this.exit({ state: 'broken' });
    else this.reconnect();
  }

  async #fetchToken(): Promise<void> {
    try {
      const response = await this.#askForToken();
      if (response.status === 401) this.giveUp({ state: 'unauthorized', wants: 'password' });
      else this.#token = ((await response.json()) as { token: string }).token;
    } catch {
      // Another origin may not read the token, and a ttyd without a password needs none.
    }
  }
}
