import { joinBytes } from '@tty1/core';
import { asLetters, BLOCK_BYTES, CR, HEAD_BYTES, Input, type Chunks } from './bytes.ts';
import { lineEndFixer, linesOf } from './newlines.ts';
import type { Reader, Reading } from './reading.ts';
import { checkSize, fail, type Header, type Size } from './recording.ts';

// `script` translates the words of its first and last lines, but not what it puts in brackets.
const HEADER =
  /^(?:.{0,200} \[(?:COMMAND="[^\r]{0,4000}?)?(?:TERM=".*LINES=.*|<not executed on terminal>|")\]|Script started on .*)(\r*\n|\r)/;
/** Before the brackets, it had only a date, and a bare LF where the session's lines have CR LF. */
const OLD_HEADER = /^(?=.{0,20}s[ck]ript|[^\0-\x7f])(?=.*\d{4}).{0,99}\d\d:\d\d:\d\d.{0,40}(\n)(?=[^\n]*\r\n)/i;
/** Either `delay bytes`, or the advanced form with a letter for the kind of entry. */
const TIMING = /^(?:([OISH]) )?(\d+(?:[.,]\d*)?)\s+(.*)/;

const headerOf = (letters: string): RegExpExecArray | null => HEADER.exec(letters) ?? OLD_HEADER.exec(letters);

export function looksLikeTypescript(letters: string): boolean {
  return !!headerOf(letters);
}

/** What the body of a typescript has shown so far. */
interface Runs {
  /** Where in the body the latest run of `script -a` starts. */
  lastStart: number;
  hasFooter?: boolean;
}

/** What util-linux's or BSD's `script` writes. */
export async function* readTypescript(reading: Reading, timing?: Input): Reader {
  const { input, timeline, warn, convert } = reading;
  const [first = '', lineEnd = '\n'] = headerOf(asLetters(await input.peek(BLOCK_BYTES))) ?? [];
  const size = statedSize(/ COLUMNS="(\d+)" LINES="(\d+)"/.exec(first), 'line 1');
  const header: Header = { kind: 'typescript', ...size, term: /[[ ]TERM="(.*?)"/.exec(first)?.[1] };
  const runs: Runs = { lastStart: 0 };
  const body = new Input(bodyOf(reading, first, lineEnd, runs));
  const fix = lineEndFixer(warn, false, lineEnd === '\r' ? CR : undefined);
  let isCut = false;
  if (timing) isCut = yield* followTiming(reading, body, timing, runs, header);
  let untimed = 0;
  for await (const block of body.blocks()) {
    timeline.add(timing ? convert(block) : fix(convert(block)));
    untimed += block.length;
    yield header;
  }
  // Versions without the brackets wrote no last line if they were told to be quiet.
  if (isCut || (!runs.hasFooter && first.includes(' ['))) warn('the typescript is cut short: playing up to there');
  else if (timing && untimed) warn(`the timing file leaves out the last ${untimed} bytes`);
  yield header;
}

/** Leaves out the lines of `script` itself. They end as its first does, unlike any that the session printed. */
async function* bodyOf({ input, noise }: Reading, first: string, lineEnd: string, runs: Runs): Chunks {
  const word = first.slice(0, 3).replace(/\W/g, '\\$&') || 'Scr';
  const dated = `${word}.{0,99}\\d\\d:\\d\\d:\\d\\d.*`;
  const start = `(?:Script started on .*|${dated})(?:\\r*\\n|\\r)(?:Command: .*${lineEnd})?`;
  const footer = `(?:\\r?\\nCommand exit status: .*)?[\\n\\r](?:Script done on .*|.*\\[COMMAND_EXIT_CODE="\\d+"\\]`;
  const isTranslated = first && !first.startsWith('Script started');
  // A run that was killed has no last line, so the next may start anywhere.
  const own = RegExp(
    `(${footer}${isTranslated ? `|${dated}` : ''})(?:\\s*$|\\s+(?=${start})))(?:${start})?|Script started on .*\\]${lineEnd}`,
    'g',
  );
  let [skipped, length] = [first.length, 0];
  for await (const block of input.blocks()) {
    const letters = asLetters(block);
    if (skipped) skipped += RegExp(`^Command: .*${lineEnd}|`).exec(letters.slice(skipped))?.[0].length ?? 0;
    const pieces = [];
    let at = (own.lastIndex = skipped);
    for (let match; (match = own.exec(letters)); at = own.lastIndex) {
      pieces.push(block.subarray(at, match.index));
      length += match.index - at;
      runs.hasFooter = !!match[1] && own.lastIndex === block.length;
      if (!runs.hasFooter) runs.lastStart = length;
    }
    length += block.length - at;
    skipped = 0;
    noise.see(block);
    yield joinBytes([...pieces, block.subarray(at)]);
  }
}

/** `script` states a size of 0 or -1 if it has no terminal. */
function statedSize(match: string[] | null, place: string): Size | undefined {
  return checkSize(Number(match?.[1] ?? 0), Number(match?.[2] ?? 0), place);
}

/** Plays as much of the body as the timing file counts. Returns whether either is cut short. */
async function* followTiming(
  { timeline, convert }: Reading,
  body: Input,
  timing: Input,
  runs: Runs,
  header: Header,
): AsyncGenerator<Header, boolean> {
  const head = asLetters(await timing.peek(HEAD_BYTES));
  const logOf = (stream: string): string | undefined => RegExp(`^H \\S+ ${stream}_LOG (.*)`, 'm').exec(head)?.[1];
  const holdsInput = logOf('INPUT') !== undefined && logOf('INPUT') === logOf('OUTPUT');
  const start = await body.peek(HEAD_BYTES);
  // `script -a` starts the timing file afresh.
  let counted = runs.lastStart;
  for (const [, count] of head.matchAll(/^(?:O )?[\d.,]+ (\d+)/gm)) counted += Number(count);
  if (runs.lastStart && counted === start.length) {
    timeline.add(convert(start.subarray(0, runs.lastStart)));
    body.skip(runs.lastStart);
  }
  let [number, at, pausedAt] = [0, 0, 0];
  for await (const [lines, isUnended] of linesOf(timing.blocks())) {
    for (const line of lines) {
      const place = `timing file, line ${++number}`;
      if (!line.trim()) continue;
      const [, kind = 'O', delay, value = ''] = TIMING.exec(line.trim()) ?? [];
      const isCount = kind === 'O' || (kind === 'I' && holdsInput);
      if (isCount && !/^\d+$/.test(value)) {
        if (isUnended && /^[OISH]? ?[\d.,]* ?$/.test(line)) return true;
        fail(`${place}: expected a delay and a count of bytes, such as "0.25 12"`);
      }
      timeline.wait(Number(delay.replace(',', '.')));
      if (kind === 'S') timeline.resize(statedSize(/(?=.*COLS=(\d+)).*ROWS=(\d+)/.exec(value), place));
      if (!isCount) continue;
      const count = Number(value);
      const bytes = await body.peek(count);
      body.skip(count);
      if (kind === 'O') timeline.add(convert(bytes));
      if (bytes.length < count) {
        if (!runs.hasFooter) return true;
        fail(`${place}: counts ${at + count} bytes, but the typescript has ${at + bytes.length}; was either edited?`);
      }
      if ((at += count) - pausedAt < BLOCK_BYTES) continue;
      pausedAt = at;
      yield header;
    }
  }
  return false;
}
