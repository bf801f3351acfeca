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
  #isReady?: (machine: Machine) => boolean;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(machine: () => Machine) {
    this.#machine = machine;
  }

  add(stroke: Stroke): void {
    if (this.#waiting.length < MAX_WAITING) this.#waiting.push(stroke);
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
      if (!stroke) return;
      stroke(this.#machine());
    }
  }
}
