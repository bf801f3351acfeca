// One request with a subcode in its first byte: what gpm and setterm use.
import { encodeMouseReport, NO_REPORTS } from '../consoles/mouse.ts';
import type { SelectionUnit } from '../consoles/selection.ts';
import type { Table } from '../dialects/dialect.ts';
import type { VirtualConsole } from '../virtual-console.ts';
import * as ERRNO from './errno.ts';
import { getByte, withStruct, type Handler, type Result, type Struct } from './handler.ts';

const UNITS: readonly SelectionUnit[] = ['character', 'word', 'line'];
const POINTER = 3;
const CLEAR = 4;
const MOUSE_REPORT = 16;
const LAST_VESA_MODE = 3;

const SUBCODES: Table<Handler> = {
  2: withStruct(11, select), // TIOCL_SETSEL
  3: (vc) => vc.machine.selection.paste(vc), // TIOCL_PASTESEL
  4: ({ machine }) => machine.blanker.unblank(), // TIOCL_UNBLANKSCREEN
  5: withStruct(20, ({ machine }, struct) => machine.selection.wordCharacters.set(struct.ints(4, 4))), // TIOCL_SELLOADLUT
  6: getByte(({ machine }) => machine.keyboard.shiftState), // TIOCL_GETSHIFTSTATE
  7: getByte(({ machine }) => machine.active.mouseMode), // TIOCL_GETMOUSEREPORTING
  10: withStruct(2, setVesaMode), // TIOCL_SETVESABLANK
  11: withStruct(2, ({ machine }, { bytes }) => void (machine.kernelConsole = bytes[1])), // TIOCL_SETKMSGREDIRECT
  12: ({ machine }) => machine.active.number - 1, // TIOCL_GETFGCONSOLE
  13: withStruct(8, (vc, struct) => vc.machine.emit('scroll', struct.int(4) | 0 || vc.rows >> 1)), // TIOCL_SCROLLCONSOLE
  14: ({ machine }) => machine.blanker.blank(), // TIOCL_BLANKSCREEN
  15: ({ machine: { blanked, active } }) => (blanked || active.graphics ? active.number : 0), // TIOCL_BLANKEDSCREEN
  17: getByte(({ machine }) => machine.kernelConsole), // TIOCL_GETKMSGREDIRECT
};

export const TIOCLINUX: Handler = withStruct(1, (vc, { bytes }, pid) => {
  const handler = SUBCODES[bytes[0]];
  return handler ? handler(vc, bytes, pid) : -ERRNO.EINVAL;
});

function setVesaMode({ machine }: VirtualConsole, { bytes }: Struct): void {
  machine.blanker.vesaMode = bytes[1] <= LAST_VESA_MODE ? bytes[1] : 0;
}

function select(vc: VirtualConsole, struct: Struct): Result {
  const { active, selection } = vc.machine;
  const [startX, startY, endX, endY] = struct
    .shorts(1, 4)
    .map((coordinate, index) => Math.min((coordinate - 1) & 0xffff, (index % 2 ? active.rows : active.cols) - 1));
  const mode = struct.short(9);
  if (mode === CLEAR) return selection.clearOn(active);
  if (mode & MOUSE_REPORT && active.mouseMode !== NO_REPORTS)
    return vc.send(encodeMouseReport(mode & 0x0f, startX, startY));
  const places = [startY * active.cols + startX, endY * active.cols + endX];
  if (mode === POINTER) return selection.point(Math.max(...places));
  return mode < UNITS.length ? selection.select(Math.min(...places), Math.max(...places), UNITS[mode]) : -ERRNO.EINVAL;
}
