import { clamp, MAX_COLS, MAX_PIXELS, MAX_ROWS, type WindowSize } from '@tty1/core';

export interface Size {
  cols: number;
  rows: number;
}

/** In the device's own pixels. */
export interface Area {
  width: number;
  height: number;
}

/** Forgives the rounding of CSS lengths. */
const SLACK = 0.5;

/** Device pixels to each of the console's. Only a whole number keeps every stroke of every glyph equally thick. */
export function pixelSize(pixelRatio: number, zoom = 1): number {
  return Math.max(1, Math.round(pixelRatio * zoom));
}

/** The largest grid that fits, and the room in the console's pixels. */
export function fit({ width, height }: Area, cell: Area, pixel: number): WindowSize {
  const count = (room: number, each: number, max: number): number =>
    clamp(Math.floor((room + SLACK) / (each * pixel)), 1, max);
  return {
    cols: count(width, cell.width, MAX_COLS),
    rows: count(height, cell.height, MAX_ROWS),
    pixels: { width: count(width, 1, MAX_PIXELS), height: count(height, 1, MAX_PIXELS) },
  };
}

/**
 * Centres a picture in the room, with pixels no larger than `largest`, and clear of what is `covered` at the bottom.
 * Only if it cannot fit is `scale` a fraction.
 */
export function place(
  room: Area,
  picture: Area,
  largest: number,
  covered = 0,
): { scale: number; left: number; top: number } {
  const fitting = Math.min((room.width + SLACK) / picture.width, (room.height + SLACK) / picture.height, largest);
  const clear = { width: room.width, height: Math.max(room.height - covered, 0) };
  const scale = Math.min(Math.floor(fitting) || fitting, (clear.height + SLACK) / picture.height);
  const margin = (side: keyof Area): number => Math.max(Math.floor((clear[side] - picture[side] * scale) / 2), 0);
  return { scale, left: margin('width'), top: margin('height') };
}
