// How the kernel brings 256 and 24-bit colours down to its sixteen.
import { BRIGHT } from './colours.ts';

const BLUE = 1;
const GREEN = 2;
const RED = 4;

/** A 24-bit colour as an attribute: what it becomes as a background, and as a foreground with `BRIGHT` for bold. */
export function foldColour(red: number, green: number, blue: number): number {
  return foldBackground(red, green, blue) | foldForeground(red, green, blue);
}

/** The same for one of xterm's 256 colours. */
export function foldIndexedColour(index: number): number {
  return index < FOLDED.length ? FOLDED[index] : foldColour(...indexedColour(index));
}

const FOLDED = Uint8Array.from({ length: 256 }, (_, index) => foldColour(...indexedColour(index)));

/** The kernel's idea of the colour, which is not xterm's. */
function indexedColour(index: number): [red: number, green: number, blue: number] {
  if (index < 16) {
    const [off, on] = index < 8 ? [0, 0xaa] : [0x55, 0xff];
    return [index & 1 ? on : off, index & 2 ? on : off, index & 4 ? on : off];
  }
  if (index < 232) return [cubeLevel((index - 16) / 36), cubeLevel((index - 16) / 6), cubeLevel(index - 16)];
  const grey = index * 10 - 2312;
  return [grey, grey, grey];
}

function cubeLevel(step: number): number {
  return (((step | 0) % 6) * 255) / 6;
}

/** Without branches, which the colours of a picture would send either way at random. */
export function foldForeground(red: number, green: number, blue: number): number {
  red &= 0xff;
  green &= 0xff;
  blue &= 0xff;
  const brightest = larger(larger(red, green), blue);
  const half = brightest >> 1;
  const hue = (isAbove(red, half) & RED) | (isAbove(green, half) & GREEN) | (isAbove(blue, half) & BLUE);
  if (brightest <= 0x55 && hue === (RED | GREEN | BLUE)) return BRIGHT;
  return hue | (isAbove(brightest, 0xaa) & BRIGHT);
}

export function foldBackground(red: number, green: number, blue: number): number {
  return (((red >> 5) & RED) | ((green >> 6) & GREEN) | ((blue >> 7) & BLUE)) << 4;
}

/** All bits set, or none. */
function isAbove(level: number, limit: number): number {
  return (limit - level) >> 31;
}

function larger(one: number, other: number): number {
  return one + (isAbove(other, one) & (other - one));
}
