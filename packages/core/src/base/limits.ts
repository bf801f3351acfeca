export const MAX_CONSOLES = 63;
export const MAX_COLS = 1024;
export const MAX_ROWS = 512;
/** Across or down a window. */
export const MAX_PIXELS = 16_384;
export const MAX_SCROLLBACK = 100_000;
export const MAX_ANSWERBACK = 256;

export function isWithin(value: number, min: number, max: number): boolean {
  return Number.isInteger(value) && value >= min && value <= max;
}

export function requireWithin(name: string, value: number, min: number, max: number): void {
  if (!isWithin(value, min, max)) {
    throw new RangeError(`${name} must be a whole number from ${min} to ${max}, not ${value}`);
  }
}

export function requireSize(cols: number, rows: number): void {
  requireWithin('cols', cols, 1, MAX_COLS);
  requireWithin('rows', rows, 1, MAX_ROWS);
}

export function clamp(value: number, min: number, max: number): number {
  return value < min ? min : value > max ? max : value;
}
