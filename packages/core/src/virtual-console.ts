import { Charsets } from './charsets/charsets.ts';
import { NO_REPORTS, type MouseMode } from './consoles/mouse.ts';
import { SwitchMode } from './consoles/switcher.ts';
import { Emitter } from './emitter.ts';
import { interpret } from './interpreter/interpret.ts';
import { ioctl } from './ioctls/ioctl.ts';
import { KeyModes } from './keyboard/key-modes.ts';
import { requireSize } from './limits.ts';
import type { Machine } from './machine.ts';
import { Parser } from './parser/parser.ts';
import { encodeText, isBytes } from './platform.ts';
import { LONG_TEXT, textOf } from './screen/cell.ts';
import { CursorStyle } from './screen/cursor-style.ts';
import { readShownRow, rowText, shownCodePoint } from './screen/lines.ts';
import { readVcs, readVcsa, readVcsu } from './screen/memory.ts';
import { Screen, type ScrollHint } from './screen/screen.ts';
import { DEFAULT_BELL, DEFAULT_POINTER_MASK } from './sequences/linux-settings.ts';
import { resetCharsets } from './sequences/reset.ts';
import { SavedCursor } from './sequences/saved-cursor.ts';

/** Input beyond this is dropped while XOFF stops a VT102. */
const MAX_HELD_INPUT = 4096;

export interface Cursor {
  x: number;
  y: number;
  /** In milliseconds. */
  blinkInterval: number;
  /** Absent if the cursor is hidden. */
  scanLines?: [first: number, last: number];
}

/** One console of a machine: its screen, its modes, and the two ends of its terminal. */
export class VirtualConsole {
  readonly number: number;
  /** Red, green and blue of the 16 colours, in the order of SGR. */
  readonly palette: Uint8Array;
  /** Set by OSC 0, 1 and 2 in the `xterm` dialect. */
  title = '';

  /** @internal */ readonly screen: Screen;
  /** @internal */ readonly parser = new Parser();
  /** @internal */ readonly charsets = new Charsets();
  /** @internal */ readonly cursorStyle = new CursorStyle();
  /** @internal */ readonly savedCursor = new SavedCursor();
  /** @internal Kept while xterm's alternate screen is shown. */ readonly cursorOnMainGrid = new SavedCursor();
  /** @internal */ readonly keyModes = new KeyModes();
  /** @internal */ readonly switchMode = new SwitchMode();
  /** @internal */ readonly bell = { ...DEFAULT_BELL };
  /** @internal Whether a program has the console's device open. */ isOpen = false;
  /** @internal */ graphics = false;
  /** @internal */ mouseMode: MouseMode = NO_REPORTS;
  /** @internal xterm's mode 1006. */ decimalMouse = false;
  /** @internal The bits of a cell that the mouse pointer flips. */ pointerMask = DEFAULT_POINTER_MASK;
  /** @internal By XOFF, in the `vt102` dialect. */ isStopped = false;
  /** @internal Counts calls of `write`, so that a viewer can notice activity. */ writes = 0;

  readonly #machine: Machine;
  readonly #events = new Emitter<{ input: [bytes: Uint8Array] }>();
  readonly #heldInput: number[] = [];

  /** @internal */
  constructor(machine: Machine, number: number) {
    const { cols, rows, scrollback } = machine.settings;
    this.#machine = machine;
    this.number = number;
    this.palette = machine.defaultPalette.slice();
    this.screen = new Screen(cols, rows, scrollback);
    resetCharsets(this);
  }

  get cols(): number {
    return this.screen.grid.cols;
  }

  get rows(): number {
    return this.screen.grid.rows;
  }

  get cursor(): Cursor {
    const { screen, cursorStyle } = this;
    const scanLines = cursorStyle.scanLines(this.#machine.font.height);
    return { x: screen.x, y: screen.y, blinkInterval: cursorStyle.blinkInterval, scanLines };
  }

  /** A program's output. A string is sent as UTF-8. */
  write(data: Uint8Array | string): void {
    const bytes = typeof data === 'string' ? encodeText(data) : data;
    if (!isBytes(bytes)) throw new TypeError('write takes a Uint8Array or a string');
    if (bytes.length === 0) return;
    this.writes++;
    this.#machine.selection.clearOn(this);
    interpret(this, bytes);
  }

  /** Listens to what the program would read: keys, replies and pastes. Returns a function that stops that. */
  onInput(listener: (bytes: Uint8Array) => void): () => void {
    return this.#events.on('input', listener);
  }

  /** `arg` is a number, or a buffer in the kernel's layout that is updated in place. Returns the result, or -errno. */
  ioctl(request: number, arg: number | Uint8Array = 0, pid = 0): number {
    return ioctl(this, request, arg, pid);
  }

  resize(cols: number, rows: number): void {
    requireSize(cols, rows);
    if (cols === this.cols && rows === this.rows) return;
    this.#machine.selection.clearOn(this);
    this.screen.resize(cols, rows);
    this.savedCursor.save(this);
    this.#machine.eventLog.note('resize', this.number, this.number);
    this.#machine.emit('resize', this.number);
  }

  /** Each row as a reader sees it, without trailing blanks. */
  text(): string[] {
    return Array.from({ length: this.rows }, (_, y) => rowText(this, y));
  }

  /** As /dev/vcs: a glyph for each cell. */
  vcs(): Uint8Array {
    return readVcs(this);
  }

  /** As /dev/vcsa: rows, columns, the cursor's x and y, then a glyph and an attribute for each cell. */
  vcsa(): Uint8Array {
    return readVcsa(this);
  }

  /** As /dev/vcsu: a code point for each cell. */
  vcsu(): Uint32Array {
    return readVcsu(this);
  }

  /** @internal */
  get machine(): Machine {
    return this.#machine;
  }

  /** @internal */
  get lockFlags(): number {
    return this.keyModes.allLocks;
  }

  /** @internal The screen's top row. Lines keep their numbers as they scroll into history. */
  get topLine(): number {
    return this.screen.grid.topLine;
  }

  /** @internal The oldest line that is kept. */
  get firstLine(): number {
    return this.topLine - this.screen.grid.history;
  }

  /** @internal */
  get scrolled(): Readonly<ScrollHint> {
    return this.screen.scrolled;
  }

  /** @internal Copies a line, as it is shown, to `offset` in both arrays. */
  readLine(line: number, cells: Uint32Array, codePoints: Uint32Array, offset: number): void {
    const y = line - this.topLine;
    const cursor = offset + this.screen.x;
    readShownRow(this, y, cells, offset);
    if (y === this.screen.y) cells[cursor] = this.cursorStyle.recolour(cells[cursor]);
    for (let x = 0, { cols } = this; x < cols; x++) {
      const text = textOf(cells[offset + x]);
      codePoints[offset + x] = text < LONG_TEXT ? text : shownCodePoint(this, x, y);
    }
  }

  /** @internal Whether the text of a line runs on into the next. */
  wraps(line: number): boolean {
    return this.screen.grid.wraps(line - this.topLine);
  }

  /** @internal Gives the program something to read. */
  send(bytes: Uint8Array): void {
    if (this.isStopped) this.#heldInput.push(...bytes.subarray(0, MAX_HELD_INPUT - this.#heldInput.length));
    else if (bytes.length > 0) this.#events.emit('input', bytes);
  }

  /** @internal XON. */
  resume(): void {
    this.isStopped = false;
    this.send(Uint8Array.from(this.#heldInput.splice(0)));
  }
}
