// The bridge, when a system call fails.
import { once } from 'node:events';
import * as fs from 'node:fs';
import { connect } from 'node:net';
import { constants } from 'node:os';
import { dirname } from 'node:path';
import { Machine } from '@tty1/core';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { temporaryFolder, until } from '../../test/helpers.ts';
import { LiveMachine } from '../live-machine.ts';
import { Bridge } from './bridge.ts';
import { OPERATION } from './messages.ts';

vi.mock('node:fs', { spy: true });
afterEach(() => void (vi.useRealTimers(), vi.resetAllMocks(), vi.unstubAllEnvs()));

const { EIO } = constants.errno;
const failWith = (code) => () => {
  throw Object.assign(new Error(code), { code });
};

function start() {
  vi.stubEnv('TMPDIR', temporaryFolder());
  const lines = [];
  vi.spyOn(console, 'error').mockImplementation((line) => lines.push(line));
  const live = new LiveMachine(new Machine({ cols: 4, rows: 1 }));
  onTestFinished(() => live.close());
  const bridge = new Bridge(live, { name: 'library', bytes: new Uint8Array(1) });
  const openScreen = async () => {
    const header = new Uint8Array(Uint32Array.of(255, 0, OPERATION.openDevice, 0, 0, 0, 0, 0).buffer);
    const socket = connect(bridge.socketPath).end(Buffer.concat([header, Buffer.from('vcs')], header.length + 255));
    const [[reply]] = await Promise.all([once(socket, 'data'), once(socket, 'close')]);
    return reply.readInt32LE(8);
  };
  const print = (text) => live.apply({ type: 'output', console: 1, bytes: Buffer.from(text) });
  return { live, bridge, lines, openScreen, print };
}

test.for(['openSync', 'fchmodSync', 'readSync', 'writeSync'])('a failing %s costs one request', async (call) => {
  const { lines, openScreen } = start();
  const before = fs.readdirSync('/proc/self/fd').length;
  fs[call].mockImplementationOnce(failWith('EMFILE'));
  expect([await openScreen(), await openScreen(), lines.length]).toEqual([-EIO, 0, 1]);
  // Only the screen's file stays open.
  await until(() => fs.readdirSync('/proc/self/fd').length <= before + 1);
});

test('a screen file that could not be written does not undo later output', async () => {
  const { live, openScreen, print } = start();
  print('old');
  await openScreen();
  print('\rnew');
  fs.writeSync.mockImplementationOnce(failWith('ENOSPC'));
  expect([await openScreen(), await openScreen()]).toEqual([-EIO, 0]);
  expect(Buffer.from(live.machine.console(1).vcs()).toString()).toBe('new ');
});

test("a failure at a program's exit, or at the machine's close, costs one line each", async () => {
  const { live, lines, openScreen } = start();
  await openScreen();
  fs.readSync.mockImplementationOnce(failWith('EIO'));
  live.emit('exit', 1, 0);
  fs.rmSync.mockImplementationOnce(failWith('EMFILE'));
  await live.close();
  expect(lines).toEqual([expect.stringContaining('EIO'), expect.stringContaining('EMFILE')]);
});

test('files that cannot be made again cost one line, and are made once they can be', async () => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  const { bridge, lines, openScreen } = start();
  fs.rmSync(dirname(bridge.socketPath), { recursive: true });
  fs.mkdirSync.mockImplementation(failWith('ENOSPC'));
  vi.advanceTimersByTime(5000);
  fs.mkdirSync.mockReset();
  vi.advanceTimersByTime(1000);
  expect([await openScreen(), lines]).toEqual([0, [expect.stringContaining('ENOSPC')]]);
});

test('a closed machine leaves no descriptor, file or timer, even after a cleaning', async () => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  const before = fs.readdirSync('/proc/self/fd');
  const { live, bridge, openScreen } = start();
  for (let round = 0; round < 3; round++) {
    fs.rmSync(dirname(bridge.socketPath), { recursive: true });
    vi.advanceTimersByTime(1000);
    expect(await openScreen()).toBe(0);
  }
  await live.close();
  expect([fs.readdirSync(process.env.TMPDIR), vi.getTimerCount()]).toEqual([[], 0]);
  expect(fs.readdirSync('/proc/self/fd')).toEqual(before);
});
