// Everything that can happen to a machine. The same changes in the same order give the same state.
import { encodeText } from './base/bytes.ts';
import { resolveDialect, type DialectName } from './dialects/dialects.ts';
import { elapse, wake } from './driver/blanking.ts';
import { allocate, gridThatFits, resizeAll, type WindowSize } from './driver/consoles.ts';
import { resume, send, ttyOf, type Driver, type Tty } from './driver/driver.ts';
import { ENXIO, runIoctl } from './driver/ioctls/handler.ts';
import type { KeyIntent } from './driver/keys/actions.ts';
import { writeMemory } from './driver/memory.ts';
import type { PointerIntent } from './driver/mouse.ts';
import { interpret } from './driver/output/interpret.ts';
import { leaveDialect } from './driver/sequences/reset.ts';
import { forgetProcess, switchTo } from './driver/switching.ts';
import { loadFont, shareTypeface, startingFont, takesFont } from './driver/typefaces.ts';
import type { Font } from './fonts/font.ts';
import { displayFor, requireDisplay, type DisplayName } from './picture/displays.ts';
import { SCROLL_LOCK } from './state/key-modes.ts';

/**
 * What a viewer's keyboard, mouse and window ask of a machine. A replica passes these on to the machine that it
 * mirrors. `input`, `pointer`, `shift` and `selected` betray what is typed: they never go on to other viewers.
 */
export type Intent =
  | KeyIntent
  | PointerIntent
  | { type: 'selected'; text: string }
  | { type: 'dialect'; dialect: DialectName }
  /** Without a name, the display follows the font. */
  | { type: 'display'; display?: DisplayName }
  | ({ type: 'resize' } & WindowSize)
  | { type: 'font'; font: Font };

export type Change =
  | Intent
  | { type: 'output'; console: number; bytes: Uint8Array }
  /** A buffer in `arg` is updated in place, so copy or encode it for replicas first. */
  | { type: 'ioctl'; console: number; ioctl: number; arg: number | Uint8Array; pid: number }
  /** A write to /dev/vcsN, or to /dev/vcsaN if `attributes` is set. */
  | { type: 'memory'; console: number; attributes: boolean; offset: number; bytes: Uint8Array }
  | { type: 'open'; console: number }
  | { type: 'close'; console: number }
  /** A process that the machine may signal is gone. */
  | { type: 'exit'; pid: number }
  /** What gpm's clients take from now on. */
  | { type: 'gpm'; takes: number }
  | { type: 'elapse'; milliseconds: number };

/** When a viewer changes the size, the text flows. This cuts it instead, as a program would. It is not for replicas. */
export function asKernel(intent: Intent): Intent & { asKernel: true } {
  return { ...intent, asKernel: true };
}

/** `ttyAt` finds a console. Returns an ioctl's result, the bytes written to screen memory, or 0. */
export function applyChange(driver: Driver, change: Change, ttyAt: (console: number) => Tty | undefined): number {
  if (!('console' in change)) return applyToMachine(driver, change) ?? 0;
  if (change.type === 'open' || change.type === 'output') allocate(driver, change.console).device.isOpen = true;
  const tty = ttyAt(change.console);
  return tty ? (applyToConsole(tty, change) ?? 0) : -ENXIO;
}

function applyToMachine(driver: Driver, change: Exclude<Change, { console: number }>): undefined {
  const { shared } = driver;
  const { listener } = shared.keyboard;
  const flows = !('asKernel' in change);
  if (change.type === 'shift') shared.keyboard.shiftState = change.state;
  else if (change.type === 'selected') shared.selection.buffer = encodeText(change.text);
  else if (change.type === 'wake') wake(driver);
  else if (change.type === 'dialect') setDialect(driver, change.dialect);
  else if (change.type === 'resize') resizeAll(driver, change.cols, change.rows, change.pixels, flows);
  else if (change.type === 'display') setDisplay(driver, change.display, flows);
  else if (change.type === 'font') setFont(driver, change.font, flows);
  else if (change.type === 'elapse') elapse(driver, change.milliseconds);
  else if (change.type === 'gpm') shared.gpm = change.takes;
  else if (change.type === 'exit') forgetProcess(driver, change.pid);
  else if (change.type === 'keyboardSignal' && listener) driver.emit('signal', listener.pid, listener.signal);
}

function applyToConsole(tty: Tty, change: Extract<Change, { console: number }>): number | void {
  switch (change.type) {
    case 'output':
      return interpret(tty, change.bytes);
    case 'input':
      return send(tty, change.bytes);
    case 'ioctl':
      return runIoctl(tty, change.ioctl, change.arg, change.pid);
    case 'memory':
      return writeMemory(tty, change.attributes, change.offset, change.bytes);
    case 'locks':
      return setLocks(tty, change.flags);
    case 'activate':
      return switchTo(tty, tty.number);
    case 'resume':
      return resume(tty);
    case 'close':
      tty.device.isOpen = false;
  }
}

function setDialect(driver: Driver, name: DialectName): void {
  const { settings, allocated } = driver.shared;
  const dialect = resolveDialect(name);
  if (dialect === settings.dialect) return;
  settings.dialect = dialect;
  for (const terminal of allocated) leaveDialect(ttyOf(driver, terminal));
}

/** Which display a machine has once it is given this font. Throws if it cannot take the font. */
export function displayAfter({ shared }: Driver, font: Font): DisplayName {
  return displayFor(font, shared.settings.namedDisplay as DisplayName | undefined);
}

/** On every console. */
function setFont(driver: Driver, font: Font, flows: boolean): void {
  const { settings, active, allocated } = driver.shared;
  const display = displayAfter(driver, font);
  if (display !== settings.display) return changeDisplay(driver, display, flows, font);
  for (const terminal of driver.display.hasFontPerConsole ? allocated : [active])
    loadFont(ttyOf(driver, terminal), font, flows);
}

function setDisplay(driver: Driver, named: DisplayName | undefined, flows: boolean): void {
  const { settings, active } = driver.shared;
  const display = named ?? displayFor(active.typeface.font);
  requireDisplay(display);
  settings.namedDisplay = named;
  if (display !== settings.display) changeDisplay(driver, display, flows);
}

/** Every console gets the new font, or else the one in front, and the grid that fits it. */
function changeDisplay(driver: Driver, display: DisplayName, flows: boolean, font?: Font): void {
  const { settings, active, fonts } = driver.shared;
  const { typeface } = active;
  settings.display = display;
  if (font) typeface.load(font);
  else if (!takesFont(driver.display, typeface.font)) typeface.load(startingFont(driver));
  fonts.add(typeface.font);
  shareTypeface(driver.shared, active);
  resizeAll(driver, ...gridThatFits(settings.pixels, typeface.font), settings.pixels, flows);
}

function setLocks({ number, keyModes, emit }: Tty, flags: number): void {
  const changed = keyModes.allLocks ^ flags;
  keyModes.allLocks = flags;
  if (changed & SCROLL_LOCK) emit('hold', number, (flags & SCROLL_LOCK) !== 0);
}
