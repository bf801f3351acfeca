import { closeSync, constants, openSync, readSync } from 'node:fs';
import { ReadStream } from 'node:tty';
import { errorCode, survive } from '../failure.ts';
import { isReadable, withhold } from './descriptors.ts';
import { hasSpareDescriptors, hasSpareTasks } from './headroom.ts';
import { InputQueue } from './input-queue.ts';
import { discardUnread, isInterrupt, SURELY_ACCEPTED_BYTES } from './interrupt.ts';
import { binding, spawnHelper } from './native.ts';
import { useConsoleSettings } from './settings.ts';

/** More than a PTY can hold, so a drain gets all that was written before it, yet ends under a flood. */
const MAX_DRAIN_BYTES = 256 << 10;
const SAME_ID = -1;
export const SIGNAL_EXIT_BASE = 128;

export interface PtyOptions {
  cols: number;
  rows: number;
  /** What erases a character, if not DEL. */
  backspace?: string;
  /** The bytes are valid only during the call. */
  onOutput(bytes: Uint8Array): void;
}

export interface Program {
  command: string[];
  cwd: string;
  env: NodeJS.ProcessEnv;
  /** Follows the last output. A program that a signal ended gives 128 plus its number, as in a shell. */
  onExit(code: number): void;
}

/**
 * A pseudo-terminal. We keep its far end open too: when the last holder closes that, Node takes the hang-up for the end
 * of the output and drops what it has not read yet.
 */
export class Pty {
  /** The device that programs open, such as /dev/pts/3. */
  readonly path: string;
  /** Of the program that `spawn` started. It leads a session. */
  readonly pid?: number;
  private readonly master: number;
  private readonly stream: ReadStream;
  private readonly input: InputQueue;
  private readonly buffer = new Uint8Array(16 << 10);
  private readonly onOutput: PtyOptions['onOutput'];
  private slave: number;
  /** Input since the last interrupt, which is the most that can be unread. */
  private written = 0;
  private isHeld = false;
  private isClosed = false;

  static spawn({ command: [file, ...args], cwd, env, onExit }: Program, options: PtyOptions): Pty {
    const pairs = Object.entries(env).flatMap(([name, value]) => (value === undefined ? [] : [`${name}=${value}`]));
    const exited = (code: number, signal: number): void => {
      survive(`cannot show the last output of ${file}`, () => spawned.readAll());
      spawned.close();
      onExit(signal ? SIGNAL_EXIT_BASE + signal : code);
    };
    const { cols, rows } = options;
    if (!hasSpareTasks()) throw new Error('the limit on processes has been reached');
    const child = allocate(() =>
      binding().fork(file, args, pairs, cwd, cols, rows, SAME_ID, SAME_ID, true, spawnHelper(), exited),
    );
    const spawned = new Pty(child.fd, child.pty, options, child.pid);
    return spawned;
  }

  /** A PTY with no program on it. */
  static open(options: PtyOptions): Pty {
    const { master, slave, pty } = allocate(() => binding().open(options.cols, options.rows));
    withhold(slave);
    const opened = new Pty(master, pty, options);
    closeSync(slave);
    return opened;
  }

  private constructor(master: number, path: string, { onOutput, backspace }: PtyOptions, pid?: number) {
    useConsoleSettings(master, backspace);
    // Whoever holds a master reads its terminal and types into it.
    withhold(master);
    this.master = master;
    this.path = path;
    this.pid = pid;
    this.onOutput = onOutput;
    this.slave = this.openSlave();
    this.input = new InputQueue(master);
    // With `onread` Node buffers nothing, so its reads and `drain` cannot overtake one another.
    const callback = (length: number): boolean => {
      onOutput(this.buffer.subarray(0, length));
      return !this.isHeld;
    };
    this.stream = new ReadStream(master, { onread: { buffer: this.buffer, callback } } as object);
    this.stream.on('error', () => this.close()).on('end', () => this.close());
    this.stream.resume();
  }

  /** Input that the PTY has not taken yet, in bytes. */
  get waitingInput(): number {
    return this.input.length;
  }

  hasUnreadInput(): boolean {
    return !this.isClosed && (this.input.length > 0 || isReadable(this.slave));
  }

  /** A reply is input that a program asked for, and may be dropped if it never reads. */
  write(bytes: Uint8Array, isReply: boolean): void {
    if (this.isClosed) return;
    if (!isReply && this.written > SURELY_ACCEPTED_BYTES && isInterrupt(bytes, this.slave)) this.discardInput();
    this.written += bytes.length;
    this.input.write(bytes, isReply);
  }

  /** The kernel sends SIGWINCH if the size differs. */
  resize(cols: number, rows: number): void {
    if (!this.isClosed) survive(`cannot resize ${this.path}`, () => binding().resize(this.master, cols, rows, 0, 0));
  }

  /** Stops or resumes reading. A program blocks once it has filled the PTY. */
  hold(isHeld: boolean): void {
    this.isHeld = isHeld;
    if (isHeld) this.stream.pause();
    else this.stream.resume();
  }

  /** Delivers, before it returns, all that has been written so far, unless output is held. */
  drain(): void {
    if (!this.isHeld) this.readAll();
  }

  /** Whether any program has the device open. Drains it too: only an empty PTY tells. */
  isInUse(): boolean {
    if (this.isHeld || this.isClosed) return !this.isClosed;
    if (this.slave >= 0) closeSync(this.slave);
    this.slave = -1;
    const isHungUp = this.readAll() === 'hung up';
    if (!this.isClosed) this.slave = this.openSlave();
    return !isHungUp;
  }

  /** Hangs up: the kernel sends SIGHUP to the session. */
  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.input.clear();
    this.stream.destroy();
    if (this.slave >= 0) closeSync(this.slave);
  }

  private discardInput(): void {
    this.input.clear();
    this.written = 0;
    // Lending a descriptor to a child makes it blocking, so this takes a new one.
    const slave = this.openSlave();
    if (slave < 0) return;
    discardUnread(slave);
    closeSync(slave);
  }

  /** Gives -1 if a program has made the device exclusive, in which case that program holds it open. */
  private openSlave(): number {
    try {
      return openSync(this.path, constants.O_RDWR | constants.O_NOCTTY | constants.O_NONBLOCK);
    } catch {
      return -1;
    }
  }

  private readAll(): 'hung up' | 'connected' {
    for (let total = 0; total < MAX_DRAIN_BYTES && !this.isClosed;) {
      let length: number;
      try {
        length = readSync(this.master, this.buffer);
      } catch (error) {
        return errorCode(error) === 'EAGAIN' ? 'connected' : 'hung up';
      }
      if (length === 0) return 'hung up';
      total += length;
      this.onOutput(this.buffer.subarray(0, length));
    }
    return 'connected';
  }
}

/** Makes a PTY with `create`, or says why there is none: the binding's errors do not. */
function allocate<T>(create: () => T): T {
  if (!hasSpareDescriptors()) throw new Error('the limit on open files has been reached');
  try {
    return create();
  } catch (error) {
    try {
      closeSync(openSync('/dev/ptmx', constants.O_RDWR | constants.O_NOCTTY));
    } catch (cause) {
      throw errorCode(cause) === 'ENOSPC' ? new Error('the system has no PTY left') : cause;
    }
    throw error;
  }
}
