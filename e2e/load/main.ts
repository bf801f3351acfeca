// Latency and the server's memory under load, on loopback and over a slow link: `npm run bench:load [-- link|loopback]`.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpus, loadavg } from 'node:os';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { installForUser, USER } from '../../apps/server/test/unprivileged.ts';
import { serveBenchmark } from './child-server.ts';
import { gather } from './crowd.ts';
import { measureSlowLink } from './slow-link.ts';
import { Typist } from './typist.ts';
import { echoes, NOISE, PROMPT, SHELL, YES, type Flood } from './workloads.ts';

const INTERRUPTS = 10;
/** How much the peak varies from run to run, with the garbage collector's timing. */
const SPREAD_MEGABYTES = 32;

interface Row {
  load: string;
  echoes: number[];
  interrupts?: number[];
  megabytes: number;
}

type Measure = (socket: string, watchSocket: string) => Promise<Omit<Row, 'megabytes' | 'load'>>;

/** Runs one load against a new server, and notes the most memory that it had. */
async function withServer(load: string, flag: string, measure: Measure): Promise<Row> {
  const { command, env, home, remove } = installForUser('dist/web');
  const [node, ...args] = [...command, '--port', '0', flag, '--', ...SHELL];
  const server = spawn(node, args, { cwd: home, env, stdio: ['ignore', 'pipe', 'inherit'], ...USER });
  try {
    const lines = createInterface(server.stdout)[Symbol.asyncIterator]();
    const nextSocket = async (): Promise<string> => (await lines.next()).value.replace('/?', '/ws?');
    const figures = await measure(await nextSocket(), flag === '--share' ? await nextSocket() : '');
    const [peakKilobytes] = /\d+/.exec(`${execFileSync('grep', ['VmHWM', `/proc/${server.pid}/status`])}`) ?? [];
    return { load, ...figures, megabytes: Number(peakKilobytes) / 1024 };
  } finally {
    server.kill();
    await once(server, 'exit');
    remove();
  }
}

function shells(count: number): Promise<Row> {
  return withServer(`${count} shell${count > 1 ? 's, all typing' : ''}`, '--separate', async (socket) => {
    const typists: Typist[] = [];
    while (typists.length < count) {
      const typist = new Typist(socket);
      await typist.time(1, { type: 'wake' }, PROMPT);
      // A full history, so that the memory is that of a shell in use.
      await typist.time(1, 'seq 6000; PS1=full\r', 'full');
      typists.push(typist);
    }
    const times = await Promise.all(typists.map((typist) => echoes(typist, 1)));
    for (const { backend } of typists) backend.close();
    return { echoes: times.flat() };
  });
}

function flood(count: number, { name, command, size }: Flood, isStalled = false): Promise<Row> {
  const load = `${name}, ${count} ${isStalled ? 'stalled ' : ''}viewer${count > 1 ? 's' : ''}`;
  return withServer(load, '--share', async (socket, url) => {
    const typist = new Typist(socket);
    await typist.time(1, { type: 'resize', ...size }, PROMPT);
    await typist.time(2, { type: 'activate', console: 2 }, PROMPT);
    const crowd = new Worker(new URL(import.meta.url), { workerData: [url, count, isStalled] });
    await once(crowd, 'message');
    const interrupts = [];
    while (interrupts.length < INTERRUPTS) {
      await typist.time(1, command, '');
      await sleep(300);
      interrupts.push(await typist.time(1, '\x03', PROMPT));
    }
    await typist.time(1, command, '');
    const times = await echoes(typist, 2);
    typist.backend.close();
    await crowd.terminate();
    return { echoes: times, interrupts };
  });
}

function percentile(times: number[] | undefined, fraction: number): string {
  return times?.toSorted((a, b) => a - b)[Math.ceil(fraction * times.length) - 1].toFixed(1) ?? '';
}

function print(row: Row): Row {
  const { load, echoes, interrupts, megabytes } = row;
  const times = [
    percentile(echoes, 0.5),
    percentile(echoes, 0.99),
    percentile(interrupts, 0.5),
    percentile(interrupts, 1),
  ];
  printLine(load, ...times, megabytes.toFixed(0));
  return row;
}

function printLine(load: string, ...columns: string[]): void {
  console.log(load.padEnd(26) + columns.map((column) => column.padStart(14)).join(''));
}

/** Memory that grows no faster than the load costs no more for each of the last ninety than for each of the first ten. */
function isLinear(what: string, idleCount: number, [idle, ten, hundred]: Row[]): boolean {
  const first = (ten.megabytes - idle.megabytes) / (10 - idleCount);
  const last = (hundred.megabytes - ten.megabytes) / 90;
  console.log(`Each ${what} adds ${first.toFixed(2)} MiB up to 10, and ${last.toFixed(2)} MiB from there to 100.`);
  return last <= first + SPREAD_MEGABYTES / 90;
}

async function measureLoopback(): Promise<void> {
  printLine('Milliseconds, on loopback', 'echo median', 'echo 99%', 'Ctrl+C median', 'Ctrl+C worst', 'peak MiB');
  const [idle, ...busy] = [print(await shells(1)), print(await shells(10)), print(await shells(100))];
  const floods = [print(await flood(10, YES)), print(await flood(100, YES))];
  print(await flood(100, YES, true));
  print(await flood(100, NOISE));
  console.log();
  const verdicts = [isLinear('shell', 1, [idle, ...busy]), isLinear('viewer', 0, [idle, ...floods])];
  if (verdicts.includes(false)) throw new Error('Memory grows faster than the load.');
}

const [only] = process.argv.slice(2);
if (!isMainThread) {
  await gather(...(workerData as Parameters<typeof gather>));
  parentPort?.postMessage('gathered');
} else if (process.send) {
  await serveBenchmark();
} else {
  const load = loadavg()[0].toFixed(1);
  console.log(`${cpus().length} × ${cpus()[0].model}, load ${load}, Node ${process.version}.\n`);
  if (only !== 'loopback') await measureSlowLink();
  if (only !== 'link') await measureLoopback();
}
