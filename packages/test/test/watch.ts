import { encodeText, Machine, type MachineOptions } from '@tty1/core';
import type { Finding } from '../src/findings/finding.ts';
import { findingsOf } from '../src/findings/tally.ts';
import { Watcher } from '../src/findings/watcher.ts';

/** Output, a pause in milliseconds, a key with its bytes, or the program's exit. */
type Event = string | Uint8Array | number | [key: string, bytes: string] | typeof EXIT;

export const EXIT = Symbol('exit');

export function watcherAfter(events: Event[], options: MachineOptions = {}, isUntimed = false): Watcher {
  const machine = new Machine({ cols: 40, rows: 6, font: 'cp437', display: 'framebuffer', scrollback: 0, ...options });
  const watcher = new Watcher(machine, { isUntimed });
  for (const event of events) {
    if (event === EXIT) watcher.end({ hasExited: true });
    else if (Array.isArray(event)) watcher.key(event[0], encodeText(event[1]));
    else if (typeof event === 'number') {
      watcher.rest(event);
      watcher.idle(event);
    } else watcher.apply({ type: 'output', console: 1, bytes: typeof event === 'string' ? encodeText(event) : event });
  }
  if (!events.includes(EXIT)) watcher.end({ hasExited: false });
  return watcher;
}

export function findingsAfter(...args: Parameters<typeof watcherAfter>): Finding[] {
  return [...findingsOf([watcherAfter(...args).tally]).values()];
}

/** Each as its kind, row and column. */
export function placesAfter(...args: Parameters<typeof watcherAfter>): string[] {
  return findingsAfter(...args).map(({ kind, row, column }) => `${kind} ${row},${column}`);
}
