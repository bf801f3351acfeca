// The VT_ ioctls that allocate consoles and switch between them.
import type { Table } from '../../base/dispatch.ts';
import { isWithin, MAX_CONSOLES } from '../../base/limits.ts';
import type { Terminal } from '../../state/terminal.ts';
import { allocate } from '../consoles.ts';
import type { Ioctl, IoctlResult, Tty } from '../driver.ts';
import { answerRelease, switchTo } from '../switching.ts';
import { EAGAIN, EBUSY, EINVAL, ENXIO, query, withNumber, withStruct, type Struct } from './handler.ts';
import * as IOCTLS from './numbers.ts';

const VT_MODE_SIZE = 8;
const VT_PROCESS = 1;
const VT_ACKACQ = 2;
const LAST_IN_STATE = 15;
const ALL_EVENTS = 0x0f;
/** Marks a `vt_event` whose padding says since when it has been waiting. */
const WAITING = 0x74747931;

/** A machine cannot block. The ioctls that wait give EAGAIN until the caller, trying again, finds it has happened. */
export const SWITCHING_IOCTLS: Table<Ioctl> = {
  [IOCTLS.VT_OPENQRY]: query(4, ({ shared }, result) => {
    let number = 1;
    while (shared.terminals[number]?.device.isOpen) number++;
    result.setInts(0, [number <= MAX_CONSOLES ? number : -1]);
  }),
  [IOCTLS.VT_GETSTATE]: query(6, ({ shared }, state) => {
    const open = shared.allocated.filter(({ device, number }) => device.isOpen && number <= LAST_IN_STATE);
    state.setShorts(0, [shared.front]);
    state.setShorts(4, [open.reduce((bits, { number }) => bits | (1 << number), 1)]);
  }),
  [IOCTLS.VT_GETMODE]: query(VT_MODE_SIZE, ({ switchMode }, mode) => {
    mode.bytes.set([Number(switchMode.isByProcess), switchMode.waitv]);
    mode.setShorts(2, [switchMode.releaseSignal, switchMode.acquireSignal, 0]);
  }),
  [IOCTLS.VT_SETMODE]: withStruct(VT_MODE_SIZE, (tty, mode, pid) =>
    mode.bytes[0] > VT_PROCESS ? -EINVAL : setMode(tty, mode, 0, pid),
  ),
  [IOCTLS.VT_RELDISP]: withNumber((tty, answer) => {
    const wasAsked = tty.switchMode.isByProcess && (answerRelease(tty, answer !== 0) || answer === VT_ACKACQ);
    return wasAsked ? 0 : -EINVAL;
  }),
  [IOCTLS.VT_ACTIVATE]: withNumber((tty, number) =>
    isConsole(number) ? switchTo(tty, allocate(tty, number).number) : -ENXIO,
  ),
  [IOCTLS.VT_SETACTIVATE]: withStruct(4 + VT_MODE_SIZE, (tty, struct, pid): IoctlResult => {
    const number = struct.int(0);
    if (!isConsole(number)) return -ENXIO;
    setMode(allocate(tty, number), struct, 4, pid);
    switchTo(tty, number);
  }),
  [IOCTLS.VT_WAITACTIVE]: Object.assign(
    withNumber(({ shared }, number) => (!isConsole(number) ? -ENXIO : shared.front === number ? 0 : -EAGAIN)),
    { isQuery: () => true },
  ),
  [IOCTLS.VT_WAITEVENT]: query(28, waitForEvent),
  [IOCTLS.VT_DISALLOCATE]: withNumber(deallocate),
  [IOCTLS.VT_LOCKSWITCH]: ({ shared }) => void (shared.isSwitchLocked = true),
  [IOCTLS.VT_UNLOCKSWITCH]: ({ shared }) => void (shared.isSwitchLocked = false),
};

function isConsole(number: number): boolean {
  return isWithin(number, 1, MAX_CONSOLES);
}

function setMode({ switchMode }: Terminal, struct: Struct, at: number, pid: number): void {
  const [mode, waitv] = struct.bytes.subarray(at);
  const [releaseSignal, acquireSignal] = struct.shorts(at + 2, 2);
  Object.assign(switchMode, { isByProcess: mode === VT_PROCESS, waitv, releaseSignal, acquireSignal, pid, wanted: 0 });
}

function waitForEvent({ shared: { eventLog } }: Tty, struct: Struct): IoctlResult {
  const [wanted, , , mark, since] = struct.ints(0, 5);
  if (wanted & ~ALL_EVENTS) return -EINVAL;
  if (mark !== WAITING) struct.setInts(12, [WAITING, eventLog.serial]);
  const event = mark === WAITING ? eventLog.since(since, wanted) : undefined;
  return event ? struct.setInts(0, [event.bit, event.from, event.to, 0, 0]) : -EAGAIN;
}

/** 0 means all that are not in use. Console 1 always stays. */
function deallocate({ shared, emit }: Tty, number: number): IoctlResult {
  if (number > MAX_CONSOLES) return -ENXIO;
  for (const { number: each, device, keyModes } of shared.allocated.filter(
    (other) => number === 0 || other.number === number,
  )) {
    const isBusy = device.isOpen || each === shared.front || each === shared.selection.console;
    if (isBusy && number > 0) return -EBUSY;
    if (isBusy || each === 1) continue;
    shared.keyboard.keptModes[each] = {
      metaSendsEscape: keyModes.metaSendsEscape,
      defaultFlags: keyModes.defaultFlags,
    };
    shared.terminals[each] = undefined;
    emit('deallocate', each);
  }
}
