import { EventEmitter } from 'node:events';
import { constants } from 'node:os';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Keyboard, Mouse, type Change, type Machine, type Request } from '@tty1/core';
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
const [LEFT_BUTTON, NO_BUTTON] = [0, 3];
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

/** Made once, since that takes a few processes. */
let addBridge: ReturnType<typeof prepareBridge> | undefined;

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
  #settle: (status: number) => void = () => {};

  constructor(machine: Machine, { hasBridge = true } = {}) {
    super();
    binding();
    this.machine = machine;
    this.live = new LiveMachine(machine);
    if (hasBridge) (addBridge ??= prepareBridge())(this.live);
    this.exited = new Promise((resolve) => (this.#settle = resolve));
    this.live.on('change', (change) => this.emit('change', change));
    this.live.on('exit', (_, status) => {
      this.status = status;
      this.#settle(status);
      this.emit('exit', status);
    });
  }

  get hasEnded(): boolean {
    return this.isClosed || this.status !== undefined;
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
    for (const button of [LEFT_BUTTON, NO_BUTTON]) {
      await this.#beReady();
      this.#send(this.#mouse.click(this.machine.driver, button, x, y, {}));
    }
  }

  resize(cols: number, rows: number): void {
    this.live.drain();
    this.live.apply({ type: 'resize', cols, rows });
  }

  /** Resolves once nothing that the program started is left. */
  async close(): Promise<void> {
    this.live.drain();
    this.isClosed = true;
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

  /** What a key sends depends on the modes that the program has set so far. */
  async #beReady(): Promise<void> {
    await nextTurn();
    this.live.drain();
  }

  /** Returns the bytes that are for the program. */
  #send(requests: Request[]): Uint8Array {
    if (this.isClosed) return new Uint8Array();
    for (const request of requests) this.live.apply(request);
    return Buffer.concat(requests.flatMap((request) => (request.type === 'input' ? [request.bytes] : [])));
  }
}
