import { append, isPlatform, listening } from '../dom.ts';

/** The field is emptied at the first quiet moment after it has grown this long. */
const MAX_KEPT_LENGTH = 500;
/** In pixels: about a cell, and room for a line of its font. */
const FIELD = { width: 8, height: 16 };
/** Scripts from Hangul on are composed in earnest: what the field holds meanwhile is not yet the text. */
const COMPOSED_SCRIPT = /[\u1100-\u11ff\u2e80-\uffff]/;

export interface TextSink {
  type(text: string): void;
  tap(code: string): void;
}

/**
 * The unseen field that holds the focus, raises a phone's keyboard and receives composed text. Keyboards disagree
 * about the events that they send, but all leave the right text in the field: so its changes are what is typed.
 */
export class TextField {
  readonly element: HTMLTextAreaElement;
  readonly #preview: HTMLElement;
  readonly #sink: TextSink;
  /** Android's keyboards compose every word, but a program must get each letter as it is typed. */
  readonly #composesWords = isPlatform(/Android/);
  /** As much of the field's text as has been typed on the console. */
  #sent = '';
  #isComposing = false;
  #isLent = false;

  constructor(parent: HTMLElement, sink: TextSink, signal: AbortSignal) {
    this.#sink = sink;
    // Below 16 pixels, iOS zooms in on a field.
    const style = 'position:absolute;left:0;top:0;font:16px/16px monospace;white-space:pre;pointer-events:none;';
    const blank = `width:${FIELD.width}px;height:${FIELD.height}px;margin:0;padding:0;border:0;opacity:0;resize:none;overflow:hidden`;
    this.element = append(parent, 'textarea', `${style}${blank};-webkit-user-select:text;user-select:text`, {
      'aria-label': 'Console',
      'aria-description': 'Control+Shift+M moves the focus out.',
      autocapitalize: 'off',
      autocomplete: 'off',
      autocorrect: 'off',
      spellcheck: 'false',
    });
    const underlined = 'color:#fff;background:#000;text-decoration:underline';
    this.#preview = append(parent, 'span', style + underlined, { 'data-composition': '', 'aria-hidden': 'true' });

    const on = listening(this.element, signal);
    on('compositionstart', () => {
      this.#isComposing = true;
      this.#takeBack();
    });
    on('compositionend', () => {
      this.#isComposing = false;
      this.#read();
    });
    on('beforeinput', (event) => this.#beforeInput(event));
    on('input', () => {
      this.#read();
      if (this.#sent.length > MAX_KEPT_LENGTH || this.#sent.endsWith('\n')) this.clear();
    });
    on('blur', () => this.clear());
  }

  /** Puts the field at the cursor, where an input method then opens its window. In the picture's pixels. */
  moveTo(left: number, top: number): void {
    for (const { style } of [this.element, this.#preview]) style.transform = `translate(${left}px,${top}px)`;
    this.element.style.pointerEvents = 'none';
  }

  /** Slips the field under the pointer, so that the browser's menu offers Paste, and Copy if there is a selection. */
  lendToMenu(left: number, top: number, hasSelection: boolean): void {
    this.moveTo(left - FIELD.width / 2, top - FIELD.height / 2);
    this.element.style.pointerEvents = 'auto';
    this.clear();
    this.#isLent = hasSelection;
    if (hasSelection) this.element.value = ' ';
    this.element.select();
  }

  /** Call it when the console has had other input, after which the keyboard may not correct what came before. */
  clear(): void {
    if (this.#isComposing) return;
    if (this.element.value) this.element.value = '';
    this.#sent = '';
    this.#isLent = false;
  }

  #takeBack(): void {
    if (this.#isLent) this.element.value = '';
    this.#isLent = false;
  }

  #beforeInput(event: InputEvent): void {
    this.#takeBack();
    // Undo would type the field's past again.
    if (event.inputType.startsWith('history')) event.preventDefault();
    else if (event.inputType === 'deleteContentBackward' && !this.element.value) this.#sink.tap('Backspace');
  }

  #read(): void {
    const { value } = this.element;
    const before = [...this.#sent];
    const after = [...value];
    let common = 0;
    while (common < before.length && before[common] === after[common]) common++;
    const added = after.slice(common).join('');

    const isPending = this.#isComposing && (!this.#composesWords || COMPOSED_SCRIPT.test(added));
    this.#preview.textContent = isPending ? added : '';
    if (isPending) return;
    this.#sent = value;
    for (let count = common; count < before.length; count++) this.#sink.tap('Backspace');
    for (const piece of added.split(/(\n)/)) {
      if (piece === '\n') this.#sink.tap('Enter');
      else if (piece) this.#sink.type(piece.replaceAll('\u00a0', ' '));
    }
  }
}
