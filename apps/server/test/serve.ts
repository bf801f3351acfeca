import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { request as httpRequest, type IncomingHttpHeaders } from 'node:http';
import { request as httpsRequest, type RequestOptions } from 'node:https';
import { join, resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import type { LiveMachine } from '@tty1/host';
import { onTestFinished } from 'vitest';
import { accessSettings } from '../src/cli/access-settings.ts';
import { parseFlags } from '../src/cli/flags.ts';
import { machineSettings } from '../src/cli/machine-settings.ts';
import { FLAGS } from '../src/cli/serve-flags.ts';
import { Server } from '../src/server.ts';
import { temporaryFolder, until } from '../../../packages/host/test/helpers.ts';

/** A shell whose prompt is known and that reads nobody's profile. */
export const SHELL = ['env', 'PS1=ready> ', 'ENV=', 'sh', '-i'];

/** The address of the socket that belongs to a page's. */
export const socketUrl = (page: string): string => page.replace(/^http/, 'ws').replace(/\/(\?|$)/, '/ws$1');

/** Starts a server in this process, where a test can look at its machines. */
export async function serve(flags: string[] = [], command = SHELL) {
  const folder = temporaryFolder();
  for (const page of ['web', 'explorer']) {
    mkdirSync(join(folder, page));
    writeFileSync(join(folder, page, 'index.html'), `the ${page} page`);
  }
  const { values } = parseFlags(FLAGS, ['--port', '0', '--cwd', folder, ...flags]);
  const access = accessSettings(values, {});
  const server = new Server({ ...access, ...machineSettings(values, command, {}), buildFolder: folder });
  const machines: LiveMachine[] = [];
  server.lobby.on('machine', (live) => machines.push(live));
  await server.listen();
  onTestFinished(() => server.close());
  const url = server.url(access.token);
  return { server, machines, folder, url, base: server.url(), socket: socketUrl(url) };
}

/** Runs the built command. */
export function launch(args: string[], env: NodeJS.ProcessEnv = {}, command = resolve('dist/tty1.js'), options = {}) {
  const child = spawn(command, args, { env: { ...process.env, ...env }, cwd: temporaryFolder(), ...options });
  const output = { stdout: '', stderr: '' };
  child.stdout.on('data', (data) => (output.stdout += data));
  child.stderr.on('data', (data) => (output.stderr += data));
  const exited = once(child, 'close').then(([code]) => code as number);
  onTestFinished(async () => void (child.kill(), await exited));
  const url = () =>
    until(
      () => /^(\S+)\n/.exec(output.stdout)?.[1],
      () => `a URL; the command said: ${output.stderr}`,
    );
  return { child, output, exited, url };
}

export interface Answer {
  status: number;
  headers: IncomingHttpHeaders;
  body: string;
  /** As a browser would send it back. */
  cookie: string;
}

/** Unlike `fetch`, it follows no redirect and sends any header. */
export async function get(url: string, headers = {}, options: RequestOptions = {}): Promise<Answer> {
  const request = (url.startsWith('https') ? httpsRequest : httpRequest)(url, { headers, agent: false, ...options });
  const [response] = await once(request.end(), 'response');
  const cookie = response.headers['set-cookie']?.[0].split(';')[0] ?? '';
  return { status: response.statusCode, headers: response.headers, body: await text(response), cookie };
}

export const basic = (credential: string) => ({ authorization: `Basic ${Buffer.from(credential).toString('base64')}` });
