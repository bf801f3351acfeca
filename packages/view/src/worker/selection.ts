import { type Machine, type VirtualConsole } from '@tty1/core';
import { readPassage, wholeLine, type Range } from './passage.ts';

export type Unit = 'character' | 'word' | 'line';

/** A viewer's selection, made as with gpm: by character, word or line, both ends included. */
export class ViewerSelection {
  range: Range;
  readonly #unit: Unit;
  readonly #anchor: Range;
  /** The part that was still on the live screen when the selection was finished, and what it said. */
  #live?: { range: Range; text: string };

  constructor(machine: Machine, place: number, unit: Unit) {
    this.#unit = unit;
    this.range = this.#anchor = unitAt(machine, place, unit);
  }

  extend(machine: Machine, place: number): void {
    const [start, end] = unitAt(machine, place, this.#unit);
    this.range = [Math.min(start, this.#anchor[0]), Math.max(end, this.#anchor[1])];
  }

  /** Returns the selected text. */
  finish(vc: VirtualConsole): string {
    const range: Range = [Math.max(this.range[0], vc.tty.screen.grid.topLine * vc.cols), this.range[1]];
    this.#live = { range, text: readPassage(vc, range).text };
    return readPassage(vc, this.range).text;
  }

  /** A program has written other text where the selection is. */
  isStale(vc: VirtualConsole): boolean {
    return this.#live !== undefined && readPassage(vc, this.#live.range).text !== this.#live.text;
  }
}

function unitAt(machine: Machine, place: number, unit: Unit): Range {
  const line = wholeLine(machine.active, place);
  if (unit === 'line') return line;
  const { text, places } = readPassage(machine.active, line);
  let start = places.findLastIndex((other) => other <= place);
  if (start < 0 || start >= text.length) return [place, place + 1];
  if (places[start - 1] === places[start]) start--;

  const codePointAt = (index: number): number => text.codePointAt(index) ?? 0;
  const [, characterEnd] = readPassage(machine.active, [places[start], places[start] + 1]).places.slice(-2);
  if (unit === 'character') return [places[start], characterEnd ?? places[start] + 1];
  // As on the console, a word runs on over characters of its own kind: blanks, word characters, or neither.
  const kindAt = (index: number): number =>
    text[index] === ' ' ? 2 : +machine.driver.shared.selection.isWordCharacter(codePointAt(index));
  const kind = kindAt(start);
  let end = start;
  while (start > 0 && kindAt(start - 1) === kind) start--;
  while (end < text.length && kindAt(end) === kind) end++;
  return [places[start], places[end]];
}
