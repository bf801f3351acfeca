// The released flags, routes and output of the `tty1` command. See fixtures.ts.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { buffer } from 'node:stream/consumers';
import { PNG } from 'pngjs';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { Tab } from '../../apps/server/test/clients.ts';
import { get, SHELL, socketUrl } from '../../apps/server/test/serve.ts';
import { installForUser, USER } from '../../apps/server/test/unprivileged.ts';
import { fixture, fixturePath } from './fixtures.ts';

const installed = installForUser('dist/web', 'dist/explorer', 'dist/frame');
afterAll(installed.remove);
const cwd = installed.openFolder();
cpSync(fixturePath('input'), cwd, { recursive: true });

function start(args, env = {}) {
  const [node, script] = installed.command;
  return spawn(node, [script, ...args], { cwd, env: { ...installed.env, ...env }, ...USER });
}

async function serve(flags, env) {
  const child = start(['-p', '0', '--no-bridge', ...flags, ...SHELL], env);
  const exited = once(child, 'close').then(([status]) => status);
  onTestFinished(async () => void (child.kill(), await exited));
  const [url] = await once(createInterface(child.stdout), 'line');
  return { url, exited };
}

async function tty1(args) {
  const child = start(args);
  child.stdin.on('error', () => {}).end(fixture('input/log.txt'));
  const [stdout, stderr, [status]] = await Promise.all([
    buffer(child.stdout),
    buffer(child.stderr),
    once(child, 'close'),
  ]);
  return { stdout, stderr: String(stderr), status };
}

function comparable(name, bytes) {
  if (!name.endsWith('.png')) return bytes.toString(name.endsWith('.vcsa') ? 'hex' : 'utf8');
  const { width, height, data } = PNG.sync.read(bytes);
  return Array.from({ length: height }, (_, y) => data.toString('base64', 4 * width * y, 4 * width * (y + 1)));
}

describe.concurrent('the output and exit status', () => {
  const runs = JSON.parse(String(fixture('runs.json')));
  test.for(runs.map((run) => [run.args.join(' '), run]))('of tty1 %s', async ([, { args, status, output }]) => {
    const run = await tty1(args);
    expect(run.status, run.stderr).toBe(status);
    if (output) expect(comparable(output, run.stdout)).toEqual(comparable(output, fixture(`output/${output}`)));
  });
});

test.concurrent.for([['serve'], ['dump', 'dump'], ['explain', 'explain']])(
  'every flag of %s is taken, in its short form too',
  async ([name, ...command]) => {
    const flagsIn = (help) => [...String(help).matchAll(/^ +(?:(-\w), )?(--[\w-]+)( \S)?/gm)];
    const released = flagsIn(fixture(`${name}.help`)).filter(([, , long]) => long !== '--version');
    const args = released.flatMap(([, short, long, value]) => [
      ...(short ? [value ? `${short}1` : short] : []),
      value ? `${long}=1` : long,
    ]);
    const { stdout, stderr, status } = await tty1([...command, ...args, '--help']);
    expect([status, stderr]).toEqual([0, '']);
    const listed = flagsIn(stdout).flatMap(([, short, long]) => [long, `${short} ${long}`]);
    expect(listed).toEqual(
      expect.arrayContaining(released.map(([, short, long]) => (short ? `${short} ${long}` : long))),
    );
  },
);

test.concurrent.for(['-v', '--version'])('%s prints the version', async (flag) => {
  expect(String((await tty1([flag])).stdout)).toMatch(/^\d+\.\d+\.\d+\S*\n$/);
});

test('the routes answer, under a base path', async () => {
  const site = 'https://site.test';
  const { url } = await serve(['-b', '/base', '--allow-origin', site], {
    TTY1_TOKEN: 'a-token-that-is-long-enough',
  });
  const [base] = url.split('?');
  expect(base).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/base\/$/);
  const { status, headers, cookie } = await get(`${base}?token=a-token-that-is-long-enough`);
  expect([status, new URL(headers.location, base).href]).toEqual([302, base]);

  const answers = {};
  for (const route of ['', 'ws', 'share', 'health', 'explorer', 'explorer/', 'frame/', 'frame/origins.json', 'none']) {
    answers[route] = [(await get(base + route)).status, (await get(base + route, { cookie })).status];
  }
  expect(answers).toEqual({
    '': [401, 200],
    ws: [401, 426],
    share: [401, 200],
    health: [200, 200],
    explorer: [302, 302],
    'explorer/': [200, 200],
    'frame/': [200, 200],
    'frame/origins.json': [200, 200],
    none: [404, 404],
  });
  expect((await get(`${base}health`)).body).toBe('ok\n');
  expect(JSON.parse((await get(`${base}ws`)).body)).toHaveProperty('reason');
  expect(JSON.parse((await get(`${base}frame/origins.json`)).body)).toEqual([site]);
  const link = (await get(`${base}share`, { cookie })).body.trim();
  expect(link.split('=')[0]).toBe(`${base}watch/?token`);
  expect((await get(`${base}watch/`, { cookie: (await get(link)).cookie })).status).toBe(200);
});

test('--record writes asciicast 2, and --exit-with-command passes the status on', async () => {
  const path = join(installed.openFolder(), 'new.cast');
  const { url, exited } = await serve(['--record', path, '--exit-with-command']);
  (await Tab.open(socketUrl(url))).type('echo $((6*7)); exit 3\r');
  expect(await exited).toBe(3);
  const [header, ...events] = readFileSync(path, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const number = expect.any(Number);
  expect(header).toMatchObject({
    version: 2,
    width: number,
    height: number,
    timestamp: number,
    env: { TERM: 'linux' },
  });
  expect(events.map(([, code, data]) => (code === 'o' ? data : '')).join('')).toContain('42\r\n');
});
