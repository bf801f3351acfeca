import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorCode, logFault, survive } from '../failure.ts';
import { releaseDescriptor, reserveDescriptor, withReservedDescriptor } from './headroom.ts';

/** How long programs get to save their work after SIGHUP. */
const GRACE_MILLISECONDS = 1500;
const POLL_MILLISECONDS = 20;
/** In /proc/PID/stat, counting from the state. */
const START_TIME_FIELD = 19;
/** The errors that say nothing about the process whose file was to be read. */
const SHORTAGES = ['EMFILE', 'ENFILE', 'ENOMEM'];

interface Process {
  pid: number;
  parent: number;
  session: number;
  /** Tells it from a later process that has been given the same id. */
  identity: string;
}

/** Returns whether there was a process to signal. Signal 0 only asks. */
export function sendSignal(pid: number, signal: number | NodeJS.Signals): boolean {
  try {
    return process.kill(pid, signal);
  } catch {
    return false;
  }
}

/** The sessions that we have started, each for as long as anything runs in it. */
export class Sessions {
  private readonly leaders = new Set<number>();
  /** Jobs that have outlived their shell. Its id no longer names them safely: it is reused once they end. */
  private orphans = new Set<string>();

  add(leader: number): void {
    this.leaders.add(leader);
    reserveDescriptor(this);
  }

  leaderExited(leader: number): void {
    if (!this.leaders.delete(leader)) return;
    survive('cannot look for jobs that have outlived their shell', () => {
      const left = livingProcesses().filter(
        ({ session, identity }) => session === leader || this.orphans.has(identity),
      );
      this.orphans = new Set(left.map(({ identity }) => identity));
    });
  }

  /** Without /proc, it cannot tell, and says no. */
  isBusy(): boolean {
    return membersOf(new Set(this.leaders)).some(hasBusyThread);
  }

  /**
   * Ends them, and any that their members have started: first with SIGHUP, then with SIGKILL. A daemon that has left
   * both its session and its parent, such as a tmux server, is no longer ours.
   */
  async end(): Promise<void> {
    try {
      const orphans =
        this.orphans.size > 0 ? livingProcesses().filter(({ identity }) => this.orphans.has(identity)) : [];
      await endSessions(new Set([...this.leaders, ...orphans.map(({ session }) => session)]));
    } catch (error) {
      logFault('cannot list the programs to stop, so some may live on', error);
      for (const leader of this.leaders) sendSignal(-leader, 'SIGHUP');
    } finally {
      releaseDescriptor(this);
    }
  }
}

async function endSessions(sessions: Set<number>): Promise<void> {
  for (const signal of ['SIGHUP', 'SIGKILL'] as const) {
    let targets = membersOf(sessions);
    for (const pid of targets) if (sendSignal(pid, signal)) sendSignal(pid, 'SIGCONT');
    for (const deadline = Date.now() + GRACE_MILLISECONDS; targets.length > 0 && Date.now() < deadline;) {
      await sleep(POLL_MILLISECONDS);
      targets = membersOf(sessions);
    }
  }
}

/** Adds the sessions of descendants to `sessions`. Without /proc, it can only name the leaders' process groups. */
function membersOf(sessions: Set<number>): number[] {
  if (sessions.size === 0) return [];
  if (process.platform !== 'linux') return [...sessions].map((pid) => -pid).filter((group) => sendSignal(group, 0));
  const processes = livingProcesses();
  const ownSession = processes.find(({ pid }) => pid === process.pid)?.session;
  const members = new Set<number>();
  for (let known = -1; known < members.size;) {
    known = members.size;
    for (const { pid, parent, session } of processes) {
      if (!sessions.has(session) && !sessions.has(pid) && !members.has(parent)) continue;
      members.add(pid);
      // A child that has only just been forked is still in ours.
      if (session !== ownSession) sessions.add(session);
    }
  }
  return [...members];
}

function hasBusyThread(pid: number): boolean {
  try {
    const threads = readdirSync(`/proc/${pid}/task`);
    return threads.some((thread) => /\) [RD] [^)]*$/.test(readFileSync(`/proc/${pid}/task/${thread}/stat`, 'latin1')));
  } catch {
    return false;
  }
}

function livingProcesses(): Process[] {
  return process.platform === 'linux' ? withReservedDescriptor(scanProc) : [];
}

function scanProc(): Process[] {
  return readdirSync('/proc').flatMap((name) => {
    if (!/^\d+$/.test(name)) return [];
    try {
      const stat = readFileSync(`/proc/${name}/stat`, 'latin1');
      const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
      const [state, parent, , session] = fields;
      const identity = `${name} ${fields[START_TIME_FIELD]}`;
      return state === 'Z' ? [] : [{ pid: Number(name), parent: Number(parent), session: Number(session), identity }];
    } catch (error) {
      if (SHORTAGES.includes(errorCode(error) ?? '')) throw error;
      return [];
    }
  });
}
