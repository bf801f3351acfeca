import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { describe, expect, onTestFinished, test } from 'vitest';
import { WebSocketServer } from 'ws';
import { freePort } from '../../../../apps/server/test/cable.ts';
import { Tab } from '../../../../apps/server/test/clients.ts';
import { until } from '../../../host/test/helpers.ts';
import { USER } from '../../../../apps/server/test/unprivileged.ts';
import { findCommand, whyMissing } from '../../../../scripts/system-tools.js';

/** A server under /base that records each connection and leaves the talking to the test. */
async function scriptedServer() {
  const http = createServer(({ url }, response) => response.end(url === '/base/token' ? '{"token":"sesame"}' : ''));
  const connections = [];
  new WebSocketServer({ server: http, path: '/base/ws' }).on('connection', (socket) => {
    const packets = [];
    socket.on('message', (packet, isBinary) =>
      packets.push(isBinary ? packet.toString('latin1') : { text: `${packet}` }),
    );
    connections.push({ socket, packets, say: (text) => socket.send(Buffer.from(text)) });
  });
  await once(http.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void http.close());
  return { http, url: `ws://127.0.0.1:${http.address().port}/base/ws`, connection: (n) => until(() => connections[n]) };
}

describe("ttyd's protocol", () => {
  async function start() {
    const server = await scriptedServer();
    const tab = new Tab(server.url, { speaks: 'ttyd', size: { cols: 100, rows: 30 } });
    const first = await server.connection(0);
    await tab.becomes('connected');
    return { server, tab, ...first };
  }

  test('carries the token, size, input, replies, output and title', async () => {
    const { tab, socket, packets, say } = await start();
    tab.type('ls\r');
    tab.backend.submit({ type: 'resize', cols: 90, rows: 20 });
    for (const packet of ['1the title', '2{"fontSize":9}', '0hello\x1b[6n']) say(packet);
    await until(() => packets.length === 4);
    expect(socket.protocol).toBe('tty');
    expect(packets).toEqual([
      '{"AuthToken":"sesame","columns":100,"rows":30}',
      '0ls\r',
      '1{"columns":90,"rows":20}',
      '0\x1b[1;6R',
    ]);
    expect([tab.text.trim(), tab.title]).toEqual(['hello', 'the title']);
  });

  test('pauses the server while output waits, lets Ctrl+C past, and resumes', async () => {
    const { tab, packets, say } = await start();
    let resume;
    tab.stall = new Promise((resolve) => (resume = resolve));
    for (let count = 0; count < 10; count++) say('0' + 'x'.repeat(60_000));
    await until(() => packets.includes('2'));
    tab.type('\x03');
    resume();
    await until(() => packets.includes('3'));
    expect(packets.slice(1, 4)).toEqual(['2', '0\x03', '3']);
  });

  test('shows a clean exit, and starts again on Enter', async () => {
    const { server, tab, socket } = await start();
    socket.close(1000);
    expect(await tab.becomes('exited')).toMatchObject({ restartable: true });
    tab.type('\r');
    await server.connection(1);
    await tab.becomes('connected');
  });

  test('reconnects to a server that was out of reach, says what was lost, and repeats no input', async () => {
    const { server, tab, socket } = await start();
    const { port } = server.http.address();
    tab.type('once');
    server.http.close().closeAllConnections();
    socket.terminate();
    await tab.becomes('reconnecting');
    tab.type('dropped');
    server.http.listen(port, '127.0.0.1');
    const { packets } = await server.connection(1);
    expect((await tab.becomes('connected')).losses).toEqual(['connection', 'keys']);
    tab.type('next');
    await until(() => packets.length > 1);
    expect(packets.slice(1)).toEqual(['0next']);
  });

  test('skips the oldest output of a server that will not pause, and says so', async () => {
    const { tab, say } = await start();
    let resume;
    tab.stall = new Promise((resolve) => (resume = resolve));
    for (let count = 0; count < 20; count++) say('0' + '\r'.repeat(1 << 20) + `<${count}>\n`);
    say('1sent');
    await until(() => tab.title === 'sent');
    expect(tab.status.losses).toEqual(['output']);
    resume();
    await tab.sees('<19>');
    expect(tab.text.match(/\d+/g).join()).toMatch(/^0,(9,)?10,11,12,13,14,15,16,17,18,19$/);
  });

  test('gives the next program a line of its own, and none of the modes of the last', async () => {
    const { server, tab, socket, say } = await start();
    say('0old\x1b[?1000h\x1b[3');
    await tab.sees('old');
    socket.close(1000);
    await tab.becomes('exited');
    tab.type('\r');
    (await server.connection(1)).say('0new');
    await tab.sees('old\nnew');
    expect(tab.machine.active.tty.mouseModes.reports).toBe(0);
  });

  test('gives up on a bad token', async () => {
    const { tab, socket } = await start();
    socket.close(1008);
    await tab.becomes('unauthorized');
  });
});

describe('the real ttyd', () => {
  async function start(skip, script) {
    skip(Boolean(whyMissing('ttyd')), whyMissing('ttyd'));
    const port = await freePort();
    const args = ['-i', '127.0.0.1', '-p', port, '-W', '-w', '/', 'sh', '-c', script];
    // ttyd itself gives up root, since the checkout may be closed to that user.
    const user = USER.uid ? ['-u', USER.uid, '-g', USER.gid] : [];
    const ttyd = spawn(findCommand('ttyd'), [...user, ...args].map(String), { stdio: 'ignore' });
    onTestFinished(() => void ttyd.kill('SIGKILL'));
    return new Tab(`ws://127.0.0.1:${port}/ws`, { speaks: 'ttyd' });
  }

  test('does not start a command that fails again until Enter', async ({ skip }) => {
    const tab = await start(skip, 'echo run; read line; exit 3');
    await tab.sees('run');
    const before = tab.statuses.length;
    tab.type('\r');
    await until(() => tab.statuses.length > before);
    expect(tab.status).toEqual({ state: 'broken' });
    tab.type('\r');
    await tab.sees(/run\s+run/);
  });

  test('floods a page that has stalled, which keeps a bounded amount and can still interrupt', async ({ skip }) => {
    const tab = await start(skip, 'trap "echo; echo end" INT; cat /dev/zero; read line');
    let resume;
    tab.stall = new Promise((resolve) => (resume = resolve));
    await until(() => tab.status.losses || tab.status.state === 'failed');
    expect(tab.status.losses).toEqual(['output']);
    tab.type('\x03');
    resume();
    await tab.sees('end');
  });
});

describe('plain packets', () => {
  test('are shown in either kind, and answered in kind where they can be', async () => {
    const server = await scriptedServer();
    const tab = new Tab(server.url, { speaks: 'plain' });
    const { socket, packets } = await server.connection(0);
    for (const packet of [Uint8Array.of(0xc3), Uint8Array.of(0xa9)]) socket.send(packet);
    await tab.sees('é');
    tab.type('a');
    socket.send('ü');
    await tab.sees('éü');
    tab.type('é');
    tab.backend.submit({ type: 'input', console: 1, bytes: Uint8Array.of(0xff) });
    await until(() => packets.length === 3);
    expect(packets).toEqual(['a', { text: 'é' }, '\xff']);
  });

  test.skipIf(whyMissing('websocketd'))('give a shell behind websocketd, which may start later', async () => {
    const port = await freePort();
    const tab = new Tab(`ws://127.0.0.1:${port}/`, { speaks: 'plain' });
    await tab.becomes('reconnecting');
    const flags = [`--port=${port}`, '--address=127.0.0.1', '--binary', '--passenv=PATH'];
    const shell = ['script', '-qfc', 'PS1="ready> " sh', '/dev/null'];
    const websocketd = spawn('websocketd', [...flags, ...shell], { stdio: 'ignore' });
    onTestFinished(() => void websocketd.kill());
    await tab.sees('ready>');
    for (const key of 'echo é$((6*7))\r') tab.type(key);
    await tab.sees(/^é42\nready>/m);
    tab.type('exit\r');
    await tab.becomes('exited');
  });
});

test.each([
  ['plain', '/ws', 'must start with ws://'],
  ['plain', 'ws://', 'Invalid URL'],
  ['telnet', 'ws://127.0.0.1/', 'none of tty1, ttyd, plain'],
])('the source %s %s fails with its cause', (speaks, url, cause) => {
  expect(new Tab(url, { speaks }).status).toEqual({ state: 'failed', reason: expect.stringContaining(cause) });
});
