import { listening } from '../dom.ts';
import { isLetter, isShortcut } from './keyboard.ts';

/** In UTF-16 units. As UTF-8 it stays below what may wait for a server. */
export const MAX_PASTE_LENGTH = 4 << 20;
const TEXT = 'text/plain';

export interface ClipboardSink {
  /** Gives false, and sends nothing, if the text `needsBrackets` and the program has not asked for those. */
  paste(text: string, needsBrackets: boolean): Promise<boolean | undefined>;
  /** Asks the user about text that would run at once, or that holds control characters. */
  confirm(text: string): boolean | Promise<boolean>;
  refuse(error: Error): void;
}

/** Copies the selection and pastes, by every key and menu that people expect. */
export class Clipboard {
  /** What is selected on the console, or ''. */
  selection = '';
  readonly #sink: ClipboardSink;

  constructor(target: HTMLElement, sink: ClipboardSink, signal: AbortSignal) {
    this.#sink = sink;
    const on = listening(target, signal);
    on('keydown', (event) => {
      const isCtrlInsert = event.key === 'Insert' && event.ctrlKey && this.selection;
      if (!isShortcut(event, 'C') && !(event.metaKey && isLetter(event, 'C')) && !isCtrlInsert) return;
      event.preventDefault();
      void this.copy();
    });
    for (const type of ['copy', 'cut'] as const) {
      on(type, (event) => {
        event.preventDefault();
        if (this.selection) event.clipboardData?.setData(TEXT, this.selection);
      });
    }
    on('paste', (event) => {
      event.preventDefault();
      void this.paste(event.clipboardData?.getData(TEXT) ?? '');
    });
  }

  /** Takes a new selection and copies it. Safari lets a copy begin only within the gesture, before the text is here. */
  async select(coming: Promise<string | undefined>): Promise<void> {
    const known = coming.then((text = '') => (this.selection = text));
    // An item that fails leaves the clipboard as it was.
    const content = known.then((text) => (text ? new Blob([text], { type: TEXT }) : Promise.reject()));
    content.catch(() => {});
    try {
      await navigator.clipboard.write([new ClipboardItem({ [TEXT]: content })]);
    } catch {
      await known;
      await this.copy();
    }
  }

  async copy(): Promise<void> {
    if (!this.selection) return;
    try {
      await navigator.clipboard.writeText(this.selection);
    } catch {
      // A page on plain http has no clipboard object. This fires the copy event instead.
      document.execCommand('copy');
    }
  }

  /** Without brackets, a program cannot tell this from typing. */
  async paste(text: string): Promise<void> {
    if (text.length > MAX_PASTE_LENGTH) {
      return this.#sink.refuse(new RangeError(`Nothing was pasted: the limit is ${MAX_PASTE_LENGTH} characters.`));
    }
    const lines = text.replace(/\r\n?/g, '\n');
    const isHeldBack = lines && (await this.#sink.paste(lines, /\p{Cc}/u.test(lines))) === false;
    if (isHeldBack && (await this.#sink.confirm(lines))) await this.#sink.paste(lines, false);
  }
}
