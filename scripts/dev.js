// `npm run dev`: Vite serves the page and reloads it on change. Behind it runs a tty1, which is built and started
// again when its source changes. Arguments go to tty1.
import { spawn, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync, watch } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import react from '@vitejs/plugin-react';
import { createServer } from 'vite';

const SERVER_SOURCES = [
  'apps/server/src',
  ...['catalogue', 'core', 'host', 'protocol', 'recording'].map((name) => `packages/${name}/src`),
];
/** An editor saves in several steps, and git changes many files at once. */
const SETTLE_MILLISECONDS = 200;

// One token for every restart, so that the page stays logged in.
const token = randomBytes(24).toString('hex');
const folder = mkdtempSync(join(tmpdir(), 'tty1-dev-'));
const socketPath = join(folder, 'http.sock');
let server;

async function stopServer() {
  if (server?.kill()) await once(server, 'close');
}

/** Resolves to whether the new server is listening. If the source does not build, the old one stays. */
async function restartServer() {
  if (spawnSync(process.execPath, ['scripts/build.js', 'server'], { stdio: ['ignore', 2, 2] }).status) return false;
  await stopServer();
  const args = ['dist/tty1.js', '--interface', socketPath, '--token', token, ...process.argv.slice(2)];
  server = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  return Promise.race([once(server.stdout, 'data').then(() => true), once(server, 'close').then(() => false)]);
}

process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
if (!(await restartServer())) process.exit(1);

const target = { socketPath };
const page = await createServer({
  configFile: false,
  root: 'apps/web',
  publicDir: '../../public',
  plugins: [react()],
  logLevel: 'warn',
  server: {
    host: '127.0.0.1',
    // Vite's own socket is at /?token= too, so only plain requests for that go to tty1.
    proxy: { '^/ws(\\?|$)': { target, ws: true }, '^/(share$|\\?token=)': { target } },
  },
});
await page.listen();
console.log(`${page.resolvedUrls.local[0]}?token=${token}`);

let work = Promise.resolve();
let timer;
for (const source of SERVER_SOURCES) {
  watch(source, { recursive: true }, (_, name) => {
    if (name?.includes('.test.')) return;
    clearTimeout(timer);
    timer = setTimeout(() => (work = work.then(restartServer)), SETTLE_MILLISECONDS);
  });
}
for (const signal of ['SIGINT', 'SIGTERM']) {
  process.on(signal, () => void work.then(stopServer).then(() => process.exit(0)));
}
