// The console as console_codes(4) words it, wherever the kernel differs.
import { MAX_COLS } from '../base/limits.ts';
import { resizeConsole } from '../driver/consoles.ts';
import type { Dialect, Tty } from '../driver/driver.ts';
import { endCharacter, printUtf8Byte } from '../driver/output/print.ts';
import { printThroughMap } from '../driver/sequences/linux-charsets.ts';
import { reportStatus } from '../driver/sequences/modes.ts';
import { clearScreen } from '../screen/editing.ts';
import type { Screen } from '../screen/screen.ts';
import { defineDialect } from './define.ts';
import { linux } from './linux.ts';

export const manual: Dialect = defineDialect(linux, {
  grammar: { interrupting: ~0, stringOpeners: '', commandOpeners: /(?!)/, largestParameter: 0xffff },
  controls: {
    0x09: ({ screen }) => screen.tab(MAX_COLS), // HT
    0x0e: ({ charsets }) => charsets.invoke(1), // SO
    0x0f: ({ charsets }) => charsets.invoke(0), // SI
  },
  csi: {
    A: ({ screen }, count) => moveWithinMargins(screen, screen.x, -(count || 1)), // CUU
    B: ({ screen }, count) => moveWithinMargins(screen, screen.x, count || 1), // CUD
    E: ({ screen }, count) => moveWithinMargins(screen, 0, count || 1), // CNL
    F: ({ screen }, count) => moveWithinMargins(screen, 0, -(count || 1)), // CPL
    g: ({ screen }, mode) => (mode === 0 ? screen.tabs.clear(screen.x) : mode === 3 && screen.tabs.clearAll()), // TBC
    n: (tty, kind) => reportStatus(tty, kind, tty.screen.originMode ? -tty.screen.top : 0), // DSR
    q: lightLed, // DECLL
    s: (tty) => tty.savedCursor.savePosition(tty),
    u: (tty) => tty.savedCursor.restorePosition(tty),
    '?n': undefined,
  },
  modes: { '?3': setColumns }, // DECCOLM
  editableRows: ({ top, bottom, y }) => (y < top ? 0 : bottom - y),
  textMode: ({ charsets }) => ({ isUtf8: charsets.utf8, set: charsets.current }),
  hasBrightColours: true,
  isPlain: ({ charsets, screen }) =>
    charsets.utf8 &&
    charsets.current === 'latin1' &&
    !charsets.toggleMeta &&
    charsets.decoder.missing === 0 &&
    !screen.insertMode,
  printByte,
});

/** A margin stops the cursor, unless it is already beyond it. */
function moveWithinMargins(screen: Screen, x: number, down: number): void {
  const { y, top, bottom } = screen;
  if (down < 0) screen.moveTo(x, y >= top ? Math.max(y + down, top) : y + down);
  else screen.moveTo(x, y < bottom ? Math.min(y + down, bottom - 1) : y + down);
}

function lightLed({ keyModes }: Tty, light: number): void {
  if (light < 4) keyModes.forcedLeds = light === 0 ? 0 : (keyModes.forcedLeds ?? 0) | (1 << (light - 1));
}

function setColumns(tty: Tty, isWide: boolean): void {
  resizeConsole(tty, tty, isWide ? 132 : 80, tty.screen.grid.rows);
  tty.screen.resetRegion();
  tty.screen.moveTo(0, 0);
  clearScreen(tty.screen);
}

/** UTF-8 and the tables work side by side. The tables that reach the whole font take the high bytes too. */
function printByte(tty: Tty, byte: number): boolean {
  const { utf8, current, toggleMeta } = tty.charsets;
  const takesHighBytes = current === 'ibm' || current === 'user' || toggleMeta;
  if (utf8 && (byte < 0x20 || (byte >= 0x80 && !takesHighBytes))) return printUtf8Byte(tty, byte);
  endCharacter(tty, byte);
  return printThroughMap(tty, byte, toggleMeta ? byte ^ 0x80 : byte);
}
