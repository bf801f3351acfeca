import { once } from 'node:events';
import { readFileSync, rmdirSync } from 'node:fs';
import { connect, type AddressInfo } from 'node:net';
import { resolve } from 'node:path';
import { Machine } from '@tty1/core';
import { LiveMachine } from '@tty1/host';
import { expect, onTestFinished, test } from 'vitest';
import { Tab } from '../../test/clients.ts';
import { launchBy, openFolder } from '../../test/confined.ts';
import { selfSignedCertificate, until } from '../../../../packages/host/test/helpers.ts';
import { get, launch, serve, SHELL, socketUrl } from '../../test/serve.ts';
import { createHttpServer, listen } from '../http/listen.ts';

/** Starts the server on a terminal, and sends it SIGHUP once a tab has a shell. */
async function hangUpOn(script) {
  const live = new LiveMachine(new Machine({ cols: 200, rows: 10 }));
  onTestFinished(() => live.close());
  const server = [process.execPath, resolve('dist/tty1.js'), '-p', '0', '--no-bridge', ...SHELL];
  const exited = once(live, 'exit');
  live.spawn(1, ['sh', '-c', script, 'sh', ...server], { cwd: openFolder(), env: { _: undefined } });
  const url = await until(() => /http:\S+token=\w{48}/.exec(live.machine.active.text().join('\n'))?.[0]);
  const tab = await Tab.open(socketUrl(url));
  tab.type('kill -HUP $PPID; echo sent$((6*7))\r');
  return { tab, exited };
}

test.each(['nohup "$@" | cat', 'nohup "$@" </dev/null | cat', `trap '' HUP; "$@"; :`])(
  'SIGHUP stays ignored after %s, but not for programs',
  async (script) => {
    const { tab } = await hangUpOn(script);
    await tab.sees('sent42');
    tab.type('grep SigIgn /proc/self/status\r');
    await tab.sees(/SigIgn:\s+0{16}/);
    expect(tab.statuses.filter(({ state }) => state !== 'connecting')).toHaveLength(1);
  },
);

test('SIGHUP stops a server that is on a terminal', async () => {
  expect(await (await hangUpOn('exec "$@"')).exited).toEqual([1, 0]);
});

test.each([
  ['nohup "$@"; exit', 7],
  ['exec "$@"', 129],
])('dump, started by %s, exits with %i after SIGHUP', async (script, status) => {
  const command = ['sh', '-c', 'kill -HUP $PPID; printf "\\033[5n"; stty -icanon; head -c4; exit 7'];
  expect(await launchBy(script, ['dump', '--no-bridge', '--', ...command]).exited).toBe(status);
});

test.each([[[]], [['dump', '--', 'true']]])('starting %j in a deleted folder names it', async (args) => {
  const folder = openFolder();
  const { output, exited } = launchBy(`mkdir ${folder}/gone; cd ${folder}/gone; rmdir $PWD; exec "$@"`, args);
  expect(await exited).toBe(1);
  expect(output.stderr).toBe(`tty1: cannot enter the working directory ${folder}/gone: it does not exist\n`);
});

test('a working directory that is deleted later is named on the console', async () => {
  const folder = openFolder();
  const { socket } = await serve(['--cwd', folder]);
  rmdirSync(folder);
  const tab = new Tab(socket, { size: { cols: 200, rows: 10 } });
  await tab.becomes('exited');
  await tab.sees(`cannot enter the working directory ${folder}: it does not exist`);
});

test('hashed assets are cached for good, and the pages that name them are not', async () => {
  const url = await launch(['-p', '0', '--no-bridge']).url();
  const { cookie } = await get(url);
  for (const route of ['./', './explorer/', './frame/']) {
    const page = new URL(route, url);
    const { headers, body } = await get(page.href, { cookie });
    expect(headers['cache-control']).toBe('private, no-cache');
    const assets = body.match(/assets\/[^"]+/g) ?? [];
    expect(assets).not.toEqual([]);
    for (const asset of assets) {
      expect((await get(new URL(asset, page).href)).headers['cache-control']).toBe(
        'private, max-age=31536000, immutable',
      );
    }
  }
});

// Node's own checks come after 30 and 120 seconds.
test.each([false, true])('a silent connection is closed on time; with TLS: %s', { timeout: 15_000 }, async (hasTls) => {
  const files = hasTls ? selfSignedCertificate() : undefined;
  const server = createHttpServer(files && { cert: readFileSync(files.cert), key: readFileSync(files.key) }, 200);
  await listen(server, { host: '127.0.0.1', port: 0 });
  onTestFinished(() => void server.close());
  const socket = connect((server.address() as AddressInfo).port, '127.0.0.1').resume();
  expect(await once(socket, 'close')).toEqual([false]);
});
