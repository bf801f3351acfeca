import { listening } from '../dom.ts';
import type { ConsoleOptions } from '../options.ts';
import type { Stage } from '../paint/stage.ts';
import type { ConsoleState } from '../state.ts';
import type { Supervisor } from '../supervisor.ts';
import { Clipboard, type ClipboardSink } from './clipboard.ts';
import { isShortcut, KeyListener } from './keyboard.ts';
import { attachMouse } from './mouse.ts';
import type { PointerSink } from './pointer.ts';
import { TextField } from './text-field.ts';
import { attachTouch } from './touch.ts';

/** What the controls need of the console that they belong to. */
export interface Controlled {
  options(): ConsoleOptions;
  state(): ConsoleState;
  readonly stage: Stage;
  readonly call: Supervisor['call'];
  leave(): void;
  complain(error: Error): void;
}

const confirmByBrowser = (): boolean => confirm('This text holds line breaks or control characters. Paste it?');

/** Joins keyboard, clipboard, mouse and touch to the engine. */
export class Controls {
  readonly field: TextField;
  readonly clipboard: Clipboard;
  readonly keyboard: KeyListener;
  readonly #owner: Controlled;

  constructor(owner: Controlled, signal: AbortSignal) {
    this.#owner = owner;
    const { call, stage } = owner;
    const type = (text: string): void => void call((engine) => engine.type(text));
    const typed = { type: (text: string) => this.keyboard.type(text), tap: (code: string) => this.keyboard.tap(code) };
    this.field = new TextField(stage.picture, typed, signal);
    const { element } = this.field;

    // Shortcuts listen first: the keyboard passes over a key that they have taken.
    listening(element, signal)('keydown', (event) => {
      if (!isShortcut(event, 'M')) return;
      event.preventDefault();
      owner.leave();
    });
    const confirm = (text: string): boolean | Promise<boolean> =>
      (owner.options().confirmPaste ?? confirmByBrowser)(text);
    const paste: ClipboardSink['paste'] = (...pasted) => call((engine) => engine.paste(...pasted));
    this.clipboard = new Clipboard(element, { paste, confirm, refuse: owner.complain }, signal);
    this.keyboard = new KeyListener(
      element,
      {
        key: (keycode, value, character) =>
          void call((engine) => engine.key(keycode, value, character, owner.options().sendsAltArrows)),
        type,
        setLock: (flag, isOn) => void call((engine) => engine.setLock(flag, isOn)),
        releaseKeys: () => void call((engine) => engine.releaseKeys()),
      },
      signal,
    );
    listening(element, signal)('keydown', (event) => event.defaultPrevented && this.field.clear());

    const pointer = this.#pointerSink();
    attachMouse(stage.root, pointer, signal);
    attachTouch(stage.root, pointer, signal);
  }

  focus(): void {
    this.field.element.focus({ preventScroll: true });
  }

  #pointerSink(): PointerSink {
    const owner = this.#owner;
    const { call, stage } = owner;
    // A watcher cannot click, so the mouse stays theirs to select and scroll with.
    const canSend = (): boolean => {
      const { status } = owner.state();
      return !(status.state === 'connected' && status.readOnly);
    };
    return {
      cellAt: (point) => stage.cellAt(point),
      size: owner.state,
      hasMouse: () => canSend() && owner.state().hasMouse,
      hasWheel: () =>
        canSend() && owner.state().hasWheel && (owner.options().isWholePage || this.field.element.matches(':focus')),
      takesScrolling: (direction) =>
        owner.options().isWholePage ||
        (this.field.element.matches(':focus') && (direction < 0 ? stage.hasLinesAbove : owner.state().isScrolledBack)),
      focus: () => this.focus(),
      scroll: (lines) => void call((engine) => engine.scroll(lines)),
      report: (...report) => void call((engine) => engine.mouse(...report)),
      select: (...start) => void call((engine) => engine.select(...start)),
      extendSelection: (x, y) => void call((engine) => engine.extendSelection(x, y)),
      clearSelection: () => void call((engine) => engine.clearSelection()),
      finishSelection: () => this.clipboard.select(call((engine) => engine.finishSelection())),
      pasteSelection: async () => this.clipboard.paste((await call((engine) => engine.pasteBuffer())) ?? ''),
      openAddress: async (x, y) => {
        const address = await call((engine) => engine.addressAt(x, y));
        if (address && URL.canParse(address)) open(address, '_blank', 'noopener,noreferrer');
      },
      prepareMenu: (point) => {
        const { x, y } = stage.cellAt(point);
        this.field.lendToMenu(x * stage.cell.width, y * stage.cell.height, this.clipboard.selection !== '');
      },
    };
  }
}
