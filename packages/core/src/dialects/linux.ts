// Every sequence that Linux 6.12 acts on.
import type { Table } from '../base/dispatch.ts';
import type { Action, CsiAction, Dialect, ModeAction, Tty } from '../driver/driver.ts';
import { FONT_IOCTLS } from '../driver/ioctls/fonts.ts';
import { HARDWARE_IOCTLS } from '../driver/ioctls/hardware.ts';
import { KEYBOARD_IOCTLS } from '../driver/ioctls/keyboard.ts';
import { KEYMAP_IOCTLS } from '../driver/ioctls/keymap.ts';
import { MAP_IOCTLS } from '../driver/ioctls/maps.ts';
import * as IOCTLS from '../driver/ioctls/numbers.ts';
import { SIZE_IOCTLS } from '../driver/ioctls/sizes.ts';
import { SWITCHING_IOCTLS } from '../driver/ioctls/switching.ts';
import { SUBCODES, tioclinux } from '../driver/ioctls/tioclinux.ts';
import { printMappedByte } from '../driver/output/print.ts';
import {
  designateByteMap,
  isPlainUtf8,
  kernelTextMode,
  printKernelByte,
  shiftTo,
} from '../driver/sequences/linux-charsets.ts';
import { changeSetting, ringBell, setPointerMask } from '../driver/sequences/linux-settings.ts';
import { reply, reportStatus, setModes, setMouseMode, setOriginMode } from '../driver/sequences/modes.ts';
import { reset } from '../driver/sequences/reset.ts';
import { selectGraphicRendition } from '../driver/sequences/sgr.ts';
import { SPACE } from '../fonts/glyph-map.ts';
import type { Grammar } from '../parser/parser.ts';
import { setPaletteColour } from '../screen/colours.ts';
import {
  deleteCharacters,
  deleteLines,
  eraseCharacters,
  eraseDisplay,
  eraseLine,
  fillWithE,
  insertBlanks,
  insertLines,
  setReverseScreen,
} from '../screen/editing.ts';
import { LARGEST_VALUES } from '../state/keysyms.ts';
import { DEFAULT_KEYCODES } from '../state/scancodes.ts';
import { X10_REPORTS, X11_REPORTS } from '../state/terminal.ts';
import { defineDialect } from './define.ts';
import { widthIn612 } from './widths.ts';

const IDENTITY = '\x1b[?6c';
/** The kernel has room for tab stops in these columns only. */
const TAB_COLUMNS = 256;

const grammar: Grammar = {
  interrupting: 0x0500ff81, // NUL, BEL to SI, CAN, SUB
  isIntermediate: (character, earlier) => earlier === '' && '#%()'.includes(character),
  stringOpeners: 'P^_',
  commandOpeners: /\d/,
  bellEndsStrings: true,
  actsInStrings: true,
  skipsFunctionKeys: true,
  colonsAfter: [],
  largestParameter: 0xffffffff,
};

const controls: Table<Action> = {
  0x07: ringBell, // BEL
  0x08: ({ screen }) => screen.backspace(), // BS
  0x09: ({ screen }) => screen.tab(TAB_COLUMNS), // HT
  0x0a: lineFeed, // LF
  0x0b: lineFeed, // VT
  0x0c: lineFeed, // FF
  0x0d: ({ screen }) => screen.carriageReturn(), // CR
  0x0e: (tty) => shiftTo(tty, 1), // SO
  0x0f: (tty) => shiftTo(tty, 0), // SI
};

const escapes: Table<Action> = {
  c: reset, // RIS
  D: ({ screen }) => screen.lineFeed(), // IND
  E: ({ screen }) => screen.newLine(), // NEL
  H: ({ screen }) => screen.tabs.set(screen.x), // HTS
  M: ({ screen }) => screen.reverseLineFeed(), // RI
  Z: (tty) => reply(tty, IDENTITY), // DECID
  7: (tty) => tty.savedCursor.save(tty), // DECSC
  8: (tty) => tty.savedCursor.restore(tty), // DECRC
  '>': ({ keyModes }) => (keyModes.applicationKeypad = false), // DECPNM
  '=': ({ keyModes }) => (keyModes.applicationKeypad = true), // DECPAM
  '%@': ({ charsets }) => (charsets.utf8 = false),
  '%G': ({ charsets }) => (charsets.utf8 = true),
  '%8': ({ charsets }) => (charsets.utf8 = true),
  '#8': ({ screen }) => fillWithE(screen), // DECALN
  ']R': (tty) => tty.palette.set(tty.shared.defaultPalette),
};

const csi: Table<CsiAction> = {
  '@': ({ screen }, count) => insertBlanks(screen, count), // ICH
  A: ({ screen }, count) => screen.moveBy(0, -(count || 1)), // CUU
  B: ({ screen }, count) => screen.moveBy(0, count || 1), // CUD
  C: ({ screen }, count) => screen.moveBy(count || 1, 0), // CUF
  D: ({ screen }, count) => screen.moveBy(-(count || 1), 0), // CUB
  E: ({ screen }, count) => screen.moveTo(0, screen.y + (count || 1)), // CNL
  F: ({ screen }, count) => screen.moveTo(0, screen.y - (count || 1)), // CPL
  G: ({ screen }, column) => screen.moveTo((column || 1) - 1, screen.y), // CHA
  H: ({ screen }, row, column) => screen.address((column || 1) - 1, (row || 1) - 1), // CUP
  J: ({ screen }, mode) => eraseDisplay(screen, mode), // ED
  K: ({ screen }, mode) => eraseLine(screen, mode), // EL
  L: ({ screen, rules }, count) => insertLines(screen, count, rules.editableRows(screen)), // IL
  M: ({ screen, rules }, count) => deleteLines(screen, count, rules.editableRows(screen)), // DL
  P: ({ screen }, count) => deleteCharacters(screen, count), // DCH
  X: ({ screen }, count) => eraseCharacters(screen, count), // ECH
  '`': ({ screen }, column) => screen.moveTo((column || 1) - 1, screen.y), // HPA
  a: ({ screen }, count) => screen.moveBy(count || 1, 0), // HPR
  c: (tty, kind) => kind === 0 && reply(tty, IDENTITY), // DA
  d: ({ screen }, row) => screen.address(screen.x, (row || 1) - 1), // VPA
  e: ({ screen }, count) => screen.moveBy(0, count || 1), // VPR
  f: ({ screen }, row, column) => screen.address((column || 1) - 1, (row || 1) - 1), // HVP
  g: ({ screen }, mode) => (mode === 0 ? screen.tabs.set(screen.x) : mode === 3 && screen.tabs.clearAll()), // TBC
  h: (tty) => setModes(tty, '', true), // SM
  l: (tty) => setModes(tty, '', false), // RM
  m: selectGraphicRendition, // SGR
  n: report, // DSR
  q: ({ keyModes }, light) => light < 4 && (keyModes.forcedLeds = (1 << light) >> 1), // DECLL
  r: setRegion, // DECSTBM
  s: (tty) => tty.savedCursor.save(tty),
  u: (tty) => tty.savedCursor.restore(tty),
  ']': changeSetting,
  '?c': (tty, shape, toggledBits) => tty.cursorStyle.setType(shape, toggledBits, tty.parser.parameters[2]),
  '?h': (tty) => setModes(tty, '?', true), // DECSET
  '?l': (tty) => setModes(tty, '?', false), // DECRST
  '?m': setPointerMask,
  '?n': report,
};

const modes: Table<ModeAction> = {
  3: ({ charsets }, isOn) => (charsets.displayControls = isOn), // DECCRM
  4: ({ screen }, isOn) => (screen.insertMode = isOn), // DECIM
  20: ({ keyModes }, isOn) => (keyModes.newline = isOn), // LF/NL
  '?1': ({ keyModes }, isOn) => (keyModes.applicationCursor = isOn), // DECCKM
  '?5': ({ screen }, isOn) => setReverseScreen(screen, isOn), // DECSCNM
  '?6': setOriginMode, // DECOM
  '?7': ({ screen }, isOn) => (screen.autowrap = isOn), // DECAWM
  '?8': ({ keyModes }, isOn) => (keyModes.autorepeat = isOn), // DECARM
  '?9': (tty, isOn) => setMouseMode(tty, X10_REPORTS, isOn),
  '?25': ({ cursorStyle }, isOn) => (cursorStyle.visible = isOn), // DECTCEM
  '?1000': (tty, isOn) => setMouseMode(tty, X11_REPORTS, isOn),
};

export const linux: Dialect = defineDialect({
  term: 'linux',
  grammar,
  initialSets: ['latin1', 'graphics'],
  controls,
  escapes,
  csi,
  modes,
  keyStrings: {},
  keypadLetters: 'pqrstuvwxylSRQMnnmPQSG',
  keycodes: DEFAULT_KEYCODES,
  largestKeysyms: LARGEST_VALUES,
  reportsModifiers: false,
  ioctls: {
    ...FONT_IOCTLS,
    ...HARDWARE_IOCTLS,
    ...KEYBOARD_IOCTLS,
    ...KEYMAP_IOCTLS,
    ...MAP_IOCTLS,
    ...SIZE_IOCTLS,
    ...SWITCHING_IOCTLS,
    [IOCTLS.TIOCLINUX]: tioclinux(SUBCODES),
  },
  hasBrightColours: false,
  clampsRegion: false,
  usesBrowserFonts: false,
  losesText: false,
  filler: SPACE,
  widthOf: widthIn612,
  lookAlikeOf: () => 0,
  printMapped: printMappedByte,
  editableRows: ({ bottom, y }) => bottom - y - 1,
  designate: designateByteMap,
  setPalette: (tty, digits) => setPaletteColour(tty.palette, parseInt(digits[0], 16), parseInt(digits.slice(1), 16)),
  command: () => {},
  isPlain: isPlainUtf8,
  textMode: kernelTextMode,
  printByte: printKernelByte,
});

function lineFeed({ screen, keyModes }: Tty): void {
  if (keyModes.newline) screen.newLine();
  else screen.lineFeed();
}

/** In origin mode the kernel adds the top margin to the row, where it should subtract it. */
function report(tty: Tty, kind: number): void {
  reportStatus(tty, kind, tty.screen.originMode ? tty.screen.top : 0);
}

function setRegion({ screen, rules }: Tty, top: number, bottom: number): void {
  const { rows } = screen.grid;
  screen.setRegion((top || 1) - 1, bottom === 0 || (bottom > rows && rules.clampsRegion) ? rows : bottom);
}
