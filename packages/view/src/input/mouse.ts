import { MOUSE_MOVE, MOUSE_RELEASE, WHEEL_DOWN, WHEEL_UP } from '@tty1/core';
import { listening } from '../dom.ts';
import { distance, nearestCell, smoothScroller, type Point, type PointerSink } from './pointer.ts';

const [LEFT, MIDDLE, RIGHT] = [0, 1, 2];
const UNITS = ['character', 'word', 'line'] as const;
/** In CSS pixels: a click that moves less is not a drag. */
const DRAG_DISTANCE = 4;
const EDGE_SCROLL_MILLISECONDS = 50;

/** The mouse as with gpm: reports for a program that asks, else selection and paste. Shift overrules the program. */
export function attachMouse(root: HTMLElement, sink: PointerSink, signal: AbortSignal): void {
  const on = listening(root, signal);
  const isForProgram = (event: MouseEvent): boolean => sink.hasMouse() && !event.shiftKey;
  let drag: AbortController | undefined;
  signal.addEventListener('abort', () => drag?.abort());

  on('mousedown', (event) => {
    if (event.button > RIGHT) return;
    event.preventDefault();
    sink.focus();
    drag?.abort();
    drag = new AbortController();
    if (isForProgram(event)) follow(event, sink, drag);
    else if (event.button === MIDDLE) sink.pasteSelection();
    else if (event.button === RIGHT) sink.prepareMenu(event);
    else if (event.button === LEFT && (event.ctrlKey || event.metaKey)) sink.openAddress(...nearestCell(sink, event));
    else select(event, sink, drag);
  });
  on('mousemove', (event) => !event.buttons && sink.hasWheel() && report(MOUSE_MOVE, event, sink));
  // On Linux the browser would paste the desktop's selection as well.
  on('mouseup', (event) => event.button === MIDDLE && event.preventDefault());
  on('contextmenu', (event) => {
    if (isForProgram(event)) event.preventDefault();
    else sink.prepareMenu(event);
  });

  const scroll = smoothScroller(sink);
  on('wheel', (event) => {
    const { deltaY, deltaMode, clientX, clientY } = event;
    const isTaken = sink.hasWheel() && !event.shiftKey;
    if (event.ctrlKey || !deltaY || !(isTaken || sink.takesScrolling(deltaY))) return;
    event.preventDefault();
    const pixelLines = sink.cellAt({ clientX, clientY: clientY + deltaY }).y - sink.cellAt(event).y;
    // One step however many lines, since programs have their own idea of how far that is.
    const turn = (lines: number): void => report(lines < 0 ? WHEEL_UP : WHEEL_DOWN, event, sink);
    scroll([pixelLines, deltaY, deltaY * sink.size().rows][deltaMode], isTaken ? turn : undefined);
  });
}

function report(action: number, event: MouseEvent, sink: PointerSink): void {
  sink.report(action, ...nearestCell(sink, event), { shift: event.shiftKey, alt: event.altKey, ctrl: event.ctrlKey });
}

/** Reports a press, and all that follows up to its release. */
function follow(press: MouseEvent, sink: PointerSink, drag: AbortController): void {
  const on = listening(window, drag.signal);
  report(press.button, press, sink);
  on('mousemove', (event) => report(MOUSE_MOVE, event, sink));
  on('mouseup', (event) => {
    drag.abort();
    report(MOUSE_RELEASE, event, sink);
  });
}

function select(press: MouseEvent, sink: PointerSink, drag: AbortController): void {
  const unit = UNITS[Math.max(press.detail - 1, 0) % UNITS.length];
  const start = nearestCell(sink, press);
  let isSelecting = unit !== 'character';
  if (isSelecting) sink.select(...start, unit);
  else sink.clearSelection();

  let pointer: Point = press;
  const extend = (): void => {
    if (!isSelecting && distance(press, pointer) < DRAG_DISTANCE) return;
    if (!isSelecting) sink.select(...start, unit);
    isSelecting = true;
    sink.extendSelection(...nearestCell(sink, pointer));
  };
  // Held beyond the top or the bottom, the pointer pulls more lines in.
  const timer = setInterval(() => {
    const { y } = sink.cellAt(pointer);
    const beyond = Math.floor(y) - nearestCell(sink, pointer)[1];
    if (!isSelecting || !beyond) return;
    sink.scroll(beyond);
    extend();
  }, EDGE_SCROLL_MILLISECONDS);
  drag.signal.addEventListener('abort', () => clearInterval(timer));

  const on = listening(window, drag.signal);
  on('mousemove', (event) => {
    pointer = event;
    extend();
  });
  on('mouseup', (event) => {
    drag.abort();
    pointer = event;
    extend();
    if (isSelecting) sink.finishSelection();
  });
}
