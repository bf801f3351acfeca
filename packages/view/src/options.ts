import type { DialectName, DisplayName, Font } from '@tty1/core';
import type { Marker, Playback } from './backends/backend.ts';

export type Protocol = 'tty1' | 'ttyd' | 'plain';
import type { Size } from './paint/layout.ts';
import type { ConsoleState } from './state.ts';

export interface SocketSource {
  /** Of the WebSocket. It may be relative to the page. */
  url: string;
  /** `tty1` unless stated. */
  protocol?: Protocol;
}

/** A URL, which may be relative to the page, or the file itself. */
export type FileContent = string | Blob | Uint8Array;

export interface FileSource {
  /** A capture, plain text, ANSI art, a typescript or an asciicast, gzipped or not. */
  file: FileContent;
  /** The timing file of a typescript. */
  timing?: FileContent;
  /** For a file that is not Unicode: `cp437`, `windows-1252`, `koi8-r`… */
  encoding?: string;
  /** Takes the bytes as they are, without telling their kind or mending line ends. */
  raw?: boolean;
  /** @internal For a file that names no dialect. */
  fallbackDialect?: DialectName;
}

export interface ConsoleOptions {
  /** A server to connect to, or a file to play. Without one, the console shows what it is given by `write`. */
  source?: SocketSource | FileSource;
  /** A fixed grid. Without one, the grid is the file's, or else fills the host element. */
  size?: Size;
  /** 1 is 9×16 CSS pixels a cell, rounded to whole device pixels. Without it, a fixed grid is as large as fits. */
  zoom?: number;
  /** A tty1 server's machine starts with the server's own font, dialect, display and scrollback. */
  font?: 'cp437' | Font;
  /** Unless stated, the one that a recording names, or else `linux`. */
  dialect?: DialectName;
  /** Unless stated, `framebuffer` for a font wider than 8 pixels, the one that a recording names, or else `vga`. */
  display?: DisplayName;
  scrollback?: number;
  /** Up to sixteen colours as #rrggbb, in SGR order. They replace those that no program has changed. */
  palette?: readonly string[];
  /** Draws characters that the font lacks with the browser's fonts. By default, only in the xterm dialect. */
  browserFonts?: boolean;
  /** `sound` unless stated. Only `sound` lets a program's other tones be heard. */
  bell?: 'sound' | 'flash' | 'off';
  /** A recording waits for `play`. Unless stated, it does so if it has a poster. */
  paused?: boolean;
  /** Of a recording. 1 unless stated. */
  speed?: number;
  /** At its end a recording starts again: always, or this many times. */
  loop?: boolean | number;
  /** Where a recording starts: seconds, or a time such as `2:03` or `1:02:03`. */
  startAt?: number | string;
  /** What shows until a recording first plays or seeks: `npt:` and a time, or `data:text/plain,` and output. */
  poster?: string;
  /** They replace the recording's own. */
  markers?: readonly Marker[];
  /**
   * Decides about pasted text with line breaks or control characters, unless the program has asked for bracketed paste.
   * By default the browser asks the user.
   */
  confirmPaste?: (text: string) => boolean | Promise<boolean>;
  /** @internal No page lies around the console, so the wheel and swipes are its own even without the focus. */
  isWholePage?: boolean;
  /** @internal Alt+Left and Alt+Right go to the program, instead of switching consoles. */
  sendsAltArrows?: boolean;

  /** What the program would read: keys, pastes, mouse reports and replies. */
  onInput?: (bytes: Uint8Array) => void;
  onBell?: () => void;
  onResize?: (size: Size) => void;
  onTitle?: (title: string) => void;
  /** Called once a file has been read, and then a few times a second while it plays. */
  onPlayback?: (playback: Playback) => void;
  /** Without this, errors go to the browser's console. */
  onError?: (error: Error) => void;
  /** @internal */
  onState?: (state: ConsoleState) => void;
  /** @internal A frame is on the canvas. */
  onPaint?: () => void;
}

/** What a page can do with an embedded console. */
export interface ConsoleHandle {
  /** Output, as from a program, for a console without a source. Resolves once it has been interpreted. */
  write(data: Uint8Array | string): Promise<void>;
  /** Back to a new, empty console, if it has no source. */
  reset(): void;
  /** Input, as if it were typed. */
  type(text: string): void;
  /** The rows that are on the canvas. */
  text(): string[];
  focus(): void;
  /** Plays a recording on, or from its start if it has ended. */
  play(): void;
  pause(): void;
  /** Shows a recording as it was after this many seconds. */
  seek(seconds: number): void;
}
