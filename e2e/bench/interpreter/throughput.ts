import { inWrites, median, workload, WORKLOAD_NAMES, type WorkloadName } from '../workloads.ts';
import { OWN_ENGINES, PEERS, type Engine } from './engines.ts';

const SIZE = 4_000_000;
const ROUNDS = 21;

/** With no instance left, V8 would forget the shapes of an engine's objects, and its optimised code with them. */
const alive: Record<string, Engine> = {};

/** ghostty-web 0.4 crashes on this one. */
const LEFT_OUT: Partial<Record<WorkloadName, string>> = { 'CJK, emoji, braille and marks': 'ghostty-web' };

/** Engines pad wide characters and join marks differently, so spaces and marks are left out of the comparison. */
const comparable = (rows: string[]): string =>
  rows
    .join('\n')
    .normalize('NFD')
    .replace(/[ \p{M}]/gu, '');

/** Megabytes a second, by engine. The engines take turns, and the first round only warms them up. */
async function measure(name: WorkloadName): Promise<Record<string, number>> {
  const bytes = workload(name, SIZE);
  const writes = inWrites(bytes);
  const engines = Object.entries({ ...OWN_ENGINES, ...PEERS }).filter(([engine]) => engine !== LEFT_OUT[name]);
  const speeds = Object.fromEntries(engines.map(([engine]) => [engine, [] as number[]]));
  for (let round = 0; round <= ROUNDS; round++) {
    let expected: string | undefined;
    for (const [engineName, create] of engines) {
      const engine = (alive[engineName] = await create());
      const start = performance.now();
      await engine.write(writes);
      if (round > 0) speeds[engineName].push(bytes.length / 1000 / (performance.now() - start));
      const screen = comparable(engine.rows());
      if (screen !== (expected ??= screen) || screen.trim() === '') {
        throw new Error(`${engineName} ended "${name}" on\n${screen}\nand linux on\n${expected}`);
      }
    }
  }
  return Object.fromEntries(Object.entries(speeds).map(([engine, values]) => [engine, median(values)]));
}

export async function compareThroughput(): Promise<void> {
  const table = {};
  const dialects = Object.keys(OWN_ENGINES);
  const products = Object.fromEntries(dialects.map((dialect) => [dialect, 1]));
  for (const name of WORKLOAD_NAMES) {
    const speeds = await measure(name);
    const fastest = Math.max(...Object.keys(PEERS).map((peer) => speeds[peer] ?? 0));
    table[name] = Object.fromEntries(Object.entries(speeds).map(([engine, speed]) => [engine, Math.round(speed)]));
    for (const dialect of dialects) {
      products[dialect] *= speeds[dialect] / fastest;
      table[name][`${dialect} ÷ peer`] = Number((speeds[dialect] / fastest).toFixed(1));
    }
  }
  console.log(`Interpreter throughput in MB/s, median of ${ROUNDS} rounds`);
  console.table(table);
  for (const dialect of dialects) {
    const mean = products[dialect] ** (1 / WORKLOAD_NAMES.length);
    console.log(`Geometric mean for ${dialect}: ${mean.toFixed(1)} times the fastest peer of each workload`);
  }
}
