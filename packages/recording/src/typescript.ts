import { asLetters } from './bytes.ts';
import { fixLineEnds } from './newlines.ts';
import { checkSize, fail, TimelineBuilder, untimed, type Recording, type Size } from './recording.ts';

// `script` translates the words of its first and last lines, but not what it puts in brackets.
const HEADER =
  /^(Script started on .*|.{0,200} \[(COMMAND=".*|TERM=".*LINES=.*|<not executed on terminal>)\])(\r*\n|\r)/;
const FOOTER = /[\n\r](Script done on .*|.*\[COMMAND_EXIT_CODE="\d+"\])\s*$/;
/** Either `delay bytes`, or the advanced form with a letter for the kind of entry. */
const TIMING = /^(?:([OISH]) )?(\d+(?:[.,]\d*)?)\s+(.*)/;
const EDGE_BYTES = 1 << 16;

export function looksLikeTypescript(letters: string): boolean {
  return HEADER.test(letters.slice(0, EDGE_BYTES));
}

/** What util-linux's or BSD's `script` writes. `convert` turns successive pieces into what the console gets. */
export function readTypescript(
  file: Uint8Array,
  timing: string | undefined,
  convert: (bytes: Uint8Array) => Uint8Array,
): Recording {
  const header = HEADER.exec(asLetters(file.subarray(0, EDGE_BYTES)))?.[0] ?? '';
  const size = statedSize(/ COLUMNS="(\d+)"/.exec(header), / LINES="(\d+)"/.exec(header), 'line 1');
  const rest = file.subarray(header.length);
  const footer = FOOTER.exec(asLetters(rest.subarray(-512)))?.[0] ?? '';
  const body = rest.subarray(0, rest.length - footer.length);
  if (timing !== undefined) return { kind: 'typescript', ...size, ...applyTiming(body, timing, convert) };
  const output = convert(body);
  return { kind: 'typescript', ...size, ...untimed(fixLineEnds(output, asLetters(output))) };
}

/** `script` states a size of 0 or -1 if it has no terminal. */
function statedSize(cols: RegExpExecArray | null, rows: RegExpExecArray | null, place: string): Size | undefined {
  const [width, height] = [Number(cols?.[1]), Number(rows?.[1])];
  return width > 0 && height > 0 ? checkSize(width, height, place) : undefined;
}

function applyTiming(
  body: Uint8Array,
  timing: string,
  convert: (bytes: Uint8Array) => Uint8Array,
): Omit<Recording, 'kind'> {
  const logOf = (stream: string): string | undefined => RegExp(`^H \\S+ ${stream}_LOG (.*)`, 'm').exec(timing)?.[1];
  const holdsInput = logOf('INPUT') !== undefined && logOf('INPUT') === logOf('OUTPUT');
  const timeline = new TimelineBuilder();
  let at = 0;
  timing.split(/\r\n?|\n/).forEach((line, index) => {
    if (!line.trim()) return;
    const place = `timing file, line ${index + 1}`;
    const malformed = (): never => fail(`${place}: expected a delay and a count of bytes, such as "0.25 12"`);
    const [, kind = 'O', delay, value] = TIMING.exec(line.trim()) ?? malformed();
    timeline.wait(Number(delay.replace(',', '.')));
    const size = kind === 'S' && statedSize(/COLS=(\d+)/.exec(value), /ROWS=(\d+)/.exec(value), place);
    if (size) timeline.resize(size);
    if (kind !== 'O' && !(kind === 'I' && holdsInput)) return;
    const end = at + (/^\d+$/.test(value) ? Number(value) : malformed());
    if (end > body.length)
      fail(`${place}: counts ${end} bytes, but the typescript has ${body.length}; was either edited?`);
    if (kind === 'O') timeline.add(convert(body.subarray(at, end)));
    at = end;
  });
  if (at === body.length) return timeline.finish();
  timeline.add(convert(body.subarray(at)));
  return {
    ...timeline.finish(),
    warning: { message: `the timing file leaves out the last ${body.length - at} bytes` },
  };
}
