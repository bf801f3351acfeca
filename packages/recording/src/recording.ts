import { MAX_COLS, MAX_ROWS, type DialectName, type DisplayName } from '@tty1/core';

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

/** The console that a recording was made on, as far as the file says. */
export interface NotedConsole {
  readonly dialect?: DialectName;
  readonly display?: DisplayName;
}

/** What the user chose comes first. The VGA card is left unnamed, so that a wide font can still choose its display. */
export function consoleToPlayOn({ dialect, display }: NotedConsole, chosen: NotedConsole): NotedConsole {
  return { dialect: chosen.dialect ?? dialect, display: chosen.display ?? (display === 'vga' ? undefined : display) };
}

/** A file, made ready for a console. One without timing has a single moment, at time 0. */
export interface Recording extends Partial<Size>, NotedConsole {
  readonly kind: 'capture' | 'art' | 'typescript' | 'asciicast';
  readonly output: Uint8Array;
  readonly moments: readonly Moment[];
  readonly markers: readonly Marker[];
  /** In seconds. */
  readonly duration: number;
  readonly title?: string;
  /** Something that the user should know, though the file plays. */
  readonly warning?: Fault;
}

export type Timeline = Pick<Recording, 'output' | 'moments' | 'markers' | 'duration'>;

/** An option for reading that may help. Each caller words it, as a flag or an attribute. */
type Remedy = 'encoding' | 'raw';
export type Fault = Pick<RecordingError, 'message' | 'remedies'>;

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

export function untimed(output: Uint8Array): Timeline {
  return { output, moments: [{ time: 0, end: output.length }], markers: [], duration: 0 };
}

/** `place` says where the file states the size. */
export function checkSize(cols: unknown, rows: unknown, place: string): Size {
  const fits = (value: unknown, limit: number): value is number =>
    Number.isInteger(value) && (value as number) > 0 && (value as number) <= limit;
  if (fits(cols, MAX_COLS) && fits(rows, MAX_ROWS)) return { cols, rows };
  return fail(`${place}: the size must be from 1x1 to ${MAX_COLS}x${MAX_ROWS}, not ${Number(cols)}x${Number(rows)}`);
}

/** Collects output and resizes in the order of their times. */
export class TimelineBuilder {
  #output = new Uint8Array(0);
  #end = 0;
  #time = 0;
  readonly #moments: Moment[] = [];
  readonly #markers: Marker[] = [];

  wait(seconds: number): void {
    this.#time += seconds;
  }

  add(bytes: Uint8Array): void {
    const end = this.#end + bytes.length;
    if (end > this.#output.length) {
      const grown = new Uint8Array(end * 2);
      grown.set(this.#output);
      this.#output = grown;
    }
    this.#output.set(bytes, this.#end);
    this.#end = end;
    this.#moments.push({ time: this.#time, end });
  }

  resize(size: Size): void {
    this.#moments.push({ time: this.#time, end: this.#end, size });
  }

  mark(label: string): void {
    this.#markers.push({ time: this.#time, label });
  }

  finish(): Timeline {
    return {
      output: this.#output.subarray(0, this.#end),
      moments: this.#moments,
      markers: this.#markers,
      duration: this.#time,
    };
  }
}
