import { DIALECTS, IOCTLS, joinParts } from '@tty1/core';
import { encodeServerPacket } from '@tty1/protocol';
import { describe, expect, test } from 'vitest';
import { handshake, rawClient, Tab } from '../../test/clients.ts';
import { until } from '../../../../packages/host/test/helpers.ts';
import { get, serve, socketUrl } from '../../test/serve.ts';

const [KEY_LEFTALT, KEY_F1, KEY_F2, KEY_ENTER] = [56, 59, 60, 28];
const [K_RAW, KD_GRAPHICS] = [0, 1];

function press(tab, ...keys) {
  for (const key of keys) tab.key(key, 1);
  for (const key of keys.toReversed()) tab.key(key, 0);
}

test('a reload returns to the same shell and screen', async () => {
  const { socket } = await serve();
  const first = await Tab.open(socket);
  first.type('n=$((6*7)); echo ${n}x$TERM\r');
  await first.sees('42xlinux\nready>');
  first.backend.close();
  const second = await Tab.open(socket);
  expect(second.machine.active.vcsa()).toEqual(first.machine.active.vcsa());
  second.type('echo still$n\r');
  await second.sees('still42');
});

test('keys typed before the connection is up are delivered', async () => {
  const tab = new Tab((await serve()).socket);
  tab.type('echo early$((1+1))\r');
  await tab.sees('early2');
});

test('each of the six consoles gets a shell and a PTY of its own when it is first visited', async () => {
  const { socket, machines } = await serve();
  const tab = await Tab.open(socket);
  tab.type('tty\r');
  const [first] = await tab.sees(/\/dev\/pts\/\d+/);
  expect(tab.machine.consoles.map(({ number }) => machines[0].isInUse(number))).toEqual([
    true,
    ...Array(5).fill(false),
  ]);
  press(tab, KEY_LEFTALT, KEY_F2);
  await until(() => tab.machine.active.number === 2);
  tab.type('tty\r');
  expect((await tab.sees(/\/dev\/pts\/\d+/))[0]).not.toBe(first);
  press(tab, KEY_LEFTALT, KEY_F1);
  await tab.sees(`${first}\n`);
});

test('a viewer cannot make a console', async () => {
  const { socket, machines } = await serve();
  const tab = await Tab.open(socket);
  tab.backend.submit({ type: 'activate', console: 40 });
  tab.type('echo after$?\r');
  await tab.sees('after0');
  expect(machines[0].machine.find(40)).toBeUndefined();
});

test('an exit is shown, also after a reload, and Enter starts another shell', async () => {
  const { socket } = await serve();
  const tab = await Tab.open(socket);
  tab.type('printf last; exit 7\r');
  expect(await tab.becomes('exited')).toEqual({ state: 'exited', code: 7, restartable: true });
  const reloaded = new Tab(socket);
  expect(await reloaded.becomes('exited')).toMatchObject({ code: 7 });
  reloaded.type('ignored');
  press(reloaded, KEY_ENTER);
  await tab.sees(/^last\nready>$/m);
  await tab.becomes('connected');
});

test.each(DIALECTS)('in %s, the next program gets none of the modes that the last one left', async (dialect) => {
  const mess = '\\033[1;2r\\033[4h\\033[?7l\\033[41m\\033%%@\\033(0\\033[3';
  const script = `[ -e ran ] || { touch ran; printf '${mess}'; exit; }; printf 'xx\\rq\\n\\n\\n%081dé' 0`;
  const tab = new Tab((await serve(['--dialect', dialect], ['sh', '-c', script])).socket);
  await tab.becomes('exited');
  tab.type('\r');
  await tab.sees(`qx\n\n\n${'0'.repeat(80)}\n0é`);
  expect(tab.machine.active.vcsa()[5]).toBe(0x07);
});

test('Enter still restarts a program that died in raw and graphics mode', async () => {
  const { socket, machines } = await serve();
  const tab = await Tab.open(socket);
  machines[0].apply({ type: 'ioctl', console: 1, ioctl: IOCTLS.KDSKBMODE, arg: K_RAW, pid: 0 });
  machines[0].apply({ type: 'ioctl', console: 1, ioctl: IOCTLS.KDSETMODE, arg: KD_GRAPHICS, pid: 0 });
  tab.type('exit\r');
  await tab.becomes('exited');
  expect(tab.machine.active.tty.device.graphics).toBe(false);
  press(tab, KEY_ENTER);
  await tab.becomes('connected');
});

test('a report is answered once, however many tabs are open', async () => {
  const script = 'stty raw -echo; echo "ready>"; head -c 1 >/dev/null; printf "\\033[5n"; exec cat -v';
  const { socket } = await serve([], ['sh', '-c', script]);
  const tabs = [await Tab.open(socket), await Tab.open(socket)];
  tabs[0].type('x');
  for (const tab of tabs) await tab.sees('^[[0n');
  tabs[0].type('a');
  await tabs[0].sees('a\n');
  tabs[1].type('b');
  await tabs[0].sees('b\n');
  expect(tabs[0].text.match(/\[0n/g)).toHaveLength(1);
});

describe('the size', () => {
  const sizeOf = ({ machine: { active } }) => `${active.cols}x${active.rows}`;

  test('is right from the start of the first program', async () => {
    const { socket } = await serve([], ['stty', 'size']);
    await new Tab(socket, { size: { cols: 120, rows: 40 } }).sees('40 120');
  });

  test('follows the tab that was last opened, resized or typed into, while it is open', async () => {
    const { socket } = await serve();
    const large = await Tab.open(socket, { size: { cols: 120, rows: 40 } });
    const small = await Tab.open(socket, { size: { cols: 60, rows: 20 } });
    await until(() => sizeOf(large) === '60x20');
    large.type('stty size\r');
    await small.sees('40 120');
    small.backend.submit({ type: 'resize', cols: 70, rows: 22 });
    await until(() => sizeOf(large) === '70x22');
    small.backend.close();
    await until(() => sizeOf(large) === '120x40');
  });

  test("on the framebuffer is what fits the tab's pixels, from the start and whatever the font", async () => {
    const font = { glyphCount: 256, width: 16, height: 32, bitmaps: new Uint8Array(256 * 64) };
    const { socket, machines } = await serve(['--display', 'framebuffer']);
    const tab = await Tab.open(socket, { size: { cols: 100, rows: 40, pixels: { width: 900, height: 640 } } });
    expect(sizeOf(tab)).toBe('112x40');
    tab.backend.submit({ type: 'font', font });
    tab.type('stty size\r');
    await tab.sees('20 56');
    const other = await Tab.open(socket, { size: { cols: 100, rows: 40, pixels: { width: 907, height: 655 } } });
    other.backend.submit({ type: 'resize', cols: 1, rows: 1, pixels: { width: 320, height: 330 } });
    await until(() => sizeOf(tab) === '20x10');
    other.backend.submit({ type: 'display', display: 'vga' });
    other.backend.submit({ type: 'font', font });
    other.type('echo $((6 * 7))x\r');
    await tab.sees('42x');
    expect([tab.machine.display, machines[0].machine.font.height]).toEqual(['vga', 16]);
  });

  test('that a program chose stands while the same tab is typed into', async () => {
    const { socket, machines } = await serve();
    const tab = await Tab.open(socket, { size: { cols: 120, rows: 40 } });
    const arg = new Uint8Array(Uint16Array.of(30, 90, 0).buffer);
    machines[0].apply({ type: 'ioctl', console: 1, ioctl: IOCTLS.VT_RESIZE, arg, pid: 0 });
    tab.type('stty size\r');
    await tab.sees('30 90');
  });

  test('of a new tab is ignored if it was fitted to another font', async () => {
    const { socket } = await serve();
    const first = await Tab.open(socket);
    first.backend.submit({ type: 'font', font: { glyphCount: 256, height: 8, bitmaps: new Uint8Array(2048) } });
    await until(() => sizeOf(first) === '80x50');
    expect(sizeOf(await Tab.open(socket, { size: { cols: 80, rows: 25 } }))).toBe('80x50');
  });
});

describe('a read-only link', () => {
  test('shows the screen, and the server ignores all that is sent through it', async () => {
    const { server, socket } = await serve();
    const owner = await Tab.open(socket);
    const watcher = await Tab.open(socketUrl(server.watchUrl), { size: { cols: 40, rows: 10 } });
    expect(await watcher.becomes('connected')).toEqual({ state: 'connected', readOnly: true });
    const rogue = await rawClient(socketUrl(server.watchUrl));
    await rogue.greet();
    rogue.send({ type: 'input', console: 1, bytes: Buffer.from('echo intruder\r') });
    rogue.send({ type: 'resize', cols: 10, rows: 10 });
    rogue.send({ type: 'activate', console: 2 });
    rogue.socket.close();
    await rogue.closed;
    owner.type('stty size\r');
    await watcher.sees('25 80');
    expect(watcher.text).not.toContain('intruder');
    expect(watcher.machine.active.number).toBe(1);
  });

  test('never carries what is typed, held down or selected, in a change or in a snapshot', async () => {
    const script = 'stty -echo; echo "ready>"; read password; echo got ${#password}; sleep 60';
    const { server, socket } = await serve([], ['sh', '-c', script]);
    const owner = await Tab.open(socket);
    const early = await rawClient(socketUrl(server.watchUrl));
    await early.greet();
    owner.backend.submit({ type: 'shift', state: 1 });
    owner.backend.submit({ type: 'selected', text: 'hunter2' });
    owner.type('hunter2\r');
    const received = () => Buffer.from(encodeServerPacket(early.messages()));
    await until(() => received().includes('got 7'));
    expect(received().includes('hunter2')).toBe(false);
    const late = await rawClient(socketUrl(server.watchUrl));
    await late.greet();
    const parts = late.messages().flatMap(({ type, bytes }) => (type === 'part' ? [bytes] : []));
    expect(Buffer.concat(parts).includes('hunter2')).toBe(false);
    expect(joinParts(parts).selection.buffer).toHaveLength(0);
  });

  test('cannot click, and is not told where others do', async () => {
    const { server, socket } = await serve();
    const clicks = [];
    server.lobby.on('machine', (live) =>
      live.on('change', (change) => change.type === 'pointer' && clicks.push(change.x)),
    );
    const owner = await Tab.open(socket);
    const watcher = await rawClient(socketUrl(server.watchUrl));
    await watcher.greet();
    const click = { type: 'pointer', console: 1, action: 0, held: 3, x: 1, y: 0, modifiers: 0 };
    watcher.send(click);
    owner.backend.submit({ ...click, x: 2 });
    owner.type('after');
    await until(() => Buffer.concat(watcher.packets).includes('after'));
    expect(clicks).toEqual([2]);
    expect(watcher.messages().map(({ type }) => type)).not.toContain('pointer');
  });

  test('does not open the main socket, by its token or its cookie', async () => {
    const { server, base } = await serve();
    const { cookie } = await get(server.watchUrl);
    expect(await handshake(`${base}watch/ws`, { headers: { cookie } })).toBe(101);
    expect(await handshake(socketUrl(server.watchUrl).replace('/watch', ''))).toBe(401);
    expect(await handshake(`${base}ws`, { headers: { cookie: cookie.replace('-watch', '') } })).toBe(401);
  });

  test('is all that anybody gets under --readonly', async () => {
    const tab = await Tab.open((await serve(['-R'])).socket);
    expect(await tab.becomes('connected')).toMatchObject({ readOnly: true });
  });
});
