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

const encoder = new TextEncoder();

/** ttyd's protocol: the first byte of a frame is its type. */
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

  protected greet(): void {
    this.#isPaused = false;
    this.#send(JSON.stringify({ AuthToken: this.#token, ...this.#size }));
  }

  /** The third type, preferences, holds options for xterm.js. */
  protected receive(frame: Uint8Array): void {
    const type = String.fromCharCode(frame[0]);
    if (type === DATA) this.output(frame.subarray(1));
    else if (type === TITLE) this.sink.setTitle?.(new TextDecoder().decode(frame.subarray(1, 1 + MAX_TITLE_BYTES)));
  }

  protected closed({ code }: Closing): void {
    if (code === CLEAN_EXIT) this.exit();
    else if (code === BAD_TOKEN) this.giveUp({ state: 'unauthorized', wants: 'password' });
    else this.reconnect();
  }

  protected sendInput(bytes: Uint8Array): void {
    for (const piece of pieces(bytes)) {
      const frame = new Uint8Array(1 + piece.length);
      frame[0] = DATA.charCodeAt(0);
      frame.set(piece, 1);
      this.link.send(frame);
    }
  }

  protected sendSize(): void {
    this.#send(RESIZE + JSON.stringify(this.#size));
  }

  protected regulate(): void {
    const shouldPause = this.isHeld || this.backlog > (this.#isPaused ? RESUME_BELOW_BYTES : PAUSE_ABOVE_BYTES);
    if (shouldPause !== this.#isPaused) this.#send(shouldPause ? PAUSE : RESUME);
    this.#isPaused = shouldPause;
  }

  get #size(): { columns: number; rows: number } {
    const { cols, rows } = this.sink.machine.active;
    return { columns: cols, rows };
  }

  #send(text: string): void {
    this.link.send(encoder.encode(text));
  }

  async #fetchToken(): Promise<void> {
    try {
      const signal = AbortSignal.timeout(PATIENCE_MILLISECONDS);
      const response = await fetch(new URL('token', httpUrl(this.#url)), { signal });
      if (response.status === 401) this.giveUp({ state: 'unauthorized', wants: 'password' });
      else this.#token = ((await response.json()) as { token: string }).token;
    } catch {
      // Another origin may not read the token, and a ttyd without a password needs none.
    }
  }
}
