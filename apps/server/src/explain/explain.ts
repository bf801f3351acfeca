import { pipeline } from 'node:stream/promises';
import { DIALECT_NAMES } from '@tty1/core';
import { failUnlessReaderLeft } from '@tty1/host';
import { consoleToPlayOn, eventsOf } from '@tty1/recording';
import { describeFlags, parseChoice, parseFlags, usageError, type FlagTable } from '../cli/flags.ts';
import { fontAndDisplayFrom } from '../cli/font.ts';
import { FILE_FLAGS, openRecordingFile } from '../cli/recording-file.ts';
import { SCREEN_FLAGS, sizeFrom } from '../cli/screen-flags.ts';
import { listing, type Piece } from './listing.ts';

const FLAGS = {
  flagged: { help: 'list only what is ignored or garbled' },
  ...SCREEN_FLAGS,
  ...FILE_FLAGS,
  help: { short: 'h', help: 'print this help' },
} as const satisfies FlagTable;

const HELP = `Usage: tty1 explain [options] FILE
       tty1 explain [options] -

Lists the text, controls and sequences in a file or standard input, with their offsets and meanings,
and flags those that the Linux console ignores or garbles.

Options:
${describeFlags(FLAGS)}`;

export async function run(args: string[]): Promise<number> {
  const { values, operands, command } = parseFlags(FLAGS, args, { advice: () => 'see tty1 explain --help' });
  if (values.help) {
    console.log(HELP);
    return 0;
  }
  const [path, ...others] = [...operands, ...command];
  if (path === undefined || others.length > 0) {
    throw usageError('explain needs one file, or - for standard input; see tty1 explain --help');
  }
  const named = values.dialect === undefined ? undefined : parseChoice('dialect', values.dialect, DIALECT_NAMES);
  const size = values.size === undefined ? undefined : sizeFrom(values.size);
  const { font, ...chosen } = fontAndDisplayFrom(values);

  const { first, parts, progress } = await openRecordingFile(path, values, { keepLineEnds: true, asksLinux: true });
  const { dialect = 'linux', display } = consoleToPlayOn(first, { ...chosen, dialect: named });
  async function* pieces(): AsyncGenerator<Piece> {
    for await (const part of parts) for (const event of eventsOf(part)) yield size ? { bytes: event.bytes } : event;
  }
  const options = { cols: first.cols, rows: first.rows, ...size, font, display, dialect, onlyFlagged: values.flagged };
  const expectedLength = Math.max(progress.total ?? progress.bytes, first.output.length);
  try {
    await pipeline(progress.around(listing(pieces(), { ...options, expectedLength })), process.stdout);
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).syscall) throw error;
    failUnlessReaderLeft('standard output', error);
  }
  return 0;
}
