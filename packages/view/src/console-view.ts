import { isBytes, isSameSize, requireWithin, type WindowSize } from '@tty1/core';
import type { Intent } from '@tty1/protocol';
import type { Cue } from './backends/backend.ts';
import { checkOptions, requireType } from './check-options.ts';
import { Presenter, whenVisible } from './presenter.ts';
import { append, whenNearView } from './dom.ts';
import { Footer } from './footer.ts';
import type { Frame } from './frames/frame.ts';
import { MAX_PASTE_LENGTH } from './input/clipboard.ts';
import { Controls } from './input/controls.ts';
import type { Latch } from './input/keyboard.ts';
import type { ConsoleHandle, ConsoleOptions } from './options.ts';
import { Stage } from './paint/stage.ts';
import { Speaker } from './sound.ts';
import { describeStatus, INITIAL_STATE, isFinal, type ConsoleState } from './state.ts';
import { Supervisor } from './supervisor.ts';
import { cueFor, fontFor, isFile, lookFor, needsNewWorker, sourceFor } from './worker-options.ts';
import type { Choices, EngineOptions } from './worker/engine.ts';
import type { Report } from './worker/reporter.ts';
import type { SearchResult } from './worker/search.ts';
import { WriteQueue } from './write-queue.ts';

const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/**
 * A console inside an element of a page. It takes the focus only when it is clicked, or told to. Its worker starts when
 * it comes near the view, or at the first call that needs one.
 */
export class ConsoleView implements ConsoleHandle {
  #options: ConsoleOptions;
  #state = INITIAL_STATE;
  #sentSize?: WindowSize;
  readonly #life = new AbortController();
  readonly #speaker = new Speaker();
  readonly #stage: Stage;
  readonly #footer?: Footer;
  readonly #controls: Controls;
  readonly #presenter: Presenter;
  readonly #supervisor = new Supervisor({
    engineOptions: () => this.#engineOptions(),
    show: (frame, signal) => this.#show(frame, signal),
    report: (report) => this.#receive(report),
    restarted: () => this.#controls.keyboard.releaseAll(),
    fail: (error) => {
      this.#setState({
        ...this.#state,
        status: { state: 'failed', reason: `The console has stopped: ${error.message}.` },
      });
      if (!this.#footer) this.#complain(error);
    },
  });
  readonly #call = this.#supervisor.call.bind(this.#supervisor);
  readonly #writes = new WriteQueue((batch) => this.#call((engine) => engine.write(batch)));

  constructor(host: ParentNode, options: ConsoleOptions = {}) {
    checkOptions(options);
    this.#options = options;
    const { signal } = this.#life;
    const box = append(host, 'div', 'position:relative;height:100%;display:grid;grid-template:minmax(0,1fr)/100%');
    signal.addEventListener('abort', () => box.remove());
    this.#stage = new Stage(box, options, () => this.#followSize(), signal);
    if (!options.isWholePage) this.#footer = new Footer(box, this.#cue.bind(this), this.keepClear.bind(this), signal);
    // A file has no use for these keys, so they go on moving the focus and closing dialogs.
    const spareKeys = (event: KeyboardEvent): void => {
      if (isFile(this.#options.source) && ['Tab', 'Escape'].includes(event.key)) event.stopPropagation();
    };
    box.addEventListener('keydown', spareKeys, { capture: true });
    this.#controls = new Controls(
      {
        options: () => this.#options,
        state: () => this.#state,
        stage: this.#stage,
        call: this.#call,
        leave: () => this.#presenter.mirror.element.focus({ preventScroll: true }),
        complain: (error) => this.#complain(error),
      },
      signal,
    );
    this.#presenter = new Presenter(this.#stage, this.#controls.field, signal);
    whenNearView(box, () => this.#supervisor.wake(), signal);
    this.#wakeForSocket();
  }

  get state(): ConsoleState {
    return this.#state;
  }

  /** One pixel to each of the display's. */
  get canvas(): HTMLCanvasElement {
    return this.#stage.canvas;
  }

  /** Replaces all the options. Changes keep their order with `write`. Another source or scrollback starts afresh. */
  update(options: ConsoleOptions): void {
    checkOptions(options);
    const old = this.#options;
    this.#options = options;
    this.#setSizing();
    if (!this.#supervisor.isAwake) return this.#wakeForSocket();
    if (options.bell !== old.bell) this.#speaker.play(0, 0);
    if (needsNewWorker(old, options)) {
      this.#writes.clear();
      return this.#supervisor.start();
    }
    if (!isSame(lookFor(options), lookFor(old))) void this.#call((engine) => engine.setLook(lookFor(options)));
    for (const [name, value] of Object.entries(cueFor(options))) {
      if (value !== cueFor(old)[name as keyof Cue]) this.#cue({ [name]: value });
    }
    if (this.#state.file) this.#showFooter();
    this.#chooseAnew(old, options);
    this.#followSize();
  }

  /** Output, as from a program. Resolves once it has been interpreted: leave the bytes alone until then. */
  write(data: Uint8Array | string): Promise<void> {
    if (typeof data !== 'string' && !isBytes(data)) throw new TypeError('write takes a string or a Uint8Array');
    if (this.#options.source) throw new Error('a console with a source takes its output from there, not from write');
    return this.#writes.add(data);
  }

  /** Back to a new machine, or to a machine's snapshot. Output that is still waiting is dropped. */
  reset(snapshot?: Uint8Array): void {
    if (this.#options.source) throw new Error('a console with a source cannot be reset');
    this.#writes.clear();
    const options = { ...this.#engineOptions(), snapshot };
    void this.#call((engine) => engine.reset(options));
  }

  /** Asks the machine, wherever it is, to switch consoles, load a font and the like. */
  submit(intent: Intent): void {
    void this.#writes.add(intent);
  }

  type(text: string): void {
    requireType('the text to type', text, 'string');
    requireWithin("the text's length", text.length, 0, MAX_PASTE_LENGTH);
    void this.#call((engine) => engine.type(text));
  }

  play(): void {
    this.#cue({ paused: false });
  }

  pause(): void {
    this.#cue({ paused: true });
  }

  seek(seconds: number): void {
    this.#cue({ position: Number(seconds) });
  }

  /** Presses and releases the key with this `KeyboardEvent.code`. */
  tap(code: string): void {
    this.#controls.keyboard.tap(code);
    this.#controls.field.clear();
  }

  /** Holds modifiers for the next key only. */
  latch(modifiers: Latch, onUsed?: () => void): void {
    this.#controls.keyboard.setLatch(modifiers, onUsed);
  }

  paste(text: string): Promise<void> {
    return this.#controls.clipboard.paste(text);
  }

  /** Marks a text's matches and shows the older (-1), the newer (1) or the same (0). An empty text ends the search. */
  find(text: string, direction: number): Promise<SearchResult | undefined> {
    return this.#call((engine) => engine.find(text, direction));
  }

  /** Negative is back. */
  scroll(lines: number): void {
    void this.#call((engine) => engine.scroll(lines));
  }

  /** The rows that are on the canvas. */
  text(): string[] {
    this.#supervisor.wake();
    return this.#presenter.painter.picture.text();
  }

  focus(): void {
    this.#controls.focus();
  }

  /** Keeps the picture out of this many CSS pixels at the bottom, where a notice lies. The grid keeps its size. */
  keepClear(height: number): void {
    this.#stage.keepClear(height);
  }

  /** Ends the worker and its connection, and removes every element, listener and timer. */
  destroy(): void {
    this.#options = {};
    this.#supervisor.stop();
    this.#writes.clear();
    this.#speaker.close();
    this.#life.abort();
  }

  /** A connection may start a program, or be the only one to hear it, so it does not wait to be seen. */
  #wakeForSocket(): void {
    const { source } = this.#options;
    if (source && !isFile(source)) this.#supervisor.wake();
  }

  #showFooter(): void {
    this.#footer?.show(this.#state, this.#options);
  }

  #chooseAnew(old: ConsoleOptions, options: ConsoleOptions): void {
    const choices: Choices = {};
    if (options.font !== old.font) choices.font = fontFor(options);
    if (options.display !== old.display) choices.display = options.display;
    if (options.dialect !== old.dialect) choices.dialect = options.dialect;
    if (Object.keys(choices).length === 0) return;
    void this.#writes.add({ type: 'choose', choices });
    // Cells of another size change the grid.
    this.#sentSize = undefined;
  }

  #engineOptions(): EngineOptions {
    const { dialect, display, scrollback } = this.#options;
    this.#sentSize = this.#stage.wantedSize;
    return {
      source: sourceFor(this.#options),
      look: lookFor(this.#options),
      font: fontFor(this.#options),
      ...{ ...this.#sentSize, dialect, display, scrollback },
    };
  }

  #cue(cue: Cue): void {
    void this.#call((engine) => engine.cue(cue));
  }

  #setSizing(): void {
    const { size, zoom } = this.#options;
    const { file, cols, rows } = this.#state;
    this.#stage.setSizing({ zoom, size: size ?? (file?.hasOwnSize ? { cols, rows } : undefined) });
  }

  #followSize(): void {
    if (!this.#supervisor.isAwake) return;
    const { wantedSize, countsPixels } = this.#stage;
    const isSent = this.#sentSize && isSameSize(wantedSize, this.#sentSize, countsPixels);
    // The machine works out the cells from the pixels, so those are as good as sent.
    if (!isSent || countsPixels) this.#sentSize = wantedSize;
    if (!isSent) this.submit({ type: 'resize', ...wantedSize });
  }

  /** A frame is painted the moment it arrives, and the next is not asked for until the browser has shown it. */
  async #show(frame: Frame, signal: AbortSignal): Promise<void> {
    if (document.hidden) await whenVisible(signal);
    const shown = new Promise(requestAnimationFrame);
    this.#presenter.show(frame);
    this.#tell(() => this.#options.onPaint?.());
    await shown;
  }

  #receive({ state, input = [], bell, tone, isDeselected, refusal }: Report): void {
    const { bell: style = 'sound' } = this.#options;
    if (state) this.#setState(state);
    if (isDeselected) this.#controls.clipboard.selection = '';
    if (refusal) this.#complain(refusal);
    for (const bytes of input) this.#tell(() => this.#options.onInput?.(bytes));
    const sound = tone ?? bell;
    if (sound && style === 'sound') this.#speaker.play(...sound);
    if (bell && style === 'flash') this.#stage.flash();
    if (bell) this.#tell(() => this.#options.onBell?.());
  }

  #setState(state: ConsoleState): void {
    const old = this.#state;
    const { cols, rows, title, status, file } = (this.#state = state);
    if (file || old.file) this.#setSizing();
    if (old.file && !file) this.#followSize();
    this.#showFooter();
    this.#controls.keyboard.hasCustomKeymap = state.hasCustomKeymap;
    this.#controls.keyboard.isOff = isFinal(state.status);
    this.#tell(() => this.#options.onState?.(state));
    if (cols !== old.cols || rows !== old.rows || old === INITIAL_STATE)
      this.#tell(() => this.#options.onResize?.({ cols, rows }));
    if (title !== old.title) this.#tell(() => this.#options.onTitle?.(title));
    if (file && !isSame(file, old.file)) this.#tell(() => this.#options.onPlayback?.(file.playback));
    if (this.#footer && isFinal(status) && !isSame(status, old.status)) {
      this.#tell(() => this.#options.onError?.(new Error(describeStatus(status)?.[0])));
    }
  }

  #complain(error: Error): void {
    this.#tell(() => (this.#options.onError ?? reportError)(error));
  }

  /** A listener that throws must not stop the console. */
  #tell(listener: () => void): void {
    try {
      listener();
    } catch (error) {
      reportError(error);
    }
  }
}
