import { readdirSync, readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { Machine } from '@tty1/core';
import { LiveMachine } from '@tty1/host';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Tab } from '../test/clients.ts';
import { allowsInNamespace, inNamespace, launchBy } from '../test/confined.ts';
import { isAlive, until } from '../../../packages/host/test/helpers.ts';
import { SHELL, socketUrl } from '../test/serve.ts';

const fewPtys = (count) =>
  `mount -t devpts -o newinstance,max=${count},ptmxmode=666 devpts /dev/pts; mount --bind /dev/pts/ptmx /dev/ptmx`;
const SMALL_DISK = 'mount -t tmpfs -o size=256k tmpfs /mnt';
const SEPARATE = ['--separate', '--idle-timeout', '0'];

async function expectToAnswer(tab) {
  const word = Math.random().toString(36).slice(2);
  tab.type(`echo ${word}$((6*7))\r`);
  await tab.sees(`${word}42`);
}

/** Adds users until one gets no shell. That costs one line, and ends when another user leaves. */
async function expectToRefuseOneConsole(script, cause) {
  const { url, output, child, exited } = launchBy(script, [...SEPARATE, '--no-bridge', ...SHELL]);
  const address = socketUrl(await url());
  const tabs: Tab[] = [];
  for (let isRefused = false; !isRefused;) {
    const tab = new Tab(address);
    tabs.push(tab);
    await until(() => /ready>|cannot start/.test(tab.text) || child.signalCode);
    expect(child.signalCode).toBe(null);
    isRefused = !tab.text.includes('ready>');
  }
  const [first, second, refused] = [tabs[0], tabs[1], tabs.at(-1) as Tab];
  expect(refused.text).toContain(cause);
  await until(() => output.stderr);
  expect(output.stderr).toBe(`tty1: cannot start env: ${cause}\n`);
  await expectToAnswer(first);
  second.backend.close();
  await until(() => refused.text.includes('ready>') || void refused.type('\r'));
  child.kill();
  expect(await exited).toBe(0);
}

test('running out of descriptors costs one console', () =>
  expectToRefuseOneConsole('ulimit -n 56; exec "$@"', 'the limit on open files has been reached'));

test.skipIf(!allowsInNamespace(fewPtys(3)))('so does running out of PTYs (needs user namespaces)', async () => {
  await expectToRefuseOneConsole(inNamespace(fewPtys(3)), 'the system has no PTY left');
  const { output, exited } = launchBy(inNamespace(`${fewPtys(1)}; exec 3</dev/ptmx`), [
    'dump',
    '--no-bridge',
    '--',
    'true',
  ]);
  expect([await exited, output.stderr]).toEqual([126, 'tty1: cannot start true: the system has no PTY left\n']);
});

// A program takes two tasks, so one of these limits falls between them.
test.skipIf(!allowsInNamespace('ulimit -u 2; (:)')).each([24, 25])(
  'so does a limit of %i processes (needs user namespaces)',
  (limit) =>
    expectToRefuseOneConsole(inNamespace(`ulimit -c 0 -u ${limit}`), 'the limit on processes has been reached'),
);

test('with no descriptor left, an idle machine is still stopped whole, and the others go on', async () => {
  const { url, child, exited } = launchBy('ulimit -n 64; exec "$@"', ['--separate', '--idle-timeout', '1', ...SHELL]);
  const address = socketUrl(await url());
  const [stays, leaves] = [await Tab.open(address), await Tab.open(address)];
  leaves.type("(trap '' HUP; exec sleep 99) & echo job $!.\r");
  const job = Number((await leaves.sees(/job (\d+)\./))[1]);
  const countOpen = () => readdirSync(`/proc/${child.pid}/fd`).length;
  const before = countOpen();
  leaves.backend.close();
  await until(() => countOpen() < before);
  const sockets = Array.from({ length: 64 }, () => connect(Number(new URL(address).port), '127.0.0.1'));
  onTestFinished(() => sockets.forEach((socket) => socket.destroy()));
  // The server closes those for which it has no descriptor.
  await new Promise((resolve) =>
    sockets.forEach((socket) => socket.on('error', resolve).on('close', resolve).resume()),
  );
  await until(() => !isAlive(job) || child.exitCode !== null);
  expect(child.exitCode).toBe(null);
  await expectToAnswer(stays);
  child.kill();
  expect(await exited).toBe(0);
});

test.skipIf(!allowsInNamespace(SMALL_DISK))(
  'a full disk ends the recording, and not the console (needs user namespaces)',
  async () => {
    const script = inNamespace(`${SMALL_DISK}; export TMPDIR=/mnt`);
    const { url, output, child, exited } = launchBy(script, ['--record', '/mnt/cast', ...SHELL]);
    const tab = await Tab.open(socketUrl(await url()));
    tab.type('cat /dev/zero >/mnt/filler; seq 5000; cat /dev/vcsa >/dev/null\r');
    await until(() => output.stderr.includes('the recording to /mnt/cast has stopped: no space left on device'));
    await expectToAnswer(tab);
    for (const line of readFileSync(`/proc/${child.pid}/root/mnt/cast`, 'utf8').trim().split('\n')) JSON.parse(line);
    child.kill();
    expect(await exited).toBe(0);
    expect(output.stderr).toMatch(/^(tty1: .*\n)+$/);
  },
);

test('a listener that fails costs one line, and the machine still ends its programs and tells the rest', async () => {
  const log = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());
  const live = new LiveMachine(new Machine());
  const told = vi.fn();
  for (const name of ['exit', 'close'] as const) live.on(name, () => readFileSync('/no/such')).on(name, told);
  const pid = live.spawn(1, ['sleep', '99']);
  live.spawn(2, ['true']);
  await until(() => told.mock.calls.length === 1);
  await live.close();
  expect([isAlive(pid), told.mock.calls.length]).toEqual([false, 2]);
  expect(log.mock.calls).toEqual(Array(2).fill([expect.stringMatching(/^tty1: cannot tidy up .*no such file.*$/)]));
});

test('a fault that nothing caught costs one line', async () => {
  const fault = `process.on('SIGUSR2', () => { throw new Error('unforeseen'); })`;
  const env = { NODE_OPTIONS: `--import data:text/javascript,${encodeURIComponent(fault)}` };
  const { url, output, child } = launchBy('exec "$@"', ['--no-bridge', ...SHELL], env);
  const tab = await Tab.open(socketUrl(await url()));
  child.kill('SIGUSR2');
  await until(() => output.stderr);
  expect(output.stderr).toBe('tty1: carrying on after a fault: unforeseen\n');
  await expectToAnswer(tab);
});
