import { isDeepStrictEqual } from 'node:util';
import { backgroundOf, Picture, SPACE, type Brush, type Machine } from '@tty1/core';
import { shotOf, sizeOf, type Shot } from './shot.ts';

/** Browsers slow a GIF down if its frames are shorter than two hundredths of a second. */
export const MAX_FRAMERATE = 50;
/** Bounds the memory and the time to encode. It is 8,000 whole screens of 80x25. */
const MAX_FILM_CELLS = 16_000_000;
/** What a frame costs beside its cells, counted in cells. */
const FRAME_OVERHEAD_CELLS = 100;

/** The rectangle of cells that has changed. Its cursor counts from the rectangle's corner. */
export interface FilmStill extends Shot {
  /** In milliseconds. */
  time: number;
  left: number;
  top: number;
  /** For each cell of the rectangle, whether it has changed. */
  changed: Uint8Array;
  /** The screen has a new size, so nothing of the frames before may stay. */
  clears: boolean;
}

/** What a display has shown over time. */
export class Film {
  readonly frames: FilmStill[] = [];
  /** Those of the largest screen, in pixels. */
  width = 0;
  height = 0;
  /** In milliseconds. */
  duration = 0;
  /** Why frames are missing before the last, if they are. */
  warning?: string;
  readonly #maxCells: number;
  #cells = 0;
  #last?: Shot;

  constructor(maxCells = MAX_FILM_CELLS) {
    this.#maxCells = maxCells;
  }

  /** Adds a frame if anything has changed since the empty start, and if the film has room. */
  capture(machine: Machine, time: number): void {
    if (this.warning) return;
    const shot = shotOf(machine);
    // The first frame stands for the GIF wherever that does not play, so it should not be empty.
    if (!this.#last && isEmpty(shot)) return;
    this.#add(shot, time);
    if (this.#cells < this.#maxCells) return;
    this.warning = `the GIF was full after ${Math.round(time / 1000)} s, and goes from there to the last screen`;
  }

  /** Adds the last screen, even to a film that is full. */
  finish(machine: Machine, time: number): void {
    this.#add(shotOf(machine), this.warning ? this.duration : time);
  }

  #add(shot: Shot, time: number): void {
    const last = this.#last;
    const clears = !last || !isDeepStrictEqual(geometryOf(last), geometryOf(shot));
    const part = crop(shot, !clears && hasSameInk(last.brush, shot.brush) ? differences(last, shot) : () => true);
    this.#last = shot;
    this.duration = time;
    if (!part) return;
    const { width, height } = sizeOf(shot);
    this.width = Math.max(this.width, width);
    this.height = Math.max(this.height, height);
    this.frames.push({ ...part, time, clears });
    this.#cells += part.changed.length + FRAME_OVERHEAD_CELLS;
  }
}

function isEmpty({ picture: { looks, characters } }: Shot): boolean {
  return characters.every((character, at) => character === SPACE && backgroundOf(looks[at]) === 0);
}

function geometryOf({ picture: { cols, rows }, brush: { glyphs } }: Shot): number[] {
  return [cols, rows, glyphs.cellWidth, glyphs.height];
}

function hasSameInk(before: Brush, after: Brush): boolean {
  return isDeepStrictEqual([before.inks, before.glyphs], [after.inks, after.glyphs]);
}

/** Tells whether a cell looks different. */
function differences(before: Shot, after: Shot): (at: number) => boolean {
  const cursors = [before, after].map(({ brush }) => (brush.cursor?.scanLines ? brush.cursor : undefined));
  const touched = isDeepStrictEqual(cursors[0], cursors[1])
    ? []
    : cursors.map((cursor) => cursor && cursor.y * after.picture.cols + cursor.x);
  return (at) => before.picture.looks[at] !== after.picture.looks[at] || touched.includes(at);
}

function crop(
  { picture: whole, brush }: Shot,
  isChanged: (at: number) => boolean,
): Omit<FilmStill, 'time' | 'clears'> | undefined {
  let [left, top, right, bottom] = [whole.cols, whole.rows, -1, -1];
  for (let at = 0; at < whole.looks.length; at++) {
    if (!isChanged(at)) continue;
    bottom = Math.floor(at / whole.cols);
    top = Math.min(top, bottom);
    left = Math.min(left, at % whole.cols);
    right = Math.max(right, at % whole.cols);
  }
  if (bottom < 0) return undefined;

  const picture = new Picture(right - left + 1, bottom - top + 1);
  const changed = new Uint8Array(picture.looks.length);
  for (let at = 0; at < changed.length; at++) {
    const source = (top + Math.floor(at / picture.cols)) * whole.cols + left + (at % picture.cols);
    picture.looks[at] = whole.looks[source];
    picture.characters[at] = whole.characters[source];
    changed[at] = Number(isChanged(source));
  }
  const { cursor } = brush;
  const isInside = cursor && cursor.x >= left && cursor.x <= right;
  const moved = isInside ? { ...cursor, x: cursor.x - left, y: cursor.y - top } : undefined;
  return { left, top, picture, changed, brush: { ...brush, cursor: moved } };
}
