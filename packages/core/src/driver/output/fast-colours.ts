// Pictures and themes set a colour for nearly every cell, so such sequences go from the window straight to the pen.
import { foldBackground, foldForeground, foldIndexedColour } from '../../screen/folding.ts';
import type { Tty } from '../driver.ts';
import { setFoldedForeground } from '../sequences/sgr.ts';
import { endOf, numberAt, SEMICOLON, amountOf, windowBytes, windowWords } from './window.ts';

export const SGR = 0x6d;
/** The digit before the 8. */
const FOREGROUND = 0x33;
const BACKGROUND = 0x34;
/** `8;5;` and `8;2;`, as words. */
const INDEXED = 0x383b353b;
const DIRECT = 0x383b323b;
const UNCHANGED = -1;

/** Takes a whole SGR that only sets such a foreground, such a background, or both. Returns where it stopped. */
export function setColours({ screen: { pen }, rules }: Tty, start: number): number {
  let foreground = UNCHANGED;
  let background = UNCHANGED;
  let at = start + 1;
  do {
    const layer = windowBytes[at + 1];
    const kind = windowWords.getInt32(at + 2);
    if (kind !== INDEXED && kind !== DIRECT) return start;
    const first = numberAt(at + 6);
    let folded: number;
    if (kind === INDEXED) {
      folded = foldIndexedColour(amountOf(first));
      at = endOf(first);
    } else {
      if (windowBytes[endOf(first)] !== SEMICOLON) return start;
      const second = numberAt(endOf(first) + 1);
      if (windowBytes[endOf(second)] !== SEMICOLON) return start;
      const third = numberAt(endOf(second) + 1);
      folded =
        layer === FOREGROUND
          ? foldForeground(amountOf(first), amountOf(second), amountOf(third))
          : foldBackground(amountOf(first), amountOf(second), amountOf(third));
      at = endOf(third);
    }
    if (layer === FOREGROUND && foreground === UNCHANGED) foreground = folded & 0x0f;
    else if (layer === BACKGROUND && background === UNCHANGED) background = folded >> 4;
    else return start;
  } while (windowBytes[at] === SEMICOLON);
  if (windowBytes[at] !== SGR) return start;
  if (foreground !== UNCHANGED) setFoldedForeground(pen, foreground, rules.hasBrightColours);
  if (background !== UNCHANGED) pen.setBackground(background);
  pen.refresh();
  return at + 1;
}
