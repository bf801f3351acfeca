// The timer that blanks the screen, and what brings the screen back.
import type { Shared } from '../state/shared.ts';
import type { Driver } from './driver.ts';
import { noteRedraw } from './selection.ts';

/** Whether `elapse` can have an effect: the screen has yet to go blank, or the monitor to save power. */
export function needsClock({ blanking: { isBlank, idle, interval, vesaMode, powerDownDelay } }: Shared): boolean {
  return isBlank ? vesaMode !== 0 && idle < powerDownDelay : interval > 0;
}

/** Whether a key would change anything. */
export function needsWaking({ blanking: { isForced, isBlank, idle } }: Shared): boolean {
  return !isForced && (isBlank || idle > 0);
}

export function elapse(driver: Driver, milliseconds: number): void {
  const { blanking, active } = driver.shared;
  if (!needsClock(driver.shared)) return;
  blanking.idle += milliseconds;
  if (!blanking.isBlank && blanking.idle >= blanking.interval && !active.device.graphics) setBlank(driver, true);
}

export function forceBlank(driver: Driver, isBlank: boolean): void {
  driver.shared.blanking.isForced = isBlank;
  setBlank(driver, isBlank);
}

export function wake(driver: Driver): void {
  if (!driver.shared.blanking.isForced) setBlank(driver, false);
}

/** Blanking and graphics mode both darken the console in front. Going dark or coming back ends its selection. */
export function setDark({ shared, display }: Driver, isDark: boolean): void {
  const { blanking, selection, front, active } = shared;
  const wasDark = blanking.darkConsole > 0;
  if (isDark === wasDark) return;
  blanking.darkConsole = isDark ? front : 0;
  selection.clearOn(front);
  if (wasDark) noteRedraw(display, active);
}

function setBlank(driver: Driver, isBlank: boolean): void {
  const { blanking, eventLog, front, active } = driver.shared;
  if (isBlank !== blanking.isBlank) eventLog.note(isBlank ? 'blank' : 'unblank', front, front);
  setDark(driver, isBlank || active.device.graphics);
  blanking.isBlank = isBlank;
  blanking.idle = 0;
}
