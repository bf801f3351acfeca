// Launching dialog to its first screen, beside booting the reference kernel. See docs/testing.md.
import { execFileSync } from 'node:child_process';
import { installForUser, USER } from '../../../apps/server/test/unprivileged.ts';
import { boot } from '../../kernel/qemu.ts';
import { median } from '../workloads.ts';

const ROUNDS = 5;
const LEAST_RATIO = 10;

/** In a new process, so that loading tty1/test counts too, as it does for a file of tests. */
const LAUNCHES = `const start = performance.now();
const { launch } = await import('./dist/test.js');
async function timeSince(start) {
  const vc = await launch(['dialog', '--menu', 'Install to', '10', '30', '2', 'sda', '1 TB', 'sdb', '2 TB']);
  await vc.waitFor('Cancel', { timeout: 60_000 });
  const time = performance.now() - start;
  await vc.close();
  return time;
}
console.log(JSON.stringify([await timeSince(start), await timeSince(performance.now())]));`;

const { env, home, remove } = installForUser('dist/test.js');
process.on('exit', remove);

async function timeRound(): Promise<number[]> {
  const start = performance.now();
  const qemu = await boot({ kernel: '7.3', display: 'framebuffer' });
  await qemu.agent.shell('true');
  const booting = performance.now() - start;
  qemu.stop();
  const args = ['--input-type=module', '-e', LAUNCHES];
  const launches = execFileSync(process.execPath, args, { cwd: home, env, encoding: 'utf8', ...USER });
  return [booting, ...JSON.parse(launches)];
}

// The first round may have to build the kernel's image and the bridge.
await timeRound();
const rounds: number[][] = [];
while (rounds.length < ROUNDS) rounds.push(await timeRound());

const [booting, first, later] = [0, 1, 2].map((column) => median(rounds.map((round) => round[column])));
const row = (time: number): object => ({ milliseconds: Math.round(time), 'times as fast': Math.round(booting / time) });
console.table({ 'Booting the reference': row(booting), 'The first launch': row(first), 'A later launch': row(later) });
if (booting / first < LEAST_RATIO) {
  console.error(`The first launch should be at least ${LEAST_RATIO} times as fast as booting.`);
  process.exitCode = 1;
}
