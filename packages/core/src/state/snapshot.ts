// State as bytes, for replicas of the same release and not for storage. The compiler asks for every field to be named
// here. Read-only watchers get snapshots too, so whatever betrays what is typed or selected must be `unsent`.
import {
  array,
  bytes,
  converted,
  encode,
  flag,
  integer,
  list,
  number,
  once,
  optional,
  Reader,
  record,
  text,
  type Field,
  type Fields,
} from '../base/fields.ts';
import { clamp } from '../base/limits.ts';
import { builtinFont } from '../fonts/builtin.ts';
import { UserMap } from '../fonts/byte-maps.ts';
import { MAX_FONT_HEIGHT, MAX_FONT_WIDTH, type Font, type GlyphMapping } from '../fonts/font.ts';
import { GlyphMap } from '../fonts/glyph-map.ts';
import type { SetName } from '../fonts/iso-sets.ts';
import { Parser } from '../parser/parser.ts';
import { Utf8Decoder } from '../parser/utf8.ts';
import { fromPlanes, toPlanes } from '../screen/cell.ts';
import { CursorStyle } from '../screen/cursor-style.ts';
import { Grid, type PackedRows } from '../screen/grid.ts';
import { Pen } from '../screen/pen.ts';
import { Screen, TabStops, type Redraw } from '../screen/screen.ts';
import { Charsets } from './charsets.ts';
import type { Accent } from './default-keymap.ts';
import { FontShelf, Typeface } from './font-shelf.ts';
import { KeyModes } from './key-modes.ts';
import { Keymap } from './keymap.ts';
import { SavedCursor } from './saved-cursor.ts';
import { Blanking, EventLog, KeyboardSetup, Selection, Shared } from './shared.ts';
import { Bell, Device, MouseModes, SwitchMode, type Terminal } from './terminal.ts';

const octets = array<Uint8Array>(Uint8Array);
const shorts = array<Uint16Array>(Uint16Array);
const words = array<Uint32Array>(Uint32Array);
const signedWords = array<Int32Array>(Int32Array);
const setName = text as Field<string> as Field<SetName>;
const sets = list<SetName, readonly SetName[]>(setName);

function instance<T>(Type: new () => T, fields: Fields<T>): Field<T> {
  return record(fields, () => new Type());
}

const rows = record<PackedRows>({
  line: number,
  lengths: shorts,
  wraps: shorts,
  fills: signedWords,
  cells: converted(bytes, toPlanes, fromPlanes),
  longTexts: signedWords,
});

type GridField = 'cols' | 'scrollback' | 'surplus' | 'resizedAt' | 'clearedAt' | 'clearedHash' | 'keepsText';

/** Without its history. */
const grid = converted(
  record<Pick<Grid, GridField> & { shown: PackedRows }>({
    cols: number,
    scrollback: number,
    surplus: number,
    resizedAt: number,
    clearedAt: number,
    clearedHash: number,
    keepsText: flag,
    shown: rows,
  }),
  (grid: Grid) => ({ ...grid, shown: grid.pack(0, grid.rows) }),
  ({ shown, ...fields }) => {
    const grid = Object.assign(new Grid(fields.cols, shown.lengths.length, 0, 0), fields, { topLine: shown.line });
    grid.unpack(shown);
    return grid;
  },
);

const screen = record<Screen>(
  {
    grid,
    mainGrid: optional(grid),
    x: number,
    y: number,
    top: number,
    bottom: number,
    wrapPending: flag,
    originMode: flag,
    autowrap: flag,
    insertMode: flag,
    pen: instance(Pen, {
      colours: number,
      styles: number,
      defaultColours: number,
      underlineColour: number,
      dimColour: number,
      attribute: number,
      blank: number,
      reverseScreen: flag,
    }),
    tabs: instance(TabStops, { stops: octets }),
    redraw: optional(record<Redraw>({ lines: list(number), row: number, isFullScreen: flag })),
    scrolled: record({ top: number, bottom: number, lines: number }),
  },
  () => new Screen(1, 1, 0),
);

// prettier-ignore
const savedCursor = instance(SavedCursor, {
  x: number, y: number, colours: number, styles: number, left: number, right: number,
  originMode: flag, autowrap: flag, wrapPending: flag,
  sets,
});

const mappings = list<GlyphMapping, readonly GlyphMapping[]>(list(integer(), 2));

export const FONT_FIELD = record<Font>({
  name: optional(text),
  glyphCount: integer() as Field<number> as Field<256 | 512>,
  width: optional(integer(1, MAX_FONT_WIDTH)),
  height: integer(1, MAX_FONT_HEIGHT),
  bitmaps: array<Uint8Array>(Uint8Array),
  mappings: optional(mappings),
});

const font = once(FONT_FIELD);

const glyphs = once(
  converted(
    record<Pick<GlyphMap, 'mappings' | 'glyphCount'>>({ mappings, glyphCount: number }),
    (map: GlyphMap) => map,
    ({ mappings, glyphCount }) => new GlyphMap(mappings, glyphCount),
  ),
);

// prettier-ignore
const terminal = record<Terminal>({
  number,
  screen,
  palette: octets,
  // Consoles share fonts, so those travel in the common part.
  typeface: 'unsent',
  parser: instance(Parser, {
    found: number, final: number, prefix: number, count: number, state: number,
    intermediates: text, text: text,
    parameters: words,
    isIdle: 'unsent',
  }),
  charsets: instance(Charsets, {
    decoder: instance(Utf8Decoder, { length: number, missing: number, value: number }),
    utf8: flag, displayControls: flag, toggleMeta: flag,
    left: number, right: number, singleShift: number, leadByte: number,
    sets,
    current: setName,
  }),
  cursorStyle: instance(CursorStyle, { visible: flag, type: number, blinkInterval: number }),
  savedCursor,
  cursorOnMainGrid: savedCursor,
  keyModes: instance(KeyModes, {
    encoding: number, flags: number, defaultFlags: number, modifierLocks: number,
    metaSendsEscape: flag, applicationKeypad: flag, applicationCursor: flag, autorepeat: flag,
    newline: flag, bracketsPaste: flag,
    forcedLeds: optional(number),
    leds: 'unsent',
    isTranslating: 'unsent',
    allLocks: 'unsent',
  }),
  mouseModes: instance(MouseModes, { reports: number, isDecimal: flag, pointerMask: number }),
  switchMode: instance(SwitchMode, {
    isByProcess: flag,
    waitv: number, releaseSignal: number, acquireSignal: number, pid: number, wanted: number,
  }),
  bell: instance(Bell, { hertz: number, milliseconds: number }),
  device: instance(Device, {
    isOpen: flag, graphics: flag, isStopped: flag, allowsColumnMode: flag,
    title: text,
    markRuns: list(text),
    writes: number,
    heldInput: 'unsent',
  }),
});

// prettier-ignore
const shared = record<Shared>(
  {
    settings: record({
      cols: number, rows: number, scanLines: number, scrollback: number,
      dialect: text, display: text, answerback: text,
      pixels: record({ width: number, height: number }),
      namedDisplay: optional(text),
      iso4873: flag,
    }),
    fonts: record({ initial: font, named: list(font) }, () => new FontShelf(builtinFont('default'))),
    terminals: 'unsent',
    front: number, previous: number, kernelConsole: number, gpm: number,
    isSwitchLocked: flag,
    keyboard: instance(KeyboardSetup, {
      keymap: instance(Keymap, {
        tables: list(optional(shorts)),
        builtInStates: list(number),
        strings: list(optional(text)),
        accents: list<Accent, readonly Accent[]>(list(number)),
        isCustom: flag,
      }),
      keycodes: shorts,
      repeat: record({ delay: number, period: number }),
      listener: optional(record({ pid: number, signal: number })),
      keptModes: list(optional(record({ metaSendsEscape: flag, defaultFlags: number }))),
      shiftState: 'unsent',
    }),
    blanking: instance(Blanking, {
      isBlank: flag, isForced: flag,
      darkConsole: number, interval: number, vesaMode: number, powerDownDelay: number, idle: number,
    }),
    selection: instance(Selection, {
      console: number, start: number, end: number, pointer: number,
      wordCharacters: words,
      buffer: 'unsent',
    }),
    eventLog: instance(EventLog, {
      serial: number,
      latest: list(record({ bit: number, serial: number, from: number, to: number })),
    }),
    userMap: instance(UserMap, { codePoints: shorts }),
    defaultPalette: octets,
    allocated: 'unsent',
    active: 'unsent',
  },
  () => Object.create(Shared.prototype) as Shared,
);

const common = record<{ shared: Shared; typefaces: (Typeface | undefined)[] }>({
  shared,
  typefaces: list(optional(record<Typeface>({ font, glyphs }, () => new Typeface(builtinFont('cp437'))))),
});

/** Some rows of a console's history. Pieces can be added to a replica at any later time, the newest first. */
export interface HistoryPiece {
  console: number;
  rows: PackedRows;
}

export const HISTORY_FIELD = record<HistoryPiece>({ console: number, rows });

const contents = record<{ parts: (Uint8Array | undefined)[]; history: HistoryPiece[] }>({
  parts: list(optional(bytes)),
  history: list(HISTORY_FIELD),
});

/** The grid that has the history, whether it is shown or not. */
export function historyGrid({ screen }: Terminal): Grid {
  return screen.mainGrid ?? screen.grid;
}

/** Up to `count` rows of history, from just above line `before` on upwards. */
export function historyPiece(terminal: Terminal, count = Infinity, before = Infinity): HistoryPiece {
  const grid = historyGrid(terminal);
  const bottom = clamp(before - grid.topLine, -grid.history, 0);
  return { console: terminal.number, rows: grid.pack(Math.max(bottom - count, -grid.history), bottom) };
}

export function addHistory({ terminals }: Shared, { console, rows }: HistoryPiece): void {
  const terminal = terminals[console];
  if (terminal) historyGrid(terminal).unpack(rows);
}

/** One console, without its history. */
export function consolePart(state: Terminal): Uint8Array {
  return encode(terminal, state);
}

/** Enough of a console to take changes and have their effects on the rest of the machine, but none of its cells. */
export function hollowPart(state: Terminal): Uint8Array {
  const { cols, rows, scrollback } = historyGrid(state);
  const grid = new Grid(cols, rows, scrollback, 0);
  return consolePart({
    ...state,
    screen: { ...state.screen, grid, mainGrid: state.screen.mainGrid && grid } as Screen,
  });
}

function readConsole(part: Uint8Array, typeface?: Typeface): Terminal {
  return Object.assign(terminal.read(new Reader(part), 'a console'), { typeface });
}

/** The console keeps its font, and loses its history. */
export function replaceConsole({ terminals }: Shared, number: number, part: Uint8Array): void {
  terminals[number] = readConsole(part, terminals[number]?.typeface);
}

/** The state without history: what all consoles share, and then each console at its number. */
export function takeParts(shared: Shared, partOf = consolePart): (Uint8Array | undefined)[] {
  const typefaces = shared.terminals.map((state) => state?.typeface);
  const parts = shared.terminals.map((state) => state && partOf(state));
  parts[0] = encode(common, { shared, typefaces });
  return parts;
}

/** Parts of consoles that are not allocated are ignored. */
export function joinParts(parts: (Uint8Array | undefined)[]): Shared {
  const { shared, typefaces } = common.read(new Reader(parts[0] as Uint8Array), 'a snapshot');
  const terminals = typefaces.map((typeface, at) => typeface && readConsole(parts[at] as Uint8Array, typeface));
  return Object.assign(shared, { terminals });
}

/** The state, with only such history as is given. */
export function takeSnapshot(shared: Shared, history: HistoryPiece[]): Uint8Array {
  return encode(contents, { parts: takeParts(shared), history });
}

export function restoreSnapshot(snapshot: Uint8Array): Shared {
  const { parts, history } = contents.read(new Reader(snapshot), 'a snapshot');
  const shared = joinParts(parts);
  for (const piece of history) addHistory(shared, piece);
  return shared;
}
