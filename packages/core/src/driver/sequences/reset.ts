import { clearScreen } from '../../screen/editing.ts';
import { Bell, MouseModes, X11_REPORTS } from '../../state/terminal.ts';
import { resume, type Tty } from '../driver.ts';

/** Output that readies a console for its next program: the text stays, but not the modes that the last one left. */
export const HAND_OVER = [
  '\x18', // CAN, for a sequence that was cut short
  '\x1b7\x1b[r\x1b8', // no scrolling region
  '\x1b%G\x0f\x1b(B\x1b[0m', // UTF-8, G0 and plain colours
  '\x1b[3;4;20l\x1b[?5;9;1000l\x1b[?7;8;25h', // modes of the screen and mouse
  '\x1b[?1;2004l\x1b>', // cursor keys, pasting and keypad
].join('');

/** RIS. The palette, the history and the colours set by `CSI … ]` stay. */
export function reset(tty: Tty): void {
  const { screen } = tty;
  const { keepsText } = screen.grid;
  screen.showAlternateGrid(false);
  screen.grid.keepsText = keepsText;
  screen.pen.reverseScreen = tty.device.allowsColumnMode = false;
  softReset(tty);
  screen.tabs.reset();
  screen.moveTo(0, 0);
  clearScreen(screen);

  tty.keyModes.reset();
  tty.cursorStyle.reset();
  Object.assign(tty.bell, new Bell());
  Object.assign(tty.mouseModes, new MouseModes());
  resetCharsets(tty);
}

/** DECSTR. The text and the cursor's place stay. */
export function softReset(tty: Tty): void {
  const { screen, keyModes, savedCursor } = tty;
  screen.resetRegion();
  screen.originMode = screen.insertMode = keyModes.applicationKeypad = keyModes.applicationCursor = false;
  screen.autowrap = tty.cursorStyle.visible = true;
  screen.pen.reset();
  screen.pen.refresh();
  tty.charsets.reset(tty.rules.initialSets);
  savedCursor.save(tty);
  savedCursor.x = savedCursor.y = 0;
}

/** The saved cursors hold character sets too. */
export function resetCharsets(tty: Tty): void {
  tty.charsets.reset(tty.rules.initialSets);
  tty.savedCursor.save(tty);
  tty.cursorOnMainGrid.save(tty);
}

/** Drops the state that another dialect could not read or could never undo. */
export function leaveDialect(tty: Tty): void {
  tty.parser.reset();
  tty.screen.showAlternateGrid(false);
  tty.screen.grid.keepsText = true;
  resetCharsets(tty);
  tty.mouseModes.isDecimal = tty.keyModes.bracketsPaste = false;
  tty.mouseModes.reports = Math.min(tty.mouseModes.reports, X11_REPORTS);
  tty.device.title = '';
  resume(tty);
}
