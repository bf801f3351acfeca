import { encodeLatin1 } from '../base/bytes.ts';
import { MAX_COLS } from '../base/limits.ts';
import { ALT, CTRL, SHIFT } from '../state/keysyms.ts';
import { GPM_HOVERS } from '../state/shared.ts';
import { DRAG_REPORTS, MOVE_REPORTS, NO_REPORTS, X10_REPORTS } from '../state/terminal.ts';
import type { Driver } from './driver.ts';
import { introducer, type KeyIntent } from './keys/actions.ts';

/** What a mouse does, numbered as in xterm's reports. 0, 1 and 2 press the left, middle and right button. */
export const MOUSE_RELEASE = 3;
export const MOUSE_MOVE = 32;
export const WHEEL_UP = 64;
export const WHEEL_DOWN = 65;

/** How far most programs scroll for one step of the wheel. */
export const LINES_PER_STEP = 3;

/** A coordinate beyond this does not fit in its byte. */
const LAST_REPORTABLE = 0xff - 0x21;

export interface MouseModifiers {
  shift?: boolean;
  alt?: boolean;
  ctrl?: boolean;
}

/** For gpm's clients. The machine itself does nothing with it. */
export interface PointerIntent {
  type: 'pointer';
  console: number;
  action: number;
  /** The button that was down before the action, or `MOUSE_RELEASE`. */
  held: number;
  x: number;
  y: number;
  /** As in the keyboard's shift state. */
  modifiers: number;
}

/** One person's mouse. Like a keyboard, it returns what to ask of a machine. */
export class Mouse {
  #lastButton = 0;
  #held = MOUSE_RELEASE;
  #place = -1;

  /** Cells count from 0. As on Linux, a client of gpm comes before a program that has asked for reports. */
  act(driver: Driver, action: number, x: number, y: number, keys: MouseModifiers): (KeyIntent | PointerIntent)[] {
    const { front: console, gpm, active } = driver.shared;
    const { shift, alt, ctrl } = keys;
    const held = this.#held;
    const isMove = action === MOUSE_MOVE;
    const place = y * MAX_COLS + x;
    if (isMove && place === this.#place) return [];
    this.#place = place;
    if (action <= MOUSE_RELEASE) this.#held = action;
    if (action < MOUSE_RELEASE) this.#lastButton = action;
    if (gpm && (!isMove || held !== MOUSE_RELEASE || gpm === GPM_HOVERS)) {
      const modifiers = (shift ? SHIFT : 0) | (alt ? ALT : 0) | (ctrl ? CTRL : 0);
      return [{ type: 'pointer', console, action, held, x, y, modifiers }];
    }

    const { reports, isDecimal } = active.mouseModes;
    if (action >= WHEEL_UP && reports <= X10_REPORTS && takesWheel(driver)) {
      const arrow = introducer(active.keyModes.applicationCursor) + 'AB'[action - WHEEL_UP];
      return [{ type: 'input', console, bytes: encodeLatin1(arrow.repeat(LINES_PER_STEP)) }];
    }
    if (isMove && reports < (held === MOUSE_RELEASE ? MOVE_REPORTS : DRAG_REPORTS)) return [];
    const isRelease = action === MOUSE_RELEASE;
    if (reports === NO_REPORTS || (reports === X10_REPORTS && isRelease)) return [];
    if (!isDecimal && Math.max(x, y) > LAST_REPORTABLE) return [];
    const modifiers = reports === X10_REPORTS ? 0 : (shift ? 4 : 0) | (alt ? 8 : 0) | (ctrl ? 16 : 0);
    const code = (isMove ? action + held : action) | modifiers;
    const bytes = isDecimal
      ? encodeLatin1(
          `\x1b[<${isRelease ? this.#lastButton | modifiers : code};${x + 1};${y + 1}${isRelease ? 'm' : 'M'}`,
        )
      : encodeMouseReport(code, x, y);
    return [{ type: 'input', console, bytes }];
  }
}

/** Whether the wheel is for the program in front, and not for the history. */
export function takesWheel({ shared: { gpm, active }, rules }: Driver): boolean {
  return Boolean(gpm || (rules.sendsWheel && (active.mouseModes.reports > X10_REPORTS || active.screen.mainGrid)));
}

export function encodeMouseReport(buttons: number, x: number, y: number): Uint8Array {
  return encodeLatin1(`\x1b[M${String.fromCharCode(0x20 + buttons, 0x21 + x, 0x21 + y)}`);
}
