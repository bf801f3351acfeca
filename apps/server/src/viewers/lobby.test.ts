import { once } from 'node:events';
import { describe, expect, test } from 'vitest';
import { cableTo } from '../../test/cable.ts';
import { handshake, Tab } from '../../test/clients.ts';
import { isAlive, until } from '../../../../packages/host/test/helpers.ts';
import { basic, get, serve, socketUrl } from '../../test/serve.ts';

async function shellOf(tab) {
  tab.type('echo pid=$$.\r');
  return Number((await tab.sees(/pid=(\d+)\./))[1]);
}

test('a client beyond the maximum is told why, and gets in once another has left', async () => {
  const { socket } = await serve(['-m', '1']);
  const first = await Tab.open(socket);
  expect((await new Tab(socket).becomes('failed')).reason).toContain('as many clients');
  first.backend.close();
  await until(async () => (await handshake(socket)) === 101);
});

test('a watcher gives way to the owner on a full server', async () => {
  const { server, socket } = await serve(['-m', '1']);
  const watcher = await Tab.open(socketUrl(server.watchUrl));
  await Tab.open(socket);
  expect((await watcher.becomes('failed')).reason).toContain('as many clients');
});

describe('with --separate', () => {
  const visit = async (url) => ({ headers: { cookie: (await get(url)).cookie } });

  test('each visitor has a machine, and keeps it on opening the link again', async () => {
    const { url, base } = await serve(['--separate']);
    const [ann, bob] = [await visit(url), await visit(url)];
    const shell = await shellOf(await Tab.open(`${base}ws`, ann));
    expect(await shellOf(await Tab.open(`${base}ws`, bob))).not.toBe(shell);
    expect((await get(url, ann.headers)).cookie).toBe('');
    await (await Tab.open(`${base}ws`, ann)).sees(`pid=${shell}.`);
  });

  test('each login has a machine, from whatever browser, and its programs know the name', async () => {
    const { base, machines } = await serve(['--separate', '-c', 'ann:one', '-c', 'bob:two']);
    const ann = await Tab.open(`${base}ws`, { headers: basic('ann:one') });
    ann.type('echo "I am $TTY1_USER"\r');
    await (await Tab.open(`${base}ws`, { headers: basic('ann:one') })).sees('I am ann');
    expect((await Tab.open(`${base}ws`, { headers: basic('bob:two') })).text).not.toContain('ann');
    expect(machines).toHaveLength(2);
  });

  test('an embed, which has no cookie, keeps its machine over a lost connection', async () => {
    const { socket, machines } = await serve(['--separate']);
    const cable = await cableTo(socket);
    const tab = await Tab.open(cable.url);
    cable.cut();
    await until(() => tab.snapshots === 2);
    await Tab.open(socket);
    expect(machines).toHaveLength(2);
  });

  test("a read-only link shows its maker's machine, and does not keep it alive", async () => {
    const { url, base, machines } = await serve(['--separate', '--idle-timeout', '0']);
    const [ann, bob] = [await visit(url), await visit(url)];
    const owner = await Tab.open(`${base}ws`, ann);
    const other = await Tab.open(`${base}ws`, bob);
    const shell = await shellOf(owner);
    const link = socketUrl((await get(`${base}share`, ann.headers)).body.trim());
    const watcher = new Tab(link);
    await watcher.sees(`pid=${shell}.`);
    owner.backend.close();
    await once(machines[0], 'close');
    await until(() => !isAlive(shell));
    expect((await watcher.becomes('failed')).reason).toContain('its user had left');
    expect((await new Tab(link).becomes('failed')).reason).toContain('not running');
    expect(isAlive(await shellOf(other))).toBe(true);
  });

  test('a visitor beyond the last machine is told why', async () => {
    const { socket } = await serve(['--separate', '--max-machines', '1']);
    await Tab.open(socket);
    expect((await new Tab(socket).becomes('failed')).reason).toContain('as many users');
  });
});
