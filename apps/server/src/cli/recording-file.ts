import { createReadStream, statSync } from 'node:fs';
import { Failure, systemMessage } from '@tty1/host';
import { readParts, RecordingError, withAdvice } from '@tty1/recording';
import type { Chunks, Fault, Part, ReadOptions } from '@tty1/recording';
import { findDecoder, gunzip } from './decoders.ts';
import type { FlagTable, Values } from './flags.ts';
import { Progress } from './progress.ts';

/** After decompression. A file is never held whole, so this only ends what would not end by itself. */
const MAX_STREAMED_BYTES = 4 * 2 ** 30;

export const FILE_FLAGS = {
  encoding: { value: 'NAME', help: 'a legacy encoding, such as cp437, windows-1252 or shift_jis' },
  raw: { help: 'take the bytes as they are: fix no line ends, and detect no kind of file' },
  timing: { value: 'FILE', help: "a typescript's timing file" },
} as const satisfies FlagTable;

const ADVICE = {
  encoding: 'name the encoding, as in --encoding windows-1252 or --encoding cp437',
  raw: 'pass the bytes as they are with --raw',
  dialect: 'try --dialect xterm',
};

export interface RecordingFile {
  /** It says what kind of file this is. */
  first: Part;
  /** All of them, the first included, as they are read. */
  parts: AsyncIterable<Part>;
  progress: Progress;
}

/** Opens a file that the user named, or standard input for `-`. Warnings go to standard error. */
export async function openRecordingFile(
  path: string,
  { encoding, raw, timing }: Values<typeof FILE_FLAGS>,
  options: ReadOptions = {},
): Promise<RecordingFile> {
  const name = path === '-' ? 'standard input' : path;
  const progress = new Progress();
  const warn = (warning: Fault): void => {
    progress.erase();
    console.error(`tty1: ${name}: ${withAdvice(warning, ADVICE)}`);
  };
  async function* read(): AsyncGenerator<Part> {
    if (path !== '-' || !process.stdin.isTTY) progress.start();
    try {
      const timingFile = timing === undefined ? undefined : chunksOf(timing);
      const tools = { findDecoder, gunzip, limit: MAX_STREAMED_BYTES };
      yield* readParts(
        chunksOf(path, progress),
        { name, encoding, raw, timing: timingFile, ...tools, ...options },
        warn,
      );
    } catch (error) {
      if (error instanceof RecordingError) throw new Failure(`${name}: ${withAdvice(error, ADVICE)}`);
      const { syscall, path: culprit = name } = error as NodeJS.ErrnoException;
      throw syscall ? new Failure(`cannot read ${culprit}: ${systemMessage(error)}`) : error;
    } finally {
      progress.stop();
    }
  }
  const rest = read();
  const first = (await rest.next()).value as Part;
  async function* parts(): AsyncGenerator<Part> {
    yield first;
    yield* rest;
  }
  return { first, parts: parts(), progress };
}

async function* chunksOf(path: string, progress = new Progress()): Chunks {
  if (path !== '-') progress.total = statSync(path).size;
  if ((progress.total ?? 0) > MAX_STREAMED_BYTES) {
    throw new Failure(`${path}: the file is larger than the limit of ${MAX_STREAMED_BYTES / 2 ** 20} MiB`);
  }
  for await (const chunk of (path === '-' ? process.stdin : createReadStream(path)) as Chunks) {
    progress.bytes += chunk.length;
    yield chunk;
  }
}
