import type { Machine } from '@tty1/core';
import type { ConsoleState } from '../state.ts';

/** Notices output on consoles that are not in front. */
export class Activity {
  readonly #writes = new Map<number, number>();
  readonly #unseen = new Set<number>();

  /** What a machine holds already is no news. */
  startFrom({ driver }: Machine): void {
    for (const { number, device } of driver.shared.allocated) this.#writes.set(number, device.writes);
  }

  list({ driver, active }: Machine): ConsoleState['consoles'] {
    return driver.shared.allocated.map(({ number, device: { writes } }) => {
      if (number === active.number) this.#unseen.delete(number);
      else if (writes > (this.#writes.get(number) ?? 0)) this.#unseen.add(number);
      this.#writes.set(number, writes);
      return { number, hasNews: this.#unseen.has(number) };
    });
  }
}
