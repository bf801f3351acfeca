import { EventEmitter } from 'node:events';
import { needsClock, type Change, type Machine } from '@tty1/core';
import { survive } from './failure.ts';
import { inheritedEnvironment, workingDirectory } from './pty/environment.ts';
import { sendSignal, Sessions } from './pty/processes.ts';
import { Pty, type PtyOptions } from './pty/pty.ts';

const TICK_MILLISECONDS = 1000;

interface Events {
  /** Comes just before the change is applied. Its buffers are valid only during the call. */
  change: [change: Change];
  /** The program that `spawn` started has ended, and all its output is on the screen. */
  exit: [console: number, code: number];
  /** `close` has been called. */
  close: [];
}

export interface SpawnOptions {
  cwd?: string;
  env?: NodeJS.ProcessEnv;
}

/** A machine joined to the operating system: PTYs, signals and a clock. Every change must go through `apply`. */
export class LiveMachine extends EventEmitter<Events> {
  readonly machine: Machine;
  /** More variables for each program that is spawned, given those that it has so far. */
  extraEnvironment?: (console: number, env: NodeJS.ProcessEnv) => NodeJS.ProcessEnv;
  /** Whether a program has yet to read what gpm has sent it. */
  hasUnreadEvents?: () => boolean;
  private readonly ptys = new Map<number, Pty>();
  private readonly unsubscribers = new Map<number, () => void>();
  private readonly sessions = new Sessions();
  private readonly held = new Set<number>();
  /** What a change sets off waits until it is complete, so that replicas see one order. */
  private readonly consequences: (() => void)[] = [];
  private applying?: Change;
  private clock?: NodeJS.Timeout;
  private lastTick = 0;
  private closing?: Promise<void>;

  constructor(machine: Machine) {
    super();
    this.machine = machine;
    machine.on('resize', (number) => {
      const vc = machine.find(number);
      if (vc) this.ptys.get(number)?.resize(vc.cols, vc.rows);
    });
    machine.on('hold', (number, isHeld) => {
      if (isHeld) this.held.add(number);
      else this.held.delete(number);
      this.ptys.get(number)?.hold(isHeld);
    });
    machine.on('signal', (pid, signal) => this.afterChange(() => this.signal(pid, signal)));
    machine.on('deallocate', (number) => this.afterChange(() => this.detach(number)));
  }

  /** Returns the ioctl's result, or the bytes written for 'memory'. In a machine's listener, use `afterChange`. */
  apply(change: Change): number {
    if (this.applying) throw new Error(`"${change.type}" was applied in the middle of "${this.applying.type}"`);
    let result: number;
    this.applying = change;
    try {
      this.emit('change', change);
      result = this.machine.apply(change);
    } finally {
      this.applying = undefined;
    }
    for (let next; (next = this.consequences.shift());) survive(`cannot follow up "${change.type}"`, next);
    if (!this.clock && needsClock(this.machine.driver.shared)) this.startClock();
    return result;
  }

  /** Runs `action` as soon as no change is being applied. */
  afterChange(action: () => void): void {
    if (this.applying) this.consequences.push(action);
    else action();
  }

  /** Starts a program on a new PTY, which replaces any that the console had, and returns its process id. */
  spawn(number: number, command: string[], { cwd: folder, env: given }: SpawnOptions = {}): number {
    const cwd = workingDirectory(folder);
    const env = { ...inheritedEnvironment(), TERM: this.machine.driver.rules.term, PWD: cwd, ...given };
    Object.assign(env, this.extraEnvironment?.(number, env));
    const onExit = (code: number): void => {
      this.sessions.leaderExited(pid);
      if (this.ptys.get(number) === pty) this.exited(number, pid, code);
    };
    const pty = this.attach(number, (options) => Pty.spawn({ command, cwd, env, onExit }, options));
    const pid = pty.pid as number;
    this.sessions.add(pid);
    return pid;
  }

  /** The device of a console, such as /dev/pts/3. Opens the console, and makes a PTY with no program if it has none. */
  devicePath(number: number): string {
    const pty = this.ptys.get(number) ?? this.attach(number, Pty.open);
    this.setOpen(number, true);
    this.startClock();
    return pty.path;
  }

  /** The device of a console that has one already. */
  findDevice(number: number): string | undefined {
    return this.ptys.get(number)?.path;
  }

  /** The console whose device this is. */
  consoleAt(path: string): number | undefined {
    return [...this.ptys].find(([, pty]) => pty.path === path)?.[0];
  }

  /** Whether a program that we spawned, or any other, is on the console. */
  isInUse(number: number): boolean {
    const pty = this.ptys.get(number);
    return pty !== undefined && (pty.pid !== undefined || pty.isInUse());
  }

  /** Input that the console's program has yet to take, in bytes. */
  waitingInput(number: number): number {
    return this.ptys.get(number)?.waitingInput ?? 0;
  }

  /** Whether a read on the console would get something, or a read of the mouse. */
  hasUnreadInput(number: number): boolean {
    return Boolean(this.ptys.get(number)?.hasUnreadInput() || this.hasUnreadEvents?.());
  }

  /** Whether any of our programs is computing or waiting for a disk, rather than for input or a timer. */
  isBusy(): boolean {
    return this.sessions.isBusy();
  }

  /** Applies all that programs have written so far, and opens or closes consoles as they have. Call it before an ioctl. */
  drain(): void {
    for (const [number, pty] of this.ptys) {
      if (pty.pid === undefined) this.setOpen(number, pty.isInUse());
      else pty.drain();
    }
  }

  /** Hangs up every console, and resolves once the programs on them are gone. */
  close(): Promise<void> {
    if (this.closing) return this.closing;
    this.closing = this.sessions.end();
    for (const number of this.ptys.keys()) this.detach(number);
    clearInterval(this.clock);
    this.tellEach('close');
    return this.closing;
  }

  private attach(number: number, create: (options: PtyOptions) => Pty): Pty {
    if (this.closing) throw new Error('the machine has been closed');
    this.detach(number);
    this.setOpen(number, true);
    const vc = this.machine.console(number);
    const onOutput = (bytes: Uint8Array): void => {
      this.setOpen(number, true);
      this.apply({ type: 'output', console: number, bytes });
    };
    let pty: Pty;
    try {
      pty = create({ cols: vc.cols, rows: vc.rows, backspace: vc.tty.rules.backspace, onOutput });
    } catch (error) {
      this.setOpen(number, false);
      throw error;
    }
    pty.hold(this.held.has(number));
    this.ptys.set(number, pty);
    this.unsubscribers.set(
      number,
      vc.onInput((bytes) => pty.write(bytes, this.applying?.type !== 'input')),
    );
    return pty;
  }

  private detach(number: number): void {
    this.ptys.get(number)?.close();
    this.ptys.delete(number);
    this.unsubscribers.get(number)?.();
    this.unsubscribers.delete(number);
  }

  private setOpen(number: number, isOpen: boolean): void {
    const wasOpen = this.machine.find(number)?.tty.device.isOpen ?? false;
    if (isOpen !== wasOpen) this.apply({ type: isOpen ? 'open' : 'close', console: number });
  }

  private exited(number: number, pid: number, code: number): void {
    this.detach(number);
    this.apply({ type: 'exit', pid });
    this.setOpen(number, false);
    this.tellEach('exit', number, code);
  }

  /** Unlike `emit`, it goes on to the next listener when one fails. */
  private tellEach<Name extends 'exit' | 'close'>(name: Name, ...args: Events[Name]): void {
    for (const listener of (this as EventEmitter).rawListeners(name)) {
      survive(`cannot tidy up after "${name}"`, () => listener.apply(this, args));
    }
  }

  private signal(pid: number, signal: number): void {
    // To kill(2), lower numbers mean init or whole groups of processes.
    const isProcess = pid > 1 && pid !== process.pid;
    if (!isProcess || !sendSignal(pid, signal)) this.apply({ type: 'exit', pid });
  }

  private startClock(): void {
    if (this.clock || this.closing) return;
    this.lastTick = performance.now();
    this.clock = setInterval(
      () => survive('the clock has missed a tick', () => this.tick()),
      TICK_MILLISECONDS,
    ).unref();
  }

  /** Runs the blank timer, and notices when programs let go of a console, for which there is no event. */
  private tick(): void {
    const milliseconds = Math.round(performance.now() - this.lastTick);
    this.lastTick += milliseconds;
    this.drain();
    if (needsClock(this.machine.driver.shared)) this.apply({ type: 'elapse', milliseconds });
    else if ([...this.ptys.values()].every(({ pid }) => pid !== undefined)) {
      clearInterval(this.clock);
      this.clock = undefined;
    }
  }
}
