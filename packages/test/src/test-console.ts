/// <reference lib="esnext.disposable" preserve="true" />
// The types of `tty1/test`. They name none of Node's, so that they compile in any project.
import type { DialectName, DisplayName, Font } from '@tty1/core';
import type { Finding } from './findings/finding.ts';

export interface LaunchOptions {
  /** Columns and rows. Defaults to `80x25`. */
  size?: string;
  /** Defaults to `linux-7.3`. */
  dialect?: DialectName;
  /** Defaults to `framebuffer`. */
  display?: DisplayName;
  /** A name that `setfont` knows, or a PSF file. Defaults to `cp437`, the font that Linux boots with. */
  font?: string | Font;
  /** A name or a path for `loadkeys`, such as `de`. Defaults to the US keymap that Linux boots with. */
  keymap?: string;
  /** Defaults to this process's working directory. */
  cwd?: string;
  /** Added to this process's environment. `undefined` removes a variable. */
  env?: Record<string, string | undefined>;
}

export interface Cell {
  /** What the program wrote there. The right half of a wide character is empty. */
  character: string;
  /** The number of the font's glyph that shows it. */
  glyph: number;
  /** As the display shows it, such as `#aaaaaa`. */
  foreground: string;
  background: string;
  blinks: boolean;
}

/** A program on a console. Columns and rows count from 0, and times are in milliseconds. */
export interface TestConsole extends AsyncDisposable {
  /** Resolves once the text is on the screen, whose rows are joined by line breaks. */
  waitFor(text: string | RegExp, options?: { timeout?: number }): Promise<void>;
  /** Resolves once the screen and the cursor have stayed as they are for `quiet`. */
  waitForStill(options?: { timeout?: number; quiet?: number }): Promise<void>;
  /** Presses and releases each in turn, such as `Down`, `F5`, `Ctrl+C`, `KeyY` or `y`. */
  press(...keys: string[]): Promise<void>;
  /** Presses the keys that make this text in the keymap. A line break is Enter. */
  type(text: string): Promise<void>;
  /** Sends text all at once, in brackets if the program has asked for those and the dialect has them. */
  paste(text: string): Promise<void>;
  /** Clicks the left button on a cell, or on the first cell of a text once that is on the screen. */
  click(target: string | RegExp | { x: number; y: number }, options?: { timeout?: number }): Promise<void>;
  resize(cols: number, rows: number): Promise<void>;
  /** Each row, without trailing blanks. */
  text(): string[];
  readonly cursor: { x: number; y: number; visible: boolean };
  cell(x: number, y: number): Cell;
  /** A PNG of the display. It is also written to `path`, if there is one. */
  screenshot(path?: string): Promise<Uint8Array>;
  /** What `tty1 check` would report of this console so far. */
  findings(): Finding[];
  /** The exit status. A program that a signal ended gives 128 plus its number. */
  readonly exited: Promise<number>;
  /** Ends the program and all that it has started. The screen can still be read. */
  close(): Promise<void>;
}
