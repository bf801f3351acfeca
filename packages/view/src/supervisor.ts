import { callerOf, type Remote } from './calls.ts';
import { receiveNews, type News } from './frames/courier.ts';
import type { Frame } from './frames/frame.ts';
import type { EngineOptions } from './worker/engine.ts';
import type { Starter, WorkerEngine } from './worker/main.ts';
import InlineWorker from './worker/main.ts?worker&inline';
import type { Report } from './worker/reporter.ts';

const CHECK_MILLISECONDS = 1000;
/** Counted in checks, not in time, so that a computer's sleep is not taken for a crash. */
const MAX_SILENT_CHECKS = 10;
/** Under steady output a snapshot is taken this often, and otherwise as soon as the picture rests. */
const CHECKS_PER_SNAPSHOT = 30;
const MAX_RESTARTS = 3;
/** A worker that has run for this many checks was no repeat of the last crash. */
const STABLE_CHECKS = 60;

export interface Client {
  engineOptions(): EngineOptions;
  /** Resolves when the page is ready for another. */
  show(frame: Frame, signal: AbortSignal): Promise<void>;
  report(report: Report): void;
  /** A new worker has taken the place of one that crashed. */
  restarted(): void;
  /** The worker cannot start, or keeps crashing. */
  fail(error: Error): void;
}

/** Runs the engine in a worker, draws frames from it, and replaces a worker that crashes or hangs. */
export class Supervisor {
  readonly #client: Client;
  #life = new AbortController();
  #engine?: Remote<WorkerEngine>;
  #snapshot?: Uint8Array;
  #restarts = 0;
  #frames = 0;

  constructor(client: Client) {
    this.#client = client;
  }

  get isAwake(): boolean {
    return !!this.#engine;
  }

  /** Starts the first worker, as any call does. */
  wake(): void {
    if (!this.#engine && !this.#life.signal.aborted) this.start();
  }

  /** Calls keep their order. One that the worker does not live to answer gives undefined. */
  call<Result>(job: (engine: Remote<WorkerEngine>) => Promise<Result>): Promise<Result | undefined> {
    this.wake();
    const [engine, { signal }] = [this.#engine, this.#life];
    return new Promise((resolve) => {
      const giveUp = (): void => resolve(undefined);
      if (!engine || signal.aborted) return giveUp();
      signal.addEventListener('abort', giveUp);
      job(engine)
        .then(resolve, (error: Error) => signal.aborted || this.#crashed(error))
        .finally(() => signal.removeEventListener('abort', giveUp));
    });
  }

  /** Starts afresh, or from a snapshot. */
  start(snapshot?: Uint8Array): void {
    this.stop();
    this.#snapshot = snapshot;
    const { signal } = (this.#life = new AbortController());
    const options = { ...this.#client.engineOptions(), snapshot };
    const worker = new InlineWorker({ name: 'tty1' });
    signal.addEventListener('abort', () => worker.terminate());
    const crashed = (event: ErrorEvent): void => {
      event.preventDefault();
      this.#crashed(new Error(event.message || 'the browser would not start its worker'));
    };
    worker.addEventListener('error', crashed, { signal });

    const channelName = receiveNews(worker, (news) => void this.#take(news, signal), signal);
    const engine = (this.#engine = callerOf<Starter & WorkerEngine>(worker, signal));
    // Options that the machine refuses would be refused again.
    engine.start(options, channelName).catch((error: Error) => signal.aborted || this.#fail(error));
    this.#askForFrame();
    // Reading a huge file would pass for a hang.
    if (!('file' in options.source)) this.#watch(signal);
  }

  stop(): void {
    this.#life.abort();
  }

  #askForFrame(): void {
    void this.call((engine) => engine.sendFrame());
  }

  async #take({ frame, report }: News, signal: AbortSignal): Promise<void> {
    if (report) this.#client.report(report);
    if (!frame) return;
    this.#frames++;
    await this.#client.show(frame, signal);
    if (!signal.aborted) this.#askForFrame();
  }

  #watch(signal: AbortSignal): void {
    let [checks, answeredAt, savedAt] = [0, 0, 0];
    let [lastFrames, savedFrames] = [-1, -1];
    const timer = setInterval(async () => {
      if (++checks - answeredAt > MAX_SILENT_CHECKS) return this.#crashed(new Error('its worker does not answer'));
      if (checks === STABLE_CHECKS) this.#restarts = 0;
      const isResting = this.#frames === lastFrames;
      lastFrames = this.#frames;
      const isDue = lastFrames !== savedFrames && (isResting || checks - savedAt > CHECKS_PER_SNAPSHOT);
      if (isDue) [savedAt, savedFrames] = [checks, lastFrames];
      const snapshot = await this.call<Uint8Array | undefined>((engine) => engine.check(isDue));
      if (snapshot) this.#snapshot = snapshot;
      answeredAt = checks;
    }, CHECK_MILLISECONDS);
    signal.addEventListener('abort', () => clearInterval(timer));
  }

  #crashed(error: Error): void {
    if (++this.#restarts > MAX_RESTARTS) return this.#fail(error);
    console.warn('tty1 restarts its worker.', error);
    this.start(this.#snapshot);
    this.#client.restarted();
  }

  #fail(error: Error): void {
    this.stop();
    this.#client.fail(error);
  }
}
