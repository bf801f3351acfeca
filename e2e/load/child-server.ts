// A server in a process of its own, whose consoles can be filled without a program on each.
import { fork } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { relative } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { accessSettings } from '../../apps/server/src/cli/access-settings.ts';
import { parseFlags } from '../../apps/server/src/cli/flags.ts';
import { machineSettings } from '../../apps/server/src/cli/machine-settings.ts';
import { FLAGS } from '../../apps/server/src/cli/serve-flags.ts';
import { Server } from '../../apps/server/src/server.ts';
import { installForUser, USER } from '../../apps/server/test/unprivileged.ts';
import type { LiveMachine } from '../../packages/host/src/index.ts';
import { PROMPT, SHELL } from './workloads.ts';

const FULL_LINES = 5100;
/** The collector frees the memory of typed arrays on another thread. */
const SWEEP_MILLISECONDS = 300;

export interface ChildServer {
  /** The addresses of its page and of its socket, with the token. */
  page: string;
  socket: string;
  /** Fills the history of so many consoles of the first machine, with lines of base64. Resets the peak of memory. */
  fill(consoles: number): Promise<void>;
  /** The peak since then, over what it had then. */
  addedMegabytes(): number;
}

export async function withChildServer<T>(flags: string[], measure: (server: ChildServer) => Promise<T>): Promise<T> {
  const bundle = relative('.', process.argv[1]);
  const { env, home, remove } = installForUser('dist/web', bundle);
  const child = fork(bundle, flags, { cwd: home, env, execArgv: ['--expose-gc'], ...USER });
  const peak = (): number =>
    Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))?.[1]) / 1024;
  let before = 0;
  try {
    const [page] = await once(child, 'message');
    const fill = async (consoles: number): Promise<void> => {
      child.send(consoles);
      await once(child, 'message');
      writeFileSync(`/proc/${child.pid}/clear_refs`, '5');
      before = peak();
    };
    return await measure({ page, socket: page.replace('/?', '/ws?'), fill, addedMegabytes: () => peak() - before });
  } finally {
    child.disconnect();
    await once(child, 'exit');
    remove();
  }
}

function fill(live: LiveMachine, consoles: number): void {
  const width = live.machine.active.cols - 1;
  const line = (): string => randomBytes(width).toString('base64').slice(0, width);
  const bytes = Buffer.from(`\r\n${Array.from({ length: FULL_LINES }, line).join('\r\n')}\r\n${PROMPT}`);
  for (let console = 1; console <= consoles; console++) live.apply({ type: 'output', console, bytes });
}

/** The child's side. */
export async function serveBenchmark(): Promise<void> {
  const { values } = parseFlags(FLAGS, ['--port', '0', ...process.argv.slice(2)]);
  const access = accessSettings(values, {});
  const server = new Server({ ...access, ...machineSettings(values, SHELL, {}), buildFolder: 'dist' });
  const firstMachine = once(server.lobby, 'machine');
  await server.listen();
  process.on('disconnect', () => void server.close().then(() => process.exit()));
  process.on('message', async (consoles: number) => {
    fill((await firstMachine)[0], consoles);
    gc?.();
    await sleep(SWEEP_MILLISECONDS);
    process.send?.('filled');
  });
  process.send?.(server.url(access.token));
}
