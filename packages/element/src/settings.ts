import type { ConsoleOptions, FileSource, Protocol, Size } from '@tty1/view';

type Shared =
  | 'zoom'
  | 'font'
  | 'dialect'
  | 'display'
  | 'scrollback'
  | 'browserFonts'
  | 'bell'
  | 'paused'
  | 'speed'
  | 'loop'
  | 'startAt'
  | 'poster';

/** The element's properties. Each is also an attribute, which gives the value as text. */
export interface Settings extends Pick<ConsoleOptions, Shared>, Pick<FileSource, 'timing' | 'encoding' | 'raw'> {
  /** A WebSocket's URL if it starts with ws: or wss:, or if there is a `protocol`. Otherwise a file, or its URL. */
  src?: FileSource['file'];
  protocol?: Protocol;
  /** As text, `80x25`. */
  size?: Size | string;
  /** As text, the colours with blanks or commas between them. */
  palette?: readonly string[] | string;
  /** As text, JSON. */
  markers?: ConsoleOptions['markers'] | string;
  /** `false` pastes without asking. */
  confirmPaste?: ConsoleOptions['confirmPaste'] | boolean;
}

const asIs = (text: string): string => text;
const asFlag = (text: string): boolean => text !== 'false';

function asSize(text: string): Size {
  const [, cols, rows] = /^\s*(\d+)\s*[x×]\s*(\d+)\s*$/i.exec(text) ?? [];
  if (!cols) throw new RangeError(`size must be columns and rows, such as 80x25, not "${text}"`);
  return { cols: Number(cols), rows: Number(rows) };
}

/** What is not JSON stays text, for the view to refuse by name. */
function asJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** How each setting is read from text. */
const READERS: Record<keyof Settings, (text: string) => unknown> = {
  src: asIs,
  protocol: asIs,
  timing: asIs,
  encoding: asIs,
  raw: asFlag,
  size: asSize,
  zoom: Number,
  font: asIs,
  palette: (text) => text.match(/[^\s,]+/g) ?? [],
  dialect: asIs,
  display: asIs,
  scrollback: Number,
  browserFonts: asFlag,
  bell: asIs,
  paused: asFlag,
  speed: Number,
  loop: (text) => (/\d/.test(text) ? Number(text) : asFlag(text)),
  startAt: asIs,
  poster: asIs,
  markers: asJson,
  confirmPaste: (text) => (asFlag(text) ? undefined : () => true),
};

export const SETTINGS = Object.keys(READERS) as (keyof Settings)[];

export const attributeFor = (setting: string): string => setting.replace(/[A-Z]/, '-$&').toLowerCase();

/** Throws if a setting's text cannot be read. The view checks the values. */
export function optionsFrom(settings: Settings): ConsoleOptions {
  const read = SETTINGS.map((name) => {
    const value = settings[name] ?? undefined;
    const isText = typeof value === 'string' || (name === 'confirmPaste' && typeof value === 'boolean');
    return [name, isText ? READERS[name](String(value)) : value];
  });
  const { src, protocol, timing, encoding, raw, ...options } = Object.fromEntries(read);
  if (!src) return options;
  const isSocket = typeof src === 'string' && (protocol || /^wss?:/.test(src));
  return { ...options, source: isSocket ? { url: src, protocol } : { file: src, timing, encoding, raw } };
}
