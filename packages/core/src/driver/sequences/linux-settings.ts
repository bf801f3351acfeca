// The sequences that only Linux has, most of them `CSI … ]`.
import type { Table } from '../../base/dispatch.ts';
import { packCell } from '../../screen/cell.ts';
import { ansiToVga } from '../../screen/colours.ts';
import { DEFAULT_BLINK_INTERVAL } from '../../screen/cursor-style.ts';
import { Bell, DEFAULT_POINTER_MASK } from '../../state/terminal.ts';
import { wake } from '../blanking.ts';
import type { CsiAction, Tty } from '../driver.ts';
import { switchTo } from '../switching.ts';
import { lostColours } from '../typefaces.ts';

const DEFAULT_BELL = new Bell();
const MAX_BELL_MILLISECONDS = 1999;
const MAX_BLANK_MINUTES = 60;
const MIN_BLINK_INTERVAL = 50;
const MAX_BLINK_INTERVAL = 0xffff;

/** By the first parameter. Each gets the second, and how many there are. */
export const LINUX_SETTINGS: Table<CsiAction> = {
  1: (tty, colour) => setStandIn(tty, 'underlineColour', colour),
  2: (tty, colour) => setStandIn(tty, 'dimColour', colour),
  8: keepColoursAsDefault,
  9: setBlankInterval,
  10: ({ bell }, hertz, count) => (bell.hertz = count > 1 ? hertz : DEFAULT_BELL.hertz),
  11: setBellLength,
  12: switchTo,
  13: wake,
  14: ({ shared }, minutes) => (shared.blanking.powerDownDelay = toMilliseconds(minutes)),
  15: (tty) => switchTo(tty, tty.shared.previous),
  16: setBlinkInterval,
};

export function changeSetting(tty: Tty, setting: number, value: number): void {
  LINUX_SETTINGS[setting]?.(tty, value, tty.parser.count);
}

export function ringBell({ emit, number, bell }: Tty): void {
  if (bell.milliseconds > 0) emit('bell', number, bell.hertz, bell.milliseconds);
}

/** `CSI ? attribute ; glyph m`: the bits that the mouse pointer flips in its cell. */
export function setPointerMask(tty: Tty, attributeBits: number, glyphBits: number): void {
  tty.mouseModes.pointerMask =
    attributeBits === 0 ? DEFAULT_POINTER_MASK : packCell(0, glyphBits & 0xff, attributeBits & 0xff);
}

/** Sets the colour that stands in for a style which the card lacks. */
function setStandIn({ screen: { pen } }: Tty, style: 'underlineColour' | 'dimColour', colour: number): void {
  if (colour > 15) return;
  pen[style] = ansiToVga(colour);
  pen.refresh();
}

function keepColoursAsDefault(tty: Tty): void {
  const { pen } = tty.screen;
  pen.defaultColours = pen.attribute & ~lostColours(tty.display, tty.typeface.font);
  pen.reset();
  pen.refresh();
}

function setBellLength({ bell }: Tty, milliseconds: number, count: number): void {
  if (count === 1) bell.milliseconds = DEFAULT_BELL.milliseconds;
  else bell.milliseconds = milliseconds <= MAX_BELL_MILLISECONDS ? milliseconds : 0;
}

function setBlankInterval(tty: Tty, minutes: number): void {
  tty.shared.blanking.interval = toMilliseconds(minutes);
  wake(tty);
}

function setBlinkInterval({ cursorStyle }: Tty, milliseconds: number): void {
  const isValid = milliseconds >= MIN_BLINK_INTERVAL && milliseconds <= MAX_BLINK_INTERVAL;
  cursorStyle.blinkInterval = isValid ? milliseconds : DEFAULT_BLINK_INTERVAL;
}

function toMilliseconds(minutes: number): number {
  return Math.min(minutes, MAX_BLANK_MINUTES) * 60_000;
}
