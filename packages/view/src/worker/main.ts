import { expose, transfer } from 'comlink';
import { Courier } from '../frames/courier.ts';
import { Engine, type EngineOptions } from './engine.ts';

/** Answers the page's calls by Comlink, and sends its frames and reports by a courier. Buffers are handed over, not copied. */
export class WorkerEngine extends Engine {
  readonly #courier: Courier;

  constructor(options: EngineOptions, channelName: string) {
    const courier = new Courier(channelName);
    super(options, (report) => courier.send({ report }));
    this.#courier = courier;
  }

  async sendFrame(): Promise<void> {
    const frame = await this.nextFrame();
    this.#courier.send({ frame }, [frame.spans.buffer, frame.looks.buffer, frame.characters.buffer]);
  }

  override key(...key: Parameters<Engine['key']>): void {
    this.#courier.hurry();
    super.key(...key);
  }

  override check(wantsSnapshot: boolean): Uint8Array | undefined {
    const snapshot = super.check(wantsSnapshot);
    return snapshot && transfer(snapshot, [snapshot.buffer]);
  }
}

// The page restarts a worker that reports an error. It would not hear of a rejection.
addEventListener('unhandledrejection', (event) => reportError(event.reason));

expose(WorkerEngine);
