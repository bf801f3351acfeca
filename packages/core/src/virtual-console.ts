import { encodeText, isBytes } from './base/bytes.ts';
import type { Emitter } from './base/dispatch.ts';
import { resizeConsole } from './driver/consoles.ts';
import { ttyOf, type Driver, type Tty } from './driver/driver.ts';
import { runIoctl } from './driver/ioctls/handler.ts';
import { readVcs, readVcsa, readVcsu } from './driver/memory.ts';
import { interpret } from './driver/output/interpret.ts';
import type { Font } from './fonts/font.ts';
import { cursorOf, type Cursor } from './picture/displays.ts';
import { pictureOf } from './picture/picture.ts';
import type { Terminal } from './state/terminal.ts';

export type InputEmitter = Emitter<{ input: [bytes: Uint8Array] }>;

/** One console of a machine: its screen, its modes, and the two ends of its terminal. */
export class VirtualConsole {
  readonly number: number;
  /** Red, green and blue of the 16 colours, in the order of SGR. */
  readonly palette: Uint8Array;
  readonly #driver: Driver;
  readonly #terminal: Terminal;
  readonly #input: InputEmitter;
  #tty: Tty;

  /** @internal */
  constructor(driver: Driver, terminal: Terminal, input: InputEmitter) {
    this.number = terminal.number;
    this.palette = terminal.palette;
    this.#driver = driver;
    this.#terminal = terminal;
    this.#input = input;
    this.#tty = ttyOf(driver, terminal);
  }

  /** @internal */
  get tty(): Tty {
    const { rules, display } = this.#driver;
    if (this.#tty.rules !== rules || this.#tty.display !== display) this.#tty = ttyOf(this.#driver, this.#terminal);
    return this.#tty;
  }

  /** Set by OSC 0, 1 and 2 in the `xterm` dialect. */
  get title(): string {
    return this.#terminal.device.title;
  }

  set title(title: string) {
    this.#terminal.device.title = title;
  }

  get cols(): number {
    return this.#terminal.screen.grid.cols;
  }

  get rows(): number {
    return this.#terminal.screen.grid.rows;
  }

  get font(): Font {
    return this.#terminal.typeface.font;
  }

  get cursor(): Cursor {
    return cursorOf(this.tty);
  }

  /** A program's output. A string is sent as UTF-8. */
  write(data: Uint8Array | string): void {
    const bytes = typeof data === 'string' ? encodeText(data) : data;
    if (!isBytes(bytes)) throw new TypeError('write takes a Uint8Array or a string');
    interpret(this.tty, bytes);
  }

  /** Listens to what the program would read: keys, replies and pastes. Returns a function that stops that. */
  onInput(listener: (bytes: Uint8Array) => void): () => void {
    return this.#input.on('input', listener);
  }

  /** `arg` is a number, or a buffer in the kernel's layout that is updated in place. Returns the result, or -errno. */
  ioctl(request: number, arg: number | Uint8Array = 0, pid = 0): number {
    return runIoctl(this.tty, request, arg, pid);
  }

  resize(cols: number, rows: number): void {
    resizeConsole(this.#driver, this.#terminal, cols, rows);
  }

  /** Each row as a reader sees it, without trailing blanks. */
  text(): string[] {
    return pictureOf(this.tty).text();
  }

  /** As /dev/vcs: a glyph for each cell. */
  vcs(): Uint8Array {
    return readVcs(this.tty);
  }

  /** As /dev/vcsa: rows, columns, the cursor's x and y, then a glyph and an attribute for each cell. */
  vcsa(): Uint8Array {
    return readVcsa(this.tty);
  }

  /** As /dev/vcsu: a code point for each cell. */
  vcsu(): Uint32Array {
    return readVcsu(this.tty);
  }
}
