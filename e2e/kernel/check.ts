// Compares the built tty1 with what Linux was recorded to do.
import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { installForUser, USER } from '../../apps/server/test/unprivileged.ts';
import type * as Core from '../../packages/core/src/public.ts';
import { difference, play, readCases, type Case, type Device } from './cases.ts';
import { setFontOn } from './fonts.ts';

const MAX_SCRIPT_MILLISECONDS = 60_000;
const MAX_REPORT_LENGTH = 300;

/** Its function gives what is wrong, if anything. */
type Trial = [name: string, run: () => Promise<string | undefined>];

/** Names each case or script that differs, and returns whether all agree. */
export async function check(paths: string[]): Promise<boolean> {
  const core: typeof Core = await import(pathToFileURL(resolve('dist/core.js')).href);
  const trials = paths.flatMap((path): Trial[] =>
    path.endsWith('.sh')
      ? [[basename(path), async () => compareTranscript(path)]]
      : readCases(path).map((item) => [item.name, () => compareCase(core, item)]),
  );
  let failed = 0;
  for (const [name, run] of trials) {
    const fault = await run().catch((error: Error) => error.message);
    if (fault === undefined) continue;
    failed++;
    console.log(`${name}: ${fault}`.slice(0, MAX_REPORT_LENGTH));
  }
  console.log(`${trials.length - failed} passed, ${failed} failed`);
  return failed === 0 && trials.length > 0;
}

async function compareCase(core: typeof Core, item: Case): Promise<string | undefined> {
  if (!item.expect) return 'it has not been recorded';
  const whole = difference(item.expect, await play(item, freshConsole(core, item)));
  if (whole) return whole;
  const device = freshConsole(core, item);
  const write = (bytes: Uint8Array): Promise<unknown> =>
    Promise.all([...bytes].map((byte) => device.write(Uint8Array.of(byte))));
  const split = difference(item.expect, await play(item, { ...device, write }));
  return split && `written byte by byte, ${split}`;
}

function freshConsole({ Machine }: typeof Core, { size: [cols, rows], kernel = '6.12', display }: Case): Device {
  const dialect = `linux-${kernel}` as Core.DialectName;
  const machine = new Machine({
    cols,
    rows,
    font: 'cp437',
    dialect,
    ...(display && { display }),
  } as Core.MachineOptions);
  machine.console(1);
  const vc = machine.console(2);
  machine.activate(2);
  const input: number[] = [];
  vc.onInput((bytes) => input.push(...bytes));
  return {
    write: async (bytes) => vc.write(bytes),
    key: async (keycode, value) => machine.key(keycode, value),
    ioctl: async (request, arg) => vc.ioctl(request, arg),
    setfont: async (shape) => setFontOn(vc, shape),
    settle: async () => {},
    input: async () => Uint8Array.from(input),
    vcsa: async () => vc.vcsa(),
    vcsu: async () => vc.vcsu(),
  };
}

function compareTranscript(script: string): string | undefined {
  const { command, env, openFolder, remove } = installForUser();
  try {
    const cwd = openFolder();
    copyFileSync(script, join(cwd, 'script'));
    const flags = /^# dump (.*)/.exec(readFileSync(script, 'utf8'))?.[1].split(' ') ?? [];
    const args = [command[1], 'dump', '--font', 'cp437', ...flags, '--', 'sh', '-c', 'exec sh script 3>transcript'];
    const run = spawnSync(command[0], args, { cwd, env, timeout: MAX_SCRIPT_MILLISECONDS, encoding: 'utf8', ...USER });
    if (!existsSync(join(cwd, 'transcript'))) return `it did not run: ${run.error ?? run.stderr.trim()}`;
    const lines = (path: string): { text: string[] } => ({ text: readFileSync(path, 'utf8').split('\n') });
    return difference(lines(script.replace(/sh$/, 'expected')), lines(join(cwd, 'transcript')));
  } finally {
    remove();
  }
}
