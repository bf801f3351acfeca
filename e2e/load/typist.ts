import { WebSocket } from 'ws';
import { Machine, type Change, type Intent } from '../../packages/core/src/index.ts';
import type { Backend, BackendSink } from '../../packages/view/src/backends/backend.ts';
import { connect } from '../../packages/view/src/backends/connect.ts';

const PATIENCE_MILLISECONDS = 20_000;

Object.assign(globalThis, { WebSocket });

/** The page's own backend and replica, timing how long the screen takes to answer. */
export class Typist implements BackendSink {
  machine = new Machine();
  readonly backend: Backend;
  private check = (): void => {};

  constructor(url: string) {
    this.backend = connect({ protocol: 'tty1', url }, this);
  }

  replace(machine: Machine): void {
    this.machine = machine;
    this.check();
  }

  async apply(change: Change): Promise<void> {
    this.machine.apply(change);
    this.check();
  }

  setStatus(): void {}

  /** This follows every packet, so also one that brings the screen of a console in the background. */
  setHistoryDue(): void {
    this.check();
  }

  /** Resolves to the milliseconds until the line with the cursor, on that console, ends in `ending`. */
  time(number: number, intent: Intent | string, ending: string): Promise<number> {
    const start = performance.now();
    this.backend.submit(
      typeof intent === 'string' ? { type: 'input', console: number, bytes: Buffer.from(intent) } : intent,
    );
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        const screen = this.machine.find(number)?.text().join('\n').trimEnd();
        reject(new Error(`"${ending}" never came after ${JSON.stringify(intent)}. The screen is:\n${screen}`));
      }, PATIENCE_MILLISECONDS);
      this.check = () => {
        const vc = this.machine.find(number);
        if (!vc?.text()[vc.cursor.y].endsWith(ending)) return;
        this.check = () => {};
        clearTimeout(timer);
        resolve(performance.now() - start);
      };
    });
  }
}
