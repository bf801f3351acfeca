import { constants } from 'node:os';
import type { Machine } from '@tty1/core';
import { Failure, SIGNAL_EXIT_BASE } from '@tty1/host';
import {
  Filming,
  playTape,
  screenshot,
  Session,
  startTape,
  type Film,
  type SessionOptions,
  type Tape,
} from '@tty1/test';
import { wasHangUpIgnored } from '../cli/hang-up.ts';

/** As timeout(1) gives. */
const TIMED_OUT = 124;
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export interface RunOptions extends SessionOptions {
  timeoutSeconds?: number;
  tape?: Tape;
  film?: Film;
}

/** Runs a command on console 1, and resolves to its exit status once nothing that it started is left. */
export async function runCommand(
  machine: Machine,
  command: string[],
  { timeoutSeconds, tape, film, ...options }: RunOptions,
): Promise<number> {
  const session = new Session(machine, options);
  const filming = film && new Filming(film, session, tape);
  let timer: NodeJS.Timeout | undefined;
  try {
    return await new Promise<number>((resolve, reject) => {
      for (const signal of STOP_SIGNALS) {
        const isIgnored = signal === 'SIGHUP' && wasHangUpIgnored();
        process.on(signal, () => isIgnored || resolve(SIGNAL_EXIT_BASE + constants.signals[signal]));
      }
      (tape ? runTape(session, command, tape, filming) : runAlone(session, command, filming)).then(resolve, reject);
      if (timeoutSeconds === undefined) return;
      timer = setTimeout(() => {
        console.error(`tty1: ${session.name} was still running after ${timeoutSeconds} s, and has been stopped`);
        resolve(TIMED_OUT);
      }, timeoutSeconds * 1000);
    });
  } finally {
    clearTimeout(timer);
    filming?.finish();
    await session.close();
    for (const signal of STOP_SIGNALS) process.removeAllListeners(signal);
  }
}

function runAlone(session: Session, command: string[], filming?: Filming): Promise<number> {
  session.start(command);
  filming?.show(true);
  return session.exited;
}

/** A step that fails is no reason to lose the pictures that show why. */
async function runTape(session: Session, command: string[], tape: Tape, filming?: Filming): Promise<number> {
  startTape(session, tape, command);
  try {
    await playTape(session, tape, {
      show: (isShown) => filming?.show(isShown),
      screenshot: (path) => screenshot(session.machine, path),
    });
    return session.status ?? 0;
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    if (!session.isClosed) console.error(`tty1: ${error.message}`);
    return error.exitCode;
  }
}
