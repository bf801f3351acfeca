// The events that gpm sends, as its manual describes them and as gpm 1.20.7 was seen to fill them in.
import { MOUSE_MOVE, MOUSE_RELEASE, WHEEL_DOWN, WHEEL_UP, type PointerIntent } from '@tty1/core';

/** An event is exactly one of these. */
export const [MOVE, DRAG, DOWN, UP] = [1, 2, 4, 8];
/** Shifted left once for a double click, and twice for a triple one. */
const SINGLE = 16;
const HAS_DRAGGED = 128;
/** Left, middle and right. */
const BUTTON_BITS = [4, 2, 1];
const [WHEEL_UP_BIT, WHEEL_DOWN_BIT] = [16, 32];
/** From a release to the next press. */
const MULTIPLE_CLICK_MILLISECONDS = 250;
const EVENT_BYTES = 28;

export interface GpmEvent {
  kind: number;
  /** The bits of its type beside the kind. */
  flags: number;
  buttons: number;
  modifiers: number;
  console: number;
  /** These count from 1. */
  x: number;
  y: number;
  dx: number;
  dy: number;
  clicks: number;
  /** 1 is up. */
  wheel: number;
}

/** As a `Gpm_Event`. The pointer never leaves the screen, so there is no margin. */
export function encodeEvent(event: GpmEvent): Buffer {
  const bytes = Buffer.alloc(EVENT_BYTES);
  bytes.set([event.buttons, event.modifiers]);
  [event.console, event.dx, event.dy, event.x, event.y].forEach((value, at) => bytes.writeInt16LE(value, 2 + 2 * at));
  bytes.writeInt32LE(event.kind | event.flags, 12);
  bytes.writeInt32LE(event.clicks, 16);
  bytes.writeInt16LE(event.wheel, 26);
  return bytes;
}

/** The same turn of the wheel as gpm reports it for a serial mouse: a click of one more button. */
export function wheelAsClick(turn: GpmEvent): GpmEvent[] {
  const buttons = turn.wheel > 0 ? WHEEL_UP_BIT : WHEEL_DOWN_BIT;
  return [DOWN, UP].map((kind) => ({ ...turn, kind, flags: SINGLE, buttons, clicks: 0, wheel: 0 }));
}

/** Turns what viewers do with their mice into events. */
export class Pointer {
  private x = 1;
  private y = 1;
  private clicks = 0;
  private hasDragged = false;
  private lastClick?: { place: string; time: number };

  /** Where the pointer is, as a move that went nowhere. */
  resting(console: number): GpmEvent {
    const { x, y } = this;
    return { kind: MOVE, flags: 0, buttons: 0, modifiers: 0, console, x, y, dx: 0, dy: 0, clicks: 0, wheel: 0 };
  }

  eventsOf(intent: PointerIntent, time: number): GpmEvent[] {
    const { action, held } = intent;
    const isHeld = held !== MOUSE_RELEASE;
    // A finger or a test arrives at a cell without a move.
    const moves = intent.x + 1 === this.x && intent.y + 1 === this.y ? [] : [this.move(intent)];
    if (action === WHEEL_UP || action === WHEEL_DOWN) {
      return [...moves, { ...this.move(intent), wheel: action === WHEEL_UP ? 1 : -1 }];
    }
    if (action === MOUSE_MOVE) return moves;
    // A viewer follows one button at a time, so a second one ends the first.
    const releases = isHeld ? [this.release(intent, time)] : [];
    return [...moves, ...releases, ...(action < MOUSE_RELEASE ? [this.press(intent, time)] : [])];
  }

  private move(intent: PointerIntent): GpmEvent {
    const [dx, dy] = [intent.x + 1 - this.x, intent.y + 1 - this.y];
    this.x += dx;
    this.y += dy;
    if (intent.held === MOUSE_RELEASE) return { ...this.resting(intent.console), modifiers: intent.modifiers, dx, dy };
    this.hasDragged = true;
    return { ...this.withButton(DRAG, intent.held, intent), dx, dy };
  }

  /** gpm goes by time alone. Taps and tests jump further than a hand can, so the cell and button must agree too. */
  private press(intent: PointerIntent, time: number): GpmEvent {
    const last = this.lastClick;
    const repeats = last?.place === placeOf(intent.action, intent) && time - last.time < MULTIPLE_CLICK_MILLISECONDS;
    this.clicks = repeats ? (this.clicks + 1) % 3 : 0;
    this.hasDragged = false;
    return this.withButton(DOWN, intent.action, intent);
  }

  private release(intent: PointerIntent, time: number): GpmEvent {
    this.lastClick = { place: placeOf(intent.held, intent), time };
    return this.withButton(UP, intent.held, intent);
  }

  private withButton(kind: number, button: number, { console, modifiers }: PointerIntent): GpmEvent {
    const { clicks } = this;
    const flags = (SINGLE << clicks) | (this.hasDragged ? HAS_DRAGGED : 0);
    return { ...this.resting(console), kind, flags, buttons: BUTTON_BITS[button], modifiers, clicks };
  }
}

const placeOf = (button: number, { console, x, y }: PointerIntent): string => [button, console, x, y].join();
