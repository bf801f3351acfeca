import { EventEmitter } from 'node:events';
import { HAND_OVER, K_UNICODE, IOCTLS } from '@tty1/core';
import { logFault } from './failure.ts';
import { NOT_EXECUTABLE } from './pty/environment.ts';
import type { LiveMachine, SpawnOptions } from './live-machine.ts';

const LOGIN_CONSOLES = [1, 2, 3, 4, 5, 6];
const CARRIAGE_RETURN = 13;
const KD_TEXT = 0;

/** Runs the command on consoles 1 to 6: when each is first visited, and on Enter once it has ended. */
export class Getty extends EventEmitter<{ program: [console: number, exitCode: number | undefined] }> {
  /** Of the consoles whose command has ended. */
  readonly exitCodes = new Map<number, number>();
  private readonly visited = new Set<number>();
  private readonly live: LiveMachine;
  private readonly command: string[];
  private readonly options: SpawnOptions;

  constructor(live: LiveMachine, command: string[], options: SpawnOptions) {
    super();
    this.live = live;
    this.command = command;
    this.options = options;
    // Keys switch only to consoles that exist.
    for (const number of LOGIN_CONSOLES) this.reserve(number);
    live.machine.on('deallocate', (number) => live.afterChange(() => this.reserve(number)));
    live.machine.on('switch', () => live.afterChange(() => this.visit()));
    live.on('exit', (number, code) => this.ended(number, code));
  }

  /** Somebody is looking at the console in front. */
  visit(): void {
    const { number } = this.live.machine.active;
    if (!LOGIN_CONSOLES.includes(number) || this.visited.has(number) || this.live.isInUse(number)) return;
    this.visited.add(number);
    this.start(number);
  }

  /** Returns whether the input was for us, because the console's command has ended. */
  takeInput(number: number, bytes: Uint8Array): boolean {
    if (!this.exitCodes.has(number) || this.live.isInUse(number)) return false;
    if (!bytes.includes(CARRIAGE_RETURN)) return true;
    this.exitCodes.delete(number);
    this.emit('program', number, undefined);
    const { cursor } = this.live.machine.console(number);
    this.print(number, HAND_OVER + (cursor.x > 0 ? '\r\n' : ''));
    this.start(number);
    return true;
  }

  private reserve(number: number): void {
    if (LOGIN_CONSOLES.includes(number)) this.live.apply({ type: 'open', console: number });
  }

  private start(number: number): void {
    try {
      this.live.spawn(number, this.command, this.options);
    } catch (error) {
      logFault(`cannot start ${this.command[0]}`, error);
      this.print(number, `tty1: cannot start ${this.command[0]}: ${(error as Error).message}\r\n`);
      this.ended(number, NOT_EXECUTABLE);
    }
  }

  private ended(number: number, code: number): void {
    this.reserve(number);
    // A program that dies in raw or graphics mode would leave no way to see the console or to type Enter.
    this.live.apply({ type: 'ioctl', console: number, ioctl: IOCTLS.KDSKBMODE, arg: K_UNICODE, pid: 0 });
    this.live.apply({ type: 'ioctl', console: number, ioctl: IOCTLS.KDSETMODE, arg: KD_TEXT, pid: 0 });
    this.exitCodes.set(number, code);
    this.emit('program', number, code);
  }

  private print(number: number, text: string): void {
    this.live.apply({ type: 'output', console: number, bytes: Buffer.from(text) });
  }
}
