// The hot loop, for what nearly all output is: whole UTF-8 characters, controls, and whole control sequences.
// It stops at anything else, which `interpret.ts` then takes a byte at a time, to the same effect.
import { SPACE } from '../../fonts/glyph-map.ts';
import { DEL, MAX_PARAMETERS, type Parser } from '../../parser/parser.ts';
import { csiIndex, type Tty } from '../driver.ts';
import { printRun } from './fast-text.ts';
import { windowBytes } from './window.ts';

const LF = 0x0a;
const CR = 0x0d;
const ESC = 0x1b;
const ZERO = 0x30;
const NINE = 0x39;
const SEMICOLON = 0x3b;
const QUESTION_MARK = 0x3f;
const BRACKET = 0x5b;
const SGR = 0x6d;

/** Starts in the window where the parser is idle and the dialect says that text is plain. Returns where it stopped. */
export function runFastPath(tty: Tty, start: number): number {
  const { parser } = tty;
  const { parameters } = parser;
  const { csiByIndex, controls, isPlain } = tty.rules;
  // These three are most of all output. With a call of its own, V8 can inline each.
  const selectRendition = csiByIndex[SGR];
  const { [CR]: carriageReturn, [LF]: lineFeed } = controls;
  for (let at = start, next; ; at = next) {
    const byte = windowBytes[at];
    next = at + 1;
    if (byte >= SPACE) {
      next = printRun(tty, at);
      if (next === at) return at;
    } else if (byte === ESC) {
      next = readWholeCsi(parser, at);
      if (next === at) return at;
      const index = csiIndex(parser.prefix, parser.final);
      if (index === SGR) selectRendition?.(tty, 0, 0);
      else csiByIndex[index]?.(tty, parameters[0], parameters[1]);
      // ESC means the same in every mode that a control sequence can set.
      if (windowBytes[next] !== ESC && !isPlain(tty)) return next;
    } else if (byte === CR) carriageReturn?.(tty);
    else if (byte === LF) lineFeed?.(tty);
    else {
      controls[byte]?.(tty);
      if (!isPlain(tty)) return next;
    }
  }
}

const isDigit = (byte: number): boolean => byte >= ZERO && byte <= NINE;

/** Leaves the parser as if it had found the control sequence itself. Only for parameters below 1,000. */
function readWholeCsi(parser: Parser, start: number): number {
  if (windowBytes[start + 1] !== BRACKET) return start;
  const { parameters } = parser;
  let at = start + 2;
  const prefix = windowBytes[at] === QUESTION_MARK ? windowBytes[at++] : 0;
  let count = 0;
  let byte: number;
  do {
    // A loop over the digits would spend more on its checks than on them.
    let value = 0;
    if (isDigit((byte = windowBytes[at++]))) {
      value = byte - ZERO;
      if (isDigit((byte = windowBytes[at++]))) {
        value = value * 10 + byte - ZERO;
        if (isDigit((byte = windowBytes[at++]))) {
          value = value * 10 + byte - ZERO;
          byte = windowBytes[at++];
        }
      }
    }
    parameters[count++] = value;
  } while (byte === SEMICOLON && count < MAX_PARAMETERS);
  if (byte < 0x40 || byte >= DEL || byte === BRACKET) return start;
  parameters[count] = parameters[count + 1] = 0;
  parser.count = count;
  parser.prefix = prefix;
  parser.final = byte;
  return at;
}
