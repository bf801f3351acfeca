// One ioctl with a subcode in its first byte: what gpm and setterm use.
import type { Table } from '../../base/dispatch.ts';
import { NO_REPORTS } from '../../state/terminal.ts';
import { forceBlank } from '../blanking.ts';
import { send, type Ioctl, type IoctlResult, type Tty } from '../driver.ts';
import { bracketed } from '../keys/paste.ts';
import { encodeMouseReport } from '../mouse.ts';
import { pointAt, select, type SelectionUnit } from '../selection.ts';
import { EINVAL, getByte, withStruct, type Struct } from './handler.ts';

const UNITS: readonly SelectionUnit[] = ['character', 'word', 'line'];
const POINTER = 3;
const CLEAR = 4;
const MOUSE_REPORT = 16;
const LAST_VESA_MODE = 3;

export const SUBCODES: Table<Ioctl> = {
  2: withStruct(11, setSelection), // TIOCL_SETSEL
  3: (tty) => send(tty, bracketed(tty, tty.shared.selection.buffer.slice())), // TIOCL_PASTESEL
  4: (tty) => forceBlank(tty, false), // TIOCL_UNBLANKSCREEN
  5: withStruct(20, ({ shared }, struct) => shared.selection.wordCharacters.set(struct.ints(4, 4))), // TIOCL_SELLOADLUT
  6: getByte(({ shared }) => shared.keyboard.shiftState), // TIOCL_GETSHIFTSTATE
  7: getByte(({ shared }) => shared.active.mouseModes.reports), // TIOCL_GETMOUSEREPORTING
  10: withStruct(2, setVesaMode), // TIOCL_SETVESABLANK
  11: withStruct(2, ({ shared }, { bytes }) => void (shared.kernelConsole = bytes[1])), // TIOCL_SETKMSGREDIRECT
  12: ({ shared }) => shared.front - 1, // TIOCL_GETFGCONSOLE
  13: withStruct(8, (tty, struct) => tty.emit('scroll', struct.int(4) | 0 || tty.screen.grid.rows >> 1)), // TIOCL_SCROLLCONSOLE
  14: (tty) => forceBlank(tty, true), // TIOCL_BLANKSCREEN
  15: ({ shared }) => shared.blanking.darkConsole, // TIOCL_BLANKEDSCREEN
  17: getByte(({ shared }) => shared.kernelConsole), // TIOCL_GETKMSGREDIRECT
};

export function tioclinux(subcodes: Table<Ioctl>): Ioctl {
  return withStruct(1, (tty, { bytes }, pid) => {
    const handler = subcodes[bytes[0]];
    return handler ? handler(tty, bytes, pid) : -EINVAL;
  });
}

function setVesaMode({ shared }: Tty, { bytes }: Struct): void {
  shared.blanking.vesaMode = bytes[1] <= LAST_VESA_MODE ? bytes[1] : 0;
}

function setSelection(tty: Tty, struct: Struct): IoctlResult {
  const { shared } = tty;
  const { cols, rows } = shared.active.screen.grid;
  const [startX, startY, endX, endY] = struct
    .shorts(1, 4)
    .map((coordinate, index) => Math.min((coordinate - 1) & 0xffff, (index % 2 ? rows : cols) - 1));
  const mode = struct.short(9);
  if (mode === CLEAR) return shared.selection.clearOn(shared.front);
  if (mode & MOUSE_REPORT && shared.active.mouseModes.reports !== NO_REPORTS)
    return send(tty, encodeMouseReport(mode & 0x0f, startX, startY));
  const places = [startY * cols + startX, endY * cols + endX];
  if (mode === POINTER) return pointAt(shared, Math.max(...places));
  return mode < UNITS.length ? select(shared, Math.min(...places), Math.max(...places), UNITS[mode]) : -EINVAL;
}
