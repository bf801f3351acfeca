// The timer that blanks the screen, and what brings the screen back.
import type { Shared } from '../state/shared.ts';

/** Whether `elapse` can have an effect: the screen has yet to go blank, or the monitor to save power. */
export function needsClock({ blanking: { isBlank, idle, interval, vesaMode, powerDownDelay } }: Shared): boolean {
  return isBlank ? vesaMode !== 0 && idle < powerDownDelay : interval > 0;
}

/** Whether a key would change anything. */
export function needsWaking({ blanking: { isForced, isBlank, idle } }: Shared): boolean {
  return !isForced && (isBlank || idle > 0);
}

export function elapse(shared: Shared, milliseconds: number): void {
  const { blanking, active } = shared;
  if (!needsClock(shared)) return;
  blanking.idle += milliseconds;
  if (!blanking.isBlank && blanking.idle >= blanking.interval && !active.device.graphics) setBlank(shared, true);
}

export function forceBlank(shared: Shared, isBlank: boolean): void {
  shared.blanking.isForced = isBlank;
  setBlank(shared, isBlank);
}

export function wake(shared: Shared): void {
  if (!shared.blanking.isForced) setBlank(shared, false);
}

function setBlank({ blanking, eventLog, front }: Shared, isBlank: boolean): void {
  if (isBlank !== blanking.isBlank) eventLog.note(isBlank ? 'blank' : 'unblank', front, front);
  blanking.isBlank = isBlank;
  blanking.idle = 0;
}
