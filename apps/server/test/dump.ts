import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer, text } from 'node:stream/consumers';
import { afterAll } from 'vitest';
import { installForUser, USER } from './unprivileged.ts';

const installed = installForUser();
afterAll(installed.remove);

export const { command: COMMAND, openFolder } = installed;

interface Options {
  input?: string | Uint8Array;
  /** To put in the working directory. */
  files?: Record<string, string | Uint8Array>;
  env?: NodeJS.ProcessEnv;
}

export const subcommand = (name: string) => (args: string[], options?: Options) => tty1([name, ...args], options);
export const dump = subcommand('dump');

/** Runs the built `tty1` unprivileged, in a new folder. */
async function tty1(args: string[], { input, files = {}, env }: Options = {}) {
  const cwd = openFolder();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content, { mode: 0o755 });
  const child = spawn(COMMAND[0], [COMMAND[1], ...args], {
    cwd,
    env: { ...installed.env, ...env },
    ...USER,
  });
  child.stdin.on('error', () => {}).end(input);
  const [bytes, stderr, [status]] = await Promise.all([buffer(child.stdout), text(child.stderr), once(child, 'close')]);
  const rows = bytes.toString().trimEnd().split('\n');
  return { bytes, rows, stderr, status, cwd, read: (name: string) => readFileSync(join(cwd, name)) };
}

/** What a shell script on the console writes to descriptor 3. */
export async function transcript(script: string, flags: string[] = [], options: Options = {}): Promise<string> {
  const args = ['--font', 'cp437', '--timeout', '50', ...flags, '--', 'sh', '-c', 'exec sh script 3>transcript'];
  const { read, stderr } = await dump(args, { ...options, files: { script, ...options.files } });
  return stderr + read('transcript').toString();
}
