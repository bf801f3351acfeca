import { answerCalls } from '../calls.ts';
import { Courier } from '../frames/courier.ts';
import { Engine, type EngineOptions } from './engine.ts';

/** Sends its frames and reports by a courier. Buffers are handed over, not copied. */
class WorkerEngine extends Engine {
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
}

// The page restarts a worker that reports an error. It would not hear of a rejection.
addEventListener('unhandledrejection', (event) => reportError(event.reason));

/** Takes the page's first call. The engine that it makes takes the rest. */
class Starter {
  start(options: EngineOptions, channelName: string): void {
    target = new WorkerEngine(options, channelName);
  }
}

export type { Starter, WorkerEngine };

let target: Starter | WorkerEngine = new Starter();
answerCalls(() => target);
