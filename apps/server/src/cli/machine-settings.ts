import { userInfo } from 'node:os';
import { DIALECT_NAMES, MAX_ANSWERBACK, MAX_SCROLLBACK } from '@tty1/core';
import { requireCommand, workingDirectory } from '@tty1/host';
import type { LobbySettings } from '../viewers/lobby.ts';
import { parseChoice, usageError, wholeNumber } from './flags.ts';
import { fontAndDisplayFrom } from './font.ts';
import { DEFAULTS, type ServeValues } from './serve-flags.ts';

const MAX_COUNT = 10_000;
/** Node's timers reach no further. */
const MAX_IDLE_SECONDS = 24 * 24 * 3600;

/** What runs behind the sockets. */
export function machineSettings(values: ServeValues, given: string[], env: NodeJS.ProcessEnv): LobbySettings {
  const { dialect, answerback, iso4873, scrollback, 'max-clients': maxClients = '0' } = values;
  const cwd = workingDirectory(values.cwd);
  const command = given.length > 0 ? given : [usersShell(env)];
  requireCommand(command[0], cwd);
  if (answerback && answerback.length > MAX_ANSWERBACK) {
    throw usageError(`--answerback can have at most ${MAX_ANSWERBACK} characters`);
  }
  return {
    command,
    cwd,
    machine: {
      dialect: parseChoice('dialect', dialect ?? DEFAULTS.dialect, DIALECT_NAMES),
      answerback,
      iso4873,
      ...fontAndDisplayFrom(values),
      scrollback: scrollback === undefined ? undefined : wholeNumber('scrollback', scrollback, 0, MAX_SCROLLBACK),
    },
    // As with ttyd, 0 asks for the default.
    maxClients: values.once ? 1 : wholeNumber('max-clients', maxClients, 0, MAX_COUNT) || DEFAULTS.maxClients,
    readOnly: values.readonly ?? false,
    separate: separateFrom(values),
  };
}

function separateFrom(values: ServeValues): LobbySettings['separate'] {
  if (!values.separate) {
    const stray = (['idle-timeout', 'max-machines'] as const).find((name) => values[name] !== undefined);
    if (stray) throw usageError(`--${stray} needs --separate`);
    return undefined;
  }
  const clash = (['exit-with-command', 'share', 'record'] as const).find((name) => values[name]);
  if (clash) throw usageError(`--${clash} is about the one shared machine, so it cannot go with --separate`);
  const { 'idle-timeout': idle = `${DEFAULTS.idleTimeout}`, 'max-machines': most = `${DEFAULTS.maxMachines}` } = values;
  return {
    idleMilliseconds: 1000 * wholeNumber('idle-timeout', idle, 0, MAX_IDLE_SECONDS),
    maxMachines: wholeNumber('max-machines', most, 1, MAX_COUNT),
  };
}

function usersShell(env: NodeJS.ProcessEnv): string {
  try {
    return env.SHELL || userInfo().shell || '/bin/sh';
  } catch {
    // A container may run us as a user that has no entry in /etc/passwd.
    return '/bin/sh';
  }
}
