// What a window's resize costs, which is the same on the server and in the worker, and what reading the history then costs.
import { firstFlowedLine, Machine, MAX_CONSOLES, MAX_SCROLLBACK } from '../../../packages/core/src/index.ts';
import { median } from '../workloads.ts';
import { timed } from './limits.ts';

const [COLS, ROWS] = [80, 25];
// prettier-ignore
const SIZES = [[40, 20], [200, 60], [79, 50], [120, 40], [COLS, ROWS]];

export function timeResizes(): void {
  const table = {};
  for (const scrollback of [100, MAX_SCROLLBACK]) {
    const machine = new Machine({ cols: COLS, rows: ROWS, scrollback });
    const output = Buffer.from(`${'x'.repeat(COLS + 30)}\r\n`.repeat(scrollback / 2 + ROWS));
    for (let number = 1; number <= MAX_CONSOLES; number++) machine.console(number).write(output);
    const times = SIZES.map(([cols, rows]) => [
      timed(() => machine.apply({ type: 'resize', cols, rows })),
      timed(() => firstFlowedLine(machine.active.tty.screen.grid)),
    ]);
    const summary = (values: number[]): string => `${median(values).toFixed(1)} (${Math.max(...values).toFixed(1)})`;
    table[`${scrollback} rows each`] = {
      'ms to resize': summary(times.map(([resize]) => resize)),
      'ms to first scroll back': summary(times.map(([, read]) => read)),
    };
  }
  console.log(`Resizing ${MAX_CONSOLES} consoles with full histories: the median, and the worst`);
  console.table(table);
}
