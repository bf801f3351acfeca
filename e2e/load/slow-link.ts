import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { MAX_CONSOLES } from '../../packages/core/src/index.ts';
import { withChildServer, type ChildServer } from './child-server.ts';
import { onlooker } from './crowd.ts';
import { relayTo, type LinkSpeed } from './relay.ts';
import { Typist } from './typist.ts';
import { echoes, NOISE, PROMPT, YES, type Flood } from './workloads.ts';

const SLOW: LinkSpeed = { roundTripMilliseconds: 150, bitsPerSecond: 1_000_000 };
const DIAL_UP: LinkSpeed = { ...SLOW, bitsPerSecond: 64_000 };
const INTERRUPTS = 8;
const FULL_HISTORY = 5000;
/** Any packet but a heartbeat is longer. */
const HEARTBEAT_BYTES = 8;
const QUIET_MILLISECONDS = 500;

type Figure = [measure: string, value: number, unit: string, limit?: number];

async function prepare(server: ChildServer, consoles: number, { size }: Flood = YES): Promise<void> {
  const typist = new Typist(server.socket);
  await typist.time(1, { type: 'resize', ...size }, PROMPT);
  typist.backend.close();
  await server.fill(consoles);
}

function interrupt(flood: Flood): Promise<Figure[]> {
  return withChildServer([], async (server) => {
    await prepare(server, MAX_CONSOLES, flood);
    const typist = new Typist(await relayTo(server.socket, SLOW));
    await typist.time(1, { type: 'wake' }, PROMPT);
    const times = [];
    while (times.length < INTERRUPTS) {
      await typist.time(1, flood.command, '');
      await sleep(1000 + 1000 * Math.random());
      times.push(await typist.time(1, '\x03', PROMPT));
    }
    typist.backend.close();
    return [[`Ctrl+C under ${flood.name}, 63 full consoles, worst of ${INTERRUPTS}`, Math.max(...times), 'ms', 1000]];
  });
}

/** The milliseconds until the screen shows and, if it is to be awaited, until the history in front is all there. */
function load(consoles: number, speed: LinkSpeed, awaitsHistory: boolean): Promise<number[]> {
  return withChildServer([], async (server) => {
    await prepare(server, consoles);
    const url = await relayTo(server.socket, speed);
    const [start, typist] = [performance.now(), new Typist(url)];
    const screen = await typist.time(1, { type: 'wake' }, PROMPT);
    while (awaitsHistory && typist.machine.active.tty.screen.grid.history < FULL_HISTORY) await sleep(10);
    typist.backend.close();
    return [screen, performance.now() - start];
  });
}

async function reload(): Promise<Figure[]> {
  const [screen, history] = await load(4, SLOW, true);
  return [
    ['Reload with four full histories, until the screen shows', screen, 'ms', 2500],
    ['The same, until the history in front is all there', history, 'ms'],
  ];
}

async function dialUp(): Promise<Figure[]> {
  return [['First screen at 64 kbit/s, one full history', (await load(1, DIAL_UP, false))[0], 'ms', 10_000]];
}

/** Without the relay the server is asked for everything at once, which is the harder case for it. */
function bystander(isRelayed: boolean): Promise<Figure[]> {
  return withChildServer(['--separate'], async (server) => {
    const first = await onlooker(server.socket, 'owner');
    await once(first, 'message');
    first.terminate();
    const typist = new Typist(server.socket);
    await typist.time(1, { type: 'wake' }, PROMPT);
    await server.fill(MAX_CONSOLES);
    const url = isRelayed ? await relayTo(server.socket, SLOW) : server.socket;
    let busyAt = 0;
    const reloading = onlooker(url, 'owner');
    void reloading.then((socket) =>
      socket.on('message', ({ length }: Buffer) => length > HEARTBEAT_BYTES && (busyAt = performance.now())),
    );
    const times = [];
    do {
      times.push(...(await echoes(typist, 1, 10)));
      await typist.time(1, '\x03', PROMPT);
    } while (isRelayed ? times.length < 500 : performance.now() - busyAt < QUIET_MILLISECONDS);
    (await reloading).terminate();
    typist.backend.close();
    const how = isRelayed ? '' : ' on loopback';
    return [
      [`Another user's worst echo while one reloads 63 full consoles${how}`, Math.max(...times), 'ms', 100],
      ["What that adds to the server's memory", server.addedMegabytes(), 'MiB', 64],
    ];
  });
}

/** Fails the command if a figure is over its limit. */
export async function measureSlowLink(): Promise<void> {
  console.log('Over a link of 150 ms and 1 Mbit/s'.padEnd(76) + 'measured'.padStart(10) + 'limit'.padStart(10));
  const interrupts = [YES, NOISE].map((flood) => () => interrupt(flood));
  for (const measure of [...interrupts, reload, dialUp, () => bystander(true), () => bystander(false)]) {
    for (const [name, value, unit, limit] of await measure()) {
      const isOver = value > (limit ?? Infinity);
      const columns = [value, limit].map((number) => (number === undefined ? '' : `${number.toFixed(0)} ${unit}`));
      console.log(name.padEnd(76) + columns.map((column) => column.padStart(10)).join('') + (isOver ? '  OVER' : ''));
      if (isOver) process.exitCode = 1;
    }
  }
  console.log();
}
