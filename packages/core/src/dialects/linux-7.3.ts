// What Linux 7.3 does differently from 6.12.
import type { Dialect, Tty } from '../driver/driver.ts';
import { query } from '../driver/ioctls/handler.ts';
import * as IOCTLS from '../driver/ioctls/numbers.ts';
import { SUBCODES, tioclinux } from '../driver/ioctls/tioclinux.ts';
import { printMappedOrStandIn } from '../driver/output/print.ts';
import { noteRedraw } from '../driver/selection.ts';
import { setBracketedPaste } from '../driver/sequences/modes.ts';
import { ZERO_WIDTH_SPACE } from '../screen/cell.ts';
import { CSI_KEY } from '../state/keysyms.ts';
import { defineDialect } from './define.ts';
import { linux } from './linux.ts';
import { joinIn73, lookAlikeIn73, widthIn73 } from './unicode-7.3.ts';

/** F13 to F22, and F24. */
// prettier-ignore
const NEW_KEYCODES = {
  0x64: 183, 0x65: 184, 0x66: 185, 0x67: 186, 0x68: 187, 0x69: 188, 0x6a: 189, 0x6b: 190, 0x6c: 191, 0x6d: 192, 0x76: 194,
};

export const linux73: Dialect = defineDialect(linux, {
  grammar: { colonsAfter: [38, 48, 58] },
  modes: { '?1049': switchScreens, '?2004': setBracketedPaste },
  ioctls: {
    [IOCTLS.VT_GETCONSIZECSRPOS]: query(8, ({ screen: { grid, x, y } }, result) =>
      result.setShorts(0, [grid.rows, grid.cols, y, x]),
    ),
    [IOCTLS.TIOCLINUX]: tioclinux({ ...SUBCODES, 18: ({ keyModes }) => Number(keyModes.bracketsPaste) }), // TIOCL_GETBRACKETEDPASTE
  },
  keycodes: Object.assign(linux.keycodes.slice(), NEW_KEYCODES),
  largestKeysyms: Object.assign([...linux.largestKeysyms], { [CSI_KEY]: 99 }),
  reportsModifiers: true,
  losesText: true,
  filler: ZERO_WIDTH_SPACE,
  widthOf: widthIn73,
  lookAlikeOf: lookAlikeIn73,
  joinOf: joinIn73,
  printMapped: printMappedOrStandIn,
});

/** Unlike xterm, it shares its saved cursor with DECSC, and does nothing if it is on that screen already. */
function switchScreens(tty: Tty, toAlternate: boolean): void {
  const { screen, savedCursor } = tty;
  if (toAlternate === (screen.mainGrid !== undefined)) return;
  if (toAlternate) {
    savedCursor.save(tty);
    tty.cursorOnMainGrid.savePosition(tty);
    screen.showAlternateGrid(true);
    noteRedraw(tty.display, tty);
    screen.grid.keepsText = screen.wrapPending = false;
  } else {
    screen.coverAlternateGrid();
    savedCursor.restore(tty);
  }
}
