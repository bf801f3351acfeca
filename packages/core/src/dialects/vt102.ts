// DEC's VT102: no sequence of Linux's own, and those that console_codes(4) says Linux lacks.
import { encodeText } from '../base/bytes.ts';
import { resume, send, type Dialect, type Tty } from '../driver/driver.ts';
import { designateIso2022, iso2022TextMode, isPlainAscii, printIso2022Byte } from '../driver/sequences/iso2022.ts';
import type { SetName } from '../fonts/iso-sets.ts';
import { deleteLines, fillWithE, insertLines } from '../screen/editing.ts';
import type { Screen } from '../screen/screen.ts';
import { defineDialect } from './define.ts';
import { manual } from './manual.ts';

const XON = 0x11;
const SETS: readonly SetName[] = ['latin1', 'graphics', '(A'];

export const PF_KEYS = { '\x1b[[A': '\x1bOP', '\x1b[[B': '\x1bOQ', '\x1b[[C': '\x1bOR', '\x1b[[D': '\x1bOS' };

export const vt102: Dialect = defineDialect(manual, {
  term: 'vt102',
  grammar: {
    isIntermediate: (character) => character >= ' ' && character <= '/',
    stringOpeners: 'PX^_',
    commandOpeners: /[^]/,
    bellEndsStrings: false,
    actsInStrings: false,
    skipsFunctionKeys: false,
  },
  initialSets: ['latin1', 'latin1', 'latin1', 'latin1'],
  controls: {
    0x05: (tty) => send(tty, encodeText(tty.shared.settings.answerback)), // ENQ
    0x11: (tty) => resume(tty), // XON
    0x13: stop, // XOFF
  },
  escapes: {
    N: ({ charsets }) => (charsets.singleShift = 2), // SS2
    O: ({ charsets }) => (charsets.singleShift = 3), // SS3
    8: (tty) => tty.savedCursor.restoreFully(tty), // DECRC
    '#8': ({ screen }) => showAlignmentPattern(screen), // DECALN
    ']R': undefined,
  },
  csi: {
    L: (tty, count) => editLines(tty, count, insertLines), // IL
    M: (tty, count) => editLines(tty, count, deleteLines), // DL
    ']': undefined,
    '?c': undefined,
    '?m': undefined,
  },
  modes: { 3: undefined, '?9': undefined, '?1000': undefined },
  // It has no F5 to F10, so terminfo gives those names to keys of its keypad.
  // prettier-ignore
  keyStrings: {
    ...PF_KEYS,
    '\x1b[[E': '\x1bOt', '\x1b[17~': '\x1bOu', '\x1b[18~': '\x1bOv', '\x1b[19~': '\x1bOl', '\x1b[20~': '\x1bOw', '\x1b[21~': '\x1bOx',
  },
  backspace: '\b',
  obeysNumLock: true,
  designate: (tty, sequence) => designateIso2022(tty, sequence, (set) => SETS.includes(set)),
  setPalette: () => {},
  clampsRegion: true,
  textMode: iso2022TextMode,
  isPlain: (tty) => !tty.device.isStopped && isPlainAscii(tty),
  printByte: (tty, byte) => (tty.device.isStopped ? byte !== XON : printIso2022Byte(tty, byte)),
});

function stop(tty: Tty): void {
  tty.device.isStopped = true;
  tty.parser.reset();
}

function showAlignmentPattern(screen: Screen): void {
  screen.resetRegion();
  screen.moveTo(0, 0);
  fillWithE(screen);
}

function editLines({ screen, rules }: Tty, count: number, edit: typeof insertLines): void {
  const most = rules.editableRows(screen);
  edit(screen, count, most);
  if (most > 0) screen.carriageReturn();
}
