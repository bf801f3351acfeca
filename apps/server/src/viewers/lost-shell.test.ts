import { once } from 'node:events';
import { expect, onTestFinished, test, vi } from 'vitest';
import { cableTo } from '../../test/cable.ts';
import { history } from '../../../../packages/core/test/helpers.ts';
import { handshake, Tab } from '../../test/clients.ts';
import { until } from '../../../../packages/host/test/helpers.ts';
import { serve } from '../../test/serve.ts';

async function openBehindCable(flags = []) {
  const served = await serve(flags);
  const cable = await cableTo(served.socket);
  const tab = await Tab.open(cable.url);
  tab.type('echo old$?\r');
  await tab.sees('old0\nready>');
  /** Runs `meanwhile` with the cable out, and returns the status after it. */
  const away = async (meanwhile = async () => {}) => {
    cable.isUnplugged = true;
    cable.cut();
    await tab.becomes('reconnecting');
    await meanwhile();
    cable.isUnplugged = false;
    return tab.becomes('connected');
  };
  return { ...served, tab, away };
}

function fakeClock() {
  vi.useFakeTimers({ toFake: ['performance'] });
  onTestFinished(() => vi.useRealTimers());
}

test('a tab says that the server was stopped and has restarted, until there has been time to read it', async () => {
  fakeClock();
  const { server, url, tab } = await openBehindCable(['--token', 'fixed']);
  await server.close();
  expect(await tab.becomes('reconnecting')).toMatchObject({ hasStopped: true });
  await serve(['--token', 'fixed', '--port', new URL(url).port]);
  expect((await tab.becomes('connected')).losses).toEqual(['restart']);
  tab.type('echo one$?\r');
  await tab.sees('one0');
  expect(tab.status.losses).toEqual(['restart']);
  vi.advanceTimersByTime(10_000);
  tab.type('echo two$?\r');
  await tab.sees('two0');
  await expect.poll(() => tab.status.losses).toBeUndefined();
});

test('a tab that slept past the idle timeout says so, and keeps the old text through later snapshots', async () => {
  const { machines, tab, away } = await openBehindCable(['--separate', '--idle-timeout', '0']);
  const closed = once(machines[0], 'close');
  const status = await away(async () => (tab.type('stale'), void (await closed)));
  expect(status.losses).toEqual(['absence', 'keys']);
  expect(history(tab.machine.active)).toEqual(['ready> echo old$?', 'old0', 'ready>']);
  await tab.sees('ready>');
  let resume;
  tab.stall = new Promise((resolve) => (resume = resolve));
  const bytes = Buffer.alloc(1 << 16, '\r');
  for (let count = 0; count < 32; count++) machines[1].apply({ type: 'output', console: 1, bytes });
  machines[1].apply({ type: 'output', console: 1, bytes: Buffer.from('\nflooded') });
  resume();
  await tab.sees('flooded');
  expect(tab.snapshots).toBeGreaterThan(2);
  await until(() => history(tab.machine.active).includes('old0'));
});

test('a tab that returns to its shell speaks only of keys that the server no longer takes', async () => {
  fakeClock();
  const { tab, away, machines, socket } = await openBehindCable(['--max-clients', '1']);
  expect((await away(async () => tab.type('#'))).losses).toBeUndefined();
  const late = await away(async () => {
    await until(async () => (await handshake(socket)) === 101);
    tab.type('late');
    vi.advanceTimersByTime(31_000);
  });
  expect(late.losses).toEqual(['keys']);
  expect(history(tab.machine.active)).toEqual(history(machines[0].machine.active));
});
