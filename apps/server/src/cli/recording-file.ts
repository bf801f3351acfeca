import { createReadStream, statSync } from 'node:fs';
import { Readable } from 'node:stream';
import { Failure, systemMessage } from '@tty1/host';
import { MAX_FILE_BYTES, readRecording, RecordingError, withAdvice } from '@tty1/recording';
import type { ReadOptions, Recording } from '@tty1/recording';
import type { FlagTable, Values } from './flags.ts';

export const FILE_FLAGS = {
  encoding: { value: 'NAME', help: 'a legacy encoding, such as cp437, windows-1252 or shift_jis' },
  raw: { help: 'take the bytes as they are: fix no line ends, and detect no kind of file' },
  timing: { value: 'FILE', help: "a typescript's timing file" },
} as const satisfies FlagTable;

const ADVICE = {
  encoding: 'name the encoding, as in --encoding windows-1252 or --encoding cp437',
  raw: 'pass the bytes as they are with --raw',
};

/** Reads a file that the user named, or standard input for `-`. A warning goes to standard error. */
export async function readRecordingFile(
  path: string,
  { encoding, raw, timing }: Values<typeof FILE_FLAGS>,
  options: ReadOptions = {},
): Promise<Recording> {
  const name = path === '-' ? 'standard input' : path;
  try {
    const timingFile = timing === undefined ? undefined : open(timing);
    const recording = await readRecording(open(path), { name, encoding, raw, timing: timingFile, ...options });
    if (recording.warning) console.error(`tty1: ${name}: ${withAdvice(recording.warning, ADVICE)}`);
    return recording;
  } catch (error) {
    if (error instanceof RecordingError) throw new Failure(`${name}: ${withAdvice(error, ADVICE)}`);
    const { syscall, path: culprit = name } = error as NodeJS.ErrnoException;
    throw syscall ? new Failure(`cannot read ${culprit}: ${systemMessage(error)}`) : error;
  }
}

function open(path: string): ReadableStream<Uint8Array> {
  if (path !== '-' && statSync(path).size > MAX_FILE_BYTES) {
    throw new Failure(`${path}: the file is larger than the limit of ${MAX_FILE_BYTES >> 20} MiB`);
  }
  const stream = path === '-' ? process.stdin : createReadStream(path, { highWaterMark: 1 << 20 });
  // The default strategy counts each chunk as one byte, and so reads far ahead.
  return Readable.toWeb(stream, { strategy: { highWaterMark: 1 } }) as ReadableStream<Uint8Array>;
}
