import { encodeLatin1 } from '../base/bytes.ts';
import { NO_REPORTS, X10_REPORTS } from '../state/terminal.ts';
import type { Driver } from './driver.ts';
import type { KeyIntent } from './keys/actions.ts';

const RELEASE = 3;
/** A coordinate beyond this does not fit in its byte. */
const LAST_REPORTABLE = 0xff - 0x21;

export interface MouseModifiers {
  shift?: boolean;
  alt?: boolean;
  ctrl?: boolean;
}

/** One person's mouse. Like a keyboard, it returns what to ask of a machine. */
export class Mouse {
  #lastButton = 0;

  /** Buttons: 0 left, 1 middle, 2 right, 3 release. Cells count from 0. */
  click({ shared }: Driver, button: number, x: number, y: number, { shift, alt, ctrl }: MouseModifiers): KeyIntent[] {
    const { reports, isDecimal } = shared.active.mouseModes;
    const isRelease = button === RELEASE;
    if (!isRelease) this.#lastButton = button;
    if (reports === NO_REPORTS || (reports === X10_REPORTS && isRelease)) return [];
    if (!isDecimal && Math.max(x, y) > LAST_REPORTABLE) return [];
    const modifiers = reports === X10_REPORTS ? 0 : (shift ? 4 : 0) | (alt ? 8 : 0) | (ctrl ? 16 : 0);
    const bytes = isDecimal
      ? encodeLatin1(`\x1b[<${this.#lastButton | modifiers};${x + 1};${y + 1}${isRelease ? 'm' : 'M'}`)
      : encodeMouseReport(button | modifiers, x, y);
    return [{ type: 'input', console: shared.front, bytes }];
  }
}

export function encodeMouseReport(buttons: number, x: number, y: number): Uint8Array {
  return encodeLatin1(`\x1b[M${String.fromCharCode(0x20 + buttons, 0x21 + x, 0x21 + y)}`);
}
