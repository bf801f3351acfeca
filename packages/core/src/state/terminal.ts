import { Parser } from '../parser/parser.ts';
import { CursorStyle } from '../screen/cursor-style.ts';
import type { Screen } from '../screen/screen.ts';
import { Charsets } from './charsets.ts';
import type { Typeface } from './font-shelf.ts';
import { KeyModes } from './key-modes.ts';
import { SavedCursor } from './saved-cursor.ts';

export const NO_REPORTS = 0;
export const X10_REPORTS = 1;
export const X11_REPORTS = 2;
/** Those of X11, and moves with a button held. */
export const DRAG_REPORTS = 3;
export const MOVE_REPORTS = 4;
export const DEFAULT_POINTER_MASK = 0x77;

export class MouseModes {
  reports: number = NO_REPORTS;
  /** xterm's mode 1006. */
  isDecimal = false;
  /** The bits of a cell that the pointer flips. */
  pointerMask = DEFAULT_POINTER_MASK;
}

export class Bell {
  hertz = 750;
  milliseconds = 125;
}

/** A console's `vt_mode`: whether a process has a say in switches from and to it. */
export class SwitchMode {
  isByProcess = false;
  /** Stored for VT_GETMODE, and as unused as in the kernel. */
  waitv = 0;
  releaseSignal = 0;
  acquireSignal = 0;
  pid = 0;
  /** The console that waits for the process to let go of this one, or 0. */
  wanted = 0;
}

export class Device {
  /** Whether a program has it open. */
  isOpen = false;
  graphics = false;
  title = '';
  /** Counts writes, so that a viewer can notice activity. */
  writes = 0;
  /** By XOFF, in the `vt102` dialect. */
  isStopped = false;
  /** What waits for XON. */
  heldInput: number[] = [];
  /** xterm's mode 40, without which it ignores DECCOLM. */
  allowsColumnMode = false;
  /** Each different run of marks that has followed a character, in the `xterm` dialect. Cells have its index. */
  markRuns = [''];
}

/** What one console holds. Each part stays the same object for good, so the driver may keep hold of it. */
export class Terminal {
  readonly number: number;
  readonly screen: Screen;
  /** Red, green and blue of the 16 colours, in the order of SGR. */
  readonly palette: Uint8Array;
  readonly typeface: Typeface;
  readonly parser = new Parser();
  readonly charsets = new Charsets();
  readonly cursorStyle = new CursorStyle();
  readonly savedCursor = new SavedCursor();
  /** Kept while the alternate screen is shown. */
  readonly cursorOnMainGrid = new SavedCursor();
  readonly keyModes = new KeyModes();
  readonly mouseModes = new MouseModes();
  readonly switchMode = new SwitchMode();
  readonly bell = new Bell();
  readonly device = new Device();

  constructor(number: number, screen: Screen, palette: Uint8Array, typeface: Typeface) {
    this.number = number;
    this.screen = screen;
    this.palette = palette;
    this.typeface = typeface;
  }
}
