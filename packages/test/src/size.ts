import { MAX_COLS, MAX_ROWS } from '@tty1/core';

/** Reads a size such as `80x25`. A `RangeError` says what it must be. */
export function parseSize(text: string): { cols: number; rows: number } {
  const [cols, rows] = (/^(\d+)[x×](\d+)$/i.exec(text) ?? []).slice(1).map(Number);
  if (cols >= 1 && cols <= MAX_COLS && rows >= 1 && rows <= MAX_ROWS) return { cols, rows };
  throw new RangeError(`size must be columns and rows, from 1x1 to ${MAX_COLS}x${MAX_ROWS}, not "${text}"`);
}
