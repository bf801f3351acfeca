// Node resets every signal's disposition before any script runs, so an ignored SIGHUP can only be inferred.
import { readFileSync } from 'node:fs';
import { constants } from 'node:os';
import { basename } from 'node:path';
import { isatty } from 'node:tty';

const ACCESS_MODE = 3n;
const WRITE_ONLY = 1n;

/** Whether nohup or `trap '' HUP` has left a trace. */
export function wasHangUpIgnored(): boolean {
  const ignoredByParent = procField(`${process.ppid}/status`, 'SigIgn', '0x');
  return (
    // bash and zsh name the command that they ran.
    basename(process.env._ ?? '') === 'nohup' ||
    // GNU nohup replaces a terminal with an input that cannot be read.
    (procField('self/fdinfo/0', 'flags', '0o') & ACCESS_MODE) === WRITE_ONLY ||
    ((ignoredByParent >> BigInt(constants.signals.SIGHUP - 1)) & 1n) === 1n
  );
}

/** nohup takes all three standard streams off the terminal, which shows even through npx or `npm start`. */
export function isOnTerminal(): boolean {
  return [0, 1, 2].some(isatty);
}

function procField(file: string, name: string, radixPrefix: string): bigint {
  try {
    const digits = new RegExp(`^${name}:\\s+(\\w+)`, 'm').exec(readFileSync(`/proc/${file}`, 'latin1'))?.[1];
    return BigInt(radixPrefix + (digits ?? 0));
  } catch {
    return 0n;
  }
}
