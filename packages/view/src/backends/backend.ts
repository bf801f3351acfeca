import type { Change, Machine, WindowSize } from '@tty1/core';
import type { Intent } from '@tty1/protocol';
import type { NotedConsole } from '@tty1/recording';

/** What the user has lost: the shell, in one of three ways, or some input or output. */
export type Loss = 'restart' | 'absence' | 'connection' | 'keys' | 'output';

export type Status =
  | { state: 'connecting' }
  | { state: 'connected'; readOnly: boolean; warning?: string; losses?: Loss[] }
  /** `hasStopped` if the server said that it was stopping. */
  | { state: 'reconnecting'; hasStopped?: boolean }
  /** The program on the console in front has ended. Enter starts another if `restartable`. */
  | { state: 'exited'; code?: number; restartable: boolean; losses?: Loss[] }
  /** ttyd ends the connection in the same way when its program fails as when the network does. */
  | { state: 'broken' }
  /** `wants` is set if what the server wants is not a token, and `wasWelcome` if it has let this page in before. */
  | { state: 'unauthorized'; wants?: 'password' | 'proxy'; wasWelcome?: boolean }
  | { state: 'reading' }
  /** A file cannot be played; `reason` is a sentence for the user. */
  | { state: 'unreadable'; reason: string }
  /** Given up for good; `reason` is a sentence for the user. */
  | { state: 'failed'; reason: string };

/** Where a recording stands. Times are in seconds. A file without timing lasts for 0. */
export interface Playback {
  position: number;
  duration: number;
  /** Also at the end. */
  paused: boolean;
  speed: number;
}

/** A time in seconds, alone or with a label. */
export type Marker = number | readonly [time: number, label: string];

export const MAX_MARKERS = 1000;

/** A change to the playback. `repeats` is how often the recording starts again by itself. */
export type Cue = Partial<Omit<Playback, 'duration'> & { repeats: number }>;

export interface FileState {
  /** The file, not the page, decides the size of the grid. */
  hasOwnSize: boolean;
  playback: Playback;
  markers: readonly Marker[];
}

/** What a backend drives: the worker's machine, and the status that the page shows. */
export interface BackendSink {
  readonly machine: Machine;
  /** Continues with another machine, such as one restored from a snapshot. */
  replace(machine: Machine): void;
  /** Continues with a new machine, as `noted` unless the page has chosen. Changes that are still waiting are dropped. */
  restart(size: WindowSize, noted: NotedConsole, snapshot?: Uint8Array): void;
  /** Applies a change, in order and in slices of a few milliseconds. Resolves once it has been applied. */
  apply(change: Change): Promise<void>;
  /** Runs the job after the changes that are waiting and before any later one, unless those are dropped. */
  inTurn(job: () => void): void;
  setStatus(status: Status): void;
  setFile(file: FileState): void;
  /** A title that the server sent beside the output, as ttyd does. */
  setTitle?(title: string): void;
  /** Whether more of the history of the console in front is on its way. Some may just have been added. */
  setHistoryDue?(isDue: boolean): void;
}

/** Whether it sets the font, the dialect or the display. */
export function isChoice({ type }: Change): boolean {
  return type === 'font' || type === 'dialect' || type === 'display';
}

/** Where a console's output comes from and its input goes. Runs in the worker. */
export interface Backend {
  /** A server holds the machine: it keeps the time, decides about switches and sends the snapshots. */
  readonly isReplica?: boolean;
  /** The page stands in for the program, so it gets all that console 1 would read, replies included. */
  readonly isProgramInPage?: boolean;
  /** Takes every intent of the keyboard, mouse and window. Without a remote machine, it applies them to the sink. */
  submit(intent: Intent): void;
  cue?(cue: Cue): void;
  /** Tells the user of something that was lost before it got here. */
  noteLoss?(loss: Loss): void;
  close(): void;
}

/** Somebody who is typing as the connection returns must still have time to read. */
const READING_MILLISECONDS = 10_000;

/** What the user is being told that they have lost. It stands until they have had time to read it, and type. */
export class Losses {
  list?: Loss[];
  #addedAt = 0;

  add(loss: Loss): void {
    const isShell = loss !== 'keys' && loss !== 'output';
    // A new shell makes all that was said of the last one stale.
    this.list = isShell ? [loss] : [...new Set(this.list).add(loss)];
    this.#addedAt = performance.now();
  }

  /** Returns whether that has ended the notice. */
  noteTyping(): boolean {
    if (!this.list || performance.now() - this.#addedAt < READING_MILLISECONDS) return false;
    this.list = undefined;
    return true;
  }
}
