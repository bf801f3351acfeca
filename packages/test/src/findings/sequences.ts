// What a program meant by a sequence, where the console may make something else of it.
import { encodeLatin1, Machine, SPACE, type Tty, type VirtualConsole } from '@tty1/core';
import type { Cause } from './flaw.ts';
import { garblingFlaw } from './garbling.ts';
import type { Origins } from './origins.ts';
import { addFlaw, type Printer } from './printer.ts';
import { isPlain, PLAIN, readRendition, restyled } from './style.ts';

export const RENDITION = /^\x1b\[([\d;:]*)m$/;
export const ALTERNATE_SCREEN = /^\x1b\[\?(?:\d*;)*(?:47|1047|1049)(?:;\d*)*([hl])$/;
const STATES_COLUMN = /^\x1b(\[[\d;]*[EFGHf`ru]|[8Ec])$/;
const SAVES = /^\x1b(7|\[s|\[\?1049h)$/;
const RESTORES = /^\x1b(8|\[u|\[\?1049l)$/;
/** REP, CHT, CBT, SU and SD. */
const MOVES_TEXT = /^\x1b\[\d*([bIZST])$/;
/** Colons, or an underline colour. */
const MAY_BE_MISREAD = /:|58/;

export class Intentions {
  readonly #tty: Tty;
  readonly #origins: Origins;
  readonly #printer: Printer;
  #savedStyle = PLAIN;
  #penBefore = { colours: 0, styles: 0, attribute: 0 };
  #scratch?: VirtualConsole;

  constructor(tty: Tty, origins: Origins, printer: Printer) {
    this.#tty = tty;
    this.#origins = origins;
    this.#printer = printer;
  }

  beforeSequence(): void {
    const { colours, styles, attribute } = this.#tty.screen.pen;
    this.#penBefore = { colours, styles, attribute };
  }

  afterRendition(source: Cause, parameters: string): void {
    const items = readRendition(parameters);
    const style = restyled(this.#printer.style, items, source);
    if (MAY_BE_MISREAD.test(parameters) && this.#isMisread(items)) style.flaw = garblingFlaw('rendition', source);
    else if (isPlain(style)) style.flaw = undefined;
    this.#printer.style = style;
  }

  afterSequence(source: Cause): void {
    const { bytes } = source;
    const printer = this.#printer;
    if (STATES_COLUMN.test(bytes)) printer.realign();
    if (SAVES.test(bytes)) this.#savedStyle = printer.style;
    if (RESTORES.test(bytes)) printer.style = this.#savedStyle;
    if (bytes.startsWith('\x1b(')) printer.designation = source;
    if (bytes === '\x1b[8]') printer.style = PLAIN;
    if (bytes === '\x1bc') [printer.style, this.#savedStyle, printer.isOnAlternate] = [PLAIN, PLAIN, false];
    const alternate = ALTERNATE_SCREEN.exec(bytes);
    if (alternate) printer.isOnAlternate = alternate[1] === 'h';
    const final = MOVES_TEXT.exec(bytes)?.[1];
    if (final && !this.#tty.rules.csi[final]) this.#blameText(final, source);
  }

  /** Whether the console has neither ignored the sequence nor done what it does for its plain spelling. */
  #isMisread(items: number[][]): boolean {
    const { pen } = this.#tty.screen;
    if (pen.attribute === this.#penBefore.attribute) return false;
    const scratch = (this.#scratch ??= new Machine({ cols: 1, rows: 1, scrollback: 0 }).console(1));
    const expected = Object.assign(scratch.tty.screen.pen, pen, this.#penBefore);
    for (const item of items) scratch.write(encodeLatin1(`\x1b[${item.join(';')}m`));
    return expected.attribute !== pen.attribute;
  }

  /** An ignored sequence does harm only while the text that it should have changed is on the screen. */
  #blameText(final: string, source: Cause): void {
    const { grid, x, y, top, bottom, wrapPending } = this.#tty.screen;
    if (final === 'I' || final === 'Z') return this.#printer.blameNextText(garblingFlaw('move', source));
    if (final === 'b') {
      const origin = this.#origins.at(Math.max(0, wrapPending ? x : x - 1), y);
      return origin && addFlaw(origin, garblingFlaw('repeat', source));
    }
    for (let at = top * grid.cols; at < bottom * grid.cols; at++) {
      const [column, row] = [at % grid.cols, Math.floor(at / grid.cols)];
      const origin = grid.codePointAt(column, row) === SPACE ? undefined : this.#origins.at(column, row);
      if (origin) return addFlaw(origin, garblingFlaw('move', source));
    }
  }
}
