// Colours and attributes as a program sent them, before the console folded them into one byte.
import type { Flaw, Cause } from './flaw.ts';

/** A colour is this, an index from 0 to 255, or `DIRECT` with red, green and blue. */
export const DEFAULT_COLOUR = -1;
const DIRECT = 1 << 24;

export const ATTRIBUTES = {
  bold: 1,
  dim: 2,
  italic: 4,
  underlined: 8,
  blinking: 16,
  'crossed-out': 32,
  reverse: 64,
  concealed: 128,
};
const { bold, dim, italic, underlined, blinking, reverse, concealed, 'crossed-out': crossedOut } = ATTRIBUTES;

/** By SGR value. */
// prettier-ignore
const TURNS_ON: Record<number, number | undefined> = {
  1: bold, 2: dim, 3: italic, 4: underlined, 5: blinking, 6: blinking, 7: reverse, 8: concealed, 9: crossedOut, 21: underlined,
};
// prettier-ignore
const TURNS_OFF: Record<number, number | undefined> = {
  22: bold | dim, 23: italic, 24: underlined, 25: blinking, 27: reverse, 28: concealed, 29: crossedOut,
};

const [FOREGROUND, BACKGROUND, UNDERLINE_COLOUR] = [38, 48, 58];
const [RGB, INDEXED] = [2, 5];
const MAX_SOURCE_BYTES = 64;

export interface Style {
  foreground: number;
  background: number;
  attributes: number;
  /** The sequences that have made it, or the last few of them. */
  source: Cause;
  /** The console took one of them for something else. */
  flaw?: Flaw;
}

export const PLAIN: Style = {
  foreground: DEFAULT_COLOUR,
  background: DEFAULT_COLOUR,
  attributes: 0,
  source: { bytes: '', offset: 0 },
};

/** The parameters of an SGR, each with its arguments, whether colons or semicolons join them. */
export function readRendition(parameters: string): number[][] {
  const fields = parameters.split(';');
  const items: number[][] = [];
  for (let at = 0; at < fields.length; at++) {
    const item = fields[at].includes(':') ? fields[at].split(':').map(Number) : [Number(fields[at])];
    const [value] = item;
    const isColour = value === FOREGROUND || value === BACKGROUND || value === UNDERLINE_COLOUR;
    if (isColour && item.length === 1) {
      const count = Number(fields[at + 1]) === RGB ? 4 : 2;
      item.push(...fields.slice(at + 1, at + 1 + count).map(Number));
      at += count;
    }
    // With colons, a colour space may come before red.
    if (isColour && item[1] === RGB && item.length > 5) item.splice(2, 1);
    if (value === 4 && item.length > 1) items.push([item[1] === 0 ? 24 : 4]);
    else if (value !== UNDERLINE_COLOUR) items.push(item);
  }
  return items;
}

export function restyled(before: Style, items: number[][], sequence: Cause): Style {
  let style = { ...before };
  for (const item of items) {
    const [value] = item;
    if (value === 0) style = { ...PLAIN };
    else if (value < 30) style.attributes = (style.attributes | (TURNS_ON[value] ?? 0)) & ~(TURNS_OFF[value] ?? 0);
    else if (value < 40) style.foreground = colourOf(item) ?? style.foreground;
    else if (value < 50) style.background = colourOf(item) ?? style.background;
    else if (value >= 90 && value <= 97) style.foreground = value - 90 + 8;
    else if (value >= 100 && value <= 107) style.background = value - 100 + 8;
  }
  const { bytes, offset } = style.source;
  const adds = !isPlain(before) && bytes !== '' && bytes.length + sequence.bytes.length <= MAX_SOURCE_BYTES;
  style.source = adds ? { bytes: bytes + sequence.bytes, offset } : sequence;
  return style;
}

/** Erasing keeps only the background. */
export function erasedWith(style: Style): Style {
  return style.background === DEFAULT_COLOUR ? PLAIN : { ...style, attributes: 0 };
}

export function isPlain({ foreground, background, attributes }: Style): boolean {
  return foreground === DEFAULT_COLOUR && background === DEFAULT_COLOUR && attributes === 0;
}

function colourOf([value, kind, ...levels]: number[]): number | undefined {
  const digit = value % 10;
  if (digit !== 8) return digit === 9 ? DEFAULT_COLOUR : digit;
  if (levels.some((level) => level > 0xff)) return undefined;
  if (kind === RGB && levels.length >= 3) return DIRECT | rgb(levels[0], levels[1], levels[2]);
  return kind === INDEXED ? levels[0] : undefined;
}

function rgb(red: number, green: number, blue: number): number {
  return (red << 16) | (green << 8) | blue;
}

/** The first sixteen indexes are the palette's, and the rest are xterm's. */
export function rgbOf(colour: number, palette: Uint8Array): number {
  if (colour >= DIRECT) return colour - DIRECT;
  if (colour < 16) return rgb(palette[colour * 3], palette[colour * 3 + 1], palette[colour * 3 + 2]);
  if (colour >= 232) return (colour * 10 - 2312) * 0x010101;
  const level = (step: number): number => (step % 6 < 1 ? 0 : Math.floor(step % 6) * 40 + 55);
  return rgb(level((colour - 16) / 36), level((colour - 16) / 6), level(colour - 16));
}
