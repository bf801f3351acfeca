// The VT_ requests that allocate consoles and switch between them.
import { isWithin, MAX_CONSOLES } from '../limits.ts';
import type { VirtualConsole } from '../virtual-console.ts';
import * as ERRNO from './errno.ts';
import { withNumber, withStruct, type Handlers, type Result, type Struct } from './handler.ts';
import * as REQUESTS from './requests.ts';

const VT_MODE_SIZE = 8;
const VT_PROCESS = 1;
const VT_ACKACQ = 2;
const LAST_IN_STATE = 15;
const ALL_EVENTS = 0x0f;
/** Marks a `vt_event` whose padding says since when it has been waiting. */
const WAITING = 0x74747931;

/** A machine cannot block. The requests that wait give EAGAIN until the caller, trying again, finds it has happened. */
export const SWITCHING_REQUESTS: Handlers = {
  [REQUESTS.VT_OPENQRY]: withStruct(4, ({ machine }, result) => {
    let number = 1;
    while (machine.find(number)?.isOpen) number++;
    result.setInts(0, [number <= MAX_CONSOLES ? number : -1]);
  }),
  [REQUESTS.VT_GETSTATE]: withStruct(6, ({ machine }, state) => {
    const open = machine.consoles.filter(({ isOpen, number }) => isOpen && number <= LAST_IN_STATE);
    state.setShorts(0, [machine.active.number]);
    state.setShorts(4, [open.reduce((bits, { number }) => bits | (1 << number), 1)]);
  }),
  [REQUESTS.VT_GETMODE]: withStruct(VT_MODE_SIZE, ({ switchMode }, mode) => {
    mode.bytes.set([Number(switchMode.isByProcess), switchMode.waitv]);
    mode.setShorts(2, [switchMode.releaseSignal, switchMode.acquireSignal, 0]);
  }),
  [REQUESTS.VT_SETMODE]: withStruct(VT_MODE_SIZE, (vc, mode, pid) =>
    mode.bytes[0] > VT_PROCESS ? -ERRNO.EINVAL : setMode(vc, mode, 0, pid),
  ),
  [REQUESTS.VT_RELDISP]: withNumber((vc, answer) => {
    const wasAsked =
      vc.switchMode.isByProcess && (vc.machine.switcher.answer(vc, answer !== 0) || answer === VT_ACKACQ);
    return wasAsked ? 0 : -ERRNO.EINVAL;
  }),
  [REQUESTS.VT_ACTIVATE]: withNumber(({ machine }, number) =>
    isConsole(number) ? machine.activate(number) : -ERRNO.ENXIO,
  ),
  [REQUESTS.VT_SETACTIVATE]: withStruct(4 + VT_MODE_SIZE, ({ machine }, struct, pid): Result => {
    const number = struct.int(0);
    if (!isConsole(number)) return -ERRNO.ENXIO;
    setMode(machine.allocate(number), struct, 4, pid);
    machine.activate(number);
  }),
  [REQUESTS.VT_WAITACTIVE]: withNumber(({ machine }, number) => {
    if (!isConsole(number)) return -ERRNO.ENXIO;
    return machine.active.number === number ? 0 : -ERRNO.EAGAIN;
  }),
  [REQUESTS.VT_WAITEVENT]: withStruct(28, waitForEvent),
  [REQUESTS.VT_DISALLOCATE]: withNumber(deallocate),
  [REQUESTS.VT_LOCKSWITCH]: ({ machine }) => void (machine.switcher.isLocked = true),
  [REQUESTS.VT_UNLOCKSWITCH]: ({ machine }) => void (machine.switcher.isLocked = false),
};

function isConsole(number: number): boolean {
  return isWithin(number, 1, MAX_CONSOLES);
}

function setMode({ switchMode }: VirtualConsole, struct: Struct, at: number, pid: number): void {
  const [mode, waitv] = struct.bytes.subarray(at);
  const [releaseSignal, acquireSignal] = struct.shorts(at + 2, 2);
  Object.assign(switchMode, { isByProcess: mode === VT_PROCESS, waitv, releaseSignal, acquireSignal, pid, wanted: 0 });
}

function waitForEvent({ machine: { eventLog } }: VirtualConsole, struct: Struct): Result {
  const [wanted, , , mark, since] = struct.ints(0, 5);
  if (wanted & ~ALL_EVENTS) return -ERRNO.EINVAL;
  if (mark !== WAITING) struct.setInts(12, [WAITING, eventLog.serial]);
  const event = mark === WAITING ? eventLog.since(since, wanted) : undefined;
  return event ? struct.setInts(0, [event.bit, event.from, event.to, 0, 0]) : -ERRNO.EAGAIN;
}

/** 0 means all that are not in use. Console 1 always stays. */
function deallocate({ machine }: VirtualConsole, number: number): Result {
  if (number > MAX_CONSOLES) return -ERRNO.ENXIO;
  for (const vc of machine.consoles.filter((each) => number === 0 || each.number === number)) {
    const isBusy = vc.isOpen || vc === machine.active || vc.number === machine.selection.console;
    if (isBusy && number > 0) return -ERRNO.EBUSY;
    if (!isBusy && vc.number > 1) machine.deallocate(vc.number);
  }
}
