import { constants } from 'node:os';
import type { Machine } from '@tty1/core';
import { binding, Failure, LiveMachine, NOT_EXECUTABLE, prepareBridge, SIGNAL_EXIT_BASE } from '@tty1/host';
import { wasHangUpIgnored } from '../cli/hang-up.ts';

/** As timeout(1) gives. */
const TIMED_OUT = 124;
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export interface RunOptions {
  timeoutSeconds?: number;
  hasBridge: boolean;
  ttyNames?: boolean;
}

/** Runs a command on console 1, and resolves to its exit status once nothing that it started is left. */
export async function runCommand(
  machine: Machine,
  command: string[],
  { timeoutSeconds, hasBridge, ttyNames }: RunOptions,
): Promise<number> {
  binding();
  const live = new LiveMachine(machine);
  if (hasBridge) prepareBridge({ ttyNames })(live);
  let timer: NodeJS.Timeout | undefined;
  try {
    return await new Promise<number>((resolve) => {
      live.on('exit', (_, code) => resolve(code));
      for (const signal of STOP_SIGNALS) {
        const isIgnored = signal === 'SIGHUP' && wasHangUpIgnored();
        process.on(signal, () => isIgnored || resolve(SIGNAL_EXIT_BASE + constants.signals[signal]));
      }
      start(live, command);
      if (timeoutSeconds === undefined) return;
      timer = setTimeout(() => {
        console.error(`tty1: ${command[0]} was still running after ${timeoutSeconds} s, and has been stopped`);
        resolve(TIMED_OUT);
      }, timeoutSeconds * 1000);
    });
  } finally {
    clearTimeout(timer);
    live.drain();
    // This hangs up first, so what a program draws on its way out does not spoil the screen.
    await live.close();
    for (const signal of STOP_SIGNALS) process.removeAllListeners(signal);
  }
}

function start(live: LiveMachine, command: string[]): void {
  try {
    live.spawn(1, command);
  } catch (error) {
    throw new Failure(`cannot start ${command[0]}: ${(error as Error).message}`, NOT_EXECUTABLE);
  }
}
