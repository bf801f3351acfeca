// The words of a tape, in the language of charmbracelet's VHS.
import { Failure } from '@tty1/host';

/** A day. */
const MAX_MILLISECONDS = 24 * 3600_000;
const MAX_QUOTED_LENGTH = 60;
const UNITS: Record<string, number> = { ms: 1, s: 1000, m: 60_000 };

const END_OF_LINE = /(?:#[^\n]*)?\n?/y;
const BLANKS = /[^\S\n]*/y;
/** It has no escapes, and the end of its line closes it too. */
const QUOTED = /"([^"\n]*)"?|'([^'\n]*)'?|`([^`\n]*)`?/y;
const BARE = /[^\s#"'`]+/y;
const NUMBER = /(?:\d+\.?\d*|\.\d+)(?![\d.,])/y;

/** Text from a tape as it may stand in a message. */
export function quoteFromTape(text: string): string {
  const shown = text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text;
  return `"${shown.replace(/[\p{Cc}\p{Cf}]/gu, '\ufffd')}"`;
}

/** A line may hold several commands, but a command's arguments are on its own line. */
export class TapeScanner {
  readonly #name: string;
  readonly #text: string;
  #at = 0;
  #line = 1;

  constructor(name: string, text: string) {
    this.#name = name;
    this.#text = text.replace(/\r\n?/g, '\n');
  }

  /** The file and line, for messages. */
  get place(): string {
    return `${this.#name}: line ${this.#line}`;
  }

  fail(message: string): never {
    throw new Failure(`${this.place}: ${message}`);
  }

  /** Fails, and says what stands there instead. */
  expected(what: string): never {
    const found = this.take(/\S+/y)?.[0];
    return this.fail(`expected ${what}${found ? `, not ${quoteFromTape(found)}` : ''}`);
  }

  /** Passes over blanks, lines and comments. Returns whether anything follows. */
  nextCommand(): boolean {
    while (this.take(END_OF_LINE)?.[0].endsWith('\n')) continue;
    return this.#at < this.#text.length;
  }

  /** What a sticky pattern matches next on this line. */
  peek(pattern: RegExp): RegExpExecArray | null {
    BLANKS.lastIndex = this.#at;
    BLANKS.test(this.#text);
    pattern.lastIndex = BLANKS.lastIndex;
    return pattern.exec(this.#text);
  }

  take(pattern: RegExp): RegExpExecArray | null {
    const match = this.peek(pattern);
    if (!match) return null;
    this.#at = pattern.lastIndex;
    this.#line += match[0].split('\n').length - 1;
    return match;
  }

  quoted(): string | undefined {
    const match = this.take(QUOTED);
    return match?.slice(1).find((text) => text !== undefined);
  }

  /** A string in quotes, or a word. */
  string(what: string): string {
    return this.quoted() ?? this.take(BARE)?.[0] ?? this.expected(what);
  }

  number(): number | undefined {
    const match = this.take(NUMBER);
    return match ? Number(match[0]) : undefined;
  }

  /** In milliseconds. A number with no unit is seconds. */
  duration(): number {
    const amount = this.number() ?? this.expected('a time, such as 500ms or 2s');
    const milliseconds = amount * UNITS[this.take(/(?:ms|s|m)\b/y)?.[0] ?? 's'];
    return milliseconds <= MAX_MILLISECONDS ? milliseconds : this.fail('a time can be a day at most');
  }

  /** The `@100ms` that may follow a command's name. */
  delay(): number | undefined {
    return this.take(/@/y) ? this.duration() : undefined;
  }

  /** What stands between slashes. */
  slashed(): string | undefined {
    return this.take(/\/((?:[^\\/\n]|\\.)*)\/?/y)?.[1];
  }
}
