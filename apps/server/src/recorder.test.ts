import { once } from 'node:events';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Machine } from '@tty1/core';
import { LiveMachine } from '@tty1/host';
import { readRecording } from '@tty1/recording';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Tab } from '../test/clients.ts';
import { temporaryFolder } from '../../../packages/host/test/helpers.ts';
import { launch, SHELL, socketUrl } from '../test/serve.ts';
import { Recorder } from './recorder.ts';

function record(maxBytes?) {
  const path = join(temporaryFolder(), 'session.cast');
  const live = new LiveMachine(new Machine());
  onTestFinished(() => live.close());
  new Recorder(path, maxBytes).follow(live);
  const write = (bytes, console = 1) => live.apply({ type: 'output', console, bytes: Buffer.from(bytes) });
  const entries = () =>
    readFileSync(path, 'utf8')
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line));
  return { live, path, write, entries };
}

test("the header has the size at the first output; then come console 1's output and resizes", () => {
  const { live, path, write, entries } = record();
  live.apply({ type: 'open', console: 1 });
  live.apply({ type: 'resize', cols: 100, rows: 30 });
  write([0x61, 0xd0]);
  write('elsewhere', 2);
  write([0x96]);
  live.apply({ type: 'input', console: 1, bytes: Buffer.from('password') });
  live.apply({ type: 'resize', cols: 40, rows: 10 });
  const [header, ...events] = entries();
  expect(header).toMatchObject({ version: 2, width: 100, height: 30, env: { TERM: 'linux' } });
  expect(events.map(([, code, data]) => `${code} ${data}`)).toEqual(['o a', 'o Ж', 'r 40x10']);
  expect(statSync(path).mode & 0o777).toBe(0o600);
});

test('at its limit a recording stops after a whole line, and says so once', () => {
  const complain = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => complain.mockRestore());
  const { write, entries } = record(1 << 20);
  for (const letter of 'abcd') write(letter.repeat(400_000));
  expect(entries().map((entry) => entry[2]?.[0])).toEqual([undefined, 'a', 'b']);
  expect(complain.mock.calls).toEqual([[expect.stringContaining('has stopped: it has reached 1 MiB')]]);
});

test('an earlier recording is never overwritten', () => {
  const path = join(temporaryFolder(), 'old.cast');
  writeFileSync(path, 'precious');
  expect(() => new Recorder(path)).toThrow(/it exists/);
  expect(readFileSync(path, 'utf8')).toBe('precious');
  expect(() => new Recorder(join(path, 'inside'))).toThrow(/not a directory/);
});

test('after the server is killed, the recording replays to the screen that the tab had', async () => {
  const path = join(temporaryFolder(), 'crash.cast');
  const { child, url } = launch([
    '--port',
    '0',
    '--no-bridge',
    '--display',
    'framebuffer',
    '--record',
    path,
    '--',
    ...SHELL,
  ]);
  const tab = await Tab.open(socketUrl(await url()));
  tab.type('printf "\\033[31m%s\\n" Привет$((6*7))\r');
  await tab.sees(/Привет42\nready>/);
  child.kill('SIGKILL');
  await once(child, 'close');

  const recording = await readRecording(readFileSync(path));
  const vc = new Machine(recording).console(1);
  vc.write(recording.output);
  expect(recording).toMatchObject({ dialect: 'linux-7.3', display: 'framebuffer' });
  expect(recording.warning).toBeUndefined();
  expect(vc.vcsa()).toEqual(tab.machine.active.vcsa());
});
