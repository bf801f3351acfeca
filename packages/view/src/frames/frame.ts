import type { Cursor, Glyphs, Picture } from '@tty1/core';

/** Rows `top` to `bottom - 1` scrolled up by `lines`, or down if that is negative. The rows left behind keep their cells. */
export interface Move {
  top: number;
  bottom: number;
  lines: number;
}

/** What turns one picture into the next: first the move, then the spans. */
export interface Diff {
  move?: Move;
  /** For each span, the index of its first cell and its length. A span stays within one row. */
  spans: Uint32Array;
  /** The spans' contents, end to end. */
  looks: Uint32Array;
  characters: Uint32Array;
  /** All of the next picture's, since they are few. */
  marks: [index: number, text: string][];
}

/** The rows of a move that survive it. */
export function movedRows({ top, bottom, lines }: Move): { from: number; to: number; count: number } {
  return { from: top + Math.max(lines, 0), to: top + Math.max(-lines, 0), count: bottom - top - Math.abs(lines) };
}

export function moveRows({ cols, looks, characters }: Picture, move: Move): void {
  const { from, to, count } = movedRows(move);
  for (const array of [looks, characters]) array.copyWithin(to * cols, from * cols, (from + count) * cols);
}

/** The worker and the page each hold a picture, and diffs keep the two the same. */
export function applyDiff(picture: Picture, { move, spans, looks, characters, marks }: Diff): void {
  picture.marks.clear();
  for (const mark of marks) picture.marks.set(...mark);
  if (move) moveRows(picture, move);
  for (let span = 0, at = 0; span < spans.length; span += 2) {
    const end = at + spans[span + 1];
    picture.looks.set(looks.subarray(at, end), spans[span]);
    picture.characters.set(characters.subarray(at, end), spans[span]);
    at = end;
  }
}

/** Where the rows in view lie, in the core's everlasting line numbers. */
export interface Position {
  /** The oldest line kept. */
  first: number;
  /** The top row in view. */
  top: number;
  /** The top row of the live screen. */
  live: number;
}

/** Everything that has changed in the picture since the last frame. */
export interface Frame extends Diff {
  cols: number;
  rows: number;
  console: number;
  cursor: Cursor;
  position: Position;
  /** Present when it has changed, as is the palette. */
  glyphs?: Glyphs;
  palette?: Uint8Array;
}
