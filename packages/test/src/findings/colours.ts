// Text that the console's sixteen colours make invisible, or no longer set apart.
import { describeColours } from '@tty1/catalogue';
import { backgroundOf, blinks, foregroundOf, vgaToAnsi, type Tty } from '@tty1/core';
import type { FindingKind } from './finding.ts';
import { quote, type ReportFlaw, type Words } from './flaw.ts';
import { countsAnew } from './origins.ts';
import { ATTRIBUTES, DEFAULT_COLOUR, isPlain, PLAIN, rgbOf, type Style } from './style.ts';
import { cellsOf, lettered, placeOf, runsOf, textOfRun, type Run, type View } from './view.ts';

/** Colours that differ by less than this in every channel are shades of one, which nobody relies on telling apart. */
const NOTICEABLE_DIFFERENCE = 16;
/** Emphasis on less is a theme's ornament. */
const MIN_EMPHASISED_CELLS = 3;
/** A word's length. */
const REACH = 8;
const EMPHASES = 0xff & ~(ATTRIBUTES.reverse | ATTRIBUTES.concealed);
const BLINKS = 1 << 24;

/** Red, green and blue for each cell. */
interface Layers {
  foreground: Int32Array;
  background: Int32Array;
}

function differ(a: number, b: number): boolean {
  const gap = (shift: number): number => Math.abs(((a >> shift) & 0xff) - ((b >> shift) & 0xff));
  return a !== b && Math.max(gap(0), gap(8), gap(16)) >= NOTICEABLE_DIFFERENCE;
}

function countEach(values: Iterable<number>): Map<number, number> {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return counts;
}

function commonest(cells: number[], layer: Int32Array): number {
  return [...countEach(cells.map((at) => layer[at]))].reduce((best, next) => (next[1] > best[1] ? next : best))[0];
}

export function reportColours(view: View, tty: Tty, report: ReportFlaw): void {
  if (view.origins.every((origin) => !origin || isPlain(origin.style))) return;
  const colours = new Colours(view, tty, report);
  colours.reportInvisibleText();
  colours.reportLostBackgrounds();
  colours.reportLostEmphases();
}

class Colours {
  readonly #view: View;
  readonly #report: ReportFlaw;
  readonly #sent: Layers;
  readonly #shown: Layers;
  readonly #plainForeground: number;
  /** By background as sent. */
  readonly #usualForegrounds = new Map<number, number>();

  constructor(view: View, { palette, screen: { pen } }: Tty, report: ReportFlaw) {
    const { looks } = view.picture;
    const inks = Array.from({ length: 16 }, (_, ink) => rgbOf(vgaToAnsi(ink), palette));
    const layers = (): Layers => ({
      foreground: new Int32Array(looks.length),
      background: new Int32Array(looks.length),
    });
    const [sent, shown] = [layers(), layers()];
    this.#view = view;
    this.#report = report;
    this.#sent = sent;
    this.#shown = shown;
    this.#plainForeground = inks[foregroundOf(pen.defaultColours)];
    for (let at = 0; at < looks.length; at++) {
      const { foreground, background, attributes } = this.#styleAt(at);
      const front = foreground === DEFAULT_COLOUR ? this.#plainForeground : rgbOf(foreground, palette);
      const back = background === DEFAULT_COLOUR ? inks[backgroundOf(pen.defaultColours)] : rgbOf(background, palette);
      sent.foreground[at] = attributes & ATTRIBUTES.reverse ? back : front;
      sent.background[at] = attributes & ATTRIBUTES.reverse ? front : back;
      shown.foreground[at] = inks[foregroundOf(looks[at])] | (blinks(looks[at]) ? BLINKS : 0);
      shown.background[at] = inks[backgroundOf(looks[at])];
    }
  }

  reportInvisibleText(): void {
    const { picture } = this.#view;
    const { foreground, background } = this.#shown;
    const isInvisible = (at: number): boolean =>
      (foreground[at] & ~BLINKS) === background[at] && this.#isMeantToShow(at);
    for (const run of runsOf(picture, (at) => (isInvisible(at) ? picture.looks[at] & 0xff : undefined))) {
      // Blocks are mostly borders and shadows in a shade of their background.
      const cells = lettered(picture, cellsOf(run), { countsLines: true });
      const colours = cells.length > 0 ? describeColours(picture.looks[run.start]) : '';
      this.#reportCells('invisible-text', colours, cells, (text) => ({
        message: `${text} is ${colours}`,
        advice: 'When TERM is linux, pair two different colours from SGR 30–37 and 40–47, with no italic or underline.',
      }));
    }
  }

  /** A highlight is a run whose background is rarer than the one around it. */
  reportLostBackgrounds(): void {
    const { picture } = this.#view;
    const [sent, shown] = [this.#sent, this.#shown];
    const runs = runsOf(picture, (at) => sent.background[at]);
    const areas = new Map<number, number>();
    for (const { start, end } of runs)
      areas.set(sent.background[start], (areas.get(sent.background[start]) ?? 0) + end - start);
    if (areas.size === 1) return;
    const isReversed = (at: number): boolean => (this.#styleAt(at).attributes & ATTRIBUTES.reverse) !== 0;
    for (const run of runs) {
      const own = sent.background[run.start];
      if (this.#styleAt(run.start).background === DEFAULT_COLOUR && !isReversed(run.start)) continue;
      const around = this.#around(run).filter((at) => differ(sent.background[at], own));
      const text = lettered(picture, cellsOf(run));
      if (around.length === 0 || text.length === 0) continue;
      const ground = commonest(around, sent.background);
      const onGround = around.filter((at) => sent.background[at] === ground);
      if ((areas.get(own) as number) > (areas.get(ground) as number)) continue;
      if (commonest(text, shown.background) !== commonest(onGround, shown.background)) continue;
      // Within reverse video, as in vim's selection, the backgrounds are only the colours of the text.
      if (isReversed(run.start) && onGround.every(isReversed)) continue;
      const peers = lettered(picture, onGround);
      const peersColour = peers.length > 0 ? commonest(peers, shown.foreground) : this.#usualForeground(ground);
      if (commonest(text, shown.foreground) !== peersColour) continue;
      this.#reportCells('lost-highlight', `background ${own}`, text, (quoted) => ({
        message: `${quoted} loses its background, #${own.toString(16).padStart(6, '0')}, and looks like the text around it`,
        advice: 'Use reverse video (SGR 7), or a background from SGR 41–47, when TERM is linux.',
      }));
    }
  }

  /** Emphasis sets text apart only if most of the text around it was sent in the same colours. */
  reportLostEmphases(): void {
    const { picture } = this.#view;
    const [sent, shown] = [this.#sent, this.#shown];
    const emphasisAt = (at: number): number => this.#styleAt(at).attributes & EMPHASES;
    const isAlike = ({ foreground, background }: Layers, a: number, b: number): boolean =>
      foreground[a] === foreground[b] && background[a] === background[b];
    for (const run of runsOf(picture, (at) => emphasisAt(at) || undefined)) {
      const text = lettered(picture, cellsOf(run));
      if (text.length < MIN_EMPHASISED_CELLS) continue;
      const [first] = text;
      const own = emphasisAt(first);
      const isPlainer = (at: number): boolean => emphasisAt(at) === 0 && isAlike(sent, at, first);
      const around = lettered(picture, this.#around(run));
      const peers = around.filter(isPlainer);
      const isUniform = text.every((at) => isAlike(shown, at, first));
      if (!isUniform || peers.length * 2 <= around.length || !peers.every((at) => isAlike(shown, at, first))) continue;
      const names = Object.entries(ATTRIBUTES).flatMap(([name, bit]) => (own & bit ? name : []));
      this.#reportCells('lost-highlight', names.join(), text, (quoted) => ({
        message: `${quoted} is meant to be ${names.join(' and ')}, but looks like the text around it`,
        advice: 'The console shows attributes as colours, if at all: use another colour or reverse video (SGR 7).',
      }));
    }
  }

  #styleAt(at: number): Style {
    return this.#view.origins[at]?.style ?? PLAIN;
  }

  /** A default colour is not known to the program, so it differs from any that the program names. */
  #isMeantToShow(at: number): boolean {
    const { foreground, background, attributes } = this.#styleAt(at);
    if (attributes & ATTRIBUTES.concealed) return false;
    if ((foreground === DEFAULT_COLOUR) !== (background === DEFAULT_COLOUR)) return true;
    return differ(this.#sent.foreground[at], this.#sent.background[at]);
  }

  /** The cells above and below a run, and to either side. */
  #around({ start, end }: Run): number[] {
    const { cols, looks } = this.#view.picture;
    const rowStart = start - (start % cols);
    return [
      { start: Math.max(rowStart, start - REACH), end: start },
      { start: end, end: Math.min(rowStart + cols, end + REACH) },
      { start: Math.max(0, start - cols), end: end - cols },
      { start: start + cols, end: Math.min(looks.length, end + cols) },
    ].flatMap(cellsOf);
  }

  /** How most text on this background is shown. */
  #usualForeground(ground: number): number {
    if (!this.#usualForegrounds.has(ground)) {
      const { background } = this.#sent;
      const text = lettered(
        this.#view.picture,
        [...background.keys()].filter((at) => background[at] === ground),
      );
      this.#usualForegrounds.set(
        ground,
        text.length > 0 ? commonest(text, this.#shown.foreground) : this.#plainForeground,
      );
    }
    return this.#usualForegrounds.get(ground) as number;
  }

  #reportCells(kind: FindingKind, subject: string, cells: number[], describe: (text: string) => Words): void {
    const { picture, origins } = this.#view;
    if (cells.filter((at) => origins[at] && countsAnew(origins[at], kind)).length === 0) return;
    const run = { start: cells[0], end: cells[cells.length - 1] + 1 };
    const { source } = this.#styleAt(run.start);
    this.#report(
      { kind, subject, source, describe: () => describe(quote(textOfRun(picture, run))) },
      placeOf(picture, run),
    );
  }
}
