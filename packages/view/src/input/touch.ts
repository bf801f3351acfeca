import { LINES_PER_STEP, WHEEL_DOWN, WHEEL_UP } from '@tty1/core';
import { listening } from '../dom.ts';
import { distance, nearestCell, smoothScroller, type Point, type PointerSink } from './pointer.ts';

const LONG_PRESS_MILLISECONDS = 450;
/** In CSS pixels: a finger that moves less is resting. */
const SWIPE_DISTANCE = 10;

/** A swipe does what the wheel does, and a long press selects. The browser turns a tap into a click. */
export function attachTouch(root: HTMLElement, sink: PointerSink, signal: AbortSignal): void {
  const on = listening(root, signal);
  const scroll = smoothScroller(sink);
  let gesture: 'resting' | 'swiping' | 'selecting' | undefined;
  let last: Point;
  let timer: ReturnType<typeof setTimeout> | undefined;
  signal.addEventListener('abort', () => clearTimeout(timer));
  const turn = (steps: number): void => {
    for (let left = Math.abs(steps); left > 0; left--)
      sink.report(steps < 0 ? WHEEL_UP : WHEEL_DOWN, ...nearestCell(sink, last), {});
  };

  on('touchstart', ({ touches }) => {
    clearTimeout(timer);
    // Two fingers are the browser's, to zoom with.
    gesture = touches.length === 1 ? 'resting' : undefined;
    if (!gesture) return;
    last = { clientX: touches[0].clientX, clientY: touches[0].clientY };
    timer = setTimeout(() => {
      gesture = 'selecting';
      sink.select(...nearestCell(sink, last), 'word');
    }, LONG_PRESS_MILLISECONDS);
  });

  on('touchmove', (event) => {
    const [{ clientX, clientY }] = event.touches;
    const point = { clientX, clientY };
    if (gesture === 'resting') {
      if (distance(last, point) < SWIPE_DISTANCE) return;
      clearTimeout(timer);
      gesture = sink.hasWheel() || sink.takesScrolling(last.clientY - clientY) ? 'swiping' : undefined;
    }
    if (!gesture) return;
    if (event.cancelable) event.preventDefault();
    const lines = sink.cellAt(last).y - sink.cellAt(point).y;
    if (gesture === 'selecting') sink.extendSelection(...nearestCell(sink, point));
    else if (sink.hasWheel()) scroll(lines / LINES_PER_STEP, turn);
    else scroll(lines);
    last = point;
  });

  for (const type of ['touchend', 'touchcancel'] as const) {
    on(type, (event) => {
      clearTimeout(timer);
      if (gesture === 'selecting') sink.finishSelection();
      if (gesture && gesture !== 'resting' && event.cancelable) event.preventDefault();
      gesture = undefined;
    });
  }
  // Android answers a long press with its own menu.
  on('contextmenu', (event) => gesture && event.preventDefault());
}
