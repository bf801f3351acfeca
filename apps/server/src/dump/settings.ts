import { DIALECT_NAMES, type DialectName } from '@tty1/core';
import { FORMAT_NAMES, formatOfName, type Format } from '@tty1/test';
import { describeFlags, parseChoice, parseFlags, usageError, type FlagTable, type Parsed } from '../cli/flags.ts';
import { fontAndDisplayFrom, type FontAndDisplay } from '../cli/font.ts';
import { FILE_FLAGS } from '../cli/recording-file.ts';
import { SCREEN_FLAGS, sizeFrom } from '../cli/screen-flags.ts';

/** Node's timers reach no further. */
const MAX_TIMEOUT_SECONDS = 24 * 24 * 3600;

const OUTPUT_FLAGS = {
  ...SCREEN_FLAGS,
  format: { value: 'F', help: 'text, png, gif, html or vcsa (by the name of --output, else text)' },
  output: { short: 'o', value: 'FILE', help: 'write there instead of to standard output' },
  help: { short: 'h', help: 'print this help' },
} as const satisfies FlagTable;

const COMMAND_FLAGS = {
  tape: { value: 'FILE', help: "press the keys of a tape, in VHS's language" },
  timeout: { value: 'SECONDS', help: 'stop it then, write the screen and exit with 124' },
  'no-bridge': { help: 'do not let setfont, loadkeys or chvt reach the console' },
  'tty-names': { help: 'tell programs that their terminal is /dev/ttyN' },
} as const satisfies FlagTable;

const FLAGS = { ...OUTPUT_FLAGS, ...FILE_FLAGS, ...COMMAND_FLAGS };

export const DUMP_HELP = `Usage: tty1 dump [options] FILE
       tty1 dump [options] -
       tty1 dump [options] -- command...
       tty1 dump [options] --tape FILE [-- command...]

Plays a file, standard input or a command on the Linux console, and writes the final screen.
A GIF shows all that led to it. The exit status is the command's.

Options:
${describeFlags(OUTPUT_FLAGS)}

For a file:
${describeFlags(FILE_FLAGS)}

For a command:
${describeFlags(COMMAND_FLAGS)}`;

export interface DumpSettings extends FontAndDisplay {
  size?: { cols: number; rows: number };
  dialect?: DialectName;
  format: Format;
  output?: string;
  timeoutSeconds?: number;
}

export function parseDumpFlags(args: string[]): Parsed<typeof FLAGS> {
  return parseFlags(FLAGS, args, { advice: () => 'see tty1 dump --help, and put -- before a command' });
}

export function requireOneSource(
  subcommand: string,
  { values, operands, command }: Parsed<Pick<typeof FLAGS, 'tape'>>,
): void {
  const hasTape = values.tape !== undefined;
  if (hasTape && operands.length > 0) throw usageError('--tape is for a command, not a file; put -- before a command');
  const runsProgram = hasTape || command.length > 0;
  if (operands.length + Number(runsProgram) !== 1) {
    throw usageError(
      `${subcommand} needs one file, or - for standard input, or -- and a command; see tty1 ${subcommand} --help`,
    );
  }
  const stray = Object.keys(FILE_FLAGS).find((name) => name in values);
  if (stray && runsProgram) throw usageError(`--${stray} is for a file, not a command`);
}

export function dumpSettings(parsed: Parsed<typeof FLAGS>): DumpSettings {
  requireOneSource('dump', parsed);
  const { values } = parsed;
  const { size, dialect, timeout } = values;
  const output = values.output === '-' ? undefined : values.output;
  const format = values.format === undefined ? formatOf(output) : parseChoice('format', values.format, FORMAT_NAMES);
  if (['png', 'gif', 'vcsa'].includes(format) && output === undefined && process.stdout.isTTY) {
    throw usageError(`${format} would garble this terminal; give --output FILE or redirect it`);
  }
  return {
    size: size === undefined ? undefined : sizeFrom(size),
    ...fontAndDisplayFrom(values),
    dialect: dialect === undefined ? undefined : parseChoice('dialect', dialect, DIALECT_NAMES),
    timeoutSeconds: timeout === undefined ? undefined : secondsFrom(timeout),
    format,
    output,
  };
}

function formatOf(output = ''): Format {
  return formatOfName(output) ?? 'text';
}

export function secondsFrom(text: string): number {
  const seconds = Number(/^(\d*\.?\d+)s?$/.exec(text)?.[1]);
  if (seconds > 0 && seconds <= MAX_TIMEOUT_SECONDS) return seconds;
  throw usageError(`--timeout must be a number of seconds above 0 and up to ${MAX_TIMEOUT_SECONDS}, not "${text}"`);
}
