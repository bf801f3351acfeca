const QUIET_MILLISECONDS = 2000;
const REDRAW_MILLISECONDS = 250;
const MEGABYTE = 1e6;
const ERASE_LINE = '\r\x1b[K';

/** A line on standard error, if that is a terminal, that tells how far a long read has come. */
export class Progress {
  bytes = 0;
  /** Unknown for a pipe. */
  total?: number;
  readonly #startedAt = performance.now();
  #timer?: NodeJS.Timeout;
  #isShown = false;

  start(): void {
    if (process.stderr.isTTY) this.#timer = setInterval(() => this.#draw(), REDRAW_MILLISECONDS).unref();
  }

  /** Makes way for other output, until the next redraw. */
  erase(): void {
    if (this.#isShown) process.stderr.write(ERASE_LINE);
    this.#isShown = false;
  }

  /** Passes on text for standard output, which may be the same terminal. */
  async *around(output: AsyncIterable<string>): AsyncGenerator<string> {
    for await (const text of output) {
      if (process.stdout.isTTY) this.erase();
      yield text;
    }
  }

  stop(): void {
    clearInterval(this.#timer);
    this.erase();
  }

  #draw(): void {
    // With nothing read, the user may be typing the input on this very line.
    if (performance.now() - this.#startedAt < QUIET_MILLISECONDS || this.bytes === 0) return;
    const share = this.total ? ` (${Math.floor((100 * this.bytes) / this.total)}%)` : '';
    process.stderr.write(`${ERASE_LINE}tty1: read ${(this.bytes / MEGABYTE).toFixed(1)} MB${share}`);
    this.#isShown = true;
  }
}
