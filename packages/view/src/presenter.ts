import type { Frame } from './frames/frame.ts';
import { Blinker } from './paint/blinker.ts';
import { Painter } from './paint/painter.ts';
import type { Stage } from './paint/stage.ts';
import type { TextField } from './input/text-field.ts';
import { Announcer } from './text/announcer.ts';
import { Mirror } from './text/mirror.ts';

/** The mirror costs a layout, so under a flood it follows the canvas only this often. */
const MIRROR_MILLISECONDS = 100;
/** It also waits for about a frame, so that its layout never holds up a key's echo. */
const MIRROR_DELAY_MILLISECONDS = 20;

/** Presents frames: as pixels, as text and as speech. */
export class Presenter {
  readonly painter: Painter;
  readonly mirror: Mirror;
  readonly #stage: Stage;
  readonly #field: TextField;
  readonly #blinker: Blinker;
  readonly #announcer: Announcer;
  #frame?: Frame;
  #mirrorTimer?: ReturnType<typeof setTimeout>;
  #mirroredAt = -Infinity;

  constructor(stage: Stage, field: TextField, signal: AbortSignal) {
    this.#stage = stage;
    this.#field = field;
    this.painter = new Painter(stage.canvas);
    this.mirror = new Mirror(stage.picture);
    this.#blinker = new Blinker(this.painter, field.element, signal);
    this.#announcer = new Announcer(stage.root, signal);
    signal.addEventListener('abort', () => clearTimeout(this.#mirrorTimer));
  }

  show(frame: Frame): void {
    this.#frame = frame;
    this.painter.paint(frame);
    this.#stage.show(frame);
    this.#blinker.restart(frame.cursor);
    const wait = this.#mirroredAt + MIRROR_MILLISECONDS - performance.now();
    this.#mirrorTimer ??= setTimeout(() => this.#showText(), Math.max(wait, MIRROR_DELAY_MILLISECONDS));
  }

  #showText(): void {
    const { cursor, position, console } = this.#frame as Frame;
    const { width, height } = this.#stage.cell;
    const rows = this.painter.picture.text();
    this.#mirrorTimer = undefined;
    this.#mirroredAt = performance.now();
    this.mirror.show(rows, height);
    this.#field.moveTo(cursor.x * width, Math.min(cursor.y, rows.length - 1) * height);
    if (position.top === position.live) this.#announcer.note({ console, top: position.top, rows });
  }
}

/** Resolves once the page can be seen. */
export function whenVisible(signal: AbortSignal): Promise<unknown> {
  return new Promise((resolve) => document.addEventListener('visibilitychange', resolve, { once: true, signal }));
}
