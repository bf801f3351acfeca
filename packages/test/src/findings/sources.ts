import { asKernel } from '@tty1/core';
// Feeds a watcher: from a program as it runs, or from a recording.
import type { Machine } from '@tty1/core';
import { Player, type Recording } from '@tty1/recording';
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

/** Plays all of it. With `keepsSize`, its resizes are passed over. */
export function watchRecording(
  recording: Recording,
  machine: Machine,
  { keepsSize = false, keepsScenes = false } = {},
): Watcher {
  const watcher = new Watcher(machine, { keepsScenes, isUntimed: recording.duration === 0 });
  const player = new Player(recording, {
    write: (bytes) => watcher.apply({ type: 'output', console: 1, bytes }),
    resize: (cols, rows) => keepsSize || watcher.apply(asKernel({ type: 'resize', cols, rows })),
    // Only seeking backwards calls for it.
    reset: () => {},
  });
  for (const { time } of recording.moments) {
    const milliseconds = (time - player.position) * 1000;
    watcher.rest(milliseconds);
    watcher.idle(milliseconds);
    player.seek(time);
  }
  watcher.end({ hasExited: false });
  return watcher;
}
