import { isRegExp } from 'node:util/types';
import { Machine, MAX_COLS, MAX_ROWS } from '@tty1/core';
import { cellAt, locate, requireCell } from './cells.ts';
import { watchSession } from './findings/sources.ts';
import { findingsOf } from './findings/tally.ts';
import { fontFrom } from './font-file.ts';
import { loadKeymap } from './keymap.ts';
import { parseChord } from './keys.ts';
import { screenshot } from './output/screenshot.ts';
import { Session } from './session.ts';
import type { LaunchOptions, TestConsole } from './test-console.ts';
import { describeEnd, describePattern, failureWithScreen, waitForStill, waitUntil } from './waiting.ts';

/** Test runners and desktops set these. Programs draw differently for them, and a person's console has none. */
export const NOT_ON_A_CONSOLE = Object.fromEntries(
  ['CI', 'NO_COLOR', 'FORCE_COLOR', 'CLICOLOR_FORCE', 'DISPLAY', 'WAYLAND_DISPLAY'].map((name) => [name, undefined]),
);

/** Node has it from 20.5. Before that, compilers fall back on this one. */
const ASYNC_DISPOSE: typeof Symbol.asyncDispose = Symbol.asyncDispose ?? Symbol.for('Symbol.asyncDispose');

/** Starts a program, given as its name and arguments, on a console of its own. */
export async function launch(command: readonly string[], options: LaunchOptions = {}): Promise<TestConsole> {
  if (!Array.isArray(command) || command.length === 0 || command.some((word) => typeof word !== 'string')) {
    throw new TypeError("launch takes the command as an array of strings, such as ['ls', '-l']");
  }
  const {
    size = '80x25',
    dialect = 'linux-7.3',
    display = 'framebuffer',
    font = 'cp437',
    keymap,
    cwd,
    env,
    ...unknown
  } = options;
  const [stray] = Object.keys(unknown);
  if (stray) throw new TypeError(`launch has no option "${stray}"`);
  const session = new Session(
    new Machine({ ...parseSize(size), dialect, display, font: typeof font === 'string' ? fontFrom(font) : font }),
  );
  try {
    if (keymap !== undefined) await loadKeymap(session.live, keymap);
    const vc = consoleOf(session);
    session.start([...command], { cwd, env: { ...NOT_ON_A_CONSOLE, ...env } });
    return vc;
  } catch (error) {
    await session.close();
    throw error;
  }
}

function consoleOf(session: Session): TestConsole {
  const { machine } = session;
  const watcher = watchSession(session);
  const requireRunning = (action: string): void => {
    if (session.hasEnded) throw failureWithScreen(session, `cannot ${action}: ${describeEnd(session)}`);
  };
  const find = (pattern: string | RegExp, timeout?: number): Promise<{ x: number; y: number }> => {
    if (typeof pattern !== 'string' && !isRegExp(pattern)) throw new TypeError('waitFor takes a string or a RegExp');
    return waitUntil(session, () => locate(machine.active, pattern), describePattern(pattern), timeout);
  };
  return {
    async waitFor(text, options) {
      await find(text, options?.timeout);
    },
    waitForStill: (options) => waitForStill(session, options?.timeout, options?.quiet),
    async press(...keys) {
      // A wrong name is refused before any key is pressed.
      keys.forEach(parseChord);
      requireRunning(`press ${keys.join(', ')}`);
      for (const key of keys) await session.press(key);
    },
    async type(text) {
      requireRunning('type');
      await session.type(text);
    },
    async paste(text) {
      requireRunning('paste');
      await session.paste(text);
    },
    async click(target, options) {
      const { x, y } = typeof target === 'string' || isRegExp(target) ? await find(target, options?.timeout) : target;
      requireCell(machine.active, x, y);
      requireRunning('click');
      await session.click(x, y);
    },
    async resize(cols, rows) {
      requireRunning('resize');
      session.resize(cols, rows);
    },
    text: () => machine.active.text(),
    get cursor() {
      const { x, y, scanLines } = machine.active.cursor;
      return { x, y, visible: scanLines !== undefined };
    },
    cell: (x, y) => cellAt(machine.active, x, y),
    screenshot: (path) => screenshot(machine, path),
    findings() {
      session.live.drain();
      watcher.catchUp();
      return [...findingsOf([watcher.tally]).values()];
    },
    exited: session.exited,
    close: () => session.close(),
    [ASYNC_DISPOSE]: () => session.close(),
  };
}

/** Reads a size such as `80x25`. A `RangeError` says what it must be. */
export function parseSize(text: string): { cols: number; rows: number } {
  const [cols, rows] = (/^(\d+)[x×](\d+)$/i.exec(text) ?? []).slice(1).map(Number);
  if (cols >= 1 && cols <= MAX_COLS && rows >= 1 && rows <= MAX_ROWS) return { cols, rows };
  throw new RangeError(`size must be columns and rows, from 1x1 to ${MAX_COLS}x${MAX_ROWS}, not "${text}"`);
}
