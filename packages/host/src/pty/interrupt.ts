// A terminal acts on Ctrl+C only when it has room for it, so behind a long paste that nobody reads it never does.
import { spawnSync } from 'node:child_process';
import { readSync } from 'node:fs';
import { hasSpareDescriptors } from './headroom.ts';

/** The line discipline has room for a little more than this. */
export const SURELY_ACCEPTED_BYTES = 1000;

/** Each key, as `stty -a` lists it when it sends a signal. */
const SIGNAL_KEYS: Record<number, string> = { 0x03: 'intr = ^C;', 0x1a: 'susp = ^Z;', 0x1c: 'quit = ^\\;' };

/** Whether the input is one key that would make this terminal send a signal and discard all unread input. */
export function isInterrupt(bytes: Uint8Array, slave: number): boolean {
  const setting = bytes.length === 1 && SIGNAL_KEYS[bytes[0]];
  if (!setting || slave < 0 || !hasSpareDescriptors()) return false;
  const env = { PATH: process.env.PATH, LC_ALL: 'C' };
  const { stdout } = spawnSync('stty', ['-a'], { stdio: [slave, 'pipe', 'ignore'], env, encoding: 'utf8' });
  return [setting, '-noflsh'].every((text) => stdout?.includes(text)) && !stdout.includes('-isig');
}

/** `slave` must be non-blocking. */
export function discardUnread(slave: number): void {
  const buffer = new Uint8Array(4096);
  try {
    while (readSync(slave, buffer) > 0);
  } catch {
    // It is empty.
  }
}
