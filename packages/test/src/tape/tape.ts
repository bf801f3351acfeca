import type { Format } from '../output/formats.ts';

/** Times are in milliseconds. A `delay` follows each key. */
export type TapeAction =
  | { type: 'press'; key: string; count: number; delay: number }
  | { type: 'type'; text: string; delay: number }
  | { type: 'paste'; text: string }
  | { type: 'sleep'; duration: number }
  | { type: 'wait'; scope: 'Line' | 'Screen'; pattern: RegExp; timeout: number }
  | { type: 'hide' | 'show' }
  | { type: 'screenshot'; path: string };

/** `place` names the file and the line. */
export type TapeStep = TapeAction & { place: string };

/** A tape that has been read whole, with those that it names in `Source`. */
export interface Tape {
  steps: TapeStep[];
  env: Record<string, string>;
  required: { command: string; place: string }[];
  outputs: { path: string; format: Format }[];
  /** What to run if no command is given. */
  shell?: string;
  framerate?: number;
  playbackSpeed?: number;
  /** One line about all that means nothing on a console, if there is any. */
  note?: string;
}
