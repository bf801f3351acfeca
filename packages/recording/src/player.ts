import type { Moment, Recording } from './recording.ts';

/** In bytes of output. */
const KEYFRAME_SPACING = 256 << 10;
/** When the keyframes outgrow this, every other one goes, and later ones are twice as far apart. */
const MAX_KEYFRAME_BYTES = 32 << 20;

/** The stage as it was before the moment whose index is `next`. */
interface Keyframe extends Pick<Moment, 'time' | 'end'> {
  next: number;
  snapshot: Uint8Array;
}

/** Whether a multiple of `step` lies after `from`, and not after `to`. */
const crosses = (from: number, to: number, step: number): boolean => to - (to % step) > from;

/** Where a recording plays. */
export interface Stage {
  /** Back to a new console of the recording's first size, or to a snapshot. What is still waiting is dropped. */
  reset(snapshot?: Uint8Array): void;
  write(bytes: Uint8Array): void;
  resize(cols: number, rows: number): void;
  /** Runs the job in its turn among the writes. A stage without this gets no keyframes. */
  whenPlayed?(job: (takeSnapshot: () => Uint8Array) => void): void;
}

/** Plays a recording on a stage that starts out reset. It has no clock: call `advance` as time passes. */
export class Player {
  readonly recording: Recording;
  speed = 1;
  paused = false;
  /** While this is set, the stage shows that time in place of the position. */
  posterTime?: number;
  readonly #stage: Stage;
  #position = 0;
  #nextMoment = 0;
  #written = 0;
  #keyframes: Keyframe[] = [];
  #spacing = KEYFRAME_SPACING;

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

  /** Shows the screen as it was at that time. Going back, or far on, starts from the last keyframe before it. */
  seek(seconds: number): void {
    const { moments, duration } = this.recording;
    this.#position = Math.min(Math.max(seconds || 0, 0), duration);
    const shown = this.posterTime ?? this.#position;
    const keyframe = this.#keyframes.findLast(({ time }) => time <= shown);
    const isFar = keyframe && keyframe.end - this.#written > KEYFRAME_SPACING;
    if (isFar || moments[this.#nextMoment - 1]?.time > shown) this.#resume(keyframe);
    while (moments[this.#nextMoment]?.time <= shown) {
      const { time, end, size } = moments[this.#nextMoment++];
      const isKey = duration && crosses(this.#written, end, KEYFRAME_SPACING);
      if (size || isKey) this.#writeUpTo(end);
      if (size) this.#stage.resize(size.cols, size.rows);
      if (isKey) this.#keep(time, end, this.#nextMoment);
    }
    this.#writeUpTo(moments[this.#nextMoment - 1]?.end ?? 0);
  }

  /** For a stage that has changed: forgets the keyframes, and plays from the start up to the present position. */
  replay(): void {
    this.#keyframes = [];
    this.#spacing = KEYFRAME_SPACING;
    this.#resume();
    this.seek(this.#position);
  }

  #resume(keyframe?: Keyframe): void {
    this.#nextMoment = keyframe?.next ?? 0;
    this.#written = keyframe?.end ?? 0;
    this.#stage.reset(keyframe?.snapshot);
  }

  #keep(time: number, end: number, next: number): void {
    this.#stage.whenPlayed?.((takeSnapshot) => {
      if (!crosses(this.#keyframes.at(-1)?.end ?? 0, end, this.#spacing)) return;
      this.#keyframes.push({ time, end, next, snapshot: takeSnapshot() });
      while (this.#keyframes.reduce((sum, { snapshot }) => sum + snapshot.length, 0) > MAX_KEYFRAME_BYTES) {
        this.#keyframes = this.#keyframes.filter((_, at) => at % 2);
        this.#spacing *= 2;
      }
    });
  }

  #writeUpTo(end: number): void {
    if (end > this.#written) this.#stage.write(this.recording.output.subarray(this.#written, end));
    this.#written = end;
  }
}
