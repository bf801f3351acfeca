import { extname } from 'node:path';
import { DIALECT_NAMES, resolveDialect, type MachineOptions } from '@tty1/core';
import { FINDING_KINDS, type FindingKind } from '@tty1/test';
import { describeFlags, parseChoice, parseFlags, type FlagTable, type Parsed } from '../cli/flags.ts';
import { fontAndDisplayFrom } from '../cli/font.ts';
import { FILE_FLAGS } from '../cli/recording-file.ts';
import { SCREEN_FLAGS, sizeFrom } from '../cli/screen-flags.ts';
import { requireOneSource, secondsFrom } from '../dump/settings.ts';

const DEFAULT_DIALECTS = ['linux-6.12', 'linux-7.3'];
/** Without a tape, nobody will ever press the key that an interactive program waits for. */
const DEFAULT_TIMEOUT_SECONDS = 10;
const FORMATS = ['text', 'json', 'html'] as const;

const GENERAL_FLAGS = {
  dialect: {
    value: 'D',
    multiple: true,
    help: `a console to check on; may be repeated (${DEFAULT_DIALECTS.join(' and ')})`,
  },
  font: { ...SCREEN_FLAGS.font, multiple: true, help: `${SCREEN_FLAGS.font.help}; may be repeated (cp437)` },
  display: { value: 'D', help: 'vga or framebuffer (framebuffer)' },
  size: SCREEN_FLAGS.size,
  ignore: { value: 'KIND', multiple: true, help: 'leave out this kind of finding; may be repeated' },
  format: { value: 'F', help: 'text, json or html (by the name of --output, else text)' },
  output: { short: 'o', value: 'FILE', help: 'write there instead of to standard output' },
  help: { short: 'h', help: 'print this help' },
} as const satisfies FlagTable;

const COMMAND_FLAGS = {
  tape: { value: 'FILE', help: "press the keys of a tape, in VHS's language" },
  timeout: { value: 'SECONDS', help: `stop it then, which is no failure (${DEFAULT_TIMEOUT_SECONDS} without a tape)` },
} as const satisfies FlagTable;

const FLAGS = { ...GENERAL_FLAGS, ...FILE_FLAGS, ...COMMAND_FLAGS };

export const CHECK_HELP = `Usage: tty1 check [options] FILE
       tty1 check [options] -
       tty1 check [options] -- command...
       tty1 check [options] --tape FILE [-- command...]

Plays a file, standard input or a command on the Linux console, and says what a person there would suffer.
A command runs once for each console. The exit status is 0 if it is clean, 1 with findings, 2 if an option, a file or a
tape is at fault, and 126 or 127 if the command cannot be started.

Options:
${describeFlags(GENERAL_FLAGS)}

For a file:
${describeFlags(FILE_FLAGS)}

For a command:
${describeFlags(COMMAND_FLAGS)}

Kinds of finding:
  ${FINDING_KINDS.join('\n  ')}`;

export interface CheckSettings {
  /** Each dialect with each font. */
  consoles: MachineOptions[];
  size?: { cols: number; rows: number };
  ignored: FindingKind[];
  format: (typeof FORMATS)[number];
  output?: string;
  timeoutSeconds?: number;
}

export function parseCheckFlags(args: string[]): Parsed<typeof FLAGS> {
  return parseFlags(FLAGS, args, { advice: () => 'see tty1 check --help, and put -- before a command' });
}

export function checkSettings(parsed: Parsed<typeof FLAGS>): CheckSettings {
  requireOneSource('check', parsed);
  const { size, timeout, tape, ignore = [], output, format } = parsed.values;
  const formatOfOutput = FORMATS.find((name) => extname(output ?? '').toLowerCase() === `.${name}`) ?? 'text';
  const defaultTimeout = tape === undefined ? DEFAULT_TIMEOUT_SECONDS : undefined;
  return {
    consoles: consolesFrom(parsed.values),
    size: size === undefined ? undefined : sizeFrom(size),
    ignored: ignore.flatMap((kinds) => kinds.split(',')).map((kind) => parseChoice('ignore', kind, FINDING_KINDS)),
    format: format === undefined ? formatOfOutput : parseChoice('format', format, FORMATS),
    output: output === '-' ? undefined : output,
    timeoutSeconds: timeout === undefined ? defaultTimeout : secondsFrom(timeout),
  };
}

function consolesFrom(values: Parsed<typeof FLAGS>['values']): MachineOptions[] {
  const { font: fonts = ['cp437'], display = 'framebuffer' } = values;
  const dialects = (values.dialect ?? DEFAULT_DIALECTS).map((name) =>
    resolveDialect(parseChoice('dialect', name, DIALECT_NAMES)),
  );
  const screens = [...new Set(fonts)].map((font) => fontAndDisplayFrom({ font, display }));
  return [...new Set(dialects)].flatMap((dialect) => screens.map((screen) => ({ ...screen, dialect, scrollback: 0 })));
}
