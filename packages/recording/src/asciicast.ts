import { DIALECT_NAMES, DISPLAYS } from '@tty1/core';
import { asLetters, HEAD_BYTES, MAX_FILE_BYTES, type Chunks } from './bytes.ts';
import { decoderFor } from './encodings.ts';
import { linesOf } from './newlines.ts';
import type { Reader, Reading } from './reading.ts';
import { checkSize, fail, type Header, type Warn } from './recording.ts';

interface CastHeader {
  version?: unknown;
  width?: unknown;
  height?: unknown;
  term?: { cols?: unknown; rows?: unknown; type?: unknown };
  env?: { TERM?: unknown };
  title?: unknown;
  idle_time_limit?: unknown;
  /** Version 1 has its events here. */
  stdout?: unknown;
  /** Written by `tty1 --record`. */
  tty1?: { dialect?: unknown; display?: unknown };
}

/** Its keys come in any order, so the version may be at the far end. */
const VERSION_1 = /^\s*\{[^[]*"stdout"\s*:\s*\[\s*(\]|\[\s*[\d.e-]+\s*,\s*")/;

export function looksLikeAsciicast(letters: string, name: string): boolean {
  const start = letters.slice(0, 4096).replace(/^#.*/gm, '').trimStart();
  if (/\.cast(\.gz)?$/i.test(name) || (VERSION_1.test(start) && /"(width|height)"/.test(letters))) return true;
  if (!start.startsWith('{')) return false;
  const hasEvent = /^.*\s+\[\s*[\d.]+\s*,\s*"\w"/.test(start);
  return hasEvent || (/"version"\s*:\s*\d+\s*[,}]/.test(start) && /^(.*"(width|term)"|[^[]*"stdout")\s*:/.test(start));
}

/**
 * Versions 2 and 3 are a header, then one `[time, code, data]` a line. Version 1 is one JSON value, which is read whole.
 * Versions 1 and 3 count time from the event before.
 */
export async function* readAsciicast({ input, timeline, noise, warn, convert }: Reading): Reader {
  let cast: CastHeader | undefined;
  let header: Header | undefined;
  let latest = 0;
  const play = (event: unknown, place: string): void => {
    const [time, code, data] = Array.isArray(event) ? (event as unknown[]) : [];
    if (typeof time !== 'number' || !(time >= 0 && time < Infinity) || typeof code !== 'string') {
      fail(`${place}: expected an event such as [1.5, "o", "text"]`);
    }
    const longestPause = Number(cast?.idle_time_limit) > 0 ? Number(cast?.idle_time_limit) : Infinity;
    timeline.wait(Math.min(cast?.version === 2 ? Math.max(time - latest, 0) : time, longestPause));
    latest = Math.max(time, latest);
    if (code === 'm') timeline.mark(typeof data === 'string' ? data : '');
    if (code !== 'o' && code !== 'r') return;
    if (typeof data !== 'string') fail(`${place}: the event's data must be a string`);
    if (code === 'o') timeline.add(data);
    else timeline.resize(checkSize(parseInt(data), parseInt(data.split('x')[1]), place));
  };
  const check = (block: Uint8Array): Uint8Array => (noise.see(block), convert(block));

  if (VERSION_1.test(asLetters(await input.peek(HEAD_BYTES)))) {
    cast = parse(decoderFor('utf-8')(check(await input.all(MAX_FILE_BYTES, 'the file')))) as CastHeader | undefined;
    if (!Array.isArray(cast?.stdout)) fail('this asciicast of version 1 is cut short, or is not valid JSON');
    header = headerOf(cast, 'the header', warn);
    cast.stdout.forEach((frame: unknown[] | null, at) => play([frame?.[0], 'o', frame?.[1]], `frame ${at + 1}`));
    return yield header;
  }

  async function* blocks(): Chunks {
    for await (const block of input.blocks()) yield check(block);
  }
  const noHeader = (place: string): never => fail(`${place}: expected the header of an asciicast, version 1, 2 or 3`);
  let number = 0;
  for await (const [lines, isUnended] of linesOf(blocks())) {
    for (const line of lines) {
      const place = `line ${++number}`;
      if (!/^\s*[^\s#]/.test(line)) continue;
      const value = parse(line);
      if (!header) {
        cast = value as CastHeader | undefined;
        header = cast?.version === 2 || cast?.version === 3 ? headerOf(cast, place, warn) : noHeader(place);
      } else if (value !== undefined) play(value, place);
      // A recorder that dies leaves half an event with no line end.
      else if (isUnended && line[0] === '[') warn(`${place} is cut short: playing up to there`);
      else fail(`${place}: not valid JSON`);
    }
    if (header || isUnended) yield header ?? noHeader('line 1');
  }
}

function headerOf({ term, width, height, env, title, tty1 }: CastHeader, place: string, warn: Warn): Header {
  const dialect = DIALECT_NAMES.find((name) => name === tty1?.dialect);
  const display = DISPLAYS.find((name) => name === tty1?.display);
  // A later release may note a name that this one lacks.
  if (dialect !== tty1?.dialect || display !== tty1?.display) warn(`${place}: unknown dialect or display`);
  return {
    kind: 'asciicast',
    ...checkSize(term?.cols ?? width, term?.rows ?? height, place),
    dialect,
    display,
    term: term?.type ?? env?.TERM,
    title: typeof title === 'string' ? title : undefined,
  };
}

function parse(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}
