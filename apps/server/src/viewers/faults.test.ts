import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLOSE, encodeClientPacket, HEARTBEAT_MILLISECONDS, MAX_PACKET_BYTES, PROTOCOL_VERSION } from '@tty1/protocol';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { PATIENCE_MILLISECONDS } from '../../../../packages/view/src/backends/link.ts';
import { cableTo } from '../../test/cable.ts';
import { handshake, rawClient, Tab } from '../../test/clients.ts';
import { until } from '../../../../packages/host/test/helpers.ts';
import { serve } from '../../test/serve.ts';
import { MAX_WINDOW_BYTES } from './pace.ts';

const COUNTER = ['sh', '-c', 'stty -echo; echo "ready>"; while read line; do echo "<$line>"; done'];
const stateOf = ({ machine }) => Buffer.from(machine.snapshot()).toString('latin1');
const lines = (tab) => tab.text.match(/<\w+>/g);

describe('a lost connection', () => {
  test('is shown and retried, and comes back to the exact screen', async () => {
    const { socket, machines } = await serve();
    const cable = await cableTo(socket);
    const [tab, other] = [await Tab.open(cable.url), await Tab.open(socket)];
    cable.isUnplugged = true;
    cable.cut();
    await tab.becomes('reconnecting');
    other.type("printf '\\033[44mmissed%s\\033[1' 1; sleep 60\r");
    await other.sees('missed1');
    cable.isUnplugged = false;
    await tab.becomes('connected');
    expect(tab.machine.active.vcsa()).toEqual(machines[0].machine.active.vcsa());
    await until(() => stateOf(tab) === stateOf(machines[0]));
  });

  test('delivers each input once, whether it had arrived unconfirmed, was lost, or was typed meanwhile', async () => {
    const { socket } = await serve([], COUNTER);
    const cable = await cableTo(socket);
    const [tab, witness] = [await Tab.open(cable.url), await Tab.open(socket)];
    cable.block('to client');
    tab.type('arrived\r');
    await witness.sees('<arrived>');
    cable.block('to server');
    tab.type('lost\r');
    cable.cut();
    await tab.becomes('reconnecting');
    tab.type('meanwhile\r');
    await tab.becomes('connected');
    tab.type('after\r');
    await tab.sees('<after>');
    expect(lines(tab)).toEqual(['<arrived>', '<lost>', '<meanwhile>', '<after>']);
  });

  test('does not replay input to a server that has restarted', async () => {
    const flags = ['--token', 'fixed'];
    const first = await serve(flags, COUNTER);
    const tab = await Tab.open(first.socket);
    await first.server.close();
    await tab.becomes('reconnecting');
    tab.type('stale\r');
    await serve([...flags, '--port', new URL(first.url).port], COUNTER);
    await tab.becomes('connected');
    tab.type('fresh\r');
    await tab.sees('<fresh>');
    expect(lines(tab)).toEqual(['<fresh>']);
  });

  test('is noticed by the page when it only goes silent', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'], shouldAdvanceTime: true });
    onTestFinished(() => vi.useRealTimers());
    const cable = await cableTo((await serve([], COUNTER)).socket);
    const tab = await Tab.open(cable.url);
    cable.block('to client');
    cable.block('to server');
    tab.type('typed\r');
    vi.advanceTimersByTime(PATIENCE_MILLISECONDS);
    await tab.sees('<typed>');
    expect(tab.statuses).toContainEqual({ state: 'reconnecting' });
  });

  test('is noticed by the server when it only goes silent, which frees its place', async () => {
    vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
    onTestFinished(() => vi.useRealTimers());
    const { socket } = await serve(['-m', '1']);
    const silent = await rawClient(socket);
    await silent.greet();
    silent.socket.pause();
    expect(await handshake(socket)).toBe(503);
    vi.advanceTimersByTime(11 * HEARTBEAT_MILLISECONDS);
    expect(await handshake(socket)).toBe(101);
  });
});

describe('under a flood', () => {
  test('Ctrl+C gets through, and another console stays usable', async () => {
    const { socket } = await serve();
    const tab = await Tab.open(socket);
    tab.type('yes\r');
    await until(() => tab.snapshots > 1 || tab.machine.active.tty.screen.grid.topLine > 100_000);
    tab.backend.submit({ type: 'activate', console: 2 });
    await until(() => tab.machine.active.number === 2);
    tab.type('echo other$((1+1))\r');
    await tab.sees('other2');
    tab.backend.submit({ type: 'activate', console: 1 });
    await until(() => tab.machine.active.number === 1);
    tab.type('\x03');
    await tab.sees('ready>');
  });

  test('a viewer that has stalled is sent a bounded amount, and the program runs to its end', async () => {
    const { socket } = await serve();
    const tab = await Tab.open(socket);
    const stalled = await rawClient(socket);
    await stalled.greet();
    const greeting = Buffer.concat(stalled.packets).length;
    tab.type('seq -f %070g 40000; echo end$?\r');
    await tab.sees('end0');
    expect(Buffer.concat(stalled.packets).length - greeting).toBeLessThan(2 * MAX_WINDOW_BYTES);
  });

  test('a viewer that has stalled skips to a snapshot, and ends up exact', async () => {
    const { socket, machines } = await serve();
    const tab = await Tab.open(socket);
    let resume;
    tab.stall = new Promise((resolve) => (resume = resolve));
    tab.type('seq -f %070g 40000; echo end$?\r');
    await until(() => machines[0].machine.active.text().join().includes('end0,ready>'));
    resume();
    await tab.sees('end0\nready>');
    await until(() => tab.machine.active.tty.screen.grid.history === 5000);
    await until(() => stateOf(tab) === stateOf(machines[0]));
    expect(tab.snapshots).toBeGreaterThan(1);
  });

  test('a viewer that claims to keep up but reads nothing cannot make the server queue for it', async () => {
    const { server, socket } = await serve();
    const sockets = [];
    const admit = server.lobby.admit.bind(server.lobby);
    server.lobby.admit = (opened, pass) => (sockets.push(opened), admit(opened, pass));
    const liar = await rawClient(socket);
    await liar.greet();
    liar.socket.pause();
    const lying = setInterval(() => liar.send({ type: 'applied', length: 1e9 }), 1);
    onTestFinished(() => clearInterval(lying));
    const tab = await Tab.open(socket);
    tab.type('head -c 20000000 /dev/zero | tr -c x x; echo; echo end$?\r');
    await tab.sees('end0');
    expect(sockets[0].bufferedAmount).toBeLessThan(2 * MAX_WINDOW_BYTES);
    liar.socket.terminate();
  });
});

describe('a paste', () => {
  test('of 1 MB arrives whole at a program that reads slowly', async () => {
    const slowly = 'for i in 1 2 3 4 5 6 7 8 9 10; do sleep 0.05; head -c 110000; done > got';
    const { socket, folder } = await serve([], ['sh', '-c', `stty raw -echo; echo "ready>"; ${slowly}`]);
    const tab = await Tab.open(socket);
    const paste = randomBytes(550_000).toString('hex');
    tab.type(paste);
    await tab.becomes('exited');
    expect(readFileSync(join(folder, 'got'), 'latin1') === paste).toBe(true);
  });

  test('that is never read is refused past the limit, with a reason', async () => {
    const { socket } = await serve([], ['sh', '-c', 'stty raw -echo; echo "ready>"; sleep 60']);
    await Tab.open(socket);
    const paster = await rawClient(socket);
    await paster.greet();
    for (let count = 0; count < 18; count++) paster.send({ type: 'input', console: 1, bytes: Buffer.alloc(1e6) });
    expect(await paster.closed).toEqual({ code: CLOSE.overLimit, reason: expect.stringContaining('16 MiB') });
  });
});

describe('a bad message closes its own socket with a reason, and no other', () => {
  const hello = (more) => encodeClientPacket({ type: 'hello', version: PROTOCOL_VERSION, client: 'x', ...more });
  test.each([
    ['an unknown type', [hello(), Uint8Array.of(99)], CLOSE.malformed, 'no type 99'],
    ['forged output', [hello(), Uint8Array.of(36, 1, 1, 65)], CLOSE.malformed, 'no type 36'],
    ['an empty packet', [new Uint8Array()], CLOSE.malformed, 'cut short'],
    ['text', ['hello'], CLOSE.malformed, 'text, not binary'],
    ['no greeting', [encodeClientPacket({ type: 'wake' })], CLOSE.malformed, 'must come first'],
    ['two greetings', [hello(), hello()], CLOSE.malformed, 'and once'],
    ['a long name', [hello({ client: 'x'.repeat(65) })], CLOSE.malformed, 'too long'],
    ['a huge grid', [hello(), encodeClientPacket({ type: 'resize', cols: 9999, rows: 1 })], CLOSE.malformed, 'cols is'],
    ['too many bytes', [hello(), new Uint8Array(MAX_PACKET_BYTES + 1)], CLOSE.tooLarge, '1 MiB'],
    ['another version', [hello({ version: PROTOCOL_VERSION + 1 })], CLOSE.wrongVersion, 'Update the server'],
  ])('%s', async (_, packets, code, reason) => {
    const { socket } = await serve();
    const [bystander, culprit] = [await Tab.open(socket), await rawClient(socket)];
    for (const packet of packets) culprit.socket.send(packet);
    expect(await culprit.closed).toEqual({ code, reason: expect.stringContaining(reason) });
    bystander.type('echo fine$?\r');
    await bystander.sees('fine0');
    expect(bystander.snapshots).toBe(1);
  });
});
