import { afterAll } from 'vitest';
import { launch } from './serve.ts';
import { installForUser, USER } from './unprivileged.ts';

const installed = installForUser();
afterAll(installed.remove);

export const { openFolder } = installed;

/** Runs the built command unprivileged, on a free port, by a bash script in which "$@" stands for it. */
export function launchBy(script: string, args: string[], env: NodeJS.ProcessEnv = {}) {
  const command = [...installed.command, '--port', '0', ...args];
  const options = { cwd: openFolder(), ...USER };
  return launch(['-c', script, 'bash', ...command], { ...installed.env, ...env }, 'bash', options);
}
