// Waits on a session, and failures that show its screen.
import { setTimeout as sleep } from 'node:timers/promises';
import { pictureOf } from '@tty1/core';
import { Failure } from '@tty1/host';
import type { Session } from './session.ts';

/** Under the five seconds that Vitest and Jest give a test, so that the failure that shows the screen comes first. */
const DEFAULT_TIMEOUT_MILLISECONDS = 4000;
const DEFAULT_QUIET_MILLISECONDS = 200;
const POLL_MILLISECONDS = 4;
/** A program that computes for longer with no change on the screen counts as still. */
const MAX_BUSY_MILLISECONDS = 3000;
/** Asking reads all of /proc. */
const BUSY_POLL_MILLISECONDS = 50;
const MAX_SETTLE_MILLISECONDS = 1000;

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
  const stillness = new Stillness(session, quiet);
  const limit = timeout ?? DEFAULT_TIMEOUT_MILLISECONDS + quiet;
  await waitUntil(session, () => stillness.check(), `the screen to stay still for ${quiet} ms`, limit);
}

/** Like `waitForStill`, but it does not fail: a screen that keeps moving is taken as it is. */
export async function settle(session: Session): Promise<void> {
  const stillness = new Stillness(session, DEFAULT_QUIET_MILLISECONDS);
  const isSettled = (): boolean => stillness.check() || stillness.movingFor > MAX_SETTLE_MILLISECONDS;
  await waitUntil(session, isSettled, 'the screen to settle', Infinity);
}

/** Sleeps, but no longer than the session lasts. */
export async function pause({ ended }: Session, milliseconds: number): Promise<void> {
  if (milliseconds > 0) await sleep(milliseconds, undefined, { signal: ended }).catch(() => {});
}

/** Tells when the screen has stopped changing, and not merely because the program is waiting for a processor. */
class Stillness {
  readonly #session: Session;
  readonly #quiet: number;
  #appearance: Buffer;
  #firstChange?: number;
  #lastChange = performance.now();
  #lastBusy = -Infinity;

  constructor(session: Session, quiet: number) {
    this.#session = session;
    this.#quiet = quiet;
    this.#appearance = appearanceOf(session);
  }

  /** From the first change that was seen to the last. */
  get movingFor(): number {
    return this.#lastChange - (this.#firstChange ?? this.#lastChange);
  }

  check(): boolean {
    if (this.#session.hasEnded) return true;
    const now = performance.now();
    if (this.#hasChanged(now) || now - this.#lastChange < this.#quiet) return false;
    if (now - this.#lastChange >= MAX_BUSY_MILLISECONDS) return true;
    if (now - this.#lastBusy < BUSY_POLL_MILLISECONDS) return false;
    if (this.#session.live.isBusy()) {
      this.#lastBusy = performance.now();
      return false;
    }
    // It may have gone idle just now, by writing what it had worked on.
    this.#session.live.drain();
    return !this.#hasChanged(now);
  }

  #hasChanged(now: number): boolean {
    const appearance = appearanceOf(this.#session);
    if (appearance.equals(this.#appearance)) return false;
    this.#appearance = appearance;
    this.#lastChange = now;
    this.#firstChange ??= now;
    return true;
  }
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
