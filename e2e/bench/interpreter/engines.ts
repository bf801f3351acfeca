// Each terminal's interpreter and grid, without a display.
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { WasmBridge } from '@wterm/core';
import xterm from '@xterm/headless';
import { Ghostty } from 'ghostty-web';
import { COLS, ROWS, SCROLLBACK } from '../workloads.ts';

export const { Machine } = await import(/* @vite-ignore */ pathToFileURL('dist/core.js').href);

export interface Engine {
  /** Resolves once all of them have been interpreted. */
  write(writes: Uint8Array[]): void | Promise<void>;
  rows(): string[];
}

const eachRow = (row: (y: number) => string): string[] => Array.from({ length: ROWS }, (_, y) => row(y));
const eachCell = (cell: (x: number, y: number) => number): string[] =>
  eachRow((y) => String.fromCodePoint(...Array.from({ length: COLS }, (_, x) => cell(x, y) || 0x20)));

async function tty1(dialect: string): Promise<Engine> {
  const vc = new Machine({ cols: COLS, rows: ROWS, scrollback: SCROLLBACK, dialect }).console(1);
  return {
    write: (writes) => writes.forEach((bytes) => vc.write(bytes)),
    rows: () => vc.text(),
  };
}

export const OWN_ENGINES = { linux: () => tty1('linux'), 'linux-7.3': () => tty1('linux-7.3') };

export const PEERS: Record<string, () => Promise<Engine>> = {
  async 'xterm.js'() {
    const terminal = new xterm.Terminal({
      cols: COLS,
      rows: ROWS,
      scrollback: SCROLLBACK,
      allowProposedApi: true,
      logLevel: 'off',
    });
    return {
      write(writes) {
        writes.forEach((bytes) => terminal.write(bytes));
        return new Promise((resolve) => terminal.write('', resolve));
      },
      rows: () => eachRow((y) => terminal.buffer.active.getLine(terminal.buffer.active.baseY + y).translateToString()),
    };
  },

  async 'ghostty-web'() {
    // Its loader needs a browser, and its log of unknown sequences would be timed too.
    const wasm = readFileSync('node_modules/ghostty-web/ghostty-vt.wasm');
    const { instance } = await WebAssembly.instantiate(wasm, { env: { log() {} } });
    const terminal = new Ghostty(instance).createTerminal(COLS, ROWS, { scrollbackLimit: SCROLLBACK });
    return {
      write: (writes) => writes.forEach((bytes) => terminal.write(bytes)),
      rows() {
        terminal.update();
        const cells = terminal.getViewport();
        return eachCell((x, y) => cells[y * COLS + x].codepoint);
      },
    };
  },

  async wterm() {
    // Its scrollback is fixed, at the same 1,000 lines.
    const terminal = await WasmBridge.load();
    terminal.init(COLS, ROWS);
    return {
      write: (writes) => writes.forEach((bytes) => terminal.writeRaw(bytes)),
      rows: () => eachCell((x, y) => terminal.getCell(y, x).char),
    };
  },
};
