import type { Picture } from '@tty1/core';
import { movedRows, moveRows, type Diff, type Move } from './frame.ts';

/** Changes this close together share a span: each span costs the canvas a call. */
const MAX_GAP = 24;

/** Makes `shown` equal to `next`, and returns what it did. A wrong `hint` costs time, never correctness. */
export function catchUp(shown: Picture, next: Picture, hint?: Move): Diff {
  const move = hint && savesPainting(shown, next, hint) ? hint : undefined;
  if (move) moveRows(shown, move);

  const spans = changedSpans(shown, next);
  let length = 0;
  for (let span = 1; span < spans.length; span += 2) length += spans[span];
  const looks = new Uint32Array(length);
  const characters = new Uint32Array(length);
  for (let span = 0, at = 0; span < spans.length; at += spans[span + 1], span += 2) {
    const end = spans[span] + spans[span + 1];
    looks.set(next.looks.subarray(spans[span], end), at);
    characters.set(next.characters.subarray(spans[span], end), at);
  }
  shown.looks.set(next.looks);
  shown.characters.set(next.characters);
  return { move, spans: Uint32Array.from(spans), looks, characters, marks: [...next.marks] };
}

function differs(shown: Picture, from: number, next: Picture, to: number): boolean {
  return shown.looks[from] !== next.looks[to] || shown.characters[from] !== next.characters[to];
}

function savesPainting(shown: Picture, next: Picture, move: Move): boolean {
  const { from, to, count } = movedRows(move);
  if (count <= 0 || move.top < 0 || move.bottom > next.rows) return false;
  const distance = (from - to) * next.cols;
  let saved = 0;
  for (let at = to * next.cols; at < (to + count) * next.cols; at++) {
    saved += Number(differs(shown, at, next, at)) - Number(differs(shown, at + distance, next, at));
  }
  return saved > 0;
}

function changedSpans(shown: Picture, next: Picture): number[] {
  const spans: number[] = [];
  for (let row = 0; row < next.looks.length; row += next.cols) {
    let last = -Infinity;
    for (let at = row; at < row + next.cols; at++) {
      if (!differs(shown, at, next, at)) continue;
      if (at - last > MAX_GAP) spans.push(at, 1);
      else spans[spans.length - 1] += at - last;
      last = at;
    }
  }
  return spans;
}
