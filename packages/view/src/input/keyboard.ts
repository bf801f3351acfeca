import { keycodeNamed, CAPS_LOCK, NUM_LOCK } from '@tty1/core';
import { isPlatform, listening } from '../dom.ts';
import { ALT, ALT_GR, CTRL, keycodeOf, RIGHT_CTRL, RIGHT_SHIFT, SHIFT, SPACE } from './keycodes.ts';

const [RELEASE, PRESS, REPEAT] = [0, 1, 2];
/** What browsers report for a key that an input method has taken. */
const PROCESSED_BY_IME = 229;
const MODIFIERS = [SHIFT, RIGHT_SHIFT, CTRL, RIGHT_CTRL, ALT, ALT_GR];

export interface KeyboardSink {
  key(keycode: number, value: number, character?: string): void;
  type(text: string): void;
  setLock(flag: number, isOn: boolean): void;
  releaseKeys(): void;
}

/** Modifiers that hold for the next key only, for keyboards on a screen. */
export interface Latch {
  ctrl?: boolean;
  alt?: boolean;
}

/** Turns the browser's key events into presses and releases of Linux keycodes. */
export class KeyListener {
  /** A program has loaded a keymap, which now decides what every key means, dead keys included. */
  hasCustomKeymap = false;
  /** Nothing can be typed any more, so the browser gets its keys back, such as those that reload the page. History still scrolls. */
  isOff = false;
  #latch: Latch = {};
  #onLatchUsed?: () => void;
  readonly #sink: KeyboardSink;
  readonly #isMac = isPlatform(/Mac|iPhone|iPad/);
  readonly #isWindows = isPlatform(/Win/);
  /** What the console believes to be down. */
  readonly #down = new Set<number>();
  /** The keycode sent for each physical key that is down. Its release may come under another name. */
  readonly #sent = new Map<string, number>();
  #isAltGraphHeld = false;
  #hostLocks = 0;
  /** The system is composing after a dead key that the console's keymap has dealt with. */
  #ignoresText = false;

  constructor(target: HTMLElement, sink: KeyboardSink, signal: AbortSignal) {
    this.#sink = sink;
    const on = listening(target, signal);
    on('keydown', (event) => this.#keyDown(event));
    on('keyup', (event) => this.#keyUp(event));
    on('blur', () => this.releaseAll());
    // Alt+Tab takes the window away before Alt comes up.
    listening(window, signal)('blur', () => this.releaseAll());
  }

  setLatch(latch: Latch, onUsed?: () => void): void {
    this.#latch = latch;
    this.#onLatchUsed = onUsed;
  }

  /** Presses and releases the key with this `KeyboardEvent.code`. */
  tap(code: string): void {
    const keycode = keycodeNamed(code);
    if (keycode === undefined) throw new RangeError(`no key is called "${code}"`);
    this.#tap(keycode);
  }

  /** Text that came without a key event of its own: from an input method, a dead key or a phone's keyboard. */
  type(text: string): void {
    if (this.#ignoresText) return;
    if (this.#latch.ctrl || this.#latch.alt) {
      const [first] = text;
      this.#tap(keycodeNamed(`Key${first.toUpperCase()}`) ?? SPACE, first);
      text = text.slice(first.length);
    }
    if (text) this.#sink.type(text);
  }

  #tap(keycode: number, character?: string): void {
    this.#press(keycode, PRESS, character);
    this.#hold(keycode, false);
  }

  #keyDown(event: KeyboardEvent): void {
    const mayScroll = event.shiftKey && /^(Shift|Page)/.test(event.key);
    // Shortcuts have been handled before this, and those with Cmd or the Windows key are never the console's.
    if ((this.isOff && !mayScroll) || event.defaultPrevented || event.metaKey) return;
    if (isPasteShortcut(event) || zoomStep(event) !== undefined) return;
    const { key, code } = event;
    const isComposing = event.isComposing || event.keyCode === PROCESSED_BY_IME;
    this.#ignoresText = (this.hasCustomKeymap && key === 'Dead') || (this.#ignoresText && isComposing);
    const keycode = keycodeOf(event);
    if (keycode === undefined || ((isComposing || key === 'Dead') && !this.#ignoresText)) return;
    // A Compose key that the browser can name belongs to the system's layout.
    if (key === 'Compose' && !this.hasCustomKeymap) return;
    event.preventDefault();

    if (key === 'AltGraph') this.#isAltGraphHeld = true;
    const character = [...key].length === 1 ? key : undefined;
    this.#matchModifiers(event, keycode, character);
    this.#matchLocks(event, character);
    this.#sent.set(code || key, keycode);
    this.#press(keycode, event.repeat && this.#down.has(keycode) ? REPEAT : PRESS, character);
    // A Mac reports Caps Lock as down for as long as its light is on.
    if (key === 'CapsLock' && this.#isMac) this.#hold(keycode, false);
  }

  #keyUp(event: KeyboardEvent): void {
    const name = event.code || event.key;
    const keycode = this.#sent.get(name);
    this.#sent.delete(name);
    if (keycode === ALT_GR) this.#isAltGraphHeld = false;
    // The right Alt key may have stood in for the left.
    if (keycode === ALT_GR && !event.altKey) this.#hold(ALT, false);
    if (keycode === undefined) return;
    this.#hold(keycode, false);
    // Alt alone would open the browser's menu.
    event.preventDefault();
  }

  /** Key events go missing, so each one's flags are the truth about the modifiers. */
  #matchModifiers(event: KeyboardEvent, keycode: number, character?: string): void {
    let { ctrlKey: ctrl, altKey: alt } = event;
    const prints = character !== undefined && !this.hasCustomKeymap;
    const isWindowsAltGr = this.#isWindows && ctrl && alt && prints && /[^a-z\d ]/i.test(character);
    const altGraph = !this.#isMac && (event.getModifierState('AltGraph') || (this.#isAltGraphHeld && alt));
    // Windows reports AltGr as Ctrl+Alt, and lets Ctrl+Alt stand for it.
    if (isWindowsAltGr || (altGraph && (alt || this.#isWindows))) ctrl = alt = false;
    // Option is part of a Mac's layout: it has chosen the character.
    if (this.#isMac && prints && !ctrl) alt = false;

    const match = (left: number, right: number, isHeld: boolean): void => {
      if (keycode === left || keycode === right) return;
      if (!isHeld) this.#hold(right, false);
      if (!this.#down.has(right)) this.#hold(left, isHeld);
    };
    match(SHIFT, RIGHT_SHIFT, event.shiftKey);
    match(CTRL, RIGHT_CTRL, ctrl && !(keycode === ALT_GR && event.key === 'AltGraph' && this.#isWindows));
    if (keycode === ALT || keycode === ALT_GR) return;
    // On a layout without AltGr, the right Alt key is one more Meta key for characters.
    const isRightAlt = alt && !prints && this.#sent.get('AltRight') === ALT_GR;
    this.#hold(ALT_GR, altGraph || isRightAlt);
    this.#hold(ALT, alt && (!isRightAlt || this.#sent.has('AltLeft')));
  }

  /** The user's own locks may have been switched in another window. Programs can still set the console's. */
  #matchLocks(event: KeyboardEvent, character?: string): void {
    const match = (flag: number, isOn: boolean): void => {
      if (isOn || this.#hostLocks & flag) this.#sink.setLock(flag, isOn);
      this.#hostLocks = isOn ? this.#hostLocks | flag : this.#hostLocks & ~flag;
    };
    if (event.shiftKey || event.altKey) return;
    if (/^Numpad(\d|Decimal)/.test(event.code)) match(NUM_LOCK, character !== undefined);
    else if (/^Numpad/.test(event.code) && event.getModifierState('NumLock')) match(NUM_LOCK, true);
    else if (character) match(CAPS_LOCK, event.getModifierState('CapsLock'));
  }

  #press(keycode: number, value: number, character?: string): void {
    const { ctrl, alt } = MODIFIERS.includes(keycode) ? ({} as Latch) : this.#latch;
    const latched = [...(ctrl ? [CTRL] : []), ...(alt ? [ALT] : [])];
    for (const modifier of latched) this.#hold(modifier, true);
    this.#down.add(keycode);
    this.#sink.key(keycode, value, character);
    for (const modifier of latched) this.#hold(modifier, false);
    if (latched.length === 0) return;
    this.#latch = {};
    this.#onLatchUsed?.();
  }

  #hold(keycode: number, isDown: boolean): void {
    if (isDown === this.#down.has(keycode)) return;
    if (isDown) this.#down.add(keycode);
    else this.#down.delete(keycode);
    this.#sink.key(keycode, isDown ? PRESS : RELEASE);
  }

  /** Modifiers that are still held are pressed again with the next key. */
  releaseAll(): void {
    if (this.#down.size > 0) this.#sink.releaseKeys();
    this.#down.clear();
    this.#sent.clear();
    this.#isAltGraphHeld = false;
  }
}

/** True for Ctrl+Shift and this letter: by the layout's letter, or by the key's place if that is not a Latin one. */
export function isShortcut(event: KeyboardEvent, letter: string): boolean {
  return event.ctrlKey && event.shiftKey && !event.altKey && isLetter(event, letter);
}

export function isLetter({ key, code }: KeyboardEvent, letter: string): boolean {
  return /^[ -~]$/.test(key) ? key.toUpperCase() === letter : code === `Key${letter}`;
}

/** 1 for Ctrl+plus, -1 for Ctrl+minus and 0 for Ctrl+0. These are the browser's, unless the page takes them. */
export function zoomStep({ key, ctrlKey, altKey, shiftKey }: KeyboardEvent): number | undefined {
  // With Ctrl held, some systems report the underscore as Shift and minus.
  if (!ctrlKey || altKey || (shiftKey && key === '-')) return undefined;
  return { '+': 1, '=': 1, '-': -1, 0: 0 }[key];
}

/** The browser answers these with a paste event, which needs no permission. */
function isPasteShortcut(event: KeyboardEvent): boolean {
  return isShortcut(event, 'V') || (event.key === 'Insert' && event.shiftKey && !event.ctrlKey && !event.altKey);
}
