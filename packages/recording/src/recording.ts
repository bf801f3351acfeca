import { isWithin, MAX_COLS, MAX_ROWS, type DialectName, type DisplayName, type Font } from '@tty1/core';

export interface Size {
  readonly cols: number;
  readonly rows: number;
}

/** At `time` seconds, the output up to offset `end` has been written; then the screen takes `size`, if there is one. */
export interface Moment {
  readonly time: number;
  readonly end: number;
  readonly size?: Size;
}

/** A place in a recording that its author has named. The label may be empty. */
export interface Marker {
  readonly time: number;
  readonly label: string;
}

/** The console that a recording was made on or for, as far as the file says. */
export interface NotedConsole {
  readonly dialect?: DialectName;
  readonly display?: DisplayName;
  readonly font?: 'cp437' | Font;
  /** The rows that a piece of art takes. They may be more than a screen can have, and then they scroll. */
  readonly pictureRows?: number;
}

/** What the user chose comes first. The VGA card is left unnamed, so that a wide font can still choose its display. */
export function consoleToPlayOn({ dialect, display, font }: NotedConsole, chosen: NotedConsole): NotedConsole {
  return {
    dialect: chosen.dialect ?? dialect,
    display: chosen.display ?? (display === 'vga' ? undefined : display),
    font: chosen.font ?? (chosen.display === 'vga' ? undefined : font),
  };
}

/** What is known of a file before it plays. */
export interface Header extends Partial<Size>, NotedConsole {
  readonly kind: 'capture' | 'art' | 'typescript' | 'asciicast' | 'ttyrec';
  readonly title?: string;
  /** The value of TERM where it was recorded. */
  readonly term?: unknown;
}

/** A recording's output, or a part of it. Times and offsets count from the start of the whole. */
export interface Timeline {
  readonly output: Uint8Array;
  readonly moments: readonly Moment[];
  readonly markers: readonly Marker[];
  /** In seconds. */
  readonly duration: number;
}

/** A part of a file. Each has the file's header. */
export type Part = Header & Timeline;

/** A file, made ready for a console. In one without timing, every moment is at time 0. */
export interface Recording extends Header, Timeline {
  /** The first thing that the user should know, though the file plays. */
  readonly warning?: Fault;
}

/** Each moment of a timeline, with the bytes that it writes. */
export function* eventsOf({ output, moments }: Timeline): Generator<Moment & { bytes: Uint8Array }> {
  const offset = (moments.at(-1)?.end ?? 0) - output.length;
  let start = 0;
  for (const { time, end, size } of moments) {
    yield { time, end, size, bytes: output.subarray(start, (start = end - offset)) };
  }
}

/** An option for reading that may help. Each caller words it, as a flag or an attribute. */
type Remedy = 'encoding' | 'raw' | 'dialect';
export type Fault = Pick<RecordingError, 'message' | 'remedies'>;

export type Warn = (message: string, remedies?: Remedy[]) => void;

/** A fault in a file or in the options for reading it. The message is for the user. */
export class RecordingError extends Error {
  declare readonly remedies?: Remedy[];
}

export function fail(message: string, remedies?: Remedy[]): never {
  throw Object.assign(new RecordingError(message), { remedies });
}

export function withAdvice({ message, remedies }: Fault, advice: Record<Remedy, string>): string {
  return remedies ? `${message}; ${remedies.map((remedy) => advice[remedy]).join(', or ')}` : message;
}

/** `place` says where the file states the size. A recorder without a terminal states 0, which means unknown. */
export function checkSize(cols: unknown, rows: unknown, place: string): Size | undefined {
  if (cols === 0 || rows === 0) return undefined;
  if (typeof cols !== 'number' || typeof rows !== 'number') fail(`${place}: the size is not given as two numbers`);
  if (isWithin(cols, 1, MAX_COLS) && isWithin(rows, 1, MAX_ROWS)) return { cols, rows };
  return fail(`${place}: the size must be from 1x1 to ${MAX_COLS}x${MAX_ROWS}, not ${cols}x${rows}`);
}

/** For one UTF-16 unit. */
const MAX_UTF8_BYTES = 3;
const encoder = new TextEncoder();

/** Collects output, resizes and markers in the order of their times. */
export class TimelineBuilder {
  /** Up to `#length`, the output that has not been taken. It is used again for each part. */
  #buffer = new Uint8Array();
  #length = 0;
  #moments: Moment[] = [];
  #markers: Marker[] = [];
  #end = 0;
  #time = 0;

  wait(seconds: number): void {
    this.#time += seconds;
  }

  /** Text goes in as UTF-8. */
  add(data: Uint8Array | string): void {
    const isText = typeof data === 'string';
    const room = data.length * (isText ? MAX_UTF8_BYTES : 1);
    if (this.#length + room > this.#buffer.length) {
      const grown = new Uint8Array(2 * this.#length + room);
      grown.set(this.#buffer.subarray(0, this.#length));
      this.#buffer = grown;
    }
    if (!isText) this.#buffer.set(data, this.#length);
    const length = isText ? encoder.encodeInto(data, this.#buffer.subarray(this.#length)).written : room;
    this.#length += length;
    this.#moments.push({ time: this.#time, end: (this.#end += length) });
  }

  resize(size?: Size): void {
    if (size) this.#moments.push({ time: this.#time, end: this.#end, size });
  }

  mark(label: string): void {
    this.#markers.push({ time: this.#time, label });
  }

  /** What has come since the last call. */
  take(): Timeline {
    const [output, moments, markers] = [this.#buffer.slice(0, this.#length), this.#moments, this.#markers];
    [this.#length, this.#moments, this.#markers] = [0, [], []];
    return { output, moments, markers, duration: this.#time };
  }
}
