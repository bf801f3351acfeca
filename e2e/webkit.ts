// Safari's engine, as Debian builds it. Playwright drives only its own build, so this speaks WebDriver.
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { createInterface } from 'node:readline';
import { USER } from '../apps/server/test/unprivileged.ts';
import { whyMissing } from '../scripts/system-tools.js';
import { test as base, expect } from './embed/site.ts';

export const WHY_NO_WEBKIT = whyMissing('webkit2gtk-driver', 'xvfb');

/** Posts a command of WebDriver's to the session, and returns its value. */
type Command = (path: string, body: object) => Promise<unknown>;

async function freePort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

async function post(url: string, body: object) {
  const response = await fetch(url, { method: 'POST', body: JSON.stringify(body) });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
  return value;
}

export const test = base.extend<{ webkit: Command }>({
  webkit: async ({ installed }, use) => {
    const children: ChildProcess[] = [];
    const start = (command: string, args: string[], env = {}) => {
      // In a group of its own, so that the browser ends with its driver.
      const options = { env: { ...installed.env, ...env }, cwd: installed.openFolder(), detached: true, ...USER };
      const child = spawn(command, args, { ...options, stdio: ['ignore', 'pipe', 'ignore'] });
      children.unshift(child);
      return child;
    };
    try {
      const xvfb = start('Xvfb', ['-displayfd', '1', '-nolisten', 'tcp']);
      const [display] = await once(createInterface(xvfb.stdout), 'line');
      const port = await freePort();
      const driver = `http://127.0.0.1:${port}`;
      const env = { DISPLAY: `:${display}`, WEBKIT_DISABLE_COMPOSITING_MODE: '1' };
      start('WebKitWebDriver', ['--host=127.0.0.1', `--port=${port}`], env);
      await expect(() => fetch(`${driver}/status`)).toPass({ intervals: [50] });
      // Left to itself, the driver starts its MiniBrowser.
      const { sessionId } = await post(`${driver}/session`, { capabilities: {} });
      await use((path, body) => post(`${driver}/session/${sessionId}/${path}`, body));
    } finally {
      for (const child of children.filter(({ exitCode }) => exitCode === null)) {
        process.kill(-(child.pid as number));
        await once(child, 'exit');
      }
    }
  },
});
