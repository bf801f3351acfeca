// The fast path reads a copy of the output. V8 needs fewer checks for an array that is a constant, and the copy is
// followed by bytes that no character or sequence can contain, so that no loop has to look out for the end.
import { DEL } from '../../parser/parser.ts';

const ZERO = 0x30;
export const SEMICOLON = 0x3b;

export const WINDOW_SIZE = 8192;
const END_MARK = new Uint8Array(8).fill(DEL);

export const windowBytes = new Uint8Array(WINDOW_SIZE + END_MARK.length);
export const windowWords = new DataView(windowBytes.buffer);

let shown: Uint8Array | undefined;

/** Returns what was there before: a listener may write in the middle of a write, and must then put that back. */
export function showInWindow(piece: Uint8Array | undefined): Uint8Array | undefined {
  const before = shown;
  shown = piece;
  if (piece) {
    windowBytes.set(piece);
    windowBytes.set(END_MARK, piece.length);
  }
  return before;
}

/** Reads up to three digits, without a loop, which would spend more on its checks than on them. */
export function numberAt(at: number): number {
  const first = windowBytes[at] - ZERO;
  if (first >>> 0 > 9) return at;
  const second = windowBytes[at + 1] - ZERO;
  if (second >>> 0 > 9) return (first << 16) | (at + 1);
  const third = windowBytes[at + 2] - ZERO;
  if (third >>> 0 > 9) return ((first * 10 + second) << 16) | (at + 2);
  return ((first * 100 + second * 10 + third) << 16) | (at + 3);
}

/** The two halves of what `numberAt` returns. */
export const amountOf = (number: number): number => number >> 16;
export const endOf = (number: number): number => number & 0xffff;
