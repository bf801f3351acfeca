import { spawnSync } from 'node:child_process';
import { afterAll } from 'vitest';
import { launch } from './serve.ts';
import { installForUser, USER } from './unprivileged.ts';

const installed = installForUser();
afterAll(installed.remove);

export const { openFolder } = installed;

/** Runs the built command unprivileged, by a bash script in which "$@" stands for it. A server takes a free port. */
export function launchBy(script: string, args: string[], env: NodeJS.ProcessEnv = {}) {
  const command = [...installed.command, ...(args[0] === 'dump' ? [] : ['--port', '0']), ...args];
  const options = { cwd: openFolder(), ...USER };
  return launch(['-c', script, 'bash', ...command], { ...installed.env, ...env }, 'bash', options);
}

/** A script for `launchBy` that runs `setUp` first, among users and mounts of its own. */
export const inNamespace = (setUp: string): string => `exec unshare -rm bash -ec '${setUp}; exec "$@"' bash "$@"`;

/** Whether this system lets an unprivileged user do that. */
export function allowsInNamespace(setUp: string): boolean {
  return spawnSync('bash', ['-c', inNamespace(setUp), 'bash', 'true'], { cwd: '/', ...USER }).status === 0;
}
