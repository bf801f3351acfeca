// Builds the benchmark's page, serves it on loopback with an echo socket, and opens it in Chromium.
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname } from 'node:path';
import { pathToFileURL } from 'node:url';
import puppeteer, { type Page } from 'puppeteer-core';
import { build } from 'vite';
import { WebSocketServer } from 'ws';
import { COLS, ROWS, SCROLLBACK } from '../workloads.ts';
import type { EngineName, Setup } from './engines.ts';
import type { Probes } from './page.ts';

declare global {
  const probes: Probes;
}

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };
/** An isolated page has a finer clock. */
const ISOLATION = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };

// These find files relative to themselves, so they must stay out of this program's bundle.
export const script = (name: string) => import(/* @vite-ignore */ pathToFileURL(`scripts/${name}.js`).href);
const { launchOptions } = await script('browser');
const { WORKER } = await script('bundling');

const { output } = await build({
  ...{ configFile: false, logLevel: 'error', root: 'e2e/bench/browser', worker: WORKER },
  build: { write: false, target: 'es2022', chunkSizeWarningLimit: Infinity },
});

/** What the page can fetch, by path. */
export const files = new Map<string, string | Uint8Array>(
  output.map((file) => [`/${file.fileName}`, file.code ?? file.source]),
);

const server = createServer(({ url = '' }, response) => {
  response.writeHead(200, { 'Content-Type': TYPES[extname(url)] ?? 'application/octet-stream', ...ISOLATION });
  response.end(files.get(url));
});
new WebSocketServer({ server }).on('connection', (socket) => {
  socket.send(Buffer.from('ready\r\n'));
  socket.on('message', (key: Buffer) => socket.send(Buffer.from(`\r${key}`)));
});
await once(server.listen(0, '127.0.0.1'), 'listening');
const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
export const ECHO_SOCKET = `ws://${host}/`;

// Unlike Playwright, Puppeteer lets a tab be hidden. Without a GPU, WebGL runs in software.
const options = await launchOptions();
const args = [...options.args.filter((arg) => arg !== '--disable-gpu'), '--no-sandbox', '--enable-unsafe-swiftshader'];
// Otherwise the browser would copy every WebSocket message to this process, which no user pays for.
export const browser = await puppeteer.launch({ ...options, args, networkEnabled: false, protocolTimeout: 600_000 });

/** Gives the job a new tab, with this terminal ready in it. */
export async function withTerminal<Result>(
  name: EngineName,
  changes: Partial<Setup>,
  job: (page: Page) => Promise<Result>,
) {
  const setup = { cols: COLS, rows: ROWS, scrollback: SCROLLBACK, ...changes };
  const page = await browser.newPage();
  const failed = new Promise<never>((_, reject) => page.on('pageerror', reject));
  const run = async () => {
    await page.setViewport({ width: 10 * setup.cols, height: 20 * setup.rows });
    await page.goto(`http://${host}/index.html`);
    await page.evaluate((name, setup) => probes.open(name, setup), name, setup);
    return job(page);
  };
  return Promise.race([run(), failed]).finally(() => page.close());
}

export async function closeRig(): Promise<void> {
  await browser.close();
  server.close().closeAllConnections();
}
