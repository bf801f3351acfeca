// Waits on a session, and failures that show its screen.
import { setTimeout as sleep } from 'node:timers/promises';
import { pictureOf } from '@tty1/core';
import { Failure } from '@tty1/host';
import type { Session } from './session.ts';

/** Under the five seconds that Vitest and Jest give a test, so that the failure that shows the screen comes first. */
const DEFAULT_TIMEOUT_MILLISECONDS = 4000;
const DEFAULT_QUIET_MILLISECONDS = 200;
const POLL_MILLISECONDS = 4;

export function failureWithScreen({ machine: { active } }: Session, message: string): Failure {
  const rule = '─'.repeat(active.cols);
  const rows = active.text().map((row) => `│${row.replace(/\p{Cc}/gu, '\ufffd')}`);
  return new Failure([`${message}. The screen:`, `┌${rule}`, ...rows, `└${rule}`].join('\n'));
}

/** How an ended session came to its end. */
export function describeEnd({ name, status }: Session): string {
  return status === undefined ? 'the console has been closed' : `${name} has ended with status ${status}`;
}

export function describePattern(pattern: string | RegExp): string {
  return typeof pattern === 'string' ? JSON.stringify(pattern) : String(pattern);
}

/** Resolves to the first result of `look` that is truthy. `wanted` completes "waited for". */
export async function waitUntil<T>(
  session: Session,
  look: () => T,
  wanted: string,
  timeout = DEFAULT_TIMEOUT_MILLISECONDS,
): Promise<NonNullable<T>> {
  requireDuration('timeout', timeout);
  for (const deadline = performance.now() + timeout; ; await sleep(POLL_MILLISECONDS)) {
    session.live.drain();
    const found = look();
    if (found) return found;
    if (session.hasEnded) throw failureWithScreen(session, `waited for ${wanted}, but ${describeEnd(session)}`);
    if (performance.now() >= deadline) throw failureWithScreen(session, `waited ${timeout} ms in vain for ${wanted}`);
  }
}

export async function waitForStill(
  session: Session,
  timeout?: number,
  quiet = DEFAULT_QUIET_MILLISECONDS,
): Promise<void> {
  requireDuration('quiet', quiet);
  let last: Buffer | undefined;
  let since = 0;
  const isStill = (): boolean => {
    const now = appearanceOf(session);
    if (!last?.equals(now)) [last, since] = [now, performance.now()];
    return session.hasEnded || performance.now() - since >= quiet;
  };
  const limit = timeout ?? DEFAULT_TIMEOUT_MILLISECONDS + quiet;
  await waitUntil(session, isStill, `the screen to stay still for ${quiet} ms`, limit);
}

function appearanceOf({ machine: { active } }: Session): Buffer {
  const { looks, characters } = pictureOf(active.tty);
  const cursor = Buffer.from(JSON.stringify(active.cursor));
  return Buffer.concat([Buffer.from(looks.buffer), Buffer.from(characters.buffer), active.palette, cursor]);
}

function requireDuration(name: string, value: number): void {
  if (typeof value !== 'number' || !(value >= 0)) {
    throw new RangeError(`${name} must be a number of milliseconds, not ${value}`);
  }
}
