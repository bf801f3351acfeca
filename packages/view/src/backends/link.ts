import { encodeText } from '@tty1/core';

const FIRST_RETRY_MILLISECONDS = 200;
const LONGEST_RETRY_MILLISECONDS = 5000;
/** A connection that lasts this long resets the back-off. */
const STABLE_MILLISECONDS = 5000;
/** How long a handshake may take, or a server with a heartbeat may be silent. */
export const PATIENCE_MILLISECONDS = 8000;

const ABNORMAL_CLOSURE = 1006;

export interface Closing {
  code: number;
  reason: string;
  wasOpen: boolean;
}

export interface LinkOptions {
  url: string;
  subprotocol?: string;
  /** The server is never silent for long, so silence means that the connection is dead. */
  hasHeartbeat?: boolean;
  onOpen(): void;
  onPacket(packet: Uint8Array): void;
  onClose(closing: Closing): void;
  /** The browser will not even try, as for ws:// from an https page. */
  onForbidden(reason: string): void;
}

export function httpUrl(url: string): string {
  return url.replace(/^ws/, 'http');
}

/** One WebSocket after another, to the same address. */
export class Link {
  readonly #options: LinkOptions;
  #socket?: WebSocket;
  #timer?: ReturnType<typeof setTimeout>;
  #delay = FIRST_RETRY_MILLISECONDS;
  #openedAt?: number;
  /** Closed for good. */
  isClosed = false;
  /** The server's last packet was text, not binary. */
  speaksText = false;

  constructor(options: LinkOptions) {
    this.#options = options;
  }

  get isOpen(): boolean {
    return this.#openedAt !== undefined;
  }

  open(): void {
    if (this.isClosed) return;
    const { url, subprotocol, hasHeartbeat } = this.#options;
    let socket: WebSocket;
    try {
      socket = this.#socket = new WebSocket(url.replace(/^http/, 'ws'), subprotocol ?? []);
    } catch (error) {
      return this.#options.onForbidden((error as Error).message);
    }
    socket.binaryType = 'arraybuffer';
    socket.onopen = () => {
      this.#openedAt = Date.now();
      if (hasHeartbeat) this.#expectLife();
      else clearTimeout(this.#timer);
      this.#options.onOpen();
    };
    socket.onmessage = ({ data }: MessageEvent<string | ArrayBuffer>) => {
      if (hasHeartbeat) this.#expectLife();
      this.speaksText = typeof data === 'string';
      this.#options.onPacket(typeof data === 'string' ? encodeText(data) : new Uint8Array(data));
    };
    socket.onerror = () => {}; // It says nothing, and `close` follows.
    socket.onclose = ({ code, reason }) => this.#lose(code, reason);
    this.#expectLife();
  }

  /** Waits longer each time, with some jitter so that a server's clients do not all return at once. */
  retry(attempt = (): void => this.open()): void {
    if (this.isClosed) return;
    this.#timer = setTimeout(attempt, this.#delay * (0.75 + Math.random() / 4));
    this.#delay = Math.min(2 * this.#delay, LONGEST_RETRY_MILLISECONDS);
  }

  /** Does nothing unless the socket is open. */
  send(data: string | Uint8Array): void {
    if (this.isOpen) this.#socket?.send(data as string | Uint8Array<ArrayBuffer>);
  }

  close(): void {
    this.isClosed = true;
    this.#abandon();
  }

  #expectLife(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#lose(ABNORMAL_CLOSURE, ''), PATIENCE_MILLISECONDS);
  }

  #lose(code: number, reason: string): void {
    const wasOpen = this.isOpen;
    if (Date.now() - (this.#openedAt ?? Infinity) > STABLE_MILLISECONDS) this.#delay = FIRST_RETRY_MILLISECONDS;
    this.#abandon();
    this.#options.onClose({ code, reason, wasOpen });
  }

  /** A dead socket can take minutes to report that it has closed, so nothing waits for it. */
  #abandon(): void {
    clearTimeout(this.#timer);
    const socket = this.#socket;
    this.#socket = this.#openedAt = undefined;
    if (!socket) return;
    socket.onopen = socket.onmessage = socket.onclose = null;
    socket.close();
  }
}
