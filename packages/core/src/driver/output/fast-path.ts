// The hot loop, for what nearly all output is: whole UTF-8 characters, controls, and whole control sequences.
// It stops at anything else, which `interpret.ts` then takes a byte at a time, to the same effect.
import { SPACE } from '../../fonts/glyph-map.ts';
import { DEL, MAX_PARAMETERS, type Parser } from '../../parser/parser.ts';
import { csiIndex, type Tty } from '../driver.ts';
import { selectGraphicRendition } from '../sequences/sgr.ts';
import { setColours, SGR } from './fast-colours.ts';
import { printRun } from './fast-text.ts';
import { endOf, numberAt, SEMICOLON, amountOf, windowBytes } from './window.ts';

const LF = 0x0a;
const CR = 0x0d;
const ESC = 0x1b;
const QUESTION_MARK = 0x3f;
const BRACKET = 0x5b;
const CUP = 0x48;
const EIGHT = 0x38;

/** Starts in the window where the parser is idle and the dialect says that text is plain. Returns where it stopped. */
export function runFastPath(tty: Tty, start: number): number {
  const { parser } = tty;
  const { parameters } = parser;
  const { csiByIndex, controls, isPlain } = tty.rules;
  // These four are most of all output. With a call of its own, V8 can inline each.
  const selectRendition = csiByIndex[SGR];
  const address = csiByIndex[CUP];
  const takesColours = selectRendition === selectGraphicRendition;
  const { [CR]: carriageReturn, [LF]: lineFeed } = controls;
  for (let at = start, next; ; at = next) {
    const byte = windowBytes[at];
    next = at + 1;
    if (byte >= SPACE) {
      next = printRun(tty, at);
      if (next === at) return at;
    } else if (byte === ESC) {
      if (windowBytes[at + 1] !== BRACKET) return at;
      // Colours and the cursor's place change no mode, so text is still plain after them.
      if (windowBytes[at + 3] === EIGHT && takesColours && (next = setColours(tty, at)) > at) continue;
      next = readWholeCsi(parser, at);
      if (next === at) return at;
      const index = csiIndex(parser.prefix, parser.final);
      if (index === CUP) {
        address?.(tty, parameters[0], parameters[1]);
        continue;
      }
      if (index === SGR) selectRendition?.(tty, 0, 0);
      else csiByIndex[index]?.(tty, parameters[0], parameters[1]);
      if (!isPlain(tty)) return next;
    } else if (byte === CR) carriageReturn?.(tty);
    else if (byte === LF) lineFeed?.(tty);
    else {
      controls[byte]?.(tty);
      if (!isPlain(tty)) return next;
    }
  }
}

/** Leaves the parser as if it had found the control sequence itself. Only for parameters below 1,000. */
function readWholeCsi(parser: Parser, start: number): number {
  const { parameters } = parser;
  let at = start + 2;
  const prefix = windowBytes[at] === QUESTION_MARK ? windowBytes[at++] : 0;
  let count = 0;
  let byte: number;
  do {
    const number = numberAt(at);
    parameters[count++] = amountOf(number);
    at = endOf(number);
    byte = windowBytes[at++];
  } while (byte === SEMICOLON && count < MAX_PARAMETERS);
  if (byte < 0x40 || byte >= DEL || byte === BRACKET) return start;
  parameters[count] = parameters[count + 1] = 0;
  parser.count = count;
  parser.prefix = prefix;
  parser.final = byte;
  return at;
}
