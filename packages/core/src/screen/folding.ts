// How the kernel brings 256 and 24-bit colours down to its sixteen.
import { BRIGHT } from './colours.ts';

const BLUE = 1;
const GREEN = 2;
const RED = 4;

/** A 24-bit colour as an attribute: what it becomes as a background, and as a foreground with `BRIGHT` for bold. */
export function foldColour(red: number, green: number, blue: number): number {
  return (foldBackground(red, green, blue) << 4) | foldForeground(red & 0xff, green & 0xff, blue & 0xff);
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

function foldForeground(red: number, green: number, blue: number): number {
  const brightest = Math.max(red, green, blue);
  const half = brightest >> 1;
  const hue = (red > half ? RED : 0) | (green > half ? GREEN : 0) | (blue > half ? BLUE : 0);
  if (hue === (RED | GREEN | BLUE) && brightest <= 0x55) return BRIGHT;
  return brightest > 0xaa ? hue | BRIGHT : hue;
}

function foldBackground(red: number, green: number, blue: number): number {
  return (red & 0x80 ? RED : 0) | (green & 0x80 ? GREEN : 0) | (blue & 0x80 ? BLUE : 0);
}
