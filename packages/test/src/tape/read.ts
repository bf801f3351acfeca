import { isUtf8 } from 'node:buffer';
import { existsSync, realpathSync } from 'node:fs';
import { dirname, extname, isAbsolute, join } from 'node:path';
import { Failure, readNamedFile } from '@tty1/host';
import { isKeyName } from '../keys.ts';
import { formatOfName } from '../output/formats.ts';
import { goPattern } from './patterns.ts';
import { quoteFromTape, TapeScanner } from './scanner.ts';
import type { TapeAction, Tape } from './tape.ts';

const MAX_STEPS = 100_000;
const MAX_COUNT = 100_000;
/** Counts every `Source`, since a few tapes that each name the next twice would make millions. */
const MAX_FILES = 256;
const MAX_RATE = 1000;

const WORD = /[A-Za-z.][\w./%-]*/y;
const TEXT_ENDINGS = ['.txt', '.ascii', '.test'];
/** The settings of VHS's window and video. */
const LOOKS = `FontFamily FontSize LetterSpacing LineHeight Width Height Padding Margin MarginFill WindowBar
  WindowBarSize BorderRadius Theme CursorBlink LoopOffset`.split(/\s+/);

/** What the lines so far have made. */
interface Reading {
  tape: Tape;
  typingSpeed: number;
  waitTimeout: number;
  waitPattern: RegExp;
  clipboard?: string;
  passedOver: Set<string>;
  /** The tape that is being read, after those that have led to it. */
  open: string[];
  fileCount: number;
}

type Command = (scanner: TapeScanner, reading: Reading) => TapeAction | void;

const SETTINGS: Record<string, Command> = {
  Shell: (scanner, { tape }) => void (tape.shell = scanner.string('a shell')),
  Framerate: (scanner, { tape }) => void (tape.framerate = rate(scanner)),
  PlaybackSpeed: (scanner, { tape }) => void (tape.playbackSpeed = rate(scanner)),
  TypingSpeed: (scanner, reading) => void (reading.typingSpeed = scanner.duration()),
  WaitTimeout: (scanner, reading) => void (reading.waitTimeout = scanner.duration()),
  WaitPattern: (scanner, reading) =>
    void (reading.waitPattern = compile(scanner, scanner.slashed() ?? scanner.string('a /pattern/'))),
};

const COMMANDS: Record<string, Command> = {
  Type: (scanner, { typingSpeed }) => ({ type: 'type', delay: scanner.delay() ?? typingSpeed, text: text(scanner) }),
  Sleep: (scanner) => ({ type: 'sleep', duration: scanner.duration() }),
  Hide: () => ({ type: 'hide' }),
  Show: () => ({ type: 'show' }),
  Copy: (scanner, reading) => void (reading.clipboard = text(scanner)),
  Paste: (scanner, { clipboard }) => ({ type: 'paste', text: clipboard ?? scanner.fail('Paste needs a Copy first') }),
  Require: (scanner, { tape }) =>
    void tape.required.push({ command: scanner.string('a command'), place: scanner.place }),
  ScrollUp: scroll('ScrollUp'),
  ScrollDown: scroll('ScrollDown'),
  Wait: wait,
  Screenshot: screenshot,
  Output: output,
  Env: env,
  Set: set,
  Source: source,
};

/** Reads and checks a whole tape. A `Failure` names the first line that is wrong. */
export function readTape(path: string): Tape {
  const tape: Tape = { steps: [], env: {}, required: [], outputs: [] };
  const passedOver = new Set<string>();
  // The defaults are those of VHS.
  const reading = { tape, typingSpeed: 50, waitTimeout: 15_000, waitPattern: />$/, passedOver, open: [], fileCount: 0 };
  readInto(reading, path, readText(path));
  if (passedOver.size > 0)
    tape.note = `${path}: passed over, as a console has no such thing: ${[...passedOver].join(', ')}`;
  return tape;
}

function readInto(reading: Reading, path: string, content: string): void {
  const { steps } = reading.tape;
  const scanner = new TapeScanner(path, content);
  reading.open.push(path);
  while (scanner.nextCommand()) {
    const { place } = scanner;
    const name = scanner.peek(WORD)?.[0] ?? '';
    if (!isCommand(name)) scanner.expected('a command, such as Type, Enter or Sleep');
    scanner.take(WORD);
    const action = Object.hasOwn(COMMANDS, name) ? COMMANDS[name](scanner, reading) : press(scanner, reading, name);
    if (action && steps.push({ ...action, place }) > MAX_STEPS)
      scanner.fail(`a tape can have ${MAX_STEPS} steps at most`);
  }
  reading.open.pop();
}

/** UTF-8, or UTF-16 with a byte order mark, as Windows writes it. */
function readText(path: string): string {
  const bytes = readNamedFile('tape', path);
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)];
  const lines = encoding ? [] : bytes.toString('latin1').split(/\r\n?|\n/);
  const wrong = lines.findIndex((line) => !isUtf8(Buffer.from(line, 'latin1')) || line.includes('\0'));
  if (wrong >= 0) throw new Failure(`${path}: line ${wrong + 1}: this is not UTF-8 text; save the tape as UTF-8`);
  return new TextDecoder(encoding).decode(bytes);
}

function isCommand(word: string): boolean {
  return Object.hasOwn(COMMANDS, word) || isKeyName(word);
}

function press(scanner: TapeScanner, { typingSpeed }: Reading, first: string): TapeAction {
  const parts = [first];
  while (scanner.take(/\+/y)) {
    const part = scanner.quoted() ?? scanner.take(/[A-Za-z]\w*|\S/uy)?.[0] ?? scanner.expected('a key after +');
    if (!isKeyName(part) && [...part].length !== 1) scanner.fail(`there is no key ${quoteFromTape(part)}`);
    parts.push(part);
  }
  if (parts.length === 1 && /^(Ctrl|Alt|Shift)$/.test(first)) scanner.expected(`+ and a key after ${first}`);
  return { type: 'press', key: parts.join('+'), delay: scanner.delay() ?? typingSpeed, count: count(scanner) };
}

function count(scanner: TapeScanner): number {
  const times = scanner.number() ?? 1;
  if (Number.isInteger(times) && times <= MAX_COUNT) return times;
  return scanner.fail(`a count must be a whole number up to ${MAX_COUNT}`);
}

function rate(scanner: TapeScanner): number {
  const value = scanner.number() ?? scanner.expected('a number');
  return value >= 1 / MAX_RATE && value <= MAX_RATE
    ? value
    : scanner.fail(`expected a number from ${1 / MAX_RATE} to ${MAX_RATE}`);
}

/** Strings and words, joined by spaces. More strings may follow on the next lines. */
function text(scanner: TapeScanner): string {
  const parts: string[] = [];
  for (;;) {
    const word = scanner.peek(WORD)?.[0];
    let part = word !== undefined && !isCommand(word) ? scanner.take(WORD)?.[0] : scanner.quoted();
    if (part === undefined && parts.length > 0 && scanner.nextCommand()) part = scanner.quoted();
    if (part === undefined) return parts.length > 0 ? parts.join(' ') : scanner.expected('text in straight quotes');
    parts.push(part);
  }
}

function compile(scanner: TapeScanner, pattern: string): RegExp {
  try {
    return goPattern(pattern);
  } catch (error) {
    return scanner.fail(
      `the pattern ${quoteFromTape(pattern)} is wrong: ${(error as Error).message.split(': ').at(-1)}`,
    );
  }
}

function wait(scanner: TapeScanner, { waitTimeout, waitPattern }: Reading): TapeAction {
  const scope = scanner.take(/\+/y)
    ? (scanner.take(/(?:Line|Screen)\b/y)?.[0] ?? scanner.expected('Line or Screen'))
    : 'Line';
  const timeout = scanner.delay() ?? waitTimeout;
  const pattern = scanner.slashed();
  return {
    type: 'wait',
    scope: scope as 'Line' | 'Screen',
    timeout,
    pattern: pattern === undefined ? waitPattern : compile(scanner, pattern),
  };
}

/** Linux keeps no history to scroll through. */
function scroll(name: string): Command {
  return (scanner, { passedOver }) => {
    scanner.delay();
    count(scanner);
    passedOver.add(name);
  };
}

function screenshot(scanner: TapeScanner): TapeAction {
  const path = scanner.string('a file');
  if (formatOfName(path) !== 'png') scanner.fail(`a screenshot's name must end in .png, unlike ${quoteFromTape(path)}`);
  return { type: 'screenshot', path };
}

function output(scanner: TapeScanner, { tape, passedOver, open }: Reading): void {
  const path = scanner.string('a file');
  // As in VHS, a tape that another one names has no say in what is written.
  if (open.length > 1) return;
  const format = TEXT_ENDINGS.includes(extname(path)) ? 'text' : formatOfName(path);
  if (format) tape.outputs.push({ path, format });
  else passedOver.add(`Output ${quoteFromTape(path)}`);
}

function env(scanner: TapeScanner, { tape }: Reading): void {
  const name = scanner.string("a variable's name");
  if (!/^[^=]+$/.test(name)) scanner.fail(`write Env NAME "value", not Env ${quoteFromTape(name)}`);
  tape.env[name] = scanner.string('a value');
}

function set(scanner: TapeScanner, reading: Reading): void {
  const name = scanner.take(WORD)?.[0] ?? scanner.expected('a setting');
  if (Object.hasOwn(SETTINGS, name)) return void SETTINGS[name](scanner, reading);
  if (!LOOKS.includes(name)) scanner.fail(`there is no setting ${quoteFromTape(name)}`);
  if (!scanner.take(/\{[^}]*\}/y)) scanner.string('a value');
  reading.passedOver.add(name);
}

/** VHS looks in the working directory. Beside the tape is the other place that one would expect. */
function source(scanner: TapeScanner, reading: Reading): void {
  const named = scanner.string('a tape');
  const beside = join(dirname(reading.open.at(-1) as string), named);
  const path = (isAbsolute(named) ? [named] : [named, beside]).find((candidate) => existsSync(candidate));
  if (path === undefined) scanner.fail(`there is no tape ${quoteFromTape(named)}`);
  if (reading.open.some((other) => realpathSync(other) === realpathSync(path))) {
    scanner.fail(`${quoteFromTape(named)} is being read already, so Source would never end`);
  }
  if (++reading.fileCount > MAX_FILES) scanner.fail(`Source can be used ${MAX_FILES} times at most`);
  readInto(reading, path, readText(path));
}
