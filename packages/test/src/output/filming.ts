import type { Session } from '../session.ts';
import { MAX_FRAMERATE, type Film } from './film.ts';

/** Takes frames of a session while it is shown. Hidden time is left out. */
export class Filming {
  readonly #film: Film;
  readonly #session: Session;
  readonly #speed: number;
  readonly #interval: number;
  #timer?: NodeJS.Timeout;
  #time = 0;
  #lastTick = 0;

  constructor(film: Film, session: Session, { framerate = MAX_FRAMERATE, playbackSpeed = 1 } = {}) {
    this.#film = film;
    this.#session = session;
    this.#speed = playbackSpeed;
    this.#interval = 1000 * Math.max(1 / framerate, playbackSpeed / MAX_FRAMERATE);
  }

  show(isShown: boolean): void {
    if (this.#session.isClosed || isShown === (this.#timer !== undefined)) return;
    clearInterval(this.#timer);
    this.#timer = isShown ? setInterval(() => this.#capture(), this.#interval) : undefined;
    if (isShown) this.#lastTick = performance.now();
    this.#capture();
  }

  /** A film that ends hidden keeps the last screen that was shown, if there was one. */
  finish(): void {
    const hasLastScreen = this.#timer !== undefined || this.#film.frames.length === 0;
    this.show(false);
    if (hasLastScreen) this.#film.finish(this.#session.machine, this.#time);
  }

  #capture(): void {
    const now = performance.now();
    this.#time += (now - this.#lastTick) / this.#speed;
    this.#lastTick = now;
    this.#session.live.drain();
    this.#film.capture(this.#session.machine, this.#time);
  }
}
