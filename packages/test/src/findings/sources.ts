// Feeds a watcher: from a program as it runs, or from a recording.
import { asKernel, type Machine } from '@tty1/core';
import { eventsOf, type Timeline } from '@tty1/recording';
import type { Session } from '../session.ts';
import { Watcher, type WatchOptions } from './watcher.ts';

const IDLE_POLL_MILLISECONDS = 50;

/** Call it before the session starts. */
export function watchSession(session: Session, options?: Pick<WatchOptions, 'keepsScenes'>): Watcher {
  const watcher = new Watcher(session.machine, options);
  let lastOutput = performance.now();
  let poll: NodeJS.Timeout | undefined;
  // Counting polls leaves out the time in which the program, or this process, had work to do.
  const countIdleTime = (): void => {
    poll = undefined;
    if (session.hasEnded || !watcher.hasOpenQuery) return;
    const isBusy = session.live.isBusy();
    session.live.drain();
    if (!isBusy) watcher.idle(IDLE_POLL_MILLISECONDS);
    schedulePoll();
  };
  const schedulePoll = (): void => {
    if (watcher.hasOpenQuery) poll ??= setTimeout(countIdleTime, IDLE_POLL_MILLISECONDS).unref();
  };
  session.on('change', (change) => {
    if (change.type !== 'output') return watcher.apply(change);
    watcher.rest(performance.now() - lastOutput);
    watcher.apply(change);
    lastOutput = performance.now();
    schedulePoll();
  });
  session.on('key', (name, bytes) => watcher.key(name, bytes));
  session.on('exit', () => watcher.end({ hasExited: true }));
  return watcher;
}

/** Plays all of it on each machine. With `keepsSize`, its resizes are passed over. */
export async function watchRecording(
  parts: AsyncIterable<Timeline>,
  machines: Machine[],
  { keepsSize, ...options }: WatchOptions & { keepsSize: boolean },
): Promise<Watcher[]> {
  const watchers = machines.map((machine) => new Watcher(machine, options));
  let position = 0;
  for await (const part of parts) {
    for (const { time, bytes, size } of eventsOf(part)) {
      const milliseconds = (time - position) * 1000;
      position = time;
      for (const watcher of watchers) {
        watcher.rest(milliseconds);
        watcher.idle(milliseconds);
        watcher.apply({ type: 'output', console: 1, bytes });
        if (size && !keepsSize) watcher.apply(asKernel({ type: 'resize', ...size }));
      }
    }
  }
  for (const watcher of watchers) watcher.end({ hasExited: false });
  return watchers;
}
