import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { MAX_CONSOLES } from '../../packages/core/src/index.ts';
import { withChildServer, type ChildServer } from './child-server.ts';
import { onlooker } from './crowd.ts';
import { relayTo, type LinkSpeed } from './relay.ts';
import { loadTime, untilPrompt, withTab } from './tab.ts';
import { Typist } from './typist.ts';
import { echoes, NOISE, PROMPT, YES, type Flood } from './workloads.ts';

const SLOW: LinkSpeed = { roundTripMilliseconds: 150, bitsPerSecond: 1_000_000 };
const DIAL_UP: LinkSpeed = { ...SLOW, bitsPerSecond: 64_000 };
const INTERRUPTS = 8;
const RELOADS = 3;
const RELAYED_ECHOES = 500;
/** Any packet but a heartbeat is longer. */
const HEARTBEAT_BYTES = 8;
const QUIET_MILLISECONDS = 500;
const UNITS = ['ms', 'MiB'];

/** Milliseconds, and for some rows mebibytes too. */
type Figures = number[];

interface Row {
  name: string;
  targets: Figures;
  /** The row's figures are the worst of these. */
  cases: Record<string, () => Promise<Figures>>;
}

async function prepare(server: ChildServer, consoles: number, size: Flood['size']): Promise<void> {
  const typist = new Typist(server.socket);
  await typist.time(1, { type: 'resize', ...size }, PROMPT);
  typist.backend.close();
  await server.fill(consoles);
}

/** A tab of this size, and the slow way to a server with so many full consoles. */
function overLink(
  speed: LinkSpeed,
  consoles: number,
  size: Flood['size'],
  measure: Parameters<typeof withTab<Figures>>[1],
): Promise<Figures> {
  return withChildServer([], async (server) => {
    await prepare(server, consoles, size);
    const url = await relayTo(server.page, speed);
    return withTab(size, async (page) => (await page.goto(url), measure(page)));
  });
}

function interrupt({ command, size }: Flood): Promise<Figures> {
  return overLink(SLOW, MAX_CONSOLES, size, async (page) => {
    await untilPrompt(page);
    const times = [];
    while (times.length < INTERRUPTS) {
      await page.keyboard.insertText(command.trim());
      await page.keyboard.press('Enter');
      await untilPrompt(page, false);
      await sleep(1000 + 1000 * Math.random());
      const start = await page.evaluate(() => performance.now());
      await page.keyboard.press('Control+C');
      times.push((await untilPrompt(page)) - start);
    }
    return [Math.max(...times)];
  });
}

function reload({ size }: Flood): Promise<Figures> {
  return overLink(SLOW, 4, size, async (page) => {
    await untilPrompt(page);
    const times = [];
    while (times.length < RELOADS) {
      await page.reload({ waitUntil: 'commit' });
      times.push(await untilPrompt(page));
    }
    return [Math.max(...times)];
  });
}

function firstScreen({ size }: Flood): Promise<Figures> {
  return overLink(DIAL_UP, 1, size, async (page) => [(await untilPrompt(page)) - (await loadTime(page))]);
}

/** Without the relay the server is asked for everything at once, which is the harder case for it. */
function bystander(isRelayed: boolean): Promise<Figures> {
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
    } while (isRelayed ? times.length < RELAYED_ECHOES : performance.now() - busyAt < QUIET_MILLISECONDS);
    (await reloading).terminate();
    typist.backend.close();
    return [Math.max(...times), server.addedMegabytes()];
  });
}

const ROWS: Row[] = [
  {
    name: 'Ctrl+C under a flood, until the prompt shows',
    targets: [1000],
    cases: { 'yes at 80×25': () => interrupt(YES), 'base64 at 240×67': () => interrupt(NOISE) },
  },
  {
    name: 'Reload with four full histories, until the screen shows',
    targets: [2500],
    cases: { '80×25': () => reload(YES), '240×67': () => reload(NOISE) },
  },
  {
    name: 'First screen at 64 kbit/s, one full history',
    targets: [10_000],
    cases: { '80×25': () => firstScreen(YES), '240×67': () => firstScreen(NOISE) },
  },
  {
    name: "Another user's worst echo while one reloads 63 full consoles",
    targets: [100, 64],
    cases: { 'over the link': () => bystander(true), 'on loopback': () => bystander(false) },
  },
];

const format = (figures: Figures): string => figures.map((value, at) => `${value.toFixed(0)} ${UNITS[at]}`).join(', ');

function printLine(name: string, measured: string, target: string, rest: string): void {
  console.log(`${name.padEnd(60)}${measured.padStart(17)}${target.padStart(17)}  ${rest}`);
}

/** Fails the command if a figure is over its target. */
export async function measureSlowLink(): Promise<void> {
  printLine('Over a link of 150 ms and 1 Mbit/s', 'Measured', 'Target', '        The worst of');
  for (const { name, targets, cases } of ROWS) {
    const results = new Map<string, Figures>();
    for (const [label, measure] of Object.entries(cases)) results.set(label, await measure());
    const worst = targets.map((_, at) => Math.max(...[...results.values()].map((figures) => figures[at])));
    const isMet = worst.every((value, at) => value <= targets[at]);
    const details = [...results].map(([label, figures]) => `${label}: ${format(figures)}`).join('; ');
    printLine(name, format(worst), format(targets), `${isMet ? 'met   ' : 'MISSED'}  ${details}`);
    if (!isMet) process.exitCode = 1;
  }
  console.log();
}
