import { IOCTLS } from '@tty1/core';
import type { LiveMachine } from '../live-machine.ts';

/** Serials go to programs in 32 bits, and are never 0. */
const LAST_SERIAL = 2 ** 32 - 1;
const FRONT = 0;

/** Numbers the updates that wake `poll`. As on Linux, any write to a console is one, even if it changes no cell. */
export class Updates {
  /** Of the latest switch of consoles. */
  switchSerial = 1;
  private readonly live: LiveMachine;
  private readonly serials = new Map<number, number>();
  private latest = 1;

  constructor(live: LiveMachine) {
    this.live = live;
    const { machine } = live;
    live.on('change', (change) => {
      if (change.type === 'output' || change.type === 'memory') this.note(change.console);
      // It draws the selection and the pointer.
      else if (change.type === 'ioctl' && change.ioctl === IOCTLS.TIOCLINUX) this.note(machine.active.number);
    });
    for (const event of ['resize', 'deallocate'] as const) machine.on(event, (console) => this.note(console));
    machine.on('switch', (console) => {
      this.note(console);
      this.switchSerial = this.latest;
    });
  }

  /** Of a console's latest update. Console 0 is whichever is in front. */
  serialOf(console: number): number {
    return this.serials.get(console) ?? 1;
  }

  private note(console: number): void {
    this.latest = (this.latest % LAST_SERIAL) + 1;
    this.serials.set(console, this.latest);
    if (console === this.live.machine.active.number) this.serials.set(FRONT, this.latest);
  }
}
