// The page's options, as the worker needs them. Each is a plain copy: a framework's proxies cannot be posted.
import type { Cue } from './backends/backend.ts';
import type { Source } from './backends/connect.ts';
import type { ConsoleOptions, FileContent, FileSource } from './options.ts';
import type { Look } from './worker/framer.ts';

/** A worker cannot resolve an address against the page. */
const absolute = (url: string): string =>
  URL.canParse(url, document.baseURI) ? new URL(url, document.baseURI).href : '';
const located = (file: FileContent): FileContent => (typeof file === 'string' ? absolute(file) : file);

export function isFile(source: ConsoleOptions['source']): source is FileSource {
  return (source as Partial<FileSource> | undefined)?.file !== undefined;
}

/** NaN if it is no time. */
export function secondsIn(time: number | string): number {
  return `${time}`.split(':').reduce((sum, part) => sum * 60 + Number(part), 0);
}

/** The time or the output that a poster gives, if it is well formed. */
export function readPoster(poster?: string): number | string | undefined {
  const [, time, output] = /^npt:((?:\d+:)*\d*\.?\d+)$|^data:text\/plain,(.*)/s.exec(poster as string) ?? [];
  return time ? secondsIn(time) : output;
}

export function cueFor({ poster, paused = !!poster, speed = 1, loop = 0 }: ConsoleOptions): Cue {
  return { paused, speed, repeats: loop === true ? Infinity : Number(loop) };
}

export function sourceFor(options: ConsoleOptions): Source {
  const { source, size, startAt = 0, poster } = options;
  if (!source) return { protocol: 'local' };
  if (!isFile(source)) return { protocol: source.protocol ?? 'tty1', url: absolute(source.url) };
  const { file, timing, encoding, raw, fallbackDialect } = source;
  return {
    protocol: 'file',
    file: located(file),
    timing: timing && located(timing),
    ...{ encoding, raw, fallbackDialect, keepsSize: size !== undefined, cue: cueFor(options) },
    startAt: secondsIn(startAt),
    poster: readPoster(poster),
  };
}

export function lookFor({ palette, browserFonts }: ConsoleOptions): Look {
  return { palette: palette && [...palette], browserFonts };
}

export function fontFor({ font }: ConsoleOptions): ConsoleOptions['font'] {
  if (typeof font !== 'object') return font;
  const { name, glyphCount, width, height, bitmaps, mappings } = font;
  return {
    name,
    glyphCount,
    width,
    height,
    bitmaps,
    mappings: mappings?.map(([codePoint, glyph]) => [codePoint, glyph]),
  };
}

/** The options that a running worker cannot change. */
function fixtures({ source, size, scrollback, startAt, poster }: ConsoleOptions): unknown[] {
  return isFile(source)
    ? [scrollback, source.file, source.timing, source.encoding, !source.raw, !size, startAt, poster]
    : [scrollback, undefined, source?.url, source?.protocol];
}

export function needsNewWorker(old: ConsoleOptions, next: ConsoleOptions): boolean {
  const wanted = fixtures(next);
  return fixtures(old).some((value, at) => !Object.is(value, wanted[at]));
}
