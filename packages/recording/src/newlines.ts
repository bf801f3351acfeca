import { asLetters, CR, HEAD_BYTES, LF, MAX_FILE_BYTES, tooLarge, type Chunks } from './bytes.ts';
import { decoderFor } from './encodings.ts';
import type { Warn } from './recording.ts';

/** Output in which nothing but line ends moves the cursor. */
const STRETCH = /([^\x1b\b]+|\x1b\[[\d;]*[mK])+/g;
/** Text from one line end to a bare LF, which a full-screen program has no reason to send. */
const LOG_LINE = /\n.{4,}\n/;
const BARE_LF = /[^\r]\n/;
const PROGRESS = /\d ?%|\d\/\d|B\/s|[#=█━]{2}|\.\.\.|[|\\⠋⠙]/;

/** Gives a function that makes the line ends in a file's blocks CR LF, as a terminal driver would. `end` may be known. */
export function lineEndFixer(warn: Warn, mayHoldLog: boolean, end?: number): (block: Uint8Array) => Uint8Array {
  let [hasCrLf, hasAddress] = [false, false];
  return (bytes) => {
    let letters = `\n${asLetters(bytes)}`;
    end ||= hasCrLineEnds(bytes, warn) ? CR : LF;
    hasCrLf ||= letters.includes('\r\n');
    hasAddress ||= /\x1b\[\d+;\d+H/.test(letters);
    // This has been through a terminal already. Full-screen programs send a bare LF to move straight down.
    if (hasCrLf && hasAddress) {
      if (!mayHoldLog) return bytes;
      letters = letters.replace(STRETCH, (text) => (LOG_LINE.test(text) ? text : text.replaceAll('\n', ' ')));
    }
    return end === CR || BARE_LF.test(letters) ? withCrLf(bytes, letters, end) : bytes;
  };
}

/** `letters` has a line end before the bytes, and a blank for each LF that is to stay as it is. */
function withCrLf(bytes: Uint8Array, letters: string, end: number): Uint8Array {
  const fixed = new Uint8Array(bytes.length * 2);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    const isEnd = bytes[at] === end && letters.charCodeAt(at + 1) === end;
    if (isEnd && (end === CR || bytes[at - 1] !== CR)) fixed[length++] = CR;
    fixed[length++] = isEnd ? LF : bytes[at];
  }
  return fixed.slice(0, length);
}

/** Text from a classic Mac, as opposed to a line that a program redraws: the same words, with signs of progress. */
function hasCrLineEnds(bytes: Uint8Array, warn: Warn): boolean {
  if (bytes.includes(LF) || (bytes.at(-1) !== CR && bytes.length < HEAD_BYTES)) return false;
  const text = decoderFor('utf-8')(bytes);
  const lines = text.match(/.+/g) ?? [];
  if (text.indexOf('\r') === text.length - 1 || /\r.*\x1b(?!\[[\d;]*m)/.test(text)) return false;
  const areAlike = 2 * new Set(lines.map((line) => line.replace(/\P{L}/gu, ''))).size <= lines.length + 1;
  const showsProgress = 2 * lines.filter((line) => PROGRESS.test(line)).length > lines.length;
  if (areAlike !== showsProgress && lines[1])
    warn('each CR starts a new line, but may be meant to redraw one', ['raw']);
  return !(areAlike && showsProgress);
}

/** The lines of UTF-8 text, a block's worth at a time. What follows the last line end comes alone, as `isUnended`. */
export async function* linesOf(blocks: Chunks): AsyncGenerator<[lines: string[], isUnended?: boolean]> {
  const decode = decoderFor('utf-8');
  let rest = '';
  for await (const block of blocks) {
    const lines = decode(block).split(/\r*\n|\r/);
    lines[0] = rest + lines[0];
    rest = lines.pop() as string;
    if (rest.length > MAX_FILE_BYTES) tooLarge('a line', MAX_FILE_BYTES);
    yield [lines];
  }
  yield [[rest], true];
}
