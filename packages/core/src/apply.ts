import type { Change } from './changes.ts';
import * as ERRNO from './ioctls/errno.ts';
import { SCROLL_LOCK } from './keyboard/key-modes.ts';
import type { Machine } from './machine.ts';
import { writeMemory } from './screen/memory.ts';
import type { VirtualConsole } from './virtual-console.ts';

export function applyChange(machine: Machine, change: Change): number {
  if (!('console' in change)) {
    applyToMachine(machine, change);
    return 0;
  }
  const vc =
    change.type === 'open' || change.type === 'output' ? machine.console(change.console) : machine.find(change.console);
  return vc ? (applyToConsole(vc, change) ?? 0) : -ERRNO.ENXIO;
}

function applyToMachine(machine: Machine, change: Exclude<Change, { console: number }>): void {
  switch (change.type) {
    case 'shift':
      return machine.keyboard.reportShiftState(change.state);
    case 'selected':
      return machine.selection.setText(change.text);
    case 'wake':
      return machine.blanker.poke();
    case 'keyboardSignal':
      return machine.keyboard.signalListener();
    case 'dialect':
      return machine.setDialect(change.dialect);
    case 'resize':
      return machine.resize(change.cols, change.rows);
    case 'font':
      return machine.loadFont(change.font);
    case 'elapse':
      return machine.elapse(change.milliseconds);
    case 'exit':
      machine.keyboard.forget(change.pid);
      return machine.switcher.forget(change.pid);
  }
}

function applyToConsole(vc: VirtualConsole, change: Extract<Change, { console: number }>): number | void {
  switch (change.type) {
    case 'output':
      return vc.write(change.bytes);
    case 'input':
      return vc.send(change.bytes);
    case 'ioctl':
      return vc.ioctl(change.request, change.arg, change.pid);
    case 'memory':
      return writeMemory(vc, change.attributes, change.offset, change.bytes);
    case 'locks':
      return setLocks(vc, change.flags);
    case 'activate':
      return vc.machine.switcher.switchTo(vc.number);
    case 'resume':
      return vc.resume();
    case 'close':
      vc.isOpen = false;
  }
}

function setLocks(vc: VirtualConsole, flags: number): void {
  const changed = vc.keyModes.allLocks ^ flags;
  vc.keyModes.allLocks = flags;
  if (changed & SCROLL_LOCK) vc.machine.emit('hold', vc.number, (flags & SCROLL_LOCK) !== 0);
}
