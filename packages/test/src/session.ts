import { EventEmitter } from 'node:events';
import { constants } from 'node:os';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { asKernel, Keyboard, Mouse, MOUSE_RELEASE, type Change, type Machine, type Intent } from '@tty1/core';
import {
  binding,
  Failure,
  inheritedEnvironment,
  LiveMachine,
  NOT_EXECUTABLE,
  prepareBridge,
  requireCommand,
  SIGNAL_EXIT_BASE,
  workingDirectory,
} from '@tty1/host';
import { keycodesOf, parseChord, type Chord } from './keys.ts';

const [RELEASE, PRESS] = [0, 1];
const LEFT_BUTTON = 0;
/** How long a key waits for the program to read the one before. */
const MAX_READ_MILLISECONDS = 1000;
const HUNG_UP = SIGNAL_EXIT_BASE + constants.signals.SIGHUP;

interface Events {
  /** Output, input, an ioctl and so on, just before it is applied. Its buffers are valid only during the call. */
  change: [change: Change];
  /** A key or a typed character, with the bytes that it has sent. */
  key: [name: string, bytes: Uint8Array];
  /** The program has ended by itself, and all its output is on the screen. */
  exit: [status: number];
}

export interface StartOptions {
  cwd?: string;
  env?: NodeJS.ProcessEnv;
}

export interface SessionOptions {
  hasBridge?: boolean;
  /** Tells programs that they are on /dev/ttyN. */
  ttyNames?: boolean;
}

/** By `ttyNames`. Each is made once, since that takes a few processes. */
const bridges: Record<string, ReturnType<typeof prepareBridge>> = {};

/** One program on console 1 of a machine, and a person at its keyboard. Listen first, then `start`. */
export class Session extends EventEmitter<Events> {
  readonly machine: Machine;
  readonly live: LiveMachine;
  /** The exit status. If `close` comes first, it is that of a hang-up. */
  readonly exited: Promise<number>;
  /** The program's name, for messages. */
  name = 'the program';
  /** Set once the program has ended by itself. */
  status?: number;
  isClosed = false;
  readonly #keyboard = new Keyboard();
  readonly #mouse = new Mouse();
  readonly #ending = new AbortController();
  #isIgnoringInput = false;
  #settle: (status: number) => void = () => {};

  constructor(machine: Machine, { hasBridge = true, ttyNames = true }: SessionOptions = {}) {
    super();
    binding();
    this.machine = machine;
    this.live = new LiveMachine(machine);
    if (hasBridge) (bridges[`${ttyNames}`] ??= prepareBridge({ ttyNames }))(this.live);
    this.exited = new Promise((resolve) => (this.#settle = resolve));
    this.live.on('change', (change) => this.emit('change', change));
    this.live.on('exit', (_, status) => {
      this.status = status;
      this.#ending.abort();
      this.#settle(status);
      this.emit('exit', status);
    });
  }

  /** Aborts when the program ends or the session is closed. */
  get ended(): AbortSignal {
    return this.#ending.signal;
  }

  get hasEnded(): boolean {
    return this.ended.aborted;
  }

  /** A `Failure` names a folder or a command that is missing. */
  start(command: string[], { cwd: folder, env }: StartOptions = {}): void {
    const cwd = workingDirectory(folder);
    this.name = command[0];
    requireCommand(this.name, cwd, { ...inheritedEnvironment(), ...env }.PATH);
    try {
      this.live.spawn(1, command, { cwd, env });
    } catch (error) {
      throw new Failure(`cannot start ${this.name}: ${(error as Error).message}`, NOT_EXECUTABLE);
    }
  }

  async press(name: string): Promise<void> {
    await this.#strike(name, parseChord(name));
  }

  async type(text: string): Promise<void> {
    for (const character of text.replaceAll('\r\n', '\n')) await this.press(character);
  }

  async paste(text: string): Promise<void> {
    await this.#beReady();
    this.#send(this.#keyboard.paste(this.machine.driver, text));
  }

  async click(x: number, y: number): Promise<void> {
    for (const button of [LEFT_BUTTON, MOUSE_RELEASE]) {
      await this.#beReady();
      this.#send(this.#mouse.act(this.machine.driver, button, x, y, {}));
    }
  }

  resize(cols: number, rows: number): void {
    this.live.drain();
    this.live.apply(asKernel({ type: 'resize', cols, rows }));
  }

  /** Resolves once nothing that the program started is left. */
  async close(): Promise<void> {
    this.live.drain();
    this.isClosed = true;
    this.#ending.abort();
    // This hangs up first, so what a program draws on its way out does not spoil the screen.
    await this.live.close();
    this.#settle(HUNG_UP);
  }

  async #strike(name: string, chord: Chord): Promise<void> {
    await this.#beReady();
    const { driver } = this.machine;
    const keycodes = keycodesOf(driver, chord);
    if (!keycodes && chord.length > 1) throw new Failure(`cannot press ${name}: the keymap has no such key`);
    const move = (value: number) => (keycode: number) => this.#send(this.#keyboard.key(driver, keycode, value));
    // A character that has no key arrives as it would from Compose.
    const sent = keycodes
      ? [...keycodes.map(move(PRESS)), ...keycodes.toReversed().map(move(RELEASE))]
      : [this.#send(this.#keyboard.type(driver, name))];
    this.emit('key', name, Buffer.concat(sent));
  }

  /**
   * A person's keys come one to a read, and many programs take several in one for a paste or a sequence. What a key
   * sends also depends on the modes that the program has set so far.
   */
  async #beReady(): Promise<void> {
    await nextTurn();
    const isUnread = (): boolean => this.live.hasUnreadInput(this.machine.active.number);
    const deadline = performance.now() + (this.#isIgnoringInput ? 0 : MAX_READ_MILLISECONDS);
    while (isUnread() && performance.now() < deadline) await sleep(1);
    this.#isIgnoringInput = isUnread();
    this.live.drain();
  }

  /** Returns the bytes that are for the program. */
  #send(intents: Intent[]): Uint8Array {
    if (this.isClosed) return new Uint8Array();
    for (const intent of intents) this.live.apply(intent);
    return Buffer.concat(intents.flatMap((intent) => (intent.type === 'input' ? [intent.bytes] : [])));
  }
}
