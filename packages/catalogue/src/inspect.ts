// A console's state, in words.
import {
  backgroundOf,
  BLINK,
  blinks,
  BOLD,
  DIM,
  foregroundOf,
  ITALIC,
  looksOn,
  REVERSE,
  UNDERLINE,
  vgaToAnsi,
  type Picture,
  type VirtualConsole,
} from '@tty1/core';
import { COLOUR_NAMES } from './colours.ts';
import { nameOfSet } from './sets.ts';

const STYLES = { bold: BOLD, dim: DIM, italic: ITALIC, underline: UNDERLINE, blink: BLINK, reverse: REVERSE };
const LIGHTS = { 'Scroll Lock': 1, 'Num Lock': 2, 'Caps Lock': 4 };
const MOUSE_MODES = ['no reports', 'reports presses', 'reports presses and releases'];
const MAX_LISTED_TABS = 10;

/** The indexes of the cells that hold another character, glyph or attribute than before. */
export function changedCells(before: Picture, after: Picture): Set<number> {
  const isResized = before.cols !== after.cols || before.rows !== after.rows;
  const differs = (at: number): boolean =>
    isResized || before.characters[at] !== after.characters[at] || before.looks[at] !== after.looks[at];
  return new Set([...after.looks.keys()].filter(differs));
}

export function describeColours(look: number): string {
  const [foreground, background] = [foregroundOf(look), backgroundOf(look)].map((vga) => COLOUR_NAMES[vgaToAnsi(vga)]);
  return `${foreground} on ${background}${blinks(look) ? ', blinking' : ''}`;
}

/** By label. What is rarely set is left out until it is. */
export function factsOf({ tty }: VirtualConsole): Record<string, string> {
  const { screen, charsets, mouseModes, shared } = tty;
  const sets = charsets.sets.map((set, index) => {
    return [`G${index}`, nameOfSet(set) + (index === charsets.left ? ' (selected)' : '')];
  });
  const { isUtf8, set } = tty.rules.textMode(tty);
  const tabs = [...screen.tabs.stops.subarray(0, screen.grid.cols)].flatMap((isSet, x) =>
    isSet && x > 0 ? x + 1 : [],
  );
  const rare = {
    Title: tty.device.title,
    Lights: namesOf(LIGHTS, shared.active.keyModes.leds),
    'In front': shared.front === tty.number ? '' : `console ${shared.front}`,
  };
  return {
    Cursor: `row ${screen.y + 1}, column ${screen.x + 1}${screen.wrapPending ? ', about to wrap' : ''}`,
    Colours: describeColours(looksOn(tty)(screen.pen.attribute)),
    Styles: namesOf(STYLES, screen.pen.styles) || 'none',
    Region: `rows ${screen.top + 1} to ${screen.bottom}`,
    'Tab stops': tabs.slice(0, MAX_LISTED_TABS).join(', ') + (tabs.length > MAX_LISTED_TABS ? ', …' : '') || 'none',
    'Text is': set === 'latin1' && isUtf8 ? 'UTF-8' : nameOfSet(set),
    ...Object.fromEntries(sets),
    Mouse: MOUSE_MODES[mouseModes.reports] + (mouseModes.reports && mouseModes.isDecimal ? ', in decimal' : ''),
    ...Object.fromEntries(Object.entries(rare).filter(([, value]) => value)),
  };
}

/** By label, whether each mode is on. */
export function modesOf({ tty }: VirtualConsole): Record<string, boolean> {
  const { screen, keyModes, charsets, cursorStyle } = tty;
  return {
    Autowrap: screen.autowrap,
    'Cursor shown': cursorStyle.visible,
    Autorepeat: keyModes.autorepeat,
    Insert: screen.insertMode,
    Origin: screen.originMode,
    'New line': keyModes.newline,
    'Reverse screen': screen.pen.reverseScreen,
    'Show controls': charsets.displayControls,
    'Application cursor keys': keyModes.applicationCursor,
    'Application keypad': keyModes.applicationKeypad,
    'Bracketed paste': keyModes.bracketsPaste,
    'Alternate screen': screen.mainGrid !== undefined,
  };
}

function namesOf(bits: Record<string, number>, value: number): string {
  return Object.keys(bits)
    .filter((name) => value & bits[name])
    .join(', ');
}
