import type { Cursor } from '@tty1/core';
import type { Painter } from './painter.ts';

/** Slower than a VGA card, which comes close to three flashes a second. */
const TEXT_MILLISECONDS = 400;

/** Blinks the cursor and blinking text. No timer runs unless something would be seen to blink. */
export class Blinker {
  readonly #painter: Painter;
  readonly #reducedMotion = matchMedia('(prefers-reduced-motion: reduce)');
  #cursor?: Cursor;
  #hasFocus = false;
  #cursorTimer?: ReturnType<typeof setInterval>;
  #textTimer?: ReturnType<typeof setInterval>;

  constructor(painter: Painter, focusTarget: HTMLElement, signal: AbortSignal) {
    this.#painter = painter;
    const restart = (): void => this.restart(this.#cursor);
    this.#reducedMotion.addEventListener('change', restart, { signal });
    document.addEventListener('visibilitychange', restart, { signal });
    for (const type of ['focus', 'blur']) {
      const note = (): void => {
        this.#hasFocus = type === 'focus';
        restart();
      };
      focusTarget.addEventListener(type, note, { signal });
    }
    signal.addEventListener('abort', () => {
      clearInterval(this.#cursorTimer);
      this.#stopText();
    });
  }

  /** The cursor starts lit after each frame, so that it can be followed while it moves. */
  restart(cursor: Cursor | undefined): void {
    this.#cursor = cursor;
    clearInterval(this.#cursorTimer);
    if (document.hidden) return this.#stopText();
    const painter = this.#painter;
    const mayBlink = !this.#reducedMotion.matches;

    painter.showCursor(true);
    if (mayBlink && this.#hasFocus && cursor?.scanLines) {
      let isLit = true;
      this.#cursorTimer = setInterval(() => painter.showCursor((isLit = !isLit)), cursor.blinkInterval);
    }

    if (!mayBlink) this.#stopText();
    if (this.#textTimer !== undefined) return;
    painter.showBlinkingText(true);
    if (mayBlink && painter.hasBlinkingText) {
      let isLit = true;
      this.#textTimer = setInterval(() => {
        painter.showBlinkingText((isLit = !isLit));
        if (!painter.hasBlinkingText) this.#stopText();
      }, TEXT_MILLISECONDS);
    }
  }

  #stopText(): void {
    clearInterval(this.#textTimer);
    this.#textTimer = undefined;
  }
}
