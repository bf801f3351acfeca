import { drawCells, type Machine } from '@tty1/core';
import { Failure } from '@tty1/host';
import { GifWriter } from 'omggif';
import { MAX_FRAMERATE, type Film, type FilmStill } from './film.ts';
import { shotOf, sizeOf } from './shot.ts';

/** A frame is drawn whole, a byte to a pixel. */
const MAX_SIDE_PIXELS = 4096;
/** A palette has the console's 16 colours, these two, and padding up to a power of two. */
const [TRANSPARENT, BLACK, PALETTE_LENGTH] = [16, 17, 32];
/** Drawing with these gives each pixel's place in the palette. */
const INDICES = Int32Array.from({ length: 16 }, (_, index) => index);
const KEEP_FRAME = 1;
const LOOP_FOREVER = 0;
/** GIF counts time in hundredths of a second. */
const TICK_MILLISECONDS = 10;
const [MIN_TICKS, MAX_TICKS] = [1000 / MAX_FRAMERATE / TICK_MILLISECONDS, 0xffff];
/** So that the end can be read before the loop starts again. */
const MIN_LAST_TICKS = 100;
/** More than headers and a palette take. */
const HEADER_BYTES = 1024;
/** A pixel takes one code of 12 bits at worst. */
const MAX_BYTES_PER_PIXEL = 2;

interface Image {
  x: number;
  y: number;
  width: number;
  height: number;
  pixels: Uint8Array;
}

/** Fails before a machine is filmed, rather than after. */
export function requireGifSize(machine: Machine): void {
  requireFit(sizeOf(shotOf(machine)));
}

function requireFit({ width, height }: Pick<Film, 'width' | 'height'>): void {
  if (Math.max(width, height) <= MAX_SIDE_PIXELS) return;
  throw new Failure(`a GIF can be ${MAX_SIDE_PIXELS} pixels wide and high at most, not ${width}x${height}`);
}

export function toGif(film: Film): Buffer {
  requireFit(film);
  const { frames, width, height, duration } = film;
  const buffer = Buffer.alloc(HEADER_BYTES + width * height * MAX_BYTES_PER_PIXEL);
  const globalPalette = paletteOf(frames[0]);
  const writer = new GifWriter(buffer, width, height, { palette: globalPalette, loop: LOOP_FOREVER });
  const pieces: Buffer[] = [];
  let elapsed = Math.round(frames[0].time / TICK_MILLISECONDS);
  frames.forEach((frame, index) => {
    const next = frames.at(index + 1);
    const end = Math.round((next?.time ?? duration) / TICK_MILLISECONDS);
    const delay = Math.min(Math.max(end - elapsed, next ? MIN_TICKS : MIN_LAST_TICKS), MAX_TICKS);
    elapsed = Math.max(end, elapsed + delay);
    const image = draw(frame, film);
    const palette = paletteOf(frame);
    // The encoder takes any array of numbers, though its types do not say so.
    const length = writer.addFrame(image.x, image.y, image.width, image.height, image.pixels as unknown as number[], {
      delay,
      disposal: KEEP_FRAME,
      transparent: frame.clears ? undefined : TRANSPARENT,
      palette: palette.every((colour, at) => colour === globalPalette[at]) ? undefined : palette,
    });
    pieces.push(Buffer.from(buffer.subarray(0, length)));
    writer.setOutputBufferPosition(0);
  });
  return Buffer.concat([...pieces, buffer.subarray(0, writer.end())]);
}

function paletteOf({ brush: { inks } }: FilmStill): number[] {
  const rgba = Buffer.from(inks.buffer);
  return Array.from({ length: PALETTE_LENGTH }, (_, ink) => (ink < inks.length ? rgba.readUIntBE(ink * 4, 3) : 0));
}

function draw(frame: FilmStill, film: Film): Image {
  const { picture, brush, changed, left, top, clears } = frame;
  const { cellWidth, height: cellHeight } = brush.glyphs;
  const { width, height } = clears ? film : sizeOf(frame);
  const pixels = new Uint8Array(width * height).fill(clears ? BLACK : TRANSPARENT);
  const cell = { words: new Int32Array(cellWidth * cellHeight), width: cellWidth };
  const indexing = { ...brush, inks: INDICES };
  changed.forEach((isChanged, at) => {
    if (!isChanged) return;
    drawCells(cell, picture, at, 1, indexing);
    const corner = Math.floor(at / picture.cols) * cellHeight * width + (at % picture.cols) * cellWidth;
    for (let y = 0; y < cellHeight; y++) {
      for (let x = 0; x < cellWidth; x++) pixels[corner + y * width + x] = cell.words[y * cellWidth + x];
    }
  });
  return { x: left * cellWidth, y: top * cellHeight, width, height, pixels };
}
