// State as bytes, for replicas of the same release and not for storage. The compiler asks for every field to be named
// here. Read-only watchers get snapshots too, so whatever betrays what is typed or selected must be `unsent`.
import {
  array,
  converted,
  encode,
  flag,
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
import { FONT_FIELD, MAPPINGS_FIELD } from '../fonts/font.ts';
import { GlyphMap } from '../fonts/glyph-map.ts';
import type { SetName } from '../fonts/iso-sets.ts';
import { Parser } from '../parser/parser.ts';
import { Utf8Decoder } from '../parser/utf8.ts';
import { CursorStyle } from '../screen/cursor-style.ts';
import { Grid, type PackedRows } from '../screen/grid.ts';
import { Pen } from '../screen/pen.ts';
import { Screen, TabStops } from '../screen/screen.ts';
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
const cells = array<Int32Array>(Int32Array);
const setName = text as Field<string> as Field<SetName>;
const sets = list<SetName, readonly SetName[]>(setName);

/** Fields that all travel in the same way. */
function each<Name extends string, T>(field: Field<T>, ...names: Name[]): Record<Name, Field<T>> {
  return Object.fromEntries(names.map((name) => [name, field])) as Record<Name, Field<T>>;
}

function instance<T>(Type: new () => T, fields: Fields<T>): Field<T> {
  return record(fields, () => new Type());
}

const rows = record<PackedRows>({
  line: number,
  lengths: shorts,
  wraps: octets,
  ...each(cells, 'fills', 'cells', 'longTexts'),
});

/** Without its history. */
const grid = converted(
  record<{ cols: number; scrollback: number; keepsText: boolean; shown: PackedRows }>({
    cols: number,
    scrollback: number,
    keepsText: flag,
    shown: rows,
  }),
  (grid: Grid) => ({
    cols: grid.cols,
    scrollback: grid.scrollback,
    keepsText: grid.keepsText,
    shown: grid.pack(0, grid.rows),
  }),
  ({ cols, scrollback, keepsText, shown }) => {
    const grid = new Grid(cols, shown.lengths.length, scrollback, 0);
    grid.topLine = shown.line;
    grid.keepsText = keepsText;
    grid.unpack(shown);
    return grid;
  },
);

const screen = record<Screen>(
  {
    grid,
    mainGrid: optional(grid),
    ...each(number, 'x', 'y', 'top', 'bottom'),
    ...each(flag, 'wrapPending', 'originMode', 'autowrap', 'insertMode'),
    pen: instance(Pen, {
      ...each(number, 'colours', 'styles', 'defaultColours', 'underlineColour', 'dimColour', 'attribute', 'blank'),
      reverseScreen: flag,
    }),
    tabs: instance(TabStops, { stops: octets }),
    scrolled: record(each(number, 'top', 'bottom', 'lines')),
  },
  () => new Screen(1, 1, 0),
);

const savedCursor = instance(SavedCursor, {
  ...each(number, 'x', 'y', 'colours', 'styles', 'left', 'right'),
  ...each(flag, 'originMode', 'autowrap', 'wrapPending'),
  sets,
});

const font = once(FONT_FIELD);

const glyphs = once(
  converted(
    record<Pick<GlyphMap, 'mappings' | 'glyphCount'>>({ mappings: MAPPINGS_FIELD, glyphCount: number }),
    (map: GlyphMap) => map,
    ({ mappings, glyphCount }) => new GlyphMap(mappings, glyphCount),
  ),
);

const terminal = record<Terminal>({
  number,
  screen,
  palette: octets,
  typeface: record<Typeface>({ font, glyphs }, () => new Typeface(builtinFont('cp437'))),
  parser: instance(Parser, {
    ...each(number, 'found', 'final', 'prefix', 'count', 'state'),
    ...each(text, 'intermediates', 'text'),
    parameters: words,
    isIdle: 'unsent',
  }),
  charsets: instance(Charsets, {
    decoder: instance(Utf8Decoder, each(number, 'length', 'missing', 'value')),
    ...each(flag, 'utf8', 'displayControls', 'toggleMeta'),
    ...each(number, 'left', 'right', 'singleShift', 'leadByte'),
    sets,
    current: setName,
  }),
  cursorStyle: instance(CursorStyle, { visible: flag, type: number, blinkInterval: number }),
  savedCursor,
  cursorOnMainGrid: savedCursor,
  keyModes: instance(KeyModes, {
    ...each(number, 'encoding', 'flags', 'defaultFlags', 'modifierLocks'),
    ...each(
      flag,
      'metaSendsEscape',
      'applicationKeypad',
      'applicationCursor',
      'autorepeat',
      'newline',
      'bracketsPaste',
    ),
    forcedLeds: optional(number),
    leds: 'unsent',
    isTranslating: 'unsent',
    allLocks: 'unsent',
  }),
  mouseModes: instance(MouseModes, { reports: number, isDecimal: flag, pointerMask: number }),
  switchMode: instance(SwitchMode, {
    isByProcess: flag,
    ...each(number, 'waitv', 'releaseSignal', 'acquireSignal', 'pid', 'wanted'),
  }),
  bell: instance(Bell, each(number, 'hertz', 'milliseconds')),
  device: instance(Device, {
    ...each(flag, 'isOpen', 'graphics', 'isStopped'),
    title: text,
    writes: number,
    heldInput: 'unsent',
  }),
});

const shared = record<Shared>(
  {
    settings: record({
      ...each(number, 'cols', 'rows', 'scanLines', 'scrollback'),
      ...each(text, 'dialect', 'display', 'answerback'),
      pixels: record(each(number, 'width', 'height')),
      namedDisplay: optional(text),
      iso4873: flag,
    }),
    fonts: record({ initial: font, named: list(font) }, () => new FontShelf(builtinFont('default'))),
    terminals: list(optional(terminal)),
    ...each(number, 'front', 'previous', 'kernelConsole'),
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
      repeat: record(each(number, 'delay', 'period')),
      listener: optional(record(each(number, 'pid', 'signal'))),
      keptModes: list(optional(record({ metaSendsEscape: flag, defaultFlags: number }))),
      shiftState: 'unsent',
    }),
    blanking: instance(Blanking, {
      ...each(flag, 'isBlank', 'isForced'),
      ...each(number, 'interval', 'vesaMode', 'powerDownDelay', 'idle'),
    }),
    selection: instance(Selection, {
      ...each(number, 'console', 'start', 'end', 'pointer'),
      wordCharacters: words,
      buffer: 'unsent',
    }),
    eventLog: instance(EventLog, { serial: number, latest: list(record(each(number, 'bit', 'serial', 'from', 'to'))) }),
    userMap: instance(UserMap, { codePoints: shorts }),
    defaultPalette: octets,
    allocated: 'unsent',
    active: 'unsent',
  },
  () => Object.create(Shared.prototype) as Shared,
);

/** Some rows of a console's history. Pieces can be added to a replica at any later time, the newest first. */
export interface HistoryPiece {
  console: number;
  rows: PackedRows;
}

const contents = record<{ shared: Shared; history: HistoryPiece[] }>({
  shared,
  history: list(record({ console: number, rows })),
});

/** Up to `count` rows of history, from just above line `before` on upwards. */
export function historyPiece({ number, screen }: Terminal, count = Infinity, before = Infinity): HistoryPiece {
  const grid = screen.mainGrid ?? screen.grid;
  const bottom = clamp(before - grid.topLine, -grid.history, 0);
  return { console: number, rows: grid.pack(Math.max(bottom - count, -grid.history), bottom) };
}

export function addHistory({ terminals }: Shared, { console, rows }: HistoryPiece): void {
  const screen = terminals[console]?.screen;
  (screen?.mainGrid ?? screen?.grid)?.unpack(rows);
}

/** The state, with only such history as is given. */
export function takeSnapshot(shared: Shared, history: HistoryPiece[]): Uint8Array {
  return encode(contents, { shared, history });
}

export function restoreSnapshot(snapshot: Uint8Array): Shared {
  const { shared, history } = contents.read(new Reader(snapshot), 'a snapshot');
  for (const piece of history) addHistory(shared, piece);
  return shared;
}
