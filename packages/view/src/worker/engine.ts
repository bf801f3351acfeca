import { decodeText, displayAfter, encodeText, Keyboard, Machine, Mouse, needsClock } from '@tty1/core';
import { resolveFont } from '@tty1/core';
import type { Change, DialectName, DisplayName, Driver, Font, MouseModifiers, WindowSize } from '@tty1/core';
import type { Intent } from '@tty1/protocol';
import { consoleToPlayOn } from '@tty1/recording';
import { isChoice, type Backend, type BackendSink, type Cue } from '../backends/backend.ts';
import { connect, type Source } from '../backends/connect.ts';
import type { Frame } from '../frames/frame.ts';
import { ChangeQueue, coalesced } from './change-queue.ts';
import { Framer, type Look } from './framer.ts';
import { Reporter, type Report } from './reporter.ts';
import type { SearchResult } from './search.ts';
import type { Unit } from './selection.ts';
import { TypeAhead } from './type-ahead.ts';
import { Viewport } from './viewport.ts';

/** What the page has chosen. The rest is left to a recording, or to the defaults. */
export interface Choices {
  font?: 'cp437' | Font;
  dialect?: DialectName;
  display?: DisplayName;
}

export interface EngineOptions extends Choices, WindowSize {
  source: Source;
  scrollback?: number;
  look: Look;
  /** What a worker that has crashed last saved. */
  snapshot?: Uint8Array;
}

/** Output, or an intent that keeps its place in the output. */
export type Step = Uint8Array | string | Intent | { type: 'choose'; choices: Choices };

/** Where `write` goes, as does a foreign backend's output. */
const FIRST_CONSOLE = 1;
const CLOCK_MILLISECONDS = 1000;

function machineFor({ snapshot, ...options }: EngineOptions): Machine {
  if (snapshot) return Machine.restore(snapshot);
  const machine = new Machine(options);
  machine.apply({ ...options, type: 'resize' });
  return machine;
}

/** The worker's half of a console: a machine, its backend, and one viewer's picture of it. */
export class Engine {
  #machine: Machine;
  #unsubscribe: (() => void)[] = [];
  #deliverFrame?: (frame: Frame) => void;
  #clock?: ReturnType<typeof setTimeout>;
  #selectedText = '';
  /** Searches that wait for the rest of the history. */
  readonly #searches: (() => void)[] = [];
  /** Until a change of display comes back, the machine here cannot tell which fonts will suit it. */
  #awaitsDisplay = false;
  /** What a new machine starts from. */
  readonly #options: EngineOptions;
  readonly #backend: Backend;
  readonly #viewport: Viewport;
  readonly #reporter: Reporter;
  readonly #keyboard = new Keyboard();
  readonly #mouse = new Mouse();
  readonly #framer = new Framer();
  readonly #typeAhead = new TypeAhead(
    () => this.#machine,
    () => {
      // A release may be among what was dropped.
      this.releaseKeys();
      this.#backend.noteLoss?.('keys');
    },
  );
  readonly #queue = new ChangeQueue((change) => this.#applyNow(change));
  readonly #changed = coalesced(() => this.#publish());

  constructor(options: EngineOptions, report: (report: Report) => void) {
    const { source, look, cols, rows, pixels } = options;
    this.#options = options;
    this.#framer.look = look;
    this.#reporter = new Reporter(report);
    this.#machine = machineFor(options);
    this.#viewport = new Viewport(this.#machine);
    this.#backend = connect(source, this.#sink());
    this.#adopt(this.#machine);
    if (this.#backend.isReplica) this.#typeAhead.awaitSnapshot();
    this.submit({ type: 'resize', cols, rows, pixels });
  }

  /** Resolves when the picture differs from the last frame. The page asks again once it has shown that one. */
  nextFrame(): Promise<Frame> {
    this.#changed();
    return new Promise((resolve) => (this.#deliverFrame = resolve));
  }

  async write(steps: Step[]): Promise<void> {
    await Promise.all(steps.map((step) => this.#take(step)));
  }

  reset(options: EngineOptions): void {
    this.#queue.clear();
    this.#refusing(() => this.#adopt(machineFor(options)));
    this.#viewport.returnToScreen();
  }

  submit(intent: Intent): void {
    if (intent.type === 'font' && !this.#takesFont(intent.font)) return;
    if (intent.type === 'display') this.#awaitsDisplay = true;
    if (intent.type === 'input' && !this.#backend.isProgramInPage) this.#reporter.input(intent.bytes);
    if (intent.type === 'input') this.#viewport.returnToScreen();
    if (intent.type === 'activate' && this.#backend.isReplica) this.#typeAhead.awaitSwitch(intent.console);
    if (intent.type === 'locks') this.#applyNow(intent);
    this.#backend.submit(intent);
    this.#changed();
  }

  cue(cue: Cue): void {
    this.#backend.cue?.(cue);
  }

  key(keycode: number, value: number, character?: string, sendsAltArrows = false): void {
    this.#keyboard.sendsAltArrows = sendsAltArrows;
    this.#stroke((driver) => this.#keyboard.key(driver, keycode, value, character));
    this.#changed();
  }

  /** Brings a lock of the console in step with the user's keyboard. */
  setLock(flag: number, isOn: boolean): void {
    this.#stroke(({ shared: { front, active } }) => {
      const { allLocks } = active.keyModes;
      const flags = isOn ? allLocks | flag : allLocks & ~flag;
      return flags === allLocks ? [] : [{ type: 'locks', console: front, flags }];
    });
  }

  releaseKeys(): void {
    this.#stroke((driver) => this.#keyboard.releaseAll(driver));
  }

  type(text: string): void {
    this.#stroke((driver) => this.#keyboard.type(driver, text));
  }

  /** Resolves to false, and sends nothing, if the text `needsBrackets` and the program has not asked for those. */
  paste(text: string, needsBrackets: boolean): Promise<boolean> {
    return new Promise((resolve) =>
      this.#stroke((driver) => {
        const isSent = !needsBrackets || driver.shared.active.keyModes.bracketsPaste;
        resolve(isSent);
        return isSent ? this.#keyboard.paste(driver, text) : [];
      }),
    );
  }

  mouse(button: number, x: number, y: number, modifiers: MouseModifiers): void {
    for (const intent of this.#mouse.act(this.#machine.driver, button, x, y, modifiers)) this.submit(intent);
  }

  setLook(look: Look): void {
    this.#framer.look = look;
    this.#changed();
  }

  scroll(lines: number): void {
    this.#look().scroll(lines);
  }

  select(x: number, y: number, unit: Unit): void {
    this.#look().select(x, y, unit);
  }

  extendSelection(x: number, y: number): void {
    this.#look().extend(x, y);
  }

  clearSelection(): void {
    this.#look().selection = undefined;
  }

  /** Returns the selected text, which also becomes the console's paste buffer. */
  finishSelection(): string {
    const text = this.#look().selection?.finish(this.#machine.active) ?? '';
    if (text) this.submit({ type: 'selected', text: (this.#selectedText = text) });
    return text;
  }

  /** A server's snapshot leaves the paste buffer out, but should not lose this viewer's. */
  pasteBuffer(): string {
    return decodeText(this.#machine.driver.shared.selection.buffer) || this.#selectedText;
  }

  /** Shows a match at once, but counts them only when the history is all here. */
  async find(query: string, direction: number): Promise<SearchResult> {
    const result = this.#look().find(query, direction);
    if (!this.#viewport.isHistoryDue) return result;
    await new Promise<void>((resolve) => this.#searches.push(resolve));
    return this.#look().findAgain();
  }

  addressAt(x: number, y: number): string | undefined {
    return this.#look().addressAt(x, y);
  }

  /** Any answer shows that the worker is alive. */
  check(wantsSnapshot: boolean): Uint8Array | undefined {
    return wantsSnapshot && !this.#backend.isReplica ? this.#machine.snapshot() : undefined;
  }

  #stroke(stroke: (driver: Driver) => Intent[]): void {
    this.#typeAhead.add(({ driver }) => stroke(driver).forEach((intent) => this.submit(intent)));
  }

  #take(step: Step): Promise<void> | void {
    if (typeof step === 'string') return this.#take(encodeText(step));
    if (!('type' in step)) return this.#queue.add({ type: 'output', console: FIRST_CONSOLE, bytes: step });
    return step.type === 'choose' ? this.#choose(step.choices) : this.submit(step);
  }

  #choose(choices: Choices): void {
    const { font = 'default', dialect = 'linux', display } = choices;
    Object.assign(this.#options, choices);
    if ('dialect' in choices) this.submit({ type: 'dialect', dialect });
    if ('display' in choices) this.submit({ type: 'display', display });
    if ('font' in choices) this.submit({ type: 'font', font: resolveFont(font) });
  }

  #takesFont(font: Font): boolean {
    return this.#awaitsDisplay || this.#refusing(() => displayAfter(this.#machine.driver, font));
  }

  /** What the page asks for may be wrong. That is an error to show, not a crash. Returns whether the job was done. */
  #refusing(job: () => void): boolean {
    this.#changed();
    try {
      job();
      return true;
    } catch (error) {
      this.#reporter.refuse(error as Error);
      return false;
    }
  }

  /** The viewport, up to date and about to be changed. */
  #look(): Viewport {
    this.#changed();
    this.#viewport.follow(this.#machine);
    return this.#viewport;
  }

  #sink(): BackendSink {
    const machine = (): Machine => this.#machine;
    const tell = (news: Partial<Reporter>): void => {
      Object.assign(this.#reporter, news);
      this.#changed();
    };
    return {
      get machine() {
        return machine();
      },
      replace: (next) => this.#adopt(next),
      restart: (size, noted, snapshot) =>
        this.reset({
          ...this.#options,
          pixels: undefined,
          snapshot,
          scrollback: noted.pictureRows ?? this.#options.scrollback,
          ...size,
          ...consoleToPlayOn(noted, this.#options),
        }),
      apply: (change) => this.#queue.add(change),
      inTurn: (job) => void this.#queue.add(job),
      setStatus: (status) => tell({ status }),
      setFile: (file) => tell({ file }),
      setTitle: (title) => tell({ title }),
      setHistoryDue: (isDue) => {
        this.#viewport.isHistoryDue = isDue;
        if (!isDue) for (const resume of this.#searches.splice(0)) resume();
        this.#changed();
      },
    };
  }

  #adopt(machine: Machine): void {
    for (const unsubscribe of this.#unsubscribe) unsubscribe();
    this.#machine = machine;
    this.#unsubscribe = [...this.#reporter.watch(machine), machine.on('scroll', (lines) => this.scroll(lines))];
    if (this.#backend.isProgramInPage) {
      this.#unsubscribe.push(machine.console(FIRST_CONSOLE).onInput((bytes) => this.#reporter.input(bytes)));
    }
    this.#changed();
  }

  #applyNow(change: Change): void {
    if (change.type === 'display') this.#awaitsDisplay = false;
    if (isChoice(change)) return void this.#refusing(() => this.#machine.apply(change));
    this.#machine.apply(change);
    this.#changed();
  }

  #publish(): void {
    this.#typeAhead.flush();
    this.#viewport.follow(this.#machine);
    const frame = this.#deliverFrame && this.#framer.frame(this.#machine, this.#viewport);
    if (frame) {
      this.#deliverFrame?.(frame);
      this.#deliverFrame = undefined;
    }
    this.#reporter.flush(this.#machine, this.#viewport);
    if (!this.#backend.isReplica && needsClock(this.#machine.driver.shared) && !this.#clock) this.#windClock();
  }

  #windClock(): void {
    this.#clock = setTimeout(() => {
      this.#clock = undefined;
      void this.#queue.add({ type: 'elapse', milliseconds: CLOCK_MILLISECONDS });
    }, CLOCK_MILLISECONDS);
  }
}
