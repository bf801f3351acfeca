// The terminal that a recording was made on.
import type { DialectName } from '@tty1/core';
import { decoderFor } from './encodings.ts';
import type { Part, Warn } from './recording.ts';

/** What leaves other text on Linux's screen than on xterm's: the alternate screen, a repeat, a scroll, line drawing. */
const NEEDS_XTERM = /\x1b(\[(\?(1049|47)h|\d*[bST])|\(0)/;
/** Icon fonts have characters where the console keeps its glyphs by number. */
const ICON = /[\uf000-\uf1ff]/;
const ICON_LEAD_BYTE = 0xef;

/** The dialect for a value of TERM. Today's terminals follow xterm, whatever they call themselves. */
export function dialectOfTerminal(term: unknown): DialectName | undefined {
  if (typeof term !== 'string' || /^(linux|dumb|unknown|$)/.test(term)) return undefined;
  return /^vt10/.test(term) ? 'vt102' : 'xterm';
}

/** Gives a function that takes each part, and warns once if the recording will look otherwise than it did. */
export function terminalCheck(warn: Warn, chosen?: DialectName): (part: Part) => void {
  let hasWarned = false;
  return ({ kind, term, dialect, output }) => {
    if (hasWarned || kind === 'capture') return;
    const has = (pattern: RegExp): boolean => (hasWarned = pattern.test(decoderFor('utf-8')(output)));
    if (!(chosen ?? dialect ?? term) && has(NEEDS_XTERM))
      warn('the recording names no terminal, and seems to be from xterm', ['dialect']);
    else if (dialect === 'xterm' && output.includes(ICON_LEAD_BYTE) && has(ICON))
      warn("icons from U+F000 to U+F1FF show as the console font's glyphs of those numbers");
  };
}
