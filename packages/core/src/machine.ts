import { Emitter } from './base/dispatch.ts';
import { MAX_ANSWERBACK, MAX_SCROLLBACK, requireWithin } from './base/limits.ts';
import { applyChange, asKernel, type Change } from './changes.ts';
import { DIALECT_TABLES, resolveDialect, type DialectName, type MainDialectName } from './dialects/dialects.ts';
import { elapse } from './driver/blanking.ts';
import { allocate, resizeAll, sizeSettings } from './driver/consoles.ts';
import type { Driver, MachineEvents } from './driver/driver.ts';
import { Keyboard } from './driver/keys/keyboard.ts';
import { Mouse, type MouseModifiers } from './driver/mouse.ts';
import { switchTo } from './driver/switching.ts';
import { resolveFont, type BuiltinFontName } from './fonts/builtin.ts';
import type { Font } from './fonts/font.ts';
import { DISPLAY_TABLES, displayFor, type DisplayName } from './picture/displays.ts';
import { FontShelf } from './state/font-shelf.ts';
import { Shared } from './state/shared.ts';
import { historyPiece, restoreSnapshot, takeSnapshot } from './state/snapshot.ts';
import type { Terminal } from './state/terminal.ts';
import { VirtualConsole, type InputEmitter } from './virtual-console.ts';

const ABRIDGED_HISTORY = 50;

export interface MachineOptions {
  /** Defaults to 80. */
  cols?: number;
  /** Defaults to 25. */
  rows?: number;
  /** `cp437` is the font that Linux boots with. `default` has those glyphs and 256 more. */
  font?: BuiltinFontName | Font;
  /** Lines of history for each console. Defaults to 5,000. */
  scrollback?: number;
  /** Defaults to `linux`, which is Linux 6.12 and also goes by `linux-6.12`. */
  dialect?: DialectName;
  /** Defaults to `vga`, or to `framebuffer` for a font that is too large for that. */
  display?: DisplayName;
  /** What the `vt102` dialect answers to ENQ. Empty by default. */
  answerback?: string;
  /** Restricts the `xterm` dialect's character sets to ISO 4873. */
  iso4873?: boolean;
}

/** Fills in the defaults, and refuses what is out of range. */
function sharedFor(options: MachineOptions): Shared {
  const { cols = 80, rows = 25, scrollback = 5000, answerback = '', iso4873 = false } = options;
  requireWithin('scrollback', scrollback, 0, MAX_SCROLLBACK);
  requireWithin("the answerback's length", answerback.length, 0, MAX_ANSWERBACK);
  const dialect = resolveDialect(options.dialect ?? 'linux');
  const font = resolveFont(options.font ?? 'default');
  const display = displayFor(font, options.display);
  const size = sizeSettings(DISPLAY_TABLES[display], font, cols, rows);
  const settings = { ...size, scrollback, dialect, display, namedDisplay: options.display, answerback, iso4873 };
  return new Shared(settings, new FontShelf(font));
}

/** All that the kernel's console driver holds. It has no clock, no I/O and no randomness. */
export class Machine {
  /** @internal */ readonly driver: Driver;
  readonly #events = new Emitter<MachineEvents>();
  readonly #faces = new WeakMap<Terminal, { vc: VirtualConsole; input: InputEmitter }>();
  readonly #keyboard = new Keyboard();
  readonly #mouse = new Mouse();

  /** @internal Continues from a snapshot's state. */
  constructor(state: Shared);
  constructor(options?: MachineOptions);
  constructor(from: MachineOptions | Shared = {}) {
    const shared = from instanceof Shared ? from : sharedFor(from);
    this.driver = {
      shared,
      get rules() {
        return DIALECT_TABLES[shared.settings.dialect as MainDialectName];
      },
      get display() {
        return DISPLAY_TABLES[shared.settings.display as DisplayName];
      },
      emit: (name, ...args) => this.#events.emit(name, ...args),
      deliver: (number, bytes) => this.#faces.get(shared.terminals[number] as Terminal)?.input.emit('input', bytes),
    };
    allocate(this.driver, 1);
  }

  /** Allocates console `number`, 1 to 63, if need be, and opens it. */
  console(number: number): VirtualConsole {
    const terminal = allocate(this.driver, number);
    terminal.device.isOpen = true;
    return this.#faceOf(terminal);
  }

  /** Console `number`, if it is allocated. */
  find(number: number): VirtualConsole | undefined {
    const terminal = this.driver.shared.terminals[number];
    return terminal && this.#faceOf(terminal);
  }

  /** Those that are allocated, in order. */
  get consoles(): VirtualConsole[] {
    return this.driver.shared.allocated.map((terminal) => this.#faceOf(terminal));
  }

  /** The console in front. */
  get active(): VirtualConsole {
    return this.#faceOf(this.driver.shared.active);
  }

  /** Brings a console to the front, as VT_ACTIVATE does: a program may delay or refuse that. */
  activate(number: number): void {
    switchTo(this.driver, allocate(this.driver, number).number);
  }

  /** Resizes every console, and new ones. On a framebuffer, the display becomes so many cells of the font in front. */
  resize(cols: number, rows: number): void {
    resizeAll(this.driver, cols, rows);
  }

  /** That of the console in front. */
  get font(): Font {
    return this.active.font;
  }

  get display(): DisplayName {
    return this.driver.shared.settings.display as DisplayName;
  }

  /** Every console gets the font in front or, if that is too large for the display, the one that the machine began with. */
  setDisplay(display: DisplayName): void {
    this.apply(asKernel({ type: 'display', display }));
  }

  /**
   * On every console. The screen keeps its size in pixels: a font half as tall doubles the rows. If no display was
   * named, the font chooses it.
   */
  loadFont(font: BuiltinFontName | Font): void {
    this.apply(asKernel({ type: 'font', font: resolveFont(font) }));
  }

  get dialect(): DialectName {
    return this.driver.shared.settings.dialect as DialectName;
  }

  /** Screens keep their text. Character sets and unfinished sequences are reset. */
  setDialect(dialect: DialectName): void {
    this.apply({ type: 'dialect', dialect });
  }

  /** The keyboard's lights: 1 Scroll Lock, 2 Num Lock, 4 Caps Lock. */
  get leds(): number {
    return this.driver.shared.active.keyModes.leds;
  }

  get blanked(): boolean {
    return this.driver.shared.blanking.isBlank;
  }

  /**
   * A Linux keycode: `value` is 1 for a press, 0 for a release and 2 for a repeat. `character` is what the user's own
   * layout makes of the key. It wins over the keymap until a program changes that.
   */
  key(keycode: number, value: number, character?: string): void {
    for (const intent of this.#keyboard.key(this.driver, keycode, value, character)) this.apply(intent);
  }

  /** Sends text to the console in front, encoded as its keyboard mode asks. */
  type(text: string): void {
    for (const intent of this.#keyboard.type(this.driver, text)) this.apply(intent);
  }

  /** Reports a click, if the program in front asked for that. Buttons: 0 left, 1 middle, 2 right, 3 release. */
  mouse(button: number, x: number, y: number, modifiers: MouseModifiers = {}): void {
    for (const intent of this.#mouse.act(this.driver, button, x, y, modifiers)) this.apply(intent);
  }

  /** Lets time pass, for the timer that blanks the screen. */
  elapse(milliseconds: number): void {
    elapse(this.driver, milliseconds);
  }

  /** Returns a function that removes the listener. */
  on<Name extends keyof MachineEvents>(name: Name, listener: (...args: MachineEvents[Name]) => void): () => void {
    return this.#events.on(name, listener);
  }

  /** @internal Returns an ioctl's result, the bytes written to screen memory, or 0. */
  apply(change: Change): number {
    return applyChange(this.driver, change, (number) => this.find(number)?.tty);
  }

  /** @internal For replicas. Of the `abridged` consoles it has only the newest history. */
  snapshot(abridged: number[] = []): Uint8Array {
    const { shared } = this.driver;
    const countFor = ({ number }: Terminal): number => (abridged.includes(number) ? ABRIDGED_HISTORY : Infinity);
    return takeSnapshot(
      shared,
      shared.allocated.map((terminal) => historyPiece(terminal, countFor(terminal))),
    );
  }

  /** @internal */
  static restore(snapshot: Uint8Array): Machine {
    return new Machine(restoreSnapshot(snapshot));
  }

  #faceOf(terminal: Terminal): VirtualConsole {
    let face = this.#faces.get(terminal);
    if (!face) {
      const input: InputEmitter = new Emitter();
      this.#faces.set(terminal, (face = { vc: new VirtualConsole(this.driver, terminal, input), input }));
    }
    return face.vc;
  }
}
