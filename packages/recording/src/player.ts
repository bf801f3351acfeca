import type { Recording } from './recording.ts';

/** Where a recording plays. */
export interface Stage {
  /** Back to a new console of the recording's first size. */
  reset(): void;
  write(bytes: Uint8Array): void;
  resize(cols: number, rows: number): void;
}

/** Plays a recording on a stage that starts out reset. It has no clock: call `advance` as time passes. */
export class Player {
  readonly recording: Recording;
  speed = 1;
  paused = false;
  readonly #stage: Stage;
  #position = 0;
  #nextMoment = 0;
  #written = 0;

  constructor(recording: Recording, stage: Stage) {
    this.recording = recording;
    this.#stage = stage;
  }

  /** In seconds of the recording. */
  get position(): number {
    return this.#position;
  }

  get ended(): boolean {
    return this.#position >= this.recording.duration && this.#nextMoment === this.recording.moments.length;
  }

  /** Milliseconds of real time until there is something to do: Infinity while paused and at the end. */
  get wait(): number {
    const due = this.recording.moments[this.#nextMoment]?.time ?? this.recording.duration;
    return this.paused || this.ended ? Infinity : ((due - this.#position) * 1000) / this.speed;
  }

  advance(milliseconds: number): void {
    if (!this.paused) this.seek(this.#position + (milliseconds / 1000) * this.speed);
  }

  /** Shows the screen as it was at that time. Going back replays from the start. */
  seek(seconds: number): void {
    const { moments, duration } = this.recording;
    this.#position = Math.min(Math.max(seconds || 0, 0), duration);
    if (moments[this.#nextMoment - 1]?.time > this.#position) return this.replay();
    while (moments[this.#nextMoment]?.time <= this.#position) {
      const { end, size } = moments[this.#nextMoment++];
      if (!size) continue;
      this.#writeUpTo(end);
      this.#stage.resize(size.cols, size.rows);
    }
    this.#writeUpTo(moments[this.#nextMoment - 1]?.end ?? 0);
  }

  /** Resets the stage, and plays up to the present position again. */
  replay(): void {
    this.#nextMoment = this.#written = 0;
    this.#stage.reset();
    this.seek(this.#position);
  }

  #writeUpTo(end: number): void {
    if (end > this.#written) this.#stage.write(this.recording.output.subarray(this.#written, end));
    this.#written = end;
  }
}
