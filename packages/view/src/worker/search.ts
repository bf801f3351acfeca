import { firstFlowedLine, wrapOfLine, type VirtualConsole } from '@tty1/core';
import { linesOf, matchesIn, readPassage, wholeLine, type Range } from './passage.ts';

const MAX_QUERY_LENGTH = 1000;
/** A history is read in blocks of whole lines. As one text, a long one would take hundreds of megabytes. */
const BLOCK_ROWS = 32;
const ADDRESS = /\bhttps?:\/\/[^\s<>"`\u2500-\u259f]+/giu;

/** Which match is shown, counted from 1 at the oldest, and how many there are. */
export interface SearchResult {
  index: number;
  count: number;
}

/** A search for plain text in a console's history and screen. It ignores case unless the query has a capital. */
export class Search {
  current?: Range;
  readonly #pattern: RegExp;

  constructor(query: string, current?: Range) {
    const escaped = query.slice(0, MAX_QUERY_LENGTH).replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
    this.#pattern = new RegExp(escaped, query === query.toLowerCase() ? 'giu' : 'gu');
    this.current = current;
  }

  /** Goes to the older match (-1) or the newer (1), around the ends. With 0, it stays if the text still matches. */
  step(vc: VirtualConsole, direction: number): SearchResult {
    const matches = this.#everywhere(vc);
    const from = this.current?.[0] ?? Infinity;
    const index =
      direction > 0
        ? Math.max(
            matches.findIndex(([start]) => start > from),
            0,
          )
        : matches.findLastIndex(([start]) => start <= from + direction);
    this.current = matches.at(index);
    const count = matches.length;
    return { index: count && ((index + count) % count) + 1, count };
  }

  within(vc: VirtualConsole, firstLine: number, lastLine: number): Range[] {
    return [...matchesIn(readPassage(vc, linesOf(vc, firstLine, lastLine)), this.#pattern)];
  }

  #everywhere(vc: VirtualConsole): Range[] {
    const { grid } = vc.tty.screen;
    const blocks = [];
    for (let first = firstFlowedLine(grid), last; first < grid.topLine + grid.rows; first = last + 1) {
      last = first + BLOCK_ROWS;
      while (last < grid.topLine + grid.rows && wrapOfLine(grid, last)) last++;
      blocks.push(this.within(vc, first, last));
    }
    return blocks.flat();
  }
}

/** The http or https address at a place. */
export function addressAt(vc: VirtualConsole, place: number): string | undefined {
  const { text, places } = readPassage(vc, wholeLine(vc, place));
  for (const { index, 0: match } of text.matchAll(ADDRESS)) {
    const address = withoutPunctuation(match);
    if (places[index] <= place && place < places[index + address.length]) return address;
  }
  return undefined;
}

/** Drops what belongs to the sentence around an address: a full stop, or a bracket that it did not open. */
function withoutPunctuation(match: string): string {
  let end = match.length;
  const opens = (closer: string): boolean => match.includes(closer === ')' ? '(' : '[');
  while (/[.,;:!?']/.test(match[end - 1]) || (/[)\]]/.test(match[end - 1]) && !opens(match[end - 1]))) end--;
  return match.slice(0, end);
}
