import type { Input } from './bytes.ts';
import type { NoiseCheck } from './noise.ts';
import type { Header, TimelineBuilder, Warn } from './recording.ts';

/** What the reader of one kind of file works with. */
export interface Reading {
  readonly input: Input;
  readonly timeline: TimelineBuilder;
  readonly noise: NoiseCheck;
  readonly warn: Warn;
  /** Turns successive pieces of the file into what the console gets. */
  readonly convert: (bytes: Uint8Array) => Uint8Array;
}

/** A reader fills the timeline. After each block of the file it pauses, and gives the file's header. */
export type Reader = AsyncGenerator<Header>;
