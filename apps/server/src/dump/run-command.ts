import { constants } from 'node:os';
import { Failure, SIGNAL_EXIT_BASE } from '@tty1/host';
import { Filming, playTape, screenshot, type Session, startTape, type Film, type Tape } from '@tty1/test';
import { wasHangUpIgnored } from '../cli/hang-up.ts';

/** As timeout(1) gives. */
const TIMED_OUT = 124;
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export interface RunOptions {
  timeoutSeconds?: number;
  tape?: Tape;
  film?: Film;
  env?: NodeJS.ProcessEnv;
  /** For messages, where the command runs on several consoles in turn. */
  consoleName?: string;
  /** Passes over the tape's `Screenshot` steps. */
  takesNoScreenshots?: boolean;
}

export interface Outcome {
  status: number;
  /** Unless the program or its tape has come to its end. */
  stoppedBy?: 'timeout' | 'signal' | 'tape';
}

/** Runs a command, and resolves once the session is closed and nothing that the command started is left. */
export async function runCommand(session: Session, command: string[], options: RunOptions): Promise<Outcome> {
  const { timeoutSeconds, tape, film, consoleName } = options;
  const filming = film && new Filming(film, session, tape);
  let timer: NodeJS.Timeout | undefined;
  try {
    return await new Promise<Outcome>((resolve, reject) => {
      for (const signal of STOP_SIGNALS) {
        const isIgnored = signal === 'SIGHUP' && wasHangUpIgnored();
        process.on(
          signal,
          () => isIgnored || resolve({ status: SIGNAL_EXIT_BASE + constants.signals[signal], stoppedBy: 'signal' }),
        );
      }
      const running = tape
        ? runTape(session, command, { ...options, tape }, filming)
        : runAlone(session, command, options, filming);
      running.then(resolve, reject);
      if (timeoutSeconds === undefined) return;
      timer = setTimeout(() => {
        const where = consoleName ? ` on ${consoleName}` : '';
        console.error(
          `tty1: ${session.name} was still running${where} after ${timeoutSeconds} s, and has been stopped`,
        );
        resolve({ status: TIMED_OUT, stoppedBy: 'timeout' });
      }, timeoutSeconds * 1000);
    });
  } finally {
    clearTimeout(timer);
    filming?.finish();
    await session.close();
    for (const signal of STOP_SIGNALS) process.removeAllListeners(signal);
  }
}

async function runAlone(session: Session, command: string[], { env }: RunOptions, filming?: Filming): Promise<Outcome> {
  session.start(command, { env });
  filming?.show(true);
  return { status: await session.exited };
}

/** A step that fails is no reason to lose the pictures that show why. */
async function runTape(
  session: Session,
  command: string[],
  { tape, env, takesNoScreenshots }: RunOptions & { tape: Tape },
  filming?: Filming,
): Promise<Outcome> {
  startTape(session, tape, command, { env });
  try {
    await playTape(session, tape, {
      show: (isShown) => filming?.show(isShown),
      screenshot: async (path) => {
        if (!takesNoScreenshots) await screenshot(session.machine, path);
      },
    });
    return { status: session.status ?? 0 };
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    if (!session.isClosed) console.error(`tty1: ${error.message}`);
    return { status: error.exitCode, stoppedBy: 'tape' };
  }
}
