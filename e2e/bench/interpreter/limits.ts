// How the interpreter's cost grows with the input, and what the worst input costs.
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { COLS, inWrites, median, ROWS, SCROLLBACK, workload, WORKLOAD_NAMES, WORST_CASES } from '../workloads.ts';
import { Machine } from './engines.ts';

const SMALL_SIZE = 3_000_000;
const ROUNDS = 5;
const WORST_CASE_BYTES = 64 * 1024;

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

function memoryInUse(): number {
  collectGarbage();
  collectGarbage();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

export function timed(work: () => void): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

function cost(writes: Uint8Array[], times: number): { time: number; memory: number } {
  const before = memoryInUse();
  const vc = new Machine({ cols: COLS, rows: ROWS, scrollback: SCROLLBACK }).console(1);
  const time = timed(() => {
    for (let pass = 0; pass < times; pass++) writes.forEach((bytes) => vc.write(bytes));
  });
  const memory = memoryInUse() - before;
  // Also keeps the machine alive until it has been weighed.
  if (vc.text().join('') === '') throw new Error('the screen is empty');
  return { time, memory };
}

export function compareSizes(): void {
  const writes = WORKLOAD_NAMES.flatMap((name) => inWrites(workload(name, SMALL_SIZE)));
  // While it lives, collecting garbage does not cost the interpreter its optimised code.
  const warm = new Machine({ cols: COLS, rows: ROWS, scrollback: SCROLLBACK }).console(1);
  const warmUp = (): void => writes.forEach((bytes) => warm.write(bytes));
  const rounds = Array.from({ length: ROUNDS }, () => {
    warmUp();
    return [cost(writes, 1), cost(writes, 10)];
  });
  const ratio = (measure: 'time' | 'memory'): string =>
    median(rounds.map(([one, ten]) => ten[measure] / one[measure])).toFixed(2);
  console.log(`Ten times the input: ${ratio('time')} times the time, ${ratio('memory')} times the memory\n`);
}

export function timeWorstCases(): void {
  const table = {};
  for (const [name, [dialect, sequences]] of Object.entries(WORST_CASES)) {
    const bytes = Buffer.from(sequences.repeat(WORST_CASE_BYTES / sequences.length));
    const times = Array.from({ length: ROUNDS }, () => {
      const machine = new Machine({ cols: COLS, rows: ROWS, scrollback: SCROLLBACK, dialect });
      machine.console(2);
      machine.console(1).write('x'.repeat(COLS * (ROWS + SCROLLBACK)));
      return timed(() => machine.console(1).write(bytes));
    });
    table[name] = { dialect, 'ms for 64 KiB': Number(median(times).toFixed(1)) };
  }
  console.log('Worst-case input');
  console.table(table);
}
