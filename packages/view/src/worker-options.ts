// The page's options, as the worker needs them. Each is a plain copy: a framework's proxies cannot be posted.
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

export function sourceFor({ source, size, paused = false, speed }: ConsoleOptions): Source {
  if (!source) return { protocol: 'local' };
  if (!isFile(source)) return { protocol: source.protocol ?? 'tty1', url: absolute(source.url) };
  const { file, timing, encoding, raw, fallbackDialect } = source;
  return {
    protocol: 'file',
    file: located(file),
    timing: timing && located(timing),
    ...{ encoding, raw, fallbackDialect, keepsSize: size !== undefined, cue: { paused, speed } },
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
function fixtures({ source, size, scrollback }: ConsoleOptions): unknown[] {
  return isFile(source)
    ? [scrollback, source.file, source.timing, source.encoding, !source.raw, !size]
    : [scrollback, undefined, source?.url, source?.protocol];
}

export function needsNewWorker(old: ConsoleOptions, next: ConsoleOptions): boolean {
  const wanted = fixtures(next);
  return fixtures(old).some((value, at) => !Object.is(value, wanted[at]));
}
