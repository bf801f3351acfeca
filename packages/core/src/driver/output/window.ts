// The fast path reads a copy of the output. V8 needs fewer checks for an array that is a constant, and the copy is
// followed by bytes that no character or sequence can contain, so that no loop has to look out for the end.
import { DEL } from '../../parser/parser.ts';

export const WINDOW_SIZE = 8192;
const END_MARK = Uint8Array.of(DEL, DEL, DEL, DEL);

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
