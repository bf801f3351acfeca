// What the driver is handed: the state, the rules of a dialect and a display, and somewhere to send what comes out.
import type { Table } from '../base/dispatch.ts';
import type { SetName } from '../fonts/iso-sets.ts';
import type { Grammar } from '../parser/parser.ts';
import type { CursorStyle } from '../screen/cursor-style.ts';
import type { Screen } from '../screen/screen.ts';
import type { Shared } from '../state/shared.ts';
import type { Terminal } from '../state/terminal.ts';

/** Input beyond this is dropped while XOFF stops a VT102. */
const MAX_HELD_INPUT = 4096;

export interface MachineEvents {
  bell: [console: number, hertz: number, milliseconds: number];
  /** From KDMKTONE and KIOCSOUND. It replaces the tone before; 0 Hz is silence. The length may be `Infinity`. */
  tone: [hertz: number, milliseconds: number];
  switch: [console: number];
  resize: [console: number];
  title: [console: number];
  /** The machine has no processes: whoever runs them delivers this. */
  signal: [pid: number, signal: number];
  /** A key or an ioctl asks for the view to move through history. Negative is back. */
  scroll: [lines: number];
  /** Scroll Lock asks for a console's output to be held back, or let through again. */
  hold: [console: number, isHeld: boolean];
  deallocate: [console: number];
}

export interface Driver {
  readonly shared: Shared;
  readonly rules: Dialect;
  readonly display: Display;
  emit<Name extends keyof MachineEvents>(name: Name, ...args: MachineEvents[Name]): void;
  /** Gives a console's program something to read. */
  deliver(console: number, bytes: Uint8Array): void;
}

/** The driver at work on one console. */
export type Tty = Driver & Terminal;

export function ttyOf(driver: Driver, terminal: Terminal): Tty {
  return { ...driver, ...terminal };
}

export function send({ number, device, deliver }: Tty, bytes: Uint8Array): void {
  if (device.isStopped) device.heldInput.push(...bytes.subarray(0, MAX_HELD_INPUT - device.heldInput.length));
  else if (bytes.length > 0) deliver(number, bytes);
}

/** XON. */
export function resume(tty: Tty): void {
  tty.device.isStopped = false;
  send(tty, Uint8Array.from(tty.device.heldInput.splice(0)));
}

/** What a font's glyphs are drawn on. */
export interface Display {
  /** A card's cells are this wide whatever the font, and its glyphs 8. Absent if a cell is as wide as the font. */
  readonly cardCellWidth?: number;
  readonly maxFontWidth: number;
  readonly maxFontHeight: number;
  /** Each console has its own font and Unicode map, and the grid that then fits the display's pixels. */
  readonly hasFontPerConsole: boolean;
  /** Whether an attribute's top bit blinks. Otherwise it brightens the background. */
  readonly blinks: boolean;
  /** The bit of an attribute in /dev/vcsa that chooses the second half of 512 glyphs. */
  readonly ninthGlyphBit: number;
  /** With such a font, the other bits are this far to the left, and the top ones are lost. */
  readonly attributeShift: number;
  /** The cursor exchanges the colours of its scan lines. Otherwise it fills them with the foreground. */
  readonly invertsCursor: boolean;
  /** The first and last scan line of the cursor, if it shows. */
  cursorLines(style: CursorStyle, height: number): [first: number, last: number] | undefined;
}

export type Action = (tty: Tty) => void;
/** Absent parameters are 0. The parser has them all. */
export type CsiAction = (tty: Tty, first: number, second: number) => void;
export type ModeAction = (tty: Tty, isOn: boolean) => void;

/** A result or -errno. Nothing means 0. */
export type IoctlResult = number | void;

export interface Ioctl {
  (tty: Tty, arg: number | Uint8Array, pid: number): IoctlResult;
  /** Whether it changes nothing. */
  isQuery?(arg: number | Uint8Array): boolean;
}

/** How the console reads text at the moment. */
export interface TextMode {
  isUtf8: boolean;
  set: SetName;
  /** Whatever is designated, bytes are UTF-8. */
  ignoresSets?: boolean;
  /** Under ISO 2022 with UTF-8 off, the set for bytes with the high bit. */
  highSet?: SetName;
  /** `set` holds for one character only. */
  isShifted?: boolean;
  /** DEL never reaches the parser, but prints nothing. */
  dropsDel?: boolean;
  isStopped?: boolean;
}

/** What a kind of terminal does. */
export interface Rules {
  /** The value of TERM for programs. */
  readonly term: string;
  readonly grammar: Grammar;
  /** G0 to G3 after a reset. */
  readonly initialSets: readonly SetName[];
  /** By the control's code. */
  readonly controls: Table<Action>;
  /** By the bytes after ESC. */
  readonly escapes: Table<Action>;
  /** By prefix and final byte: `K`, `?h`. */
  readonly csi: Table<CsiAction>;
  /** By prefix and number: `4`, `?7`. */
  readonly modes: Table<ModeAction>;
  /** By the key's string in the kernel's default keymap, what it sends instead. */
  readonly keyStrings: Table<string>;
  /** By scancode, until a program changes them. */
  readonly keycodes: Readonly<Uint16Array>;
  /** By the type of a keysym, its largest value. Other types are code points. */
  readonly largestKeysyms: readonly number[];
  /** Arrows and CSI keys say which modifiers are held, and work even where those have no table in the keymap. */
  readonly reportsModifiers: boolean;
  /** So do function keys, editing keys and Tab, in place of what the keymap has for them under modifiers. */
  readonly modifiesAllKeys?: boolean;
  /** What Backspace sends, if not DEL. */
  readonly backspace?: string;
  /** By a keypad key's value, its letter in application mode. The last is that of the 5 as a cursor key. */
  readonly keypadLetters: string;
  /** With Num Lock on, the keypad types its characters even in application mode. */
  readonly obeysNumLock?: boolean;
  /** The wheel goes to a program that has asked for the mouse, or else as arrows to one on the alternate screen. */
  readonly sendsWheel?: boolean;
  /** By number. */
  readonly ioctls: Table<Ioctl>;
  /** A bright foreground belongs to the colour. On Linux it is bold, and stays so when the colour changes. */
  readonly hasBrightColours: boolean;
  /** A scrolling region may be asked to end below the screen. */
  readonly clampsRegion: boolean;
  /** Characters that the font lacks are left to a viewer's own fonts. */
  readonly usesBrowserFonts: boolean;
  /** A resize that moves rows up by n keeps the text of all but the last n, in /dev/vcsu and for marks to join. */
  readonly losesText: boolean;
  /** The code point in a wide character's second cell. */
  readonly filler: number;
  /** How many cells a character takes. */
  widthOf(codePoint: number): number;
  /** The ASCII character that shows in place of one that the font lacks, or 0. */
  lookAlikeOf(codePoint: number): number;
  /** The character that a letter and a mark make. Without this rule, characters of no width leave no trace. */
  joinOf?(letter: number, mark: number): number | undefined;
  /** Takes a character of no width, in a dialect that has no `joinOf`. */
  attachMark?(tty: Tty, mark: number): void;
  /** Comes before a wide character is printed. Without this rule, its halves may land on two rows. */
  makeRoomForWide?(screen: Screen): void;
  /** Prints a byte that a table has turned into `codePoint`. */
  printMapped(tty: Tty, byte: number, codePoint: number): void;
  /** How many lines can be inserted or deleted at the cursor. */
  editableRows(screen: Screen): number;
  textMode(tty: Tty): TextMode;
  /** Gets the escape sequences that `escapes` lacks. */
  designate(tty: Tty, sequence: string): void;
  /** `ESC ] P` and seven hexadecimal digits. */
  setPalette(tty: Tty, digits: string): void;
  /** An OSC string. */
  command(tty: Tty, text: string): void;
  /** Whether bytes now simply mean UTF-8, and replace what is under the cursor. */
  isPlain(tty: Tty): boolean;
  /** Takes a byte outside any sequence. Returns false if it is a control. */
  printByte(tty: Tty, byte: number): boolean;
}

export interface Dialect extends Rules {
  /** `csi`, by `csiIndex`. */
  readonly csiByIndex: readonly (CsiAction | undefined)[];
  /** `modes`, by prefix and then by number. */
  readonly modesByPrefix: Record<string, ReadonlyMap<number, ModeAction | undefined>>;
}

/** The prefixes, `!<=>?`, differ in their low three bits. */
export function csiIndex(prefix: number, final: number): number {
  return ((prefix & 7) << 8) | final;
}
