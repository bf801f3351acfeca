import { ConsoleView, type ConsoleHandle, type ConsoleOptions, type Playback, type Size } from '@tty1/view';
import { attributeFor, optionsFrom, SETTINGS, type Settings } from './settings.ts';

/** The `detail` of each event. None of them bubbles. */
export interface ConsoleEvents {
  input: Uint8Array;
  bell: null;
  resize: Size;
  title: string;
  playback: Playback;
  /** Goes to the browser's console too, unless the event is cancelled. */
  error: Error;
}

interface ConsoleListeners {
  addEventListener<Type extends keyof ConsoleEvents>(
    type: Type,
    listener: (event: CustomEvent<ConsoleEvents[Type]>) => void,
    options?: boolean | AddEventListenerOptions,
  ): void;
  removeEventListener<Type extends keyof ConsoleEvents>(
    type: Type,
    listener: (event: CustomEvent<ConsoleEvents[Type]>) => void,
    options?: boolean | EventListenerOptions,
  ): void;
}

/** A server has no HTMLElement, and only needs the import to succeed. */
const Base = (globalThis.HTMLElement ?? Object) as new () => ConsoleListeners & HTMLElement & Settings;

/** `<tty1-console>`. It has a worker only while it is in a document, and not before it is near the view or in use. */
export class Tty1Console extends Base implements ConsoleHandle {
  static readonly observedAttributes = SETTINGS.map(attributeFor);
  readonly #settings: Record<string, unknown> = {};
  readonly #shadow = this.attachShadow({ mode: 'open' });
  /** Calls that were made before there was a view. */
  readonly #waiting: ((view: ConsoleView) => void)[] = [];
  #view?: ConsoleView;
  #isStale = false;

  static {
    for (const name of SETTINGS) {
      Object.defineProperty(this.prototype, name, {
        get(this: Tty1Console): unknown {
          return this.#settings[name];
        },
        set(this: Tty1Console, value: unknown): void {
          this.#settings[name] = value;
          this.#changed();
        },
      });
    }
  }

  constructor() {
    super();
    const sheet = new (this.ownerDocument.defaultView ?? window).CSSStyleSheet();
    // In a page without a doctype, a block's child would take its 100% height from the window.
    sheet.replaceSync(':host{display:grid;grid-template:minmax(0,1fr)/100%}:host([hidden]){display:none}');
    this.#shadow.adoptedStyleSheets = [sheet];
    // The hidden text field's own events would pass for the console's.
    this.#shadow.addEventListener('input', (event) => event.stopPropagation());
  }

  /** @internal */
  connectedCallback(): void {
    // A property that was set before the element was defined hides the accessor.
    for (const name of SETTINGS.filter((name) => Object.hasOwn(this, name))) {
      this.#settings[name] = this[name];
      Reflect.deleteProperty(this, name);
    }
    this.#changed();
  }

  /** @internal */
  disconnectedCallback(): void {
    this.#changed();
  }

  /** @internal */
  attributeChangedCallback(attribute: string, _: unknown, text: string | null): void {
    this.#settings[SETTINGS[Tty1Console.observedAttributes.indexOf(attribute)]] = text ?? undefined;
    this.#changed();
  }

  write(data: Uint8Array | string): Promise<void> {
    return new Promise((resolve) => this.#withView((view) => resolve((async () => view.write(data))())));
  }

  reset(): void {
    this.#withView((view) => view.reset());
  }

  type(text: string): void {
    this.#withView((view) => view.type(text));
  }

  text(): string[] {
    return this.#view?.text() ?? [];
  }

  override focus(): void {
    this.#refresh();
    this.#view?.focus();
  }

  play(): void {
    this.#withView((view) => view.play());
  }

  pause(): void {
    this.#withView((view) => view.pause());
  }

  seek(seconds: number): void {
    this.#withView((view) => view.seek(seconds));
  }

  #withView(job: (view: ConsoleView) => void): void {
    this.#refresh();
    if (this.#view) job(this.#view);
    else this.#waiting.push(job);
  }

  /** Changes that are made together apply together. So, too, a move within the page keeps the console. */
  #changed(): void {
    this.#isStale = true;
    queueMicrotask(() => this.#refresh());
  }

  #refresh(): void {
    if (!this.#isStale) return;
    this.#isStale = false;
    if (!this.isConnected) {
      this.#view?.destroy();
      this.#view = undefined;
      return;
    }
    this.#attempt(() => {
      const options = this.#options();
      this.#view?.update(options);
      const view = (this.#view ??= new ConsoleView(this.#shadow, options));
      for (const job of this.#waiting.splice(0)) this.#attempt(() => job(view));
    });
  }

  #attempt(job: () => void): void {
    try {
      job();
    } catch (error) {
      this.#complain(error as Error);
    }
  }

  #options(): ConsoleOptions {
    return {
      ...optionsFrom(this.#settings),
      onInput: (bytes) => this.#emit('input', bytes),
      onBell: () => this.#emit('bell', null),
      onResize: (size) => this.#emit('resize', size),
      onTitle: (title) => this.#emit('title', title),
      onPlayback: (playback) => this.#emit('playback', playback),
      onError: (error) => this.#complain(error),
    };
  }

  #complain(error: Error): void {
    if (this.#emit('error', error)) console.error(error);
  }

  #emit<Type extends keyof ConsoleEvents>(type: Type, detail: ConsoleEvents[Type]): boolean {
    return this.dispatchEvent(new CustomEvent(type, { detail, cancelable: type === 'error' }));
  }
}
