// Prints text on the watched console, and records the origin and the flaws of each cell.
import { endCharacter, INCOMPLETE, interpret, REPLACEMENT, SPACE, Utf8Decoder, type Tty } from '@tty1/core';
import { missingGlyph, notUtf8, agreedWidth, widthMismatch } from './characters.ts';
import { lettersOf, type Flaw, type Cause } from './flaw.ts';
import { garblingFlaw } from './garbling.ts';
import type { Origin, Origins } from './origins.ts';
import { erasedWith, PLAIN, type Style } from './style.ts';

const REPLACEMENT_BYTES = '\xef\xbf\xbd';
const LINE_LETTERS = /[j-nqt-x]/;

export class Printer {
  /** The last sequence that chose G0, and the last SO or SI. */
  designation: Cause = PLAIN.source;
  shift: Cause = PLAIN.source;
  readonly #tty: Tty;
  readonly #origins: Origins;
  readonly #decoder = new Utf8Decoder();
  #character: Cause = PLAIN.source;
  #style = PLAIN;
  #isOnAlternate = false;
  #erasure?: Origin;
  #run?: Origin;
  /** How many cells the cursor is to the right of where wcwidth has it, and the character that began that. */
  #drift = 0;
  #misfit?: { flaw: Flaw; origin?: Origin };
  /** For the next text. */
  #inherited?: Flaw;

  constructor(tty: Tty, origins: Origins) {
    this.#tty = tty;
    this.#origins = origins;
  }

  get style(): Style {
    return this.#style;
  }

  set style(style: Style) {
    this.#style = style;
    this.#erasure = this.#run = undefined;
  }

  set isOnAlternate(isOn: boolean) {
    this.#isOnAlternate = isOn;
    this.#erasure = this.#run = undefined;
  }

  /** The origin of the cells that are erased now. */
  get erasure(): Origin {
    return (this.#erasure ??= { style: erasedWith(this.#style), isOnAlternate: this.#isOnAlternate, flaws: undefined });
  }

  /** What is printed next has an origin of its own. */
  endRun(): void {
    this.#run = undefined;
  }

  /** The program has sent the cursor to a stated column. */
  realign(): void {
    this.#drift = 0;
    this.#misfit = this.#inherited = undefined;
  }

  blameNextText(flaw: Flaw): void {
    this.#inherited = flaw;
  }

  /** Printable ASCII that fits in the row, while the console reads plain UTF-8. */
  printAscii(bytes: Uint8Array): void {
    interpret(this.#tty, bytes);
    this.#origins.print(this.#runFor(bytes), bytes.length, this.erasure);
  }

  /** Shows a stand-in if `byte` cuts a character short. */
  endCharacter(byte: number): void {
    if (!this.#decoder.isCutShortBy(byte)) return;
    endCharacter(this.#tty, byte);
    this.#origins.print(this.#originWith(notUtf8(this.#character)), 1, this.erasure);
  }

  /** Any byte that the console does not take for a control. `flaw` is given if the program did not mean it as text. */
  printByte(bytes: Uint8Array, offset: number, flaw?: Flaw): void {
    const tty = this.#tty;
    const { screen } = tty;
    const { cols } = screen.grid;
    const [byte] = bytes;
    const { isUtf8, set } = tty.rules.textMode(tty);
    const before = screen.x + Number(screen.wrapPending);
    const overwrites = !screen.autowrap && screen.x === cols - 1;
    interpret(tty, bytes);
    const cells = overwrites ? 1 : (screen.x + Number(screen.wrapPending) - before + cols) % cols;
    if (flaw || byte < 0x80 || !isUtf8) {
      const isShifted = byte >= 0x80 && set === 'graphics' && tty.charsets.utf8;
      if (isShifted && !this.#run?.flaws) this.#inherited = garblingFlaw('shifted', this.shift);
      if (flaw && !this.#run?.flaws?.includes(flaw)) this.#run = this.#originWith(flaw);
      return this.#origins.print(this.#runFor(bytes), cells, this.erasure);
    }
    const letter = String.fromCharCode(byte);
    const character = this.#character;
    this.#character =
      this.#decoder.missing > 0
        ? { bytes: character.bytes + letter, offset: character.offset }
        : { bytes: letter, offset };
    const codePoint = this.#decoder.push(byte);
    if (codePoint !== INCOMPLETE && tty.parser.isIdle) this.#recordCharacter(codePoint, cells, overwrites);
  }

  #recordCharacter(codePoint: number, cells: number, isAtMargin: boolean): void {
    const tty = this.#tty;
    const { grid, x, y, wrapPending } = tty.screen;
    const source = this.#character;
    const isBroken = codePoint === REPLACEMENT && source.bytes !== REPLACEMENT_BYTES;
    const first = x + Number(wrapPending || isAtMargin) - cells;
    // A wide character may have been split between two rows.
    const cell = first < 0 ? grid.cellAt(grid.cols - 1, Math.max(0, y - 1)) : grid.cellAt(Math.min(first, x), y);
    const hasGlyph = cells > 0 && tty.rules.widthOf(codePoint) > 0;
    const flaw = isBroken ? notUtf8(source) : hasGlyph ? missingGlyph(tty, codePoint, cell, source) : undefined;
    const origin = this.#originWith(flaw);
    const width = agreedWidth(codePoint);
    if (width > 0) this.#settleDrift(origin);
    this.#origins.print(origin, cells, this.erasure);
    if (width < 0 || isAtMargin) return this.realign();
    if (width === cells) return;
    this.#drift += cells - width;
    this.#misfit ??= { flaw: widthMismatch(codePoint, cells, source), origin: cells > 0 ? origin : undefined };
  }

  #runFor(bytes: Uint8Array): Origin {
    const { charsets, rules } = this.#tty;
    const wantsLines = charsets.sets[0] === 'graphics' && rules.textMode(this.#tty).ignoresSets;
    if (wantsLines && !this.#run?.flaws && LINE_LETTERS.test(lettersOf(bytes))) {
      this.#inherited = garblingFlaw('lineDrawing', this.designation);
    }
    if (!this.#run || this.#inherited) this.#run = this.#originWith(undefined);
    if (this.#misfit && bytes.some((byte) => byte !== SPACE)) this.#settleDrift(this.#run);
    return this.#run;
  }

  #originWith(flaw: Flaw | undefined): Origin {
    const origin: Origin = { style: this.#style, isOnAlternate: this.#isOnAlternate, flaws: undefined };
    for (const each of [flaw, this.#inherited, this.#style.flaw]) if (each) addFlaw(origin, each);
    this.#inherited = this.#run = undefined;
    return origin;
  }

  /** A wrong width harms nobody until text follows it. */
  #settleDrift(follower: Origin): void {
    if (this.#misfit && this.#drift !== 0) addFlaw(this.#misfit.origin ?? follower, this.#misfit.flaw);
    this.#drift = 0;
    this.#misfit = undefined;
  }
}

/** One of each subject is enough. */
export function addFlaw(origin: Origin, flaw: Flaw): void {
  const flaws = (origin.flaws ??= []);
  if (!flaws.some(({ kind, subject }) => kind === flaw.kind && subject === flaw.subject)) flaws.push(flaw);
}
