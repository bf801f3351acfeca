// Watches one console as output streams through it, and decides when a person would have seen the screen.
import { Machine, pictureOf, type Change, type Tty } from '@tty1/core';
import { reportColours } from './colours.ts';
import { harmless, lettersOf, type Flaw, type ReportFlaw, type Cause } from './flaw.ts';
import { keystrokeOn, reportCursorElsewhere, reportMisreadKey, type Keystroke } from './key-effects.ts';
import { Leftovers, reportLastFrame } from './leftovers.ts';
import { Origins } from './origins.ts';
import { Printer } from './printer.ts';
import { Queries } from './queries.ts';
import { OutputReader } from './reader.ts';
import { ALTERNATE_SCREEN, Intentions, RENDITION } from './sequences.ts';
import { isPlain } from './style.ts';
import { Tally } from './tally.ts';
import { reportFlaws } from './view.ts';

const WATCHED = 1;
/** What is gone sooner was wiped at once. */
const SEEN_AFTER_MILLISECONDS = 50;
/** A quicker animation is looked at between frames, this often. */
const GLANCE_EVERY_MILLISECONDS = 250;
const BETWEEN_FRAMES_MILLISECONDS = 5;
/** So many rows of text are a program's screen, not a probe or a greeting. */
const MIN_FRAME_ROWS = 3;

const CURSOR_QUERY = /^\x1b\[\??6n$/;
const ADDRESS = /^\x1b\[[\d;]*[Hfd]$/;
const CLEARS = /^\x1b(c|\[[23]J)$/;
const CLEARS_BELOW = /^\x1b\[0?J$/;
const MOVES_OR_ERASES = /^\x1b\[[\d;]*[@-Z`-f]$/;

export interface WatchOptions {
  /** The output has no timing, so a screenful counts as seen when it is cleared. */
  isUntimed?: boolean;
  keepsScenes?: boolean;
}

/** Its memory depends on the size of the screen, not on how much it has read. */
export class Watcher {
  /** A copy of the machine that it was given, which has had the changes since. */
  readonly machine: Machine;
  readonly tally: Tally;
  readonly #tty: Tty;
  readonly #isUntimed: boolean;
  readonly #origins: Origins;
  readonly #printer: Printer;
  readonly #reader: OutputReader;
  readonly #intentions: Intentions;
  readonly #leftovers: Leftovers;
  readonly #report: ReportFlaw = (flaw, place) => this.tally.add(flaw, place);
  readonly #queries = new Queries(this.#report);
  /** The topmost line that has been printed on since the last look. */
  #unseenLine = Infinity;
  #unseenMilliseconds = 0;
  /** The program has asked where the cursor is, and has yet to wipe what it was measuring. */
  #isProbing = false;
  /** The program has placed the cursor since the last key. */
  #hasAddressed = false;
  #wasAnswered = false;
  #hasEnded = false;
  #screenSwitch?: Cause;
  #openString?: Cause;
  #lastKey?: Keystroke;
  /** Keys whose bytes may yet appear. */
  #unreadKey?: Keystroke;

  constructor(machine: Machine, { isUntimed = false, keepsScenes = false }: WatchOptions = {}) {
    this.machine = Machine.restore(machine.snapshot());
    this.tally = new Tally(nameOf(machine), keepsScenes ? () => this.machine.snapshot([WATCHED]) : undefined);
    const vc = this.machine.console(WATCHED);
    const tty = (this.#tty = vc.tty);
    vc.onInput(() => (this.#wasAnswered = true));
    this.#isUntimed = isUntimed;
    this.#origins = new Origins(tty, machine.dialect);
    this.#printer = new Printer(tty, this.#origins);
    this.#intentions = new Intentions(tty, this.#origins, this.#printer);
    this.#leftovers = new Leftovers(tty);
    this.#reader = new OutputReader(tty, this.#origins, this.#printer, {
      beforeScroll: () => this.#unseenLine <= tty.screen.grid.topLine && tty.screen.top === 0 && this.#look(),
      beforeSequence: (source) => this.#beforeSequence(source),
      afterSequence: (source) => this.#afterSequence(source),
      afterText: () => this.#afterText(),
      swallowed: (flaw) => this.#reportAtCursor(flaw),
    });
  }

  /** Whether the program may be waiting for an answer, so that `idle` matters. */
  get hasOpenQuery(): boolean {
    return this.#queries.isOpen;
  }

  apply(change: Change): void {
    if (change.type === 'output' && change.console === WATCHED) return this.#reader.read(change.bytes);
    if (change.type === 'input') return this.#queries.close();
    const isBuffer = change.type === 'ioctl' && typeof change.arg !== 'number';
    this.machine.apply(isBuffer ? { ...change, arg: Uint8Array.from(change.arg as Uint8Array) } : change);
    this.tally.screenHasChanged();
    this.#origins.followSize();
    if (change.type === 'memory' && change.console === WATCHED) this.#origins.forget();
    if (change.type === 'ioctl') this.#leftovers.follow({ bytes: '', offset: this.#reader.offset });
  }

  /** The screen has stayed as it is for so long. */
  rest(milliseconds: number): void {
    this.#unseenMilliseconds += milliseconds;
    const isDue = this.#unseenMilliseconds >= GLANCE_EVERY_MILLISECONDS && milliseconds >= BETWEEN_FRAMES_MILLISECONDS;
    if ((milliseconds >= SEEN_AFTER_MILLISECONDS || isDue) && this.#isSettled) this.#look();
  }

  /** The program has done nothing for so long. One that has drawn its screen is waiting for a key, not an answer. */
  idle(milliseconds: number): void {
    if (this.#queries.isOpen && this.#hasAddressed && this.#showsFrame()) this.#queries.close();
    this.#queries.wait(milliseconds);
  }

  /** A key has just sent these bytes. */
  key(name: string, bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    if (this.#isSettled) this.#look();
    this.#judgeLastKey();
    const source = { bytes: lettersOf(bytes), offset: this.#reader.offset };
    const key = (this.#lastKey = keystrokeOn(this.#tty, name, source));
    const unread = this.#unreadKey;
    // The program may not have got round to the key before. What this one types must not be blamed on that.
    const isStillUnread = unread?.source.offset === source.offset && !unread.source.bytes.includes(source.bytes);
    if (!isStillUnread || bytes.length > 1) this.#unreadKey = key;
    this.#hasAddressed = false;
  }

  /** Judges the screen as it is now. More output may follow. */
  catchUp(): void {
    if (!this.#isProbing || this.#hasEnded) this.#look();
    this.#judgeLastKey();
    const flaw = this.#reader.openString(this.#hasEnded);
    if (!flaw || flaw.source === this.#openString) return;
    this.#openString = flaw.source;
    this.#reportAtCursor(flaw);
  }

  /** The output is over. A file may stop anywhere, so only a program that has exited is blamed for its modes. */
  end({ hasExited }: { hasExited: boolean }): void {
    this.#hasEnded = true;
    this.catchUp();
    if (hasExited || this.#screenSwitch?.bytes.endsWith('l')) {
      reportLastFrame(
        { picture: pictureOf(this.#tty), origins: this.#origins.all() },
        this.#report,
        this.#screenSwitch,
      );
    }
    if (hasExited) this.#leftovers.report(this.#report);
  }

  get #isSettled(): boolean {
    return !this.#isProbing && this.#reader.isBetweenSequences;
  }

  #look(): void {
    this.#unseenMilliseconds = 0;
    if (this.#unseenLine === Infinity) return;
    this.#unseenLine = Infinity;
    const origins = this.#origins.all();
    if (!this.#unreadKey && !origins.some((origin) => origin && (origin.flaws || !isPlain(origin.style)))) return;
    const view = { picture: pictureOf(this.#tty), origins };
    reportFlaws(view, this.#report);
    reportColours(view, this.#tty, this.#report);
    if (this.#unreadKey && reportMisreadKey(this.#unreadKey, view.picture, this.#report)) this.#unreadKey = undefined;
  }

  #judgeLastKey(): void {
    const key = this.#lastKey;
    if (!key || key.source.offset === this.#reader.offset) return;
    this.#lastKey = undefined;
    reportCursorElsewhere(key, this.#tty, this.#report);
  }

  #showsFrame(): boolean {
    return pictureOf(this.#tty).text().filter(Boolean).length >= MIN_FRAME_ROWS;
  }

  #beforeSequence({ bytes }: Cause): void {
    this.#wasAnswered = false;
    this.#intentions.beforeSequence();
    if (!this.#isUntimed || this.#isProbing || this.#unseenLine === Infinity || bytes.endsWith('m')) return;
    const { x, y } = this.#tty.screen;
    const clears = CLEARS.test(bytes) || ALTERNATE_SCREEN.test(bytes) || (x + y === 0 && CLEARS_BELOW.test(bytes));
    if (clears && this.#showsFrame()) this.#look();
  }

  #afterSequence(source: Cause): void {
    const { bytes } = source;
    this.tally.screenHasChanged();
    const rendition = RENDITION.exec(bytes);
    if (rendition) {
      this.#intentions.afterRendition(source, rendition[1]);
      // SGR 10 to 12 choose a character set.
      return /(^|;)1[0-2](;|$)/.test(rendition[1])
        ? this.#leftovers.follow(source)
        : this.#leftovers.followRendition(source);
    }
    this.#intentions.afterSequence(source);
    this.#isProbing = CURSOR_QUERY.test(bytes) || (this.#isProbing && !/[JKXc]$/.test(bytes));
    this.#hasAddressed ||= ADDRESS.test(bytes);
    if (this.#wasAnswered) this.#queries.close();
    else this.#queries.unanswered(source, this.#tty.screen);
    if (MOVES_OR_ERASES.test(bytes)) return;
    if (ALTERNATE_SCREEN.test(bytes)) this.#screenSwitch = source;
    this.#leftovers.follow(source);
  }

  #afterText(): void {
    const { grid, y } = this.#tty.screen;
    this.#unseenLine = Math.min(this.#unseenLine, grid.topLine + y);
    this.#isProbing = false;
    this.#queries.close();
    this.tally.screenHasChanged();
  }

  #reportAtCursor(flaw: Flaw): void {
    const { x, y } = this.#tty.screen;
    this.#report(flaw, { x, y, length: 1 });
  }
}

/** The dialect, and whatever else is not as most computers boot. */
function nameOf({ dialect, display, font }: Machine): string {
  const kernel = dialect === 'linux' ? 'linux-6.12' : dialect;
  return `${kernel}${display === 'vga' ? ' on vga' : ''}${font.name === 'cp437' ? '' : ` with ${harmless(font.name ?? 'a font')}`}`;
}
