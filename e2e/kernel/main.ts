// `npm run kernel:ask`, `kernel:record`, `kernel:check` and `kernel:tables`. See docs/kernel.md.
import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { play, readCases, type Size } from './cases.ts';
import { check } from './check.ts';
import { Reference } from './reference.ts';
import { survey } from './survey.ts';
import { TABLES_PATH, tablesOf } from './tables.ts';

const STANDARD_INPUT = 0;
const TEXT = { type: 'string' } as const;
const HARDWARE = { kernel: TEXT, display: TEXT };

/** npm runs scripts in the project's root, but a user's paths start where the user is. */
const usersPath = (path: string): string => resolve(process.env.INIT_CWD ?? '', path);

async function ask(args: string[]): Promise<void> {
  const options = {
    ...HARDWARE,
    size: TEXT,
    font: TEXT,
    png: TEXT,
    script: TEXT,
    unicode: { type: 'boolean' },
  } as const;
  const { size = '80x25', font, png, script, unicode, ...hardware } = parseArgs({ args, options }).values;
  if (!/^[1-9]\d{0,2}x[1-9]\d{0,2}$/.test(size)) throw new Error('--size must be columns and rows, such as 80x25');
  const bytes = readFileSync(script ? usersPath(script) : STANDARD_INPUT);
  const reference = await Reference.start(hardware);
  try {
    const device = await reference.freshConsole(size.split('x').map(Number) as Size);
    if (font) await reference.setFont(font);
    if (script) process.stdout.write(await reference.transcript(bytes));
    else
      console.log(
        JSON.stringify(await play({ steps: [['write', bytes.toString('latin1')]], unicode }, device), null, 1),
      );
    if (png) await reference.qemu.photograph(usersPath(png));
  } finally {
    reference.qemu.stop();
  }
}

async function record(args: string[]): Promise<void> {
  const { values: hardware, positionals } = parseArgs({ args, options: HARDWARE, allowPositionals: true });
  const cases = positionals.length > 0 ? positionals.map(usersPath).flatMap(readCases) : readCases(STANDARD_INPUT);
  let reference: Reference | undefined;
  try {
    for (const item of cases) {
      reference ??= await Reference.start(hardware);
      const expect = await play(item, await reference.freshConsole(item.size));
      console.log(JSON.stringify({ ...item, kernel: hardware.kernel, display: hardware.display, expect }));
      if (!item.reboot) continue;
      reference.qemu.stop();
      reference = undefined;
    }
  } finally {
    reference?.qemu.stop();
  }
}

async function tables(): Promise<void> {
  const reference = await Reference.start({ kernel: '7.3' });
  try {
    writeFileSync(TABLES_PATH, tablesOf(await survey(reference)));
  } finally {
    reference.qemu.stop();
  }
}

const COMMANDS: Record<string, (args: string[]) => Promise<void>> = {
  ask,
  record,
  tables,
  check: async (paths) => void (process.exitCode = (await check(paths.map(usersPath))) ? 0 : 1),
};

const [name, ...args] = process.argv.slice(2);
// Through `exit`, which stops QEMU. Ctrl+C reaches that by itself.
for (const signal of ['SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit(1));
try {
  await COMMANDS[name](args);
} catch (error) {
  console.error(`kernel:${name}: ${(error as Error).message}`);
  process.exit(1);
}
