import { glyphsOf, isDark, OUTSIDE_FONT, Picture, readLines, recoloured, swapColours } from '@tty1/core';
import { DEFAULT_PALETTE, type Cursor, type Font, type Machine, type VirtualConsole } from '@tty1/core';
import { catchUp } from '../frames/diff.ts';
import type { Frame, Move } from '../frames/frame.ts';
import type { ConsoleOptions } from '../options.ts';
import type { Range } from './passage.ts';
import type { Viewport } from './viewport.ts';

const WHITE_ON_BROWN = 0x6f;
const BLACK_ON_GREY = 0x70;

/** How one viewer likes to see a machine. */
export type Look = Pick<ConsoleOptions, 'palette' | 'browserFonts'>;

/** Makes frames: compares what a viewer should see with what they were last sent. */
export class Framer {
  look: Look = {};
  #shown = new Picture(0, 0);
  #next = new Picture(0, 0);
  #font?: Font;
  #display = '';
  #palette = '';
  #outline = '';
  #top = 0;
  #scrolledLines = 0;

  /** Returns nothing if nothing has changed. */
  frame(machine: Machine, viewport: Viewport): Frame | undefined {
    const { active: vc, display } = machine;
    const { cols, rows, font } = vc;
    if (cols !== this.#next.cols || rows !== this.#next.rows) {
      this.#shown = new Picture(cols, rows);
      this.#next = new Picture(cols, rows);
    }
    const { position } = viewport;
    const back = position.live - position.top;
    this.#read(machine, viewport);
    const diff = catchUp(this.#shown, this.#next, this.#likelyMove(vc, position.top, back));

    const outline = { cols, rows, console: vc.number, cursor: cursorInView(vc, back), position };
    const palette = isDark(vc.tty) ? new Uint8Array(vc.palette.length) : themed(vc.palette, this.look.palette);
    const frame: Frame = { ...outline, ...diff };
    if (font !== this.#font || display !== this.#display) frame.glyphs = glyphsOf(font, vc.tty.display);
    if (palette.join() !== this.#palette) frame.palette = palette;
    const outlineText = JSON.stringify([outline, diff.marks]);
    const isNew = diff.move || diff.spans.length > 0 || frame.glyphs || frame.palette || outlineText !== this.#outline;
    this.#font = font;
    this.#display = display;
    this.#palette = palette.join();
    this.#outline = outlineText;
    return isNew ? frame : undefined;
  }

  #read(machine: Machine, { position: { top }, selection, search }: Viewport): void {
    const vc = machine.active;
    const { cols, rows, looks, characters } = readLines(vc.tty, top, this.#next);
    if (!(this.look.browserFonts ?? vc.tty.rules.usesBrowserFonts)) {
      for (let at = 0; at < characters.length; at++) characters[at] &= ~OUTSIDE_FONT;
    }
    const mark = ([start, end]: Range, change: (look: number) => number): void => {
      const last = Math.min(end - top * cols, looks.length);
      for (let at = Math.max(start - top * cols, 0); at < last; at++) looks[at] = change(looks[at]);
    };
    if (selection) mark(selection.range, swapColours);
    // A match may wrap into view from the rows beyond either edge.
    for (const match of search?.within(vc, top - 1, top + rows) ?? []) {
      mark(match, (look) => recoloured(look, match[0] === search?.current?.[0] ? WHITE_ON_BROWN : BLACK_ON_GREY));
    }
  }

  #likelyMove({ tty, rows }: VirtualConsole, top: number, back: number): Move | undefined {
    const { scrolled } = tty.screen;
    const wholeView = top - this.#top;
    const region = scrolled.lines - this.#scrolledLines;
    this.#top = top;
    this.#scrolledLines = scrolled.lines;
    if (region && !back) return { top: scrolled.top, bottom: scrolled.bottom, lines: region };
    return wholeView ? { top: 0, bottom: rows, lines: wholeView } : undefined;
  }
}

/** A console's palette, with a viewer's own colours wherever no program has chosen one. */
function themed(palette: Uint8Array, theme: readonly string[] = []): Uint8Array {
  const result = palette.slice();
  theme.forEach((colour, index) => {
    const channels = [0, 1, 2].map((channel) => 3 * index + channel);
    if (channels.some((at) => palette[at] !== DEFAULT_PALETTE[at])) return;
    const value = parseInt(colour.slice(1), 16);
    result.set([value >> 16, value >> 8, value], 3 * index);
  });
  return result;
}

function cursorInView({ cursor, rows, tty }: VirtualConsole, back: number): Cursor {
  const { x, blinkInterval } = cursor;
  const y = Math.min(cursor.y + back, rows);
  return { x, y, blinkInterval, scanLines: y < rows && !isDark(tty) ? cursor.scanLines : undefined };
}
