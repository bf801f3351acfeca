import { DIALECT_NAMES, DISPLAYS } from '@tty1/core';
import { toUtf8 } from './encodings.ts';
import { checkSize, fail, TimelineBuilder, type Recording } from './recording.ts';

interface Header {
  version?: unknown;
  width?: unknown;
  height?: unknown;
  term?: { cols?: unknown; rows?: unknown };
  title?: unknown;
  idle_time_limit?: unknown;
  /** Written by `tty1 --record`. */
  tty1?: { dialect?: unknown; display?: unknown };
}

export function looksLikeAsciicast(letters: string, name: string): boolean {
  const start = letters.slice(0, 4096).replace(/^#.*/gm, '').trimStart();
  if (/\.cast(\.gz)?$/i.test(name)) return true;
  if (!start.startsWith('{')) return false;
  const hasEvent = /^.*\s+\[\s*[\d.]+\s*,\s*"\w"/.test(start);
  return hasEvent || (/"version"\s*:\s*\d+\s*[,}]/.test(start) && /^(.*"(width|term)"|[^[]*"stdout")\s*:/.test(start));
}

/** Versions 2 and 3: a header, then one `[time, code, data]` a line. Version 3 counts from the event before. */
export function readAsciicast(text: string): Recording {
  const lines = text.split(/\r*\n|\r/);
  const isContent = (line: string): boolean => /^\s*[^\s#]/.test(line);
  const headerAt = Math.max(lines.findIndex(isContent), 0);
  const header = parse(lines[headerAt]) as Header | undefined;
  const headerPlace = `line ${headerAt + 1}`;
  if (header?.version !== 2 && header?.version !== 3) {
    fail(`${headerPlace}: expected the header of an asciicast, version 2 or 3, as JSON on one line`);
  }
  const { version, term, title, tty1 } = header;
  const size = checkSize(term?.cols ?? header.width, term?.rows ?? header.height, headerPlace);
  const longestPause = Number(header.idle_time_limit) > 0 ? Number(header.idle_time_limit) : Infinity;

  const timeline = new TimelineBuilder();
  let latest = 0;
  const dialect = DIALECT_NAMES.find((name) => name === tty1?.dialect);
  const display = DISPLAYS.find((name) => name === tty1?.display);
  // A later release may note a name that this one lacks.
  const isKnown = dialect === tty1?.dialect && display === tty1?.display;
  let warning = isKnown ? undefined : { message: `${headerPlace}: unknown dialect or display` };
  for (let at = headerAt + 1; at < lines.length; at++) {
    if (!isContent(lines[at])) continue;
    const place = `line ${at + 1}`;
    const event = parse(lines[at]);
    // A recorder that dies leaves half an event with no line end.
    if (event === undefined && at === lines.length - 1 && lines[at].startsWith('[')) {
      warning = { message: `${place} is cut short: playing up to there` };
      break;
    }
    if (event === undefined) fail(`${place}: not valid JSON`);
    const [time, code, data] = Array.isArray(event) ? (event as unknown[]) : [];
    if (typeof time !== 'number' || !(time >= 0 && time < Infinity) || typeof code !== 'string') {
      fail(`${place}: expected an event such as [1.5, "o", "text"]`);
    }
    timeline.wait(Math.min(version === 3 ? time : Math.max(time - latest, 0), longestPause));
    latest = Math.max(time, latest);
    if (code === 'm') timeline.mark(typeof data === 'string' ? data : '');
    if (code !== 'o' && code !== 'r') continue;
    if (typeof data !== 'string') fail(`${place}: the event's data must be a string`);
    if (code === 'o') timeline.add(toUtf8(data));
    else timeline.resize(checkSize(parseInt(data), Number(data.split('x')[1]), place));
  }
  return {
    kind: 'asciicast',
    ...size,
    dialect,
    display,
    title: typeof title === 'string' ? title : undefined,
    warning,
    ...timeline.finish(),
  };
}

function parse(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}
