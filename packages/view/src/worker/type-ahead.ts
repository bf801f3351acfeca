import type { Machine } from '@tty1/core';

/** Presses, releases and pastes that may wait. Any more are dropped, as by a full keyboard buffer. */
const MAX_WAITING = 4096;
/** A server does not say that it has refused a switch. */
const SWITCH_MILLISECONDS = 2000;

type Stroke = (machine: Machine) => void;

/**
 * Holds keys back while a replica is known to be behind its server: before the first snapshot, and from asking to
 * switch until its answer. Otherwise they would go to the wrong console, by the wrong keymap.
 */
export class TypeAhead {
  readonly #machine: () => Machine;
  readonly #waiting: Stroke[] = [];
  readonly #onDropped: () => void;
  #hasDropped = false;
  #isReady?: (machine: Machine) => boolean;
  #timer?: ReturnType<typeof setTimeout>;

  /** `onDropped` comes after the strokes that were kept, which would otherwise count as an answer to the notice. */
  constructor(machine: () => Machine, onDropped: () => void) {
    this.#onDropped = onDropped;
    this.#machine = machine;
  }

  add(stroke: Stroke): void {
    if (this.#waiting.length < MAX_WAITING) this.#waiting.push(stroke);
    else this.#hasDropped = true;
    this.flush();
  }

  awaitSnapshot(): void {
    const placeholder = this.#machine();
    this.#isReady = (machine) => machine !== placeholder;
  }

  awaitSwitch(number: number): void {
    if (!this.#machine().find(number)) return;
    this.#isReady = ({ active }) => active.number === number;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#isReady = undefined;
      this.flush();
    }, SWITCH_MILLISECONDS);
  }

  /** Call it when the machine has changed. A stroke may itself ask for a switch, which holds up the rest. */
  flush(): void {
    while (this.#isReady?.(this.#machine()) ?? true) {
      this.#isReady = undefined;
      const stroke = this.#waiting.shift();
      if (stroke) stroke(this.#machine());
      else if (!this.#hasDropped) return;
      else {
        this.#hasDropped = false;
        this.#onDropped();
      }
    }
  }
}
