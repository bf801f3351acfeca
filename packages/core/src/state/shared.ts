import { UserMap } from '../fonts/byte-maps.ts';
import { DEFAULT_PALETTE } from '../screen/colours.ts';
import type { FontShelf } from './font-shelf.ts';
import { Keymap } from './keymap.ts';
import { SCANCODE_COUNT, UNCHANGED } from './scancodes.ts';
import type { Terminal } from './terminal.ts';

export interface Pixels {
  width: number;
  height: number;
}

/** What new consoles are made with. */
export interface ConsoleDefaults {
  cols: number;
  rows: number;
  /** A font of another height keeps their number. */
  scanLines: number;
  /** The size of a display on which each console has the grid that fits its font. */
  pixels: Pixels;
  scrollback: number;
  dialect: string;
  display: string;
  /** Absent if the display follows the font. */
  namedDisplay?: string;
  answerback: string;
  iso4873: boolean;
}

/** The part of the keyboard's state that is the same on every console. */
export class KeyboardSetup {
  readonly keymap = new Keymap();
  /** By scancode, where a program has changed the dialect's own. */
  readonly keycodes: Uint16Array = new Uint16Array(SCANCODE_COUNT).fill(UNCHANGED);
  /** In milliseconds, as KDKBDREP sets them. */
  readonly repeat = { delay: 250, period: 33 };
  /** Who has called KDSIGACCEPT. */
  listener: { pid: number; signal: number } | undefined = undefined;
  /** By console, the modes that outlive its deallocation. */
  readonly keptModes: ({ metaSendsEscape: boolean; defaultFlags: number } | undefined)[] = [];
  /** As TIOCLINUX tells it. On a server it is that of the viewer who typed last. */
  shiftState = 0;
}

/** The screen goes blank when the keyboard has been idle, or when a program says so. Times are in milliseconds. */
export class Blanking {
  isBlank = false;
  /** The one that was in front when the screen went blank or into graphics mode, or 0. */
  darkConsole = 0;
  /** A program has blanked the screen, and neither keys nor switches bring it back. */
  isForced = false;
  /** 0 is never. */
  interval = 0;
  /** How the monitor is to save power: 0 not at all, 1 and 2 without vertical or horizontal sync, 3 powered down. */
  vesaMode = 0;
  powerDownDelay = 0;
  /** Since the last key, or since the screen went blank. */
  idle = 0;
}

export const NOWHERE = -1;

/** The kernel's selection and mouse pointer. A place is `y * cols + x`. */
export class Selection {
  /** The console that was last selected on, or 0. */
  console = 0;
  start = NOWHERE;
  end = NOWHERE;
  pointer = NOWHERE;
  /** A bit for each ASCII character that can be part of a word. */
  wordCharacters: Uint32Array = Uint32Array.of(0, 0x03ffe000, 0x87fffffe, 0x07fffffe);
  /** What a paste sends. */
  buffer: Uint8Array = new Uint8Array(0);

  isWordCharacter(codePoint: number): boolean {
    return codePoint > 0x7f || ((this.wordCharacters[codePoint >> 5] >>> codePoint) & 1) === 1;
  }

  /** Takes the highlight and the pointer away. What was selected can still be pasted. */
  clearOn(console: number): void {
    if (console === this.console) this.start = this.end = this.pointer = NOWHERE;
  }
}

/** In the order of their bits in a `vt_event`. */
const KINDS = ['switch', 'blank', 'unblank', 'resize'] as const;

export interface LoggedEvent {
  bit: number;
  serial: number;
  from: number;
  to: number;
}

/** The latest event of each kind that VT_WAITEVENT can wait for. */
export class EventLog {
  serial = 0;
  latest: LoggedEvent[] = KINDS.map((_, index) => ({ bit: 1 << index, serial: 0, from: 0, to: 0 }));

  note(kind: (typeof KINDS)[number], from: number, to: number): void {
    Object.assign(this.latest[KINDS.indexOf(kind)], { serial: ++this.serial, from, to });
  }

  since(serial: number, bits: number): LoggedEvent | undefined {
    return this.latest.find((event) => event.serial > serial && (event.bit & bits) !== 0);
  }
}

/** What gpm's clients take on the console in front: nothing; buttons, drags and the wheel; or every move as well. */
export const NO_GPM = 0;
export const GPM_CLICKS = 1;
export const GPM_HOVERS = 2;

/** The consoles, and what they all share. */
export class Shared {
  readonly settings: ConsoleDefaults;
  readonly fonts: FontShelf;
  /** By number. */
  readonly terminals: (Terminal | undefined)[] = [];
  /** The console in front, and the one that was there before. */
  front = 1;
  previous = 1;
  isSwitchLocked = false;
  /** Where `setlogcons` wants messages of a kernel to go. */
  kernelConsole = 0;
  gpm = NO_GPM;
  readonly keyboard = new KeyboardSetup();
  readonly blanking = new Blanking();
  readonly selection = new Selection();
  readonly eventLog = new EventLog();
  readonly userMap = new UserMap();
  readonly defaultPalette: Uint8Array = DEFAULT_PALETTE.slice();

  constructor(settings: ConsoleDefaults, fonts: FontShelf) {
    this.settings = settings;
    this.fonts = fonts;
  }

  /** Those that are allocated, in order. */
  get allocated(): Terminal[] {
    return this.terminals.filter((terminal) => terminal !== undefined);
  }

  get active(): Terminal {
    return this.terminals[this.front] as Terminal;
  }
}
