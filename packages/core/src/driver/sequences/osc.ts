// xterm's command strings. None of them answers, so a program can never make its own text come back as input.
import { decodeText, encodeLatin1 } from '../../base/bytes.ts';
import type { Table } from '../../base/dispatch.ts';
import { rgb, setPaletteColour, vgaToAnsi } from '../../screen/colours.ts';
import type { Tty } from '../driver.ts';
import { loadFont, takesFont } from '../typefaces.ts';

const MAX_TITLE_LENGTH = 256;
/** Controls, and the marks that would turn the text around a title backwards. */
const UNPRINTABLE = /[\p{Cc}\p{Bidi_Control}]/gu;

// prettier-ignore
const COLOUR_NAMES = new Map(Object.entries({
  black: 0x000000, red: 0xff0000, green: 0x00ff00, yellow: 0xffff00, blue: 0x0000ff, magenta: 0xff00ff, cyan: 0x00ffff,
  white: 0xffffff, gray: 0xbebebe, grey: 0xbebebe, orange: 0xffa500, purple: 0xa020f0, brown: 0xa52a2a,
}));

/** By number. OSC 46 would name a log file, and is left out on purpose. */
export const COMMANDS: Table<(tty: Tty, text: string) => void> = {
  0: setTitle,
  1: setTitle,
  2: setTitle,
  4: setColours,
  10: (tty, text) => setColour(tty, vgaToAnsi(tty.screen.pen.defaultColours & 0x0f), text),
  50: setFont,
  104: (tty) => tty.palette.set(tty.shared.defaultPalette),
};

export function runOsc(tty: Tty, command: string): void {
  const [, number, text = ''] = /^(\d+)(?:;([^]*))?$/.exec(command) ?? [];
  COMMANDS[Number(number)]?.(tty, decodeText(encodeLatin1(text)));
}

/** A tab's title is both the window's title and the name of its icon. */
function setTitle(tty: Tty, text: string): void {
  tty.device.title = [...text.replace(UNPRINTABLE, '')].slice(0, MAX_TITLE_LENGTH).join('');
  tty.emit('title', tty.number);
}

function setColours(tty: Tty, text: string): void {
  for (const [, index, colour] of text.matchAll(/(?<!\d)(\d+);([^;]*)/g)) setColour(tty, Number(index), colour);
}

function setColour({ palette }: Tty, index: number, text: string): void {
  const colour = parseColour(text.toLowerCase());
  if (colour !== undefined && index < 16) setPaletteColour(palette, index, colour);
}

/** As in X11, `rgb:f/f/f` is scaled up to white, while `#fff` is padded with zeros. */
function parseColour(text: string): number | undefined {
  const scaled = /^rgb:([\da-f]{1,4})\/([\da-f]{1,4})\/([\da-f]{1,4})$/.exec(text)?.slice(1);
  const padded = /^#([\da-f]{3}){1,4}$/.test(text) && text.match(new RegExp(`\\w{${(text.length - 1) / 3}}`, 'g'));
  const levels = scaled?.map((digits) => digits + digits) ?? (padded && padded.map((digits) => `${digits}0`));
  if (!levels) return COLOUR_NAMES.get(text);
  const [red, green, blue] = levels.map((digits) => parseInt(digits.slice(0, 2), 16));
  return rgb(red, green, blue);
}

function setFont(tty: Tty, name: string): void {
  const font = tty.shared.fonts.find(name);
  if (font && takesFont(tty.display, font)) loadFont(tty, font);
}
