// What console_codes(4) lists for xterm, ISO 2022, and the few more sequences that its terminfo entry relies on.
import { clamp, MAX_COLS } from '../base/limits.ts';
import type { Dialect, Tty } from '../driver/driver.ts';
import { putCell } from '../driver/output/print.ts';
import { attachMark, eraseDisplayOrHistory } from '../driver/sequences/clusters.ts';
import { designateIso2022, designateUnderIso4873, lockingShift } from '../driver/sequences/iso2022.ts';
import { reply, setBracketedPaste, setMouseMode } from '../driver/sequences/modes.ts';
import { runOsc } from '../driver/sequences/osc.ts';
import { softReset } from '../driver/sequences/reset.ts';
import { isKnownSet } from '../fonts/iso-sets.ts';
import { clearScreen } from '../screen/editing.ts';
import type { Screen } from '../screen/screen.ts';
import { DRAG_REPORTS, MOVE_REPORTS } from '../state/terminal.ts';
import { defineDialect } from './define.ts';
import { linux } from './linux.ts';
import { PF_KEYS, vt102 } from './vt102.ts';
import { wcwidth } from './wcwidth.ts';

const IDENTITY = '\x1b[?1;2c';

export const xterm: Dialect = defineDialect(vt102, {
  term: 'xterm',
  usesBrowserFonts: true,
  controls: {
    0x05: undefined,
    0x0e: (tty) => lockingShift(tty, 1), // SO
    0x11: undefined,
    0x13: undefined,
  },
  escapes: {
    F: ({ screen }) => screen.moveTo(0, screen.grid.rows - 1),
    Z: (tty) => reply(tty, IDENTITY), // DECID
    l: ({ screen }) => screen.y + 1 < screen.bottom && (screen.top = screen.y), // Memory lock
    m: ({ screen }) => (screen.top = 0), // Memory unlock
    n: (tty) => lockingShift(tty, 2), // LS2
    o: (tty) => lockingShift(tty, 3), // LS3
    '|': ({ charsets }) => (charsets.right = 3), // LS3R
    '}': ({ charsets }) => (charsets.right = 2), // LS2R
    '~': ({ charsets }) => (charsets.right = 1), // LS1R
  },
  csi: {
    I: ({ screen }, count) => repeat(screen, count, () => screen.tab(MAX_COLS)), // CHT
    J: eraseDisplayOrHistory, // ED
    S: ({ screen }, count) => screen.scrollUp(screen.top, withinRegion(screen, count)), // SU
    T: ({ screen }, count) => screen.scrollDown(screen.top, withinRegion(screen, count)), // SD
    Z: ({ screen }, count) => repeat(screen, count, () => screen.moveTo(screen.tabs.previous(screen.x), screen.y)), // CBT
    b: ({ screen }, count) => repeatLastCell(screen, count), // REP
    c: (tty, kind) => kind === 0 && reply(tty, IDENTITY), // DA
    '!p': softReset, // DECSTR
  },
  modes: {
    '?3': (tty, isOn) => tty.device.allowsColumnMode && vt102.modes['?3']?.(tty, isOn), // DECCOLM
    '?9': linux.modes['?9'],
    '?40': ({ device }, isOn) => (device.allowsColumnMode = isOn),
    '?47': showAlternateGrid,
    '?1000': linux.modes['?1000'],
    '?1002': (tty, isOn) => setMouseMode(tty, DRAG_REPORTS, isOn),
    '?1003': (tty, isOn) => setMouseMode(tty, MOVE_REPORTS, isOn),
    '?1006': (tty, isOn) => (tty.mouseModes.isDecimal = isOn),
    '?1047': showAlternateGrid,
    '?1049': switchScreens,
    '?2004': setBracketedPaste,
  },
  keyStrings: { ...PF_KEYS, '\x1b[[E': '\x1b[15~', '\x1b[1~': '\x1bOH', '\x1b[4~': '\x1bOF' },
  backspace: undefined,
  keypadLetters: 'pqrstuvwxykmjoMlnmPQSE',
  reportsModifiers: true,
  modifiesAllKeys: true,
  sendsWheel: true,
  widthOf: wcwidth,
  attachMark,
  makeRoomForWide: (screen) => screen.autowrap && screen.x > 0 && screen.x === screen.grid.cols - 1 && screen.wrap(),
  designate: (tty, sequence) =>
    (tty.shared.settings.iso4873 ? designateUnderIso4873 : designateIso2022)(tty, sequence, isKnownSet),
  command: runOsc,
});

/** At most once for each column. */
function repeat({ grid }: Screen, count: number, action: () => void): void {
  for (let left = clamp(count, 1, grid.cols); left > 0; left--) action();
}

function withinRegion({ top, bottom }: Screen, count: number): number {
  return clamp(count, 1, bottom - top);
}

/** At most a row's worth, which is all that curses asks for. */
function repeatLastCell(screen: Screen, count: number): void {
  const { grid, y } = screen;
  const x = screen.wrapPending ? screen.x : screen.x - 1;
  if (x < 0) return;
  const [cell, codePoint] = [grid.cellAt(x, y), grid.codePointAt(x, y)];
  repeat(screen, count, () => putCell(screen, cell, codePoint));
}

/** A window's resize needs to know where the cursor was. */
function showAlternateGrid(tty: Tty, isShown: boolean): void {
  if (isShown && !tty.screen.mainGrid) tty.cursorOnMainGrid.savePosition(tty);
  tty.screen.showAlternateGrid(isShown);
}

function switchScreens(tty: Tty, toAlternate: boolean): void {
  const wasAlternate = tty.screen.mainGrid !== undefined;
  if (toAlternate && !wasAlternate) tty.cursorOnMainGrid.save(tty);
  tty.screen.showAlternateGrid(toAlternate);
  if (toAlternate) clearScreen(tty.screen);
  else if (wasAlternate) tty.cursorOnMainGrid.restoreFully(tty);
}
