// Decides which console is in front.
import { K_UNICODE } from '../state/key-modes.ts';
import { SwitchMode } from '../state/terminal.ts';
import { wake } from './blanking.ts';
import { allocate } from './consoles.ts';
import type { Driver, Tty } from './driver.ts';
import { noteRedraw } from './selection.ts';

/** Does nothing if the console is not allocated. */
export function switchTo(driver: Driver, number: number): void {
  const { terminals, active, isSwitchLocked } = driver.shared;
  const { switchMode } = active;
  if (!terminals[number] || number === active.number || isSwitchLocked) return;
  if (switchMode.isByProcess) {
    switchMode.wanted = number;
    driver.emit('signal', switchMode.pid, switchMode.releaseSignal);
  } else if (!active.device.graphics) completeSwitch(driver, number);
}

/** The process's answer to its release signal. Returns false if it had not been asked. */
export function answerRelease(tty: Tty, letsGo: boolean): boolean {
  const { wanted } = tty.switchMode;
  tty.switchMode.wanted = 0;
  if (wanted !== 0 && letsGo) completeSwitch(tty, allocate(tty, wanted).number);
  return wanted !== 0;
}

/** Takes back the consoles of a process that is gone, so that they never stay stuck. */
export function forgetProcess(driver: Driver, pid: number): void {
  const { shared } = driver;
  if (shared.keyboard.listener?.pid === pid) shared.keyboard.listener = undefined;
  for (const { number, switchMode, device, keyModes } of shared.allocated) {
    const { isByProcess, pid: owner, wanted } = switchMode;
    if (!isByProcess || owner !== pid) continue;
    Object.assign(switchMode, new SwitchMode());
    device.graphics = false;
    keyModes.encoding = K_UNICODE;
    if (number !== shared.front) continue;
    wake(driver);
    switchTo(driver, wanted);
  }
}

function completeSwitch(driver: Driver, number: number): void {
  const { shared, display, emit } = driver;
  shared.selection.clearOn(shared.front);
  shared.previous = shared.front;
  shared.front = number;
  noteRedraw(display, shared.active);
  wake(driver);
  shared.eventLog.note('switch', shared.previous, number);
  emit('switch', number);
  const { isByProcess, pid, acquireSignal } = shared.active.switchMode;
  if (isByProcess) emit('signal', pid, acquireSignal);
}
