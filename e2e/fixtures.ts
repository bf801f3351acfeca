import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { test as base, expect } from '@playwright/test';
import { installForUser, USER } from '../apps/server/test/unprivileged.ts';
import { Terminal } from './terminal.ts';

export { expect };

/** A shell whose prompt is known and that reads nobody's profile. */
export const SHELL = ['env', 'PS1=$ ', 'HISTFILE=', 'bash', '--norc', '--noprofile'];

export interface Server {
  /** As printed, with the token. */
  url: string;
  /** The programs' working directory. */
  folder: string;
  stop(): Promise<void>;
}

interface Fixtures {
  /** Starts the built `tty1`, never as root, on a free port of loopback, until the test ends. */
  serve(flags?: string[], command?: string[]): Promise<Server>;
  /** The terminal page at a prompt. The test fails if the page throws, or its worker has to be restarted. */
  terminal: Terminal;
  server: Server;
}

export const test = base.extend<Fixtures, { installed: ReturnType<typeof installForUser> }>({
  installed: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const installed = installForUser(
        ...['dist/web', 'dist/explorer', 'dist/frame', 'dist/element.js'].filter(existsSync),
      );
      await use(installed);
      installed.remove();
    },
    { scope: 'worker' },
  ],
  serve: async (
    {
      installed: {
        command: [node, tty1],
        env,
        openFolder,
      },
    },
    use,
  ) => {
    const stops: Server['stop'][] = [];
    await use(async (flags = [], command = SHELL) => {
      const folder = openFolder();
      const args = [tty1, '--port', '0', ...flags, '--', ...command];
      const child = spawn(node, args, { cwd: folder, env, stdio: ['ignore', 'pipe', 'inherit'], ...USER });
      const closed = once(child, 'close');
      const stop = async () => void (child.kill(), await closed);
      stops.push(stop);
      const failed = closed.then(([status]) => Promise.reject(new Error(`tty1 exited with status ${status}`)));
      const [url] = await Promise.race([once(createInterface(child.stdout), 'line'), failed]);
      return { url, folder, stop };
    });
    for (const stop of stops) await stop();
  },
  server: async ({ serve }, use) => use(await serve()),
  terminal: async ({ page, server }, use) => {
    const terminal = new Terminal(page);
    await terminal.open(server.url);
    await use(terminal);
    expect(terminal.errors).toEqual([]);
  },
});
