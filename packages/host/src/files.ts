import { closeSync, openSync, readSync } from 'node:fs';
import { getSystemErrorMap } from 'node:util';
import { errorCode, Failure } from './failure.ts';

/** For fonts, tapes, certificates and lists of users. A device or a pipe may have no end. */
const MAX_NAMED_FILE_BYTES = 4 << 20;

/** Reads a file that the user named. `what` says what it was meant to be. */
export function readNamedFile(what: string, path: string): Buffer {
  const bytes = Buffer.alloc(MAX_NAMED_FILE_BYTES + 1);
  let fd: number | undefined;
  try {
    fd = openSync(path, 'r');
    for (let length = 0; length < bytes.length;) {
      const count = readSync(fd, bytes, length, bytes.length - length, null);
      if (count === 0) return Buffer.from(bytes.subarray(0, length));
      length += count;
    }
    throw new Error(`it is larger than ${MAX_NAMED_FILE_BYTES >> 20} MiB`);
  } catch (error) {
    throw new Failure(`cannot read the ${what} ${path}: ${systemMessage(error)}`);
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}

/** The cause alone, such as "permission denied". */
export function systemMessage(error: unknown): string {
  const { errno = 0, message } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno)?.[1] ?? message;
}

export function cannotWrite(name: string, error: unknown): Failure {
  return new Failure(`cannot write ${name}: ${systemMessage(error)}`);
}

/** A reader such as head closes its pipe once it has had all that it wants. */
export function failUnlessReaderLeft(name: string, error: unknown): void {
  if (errorCode(error) !== 'EPIPE') throw cannotWrite(name, error);
}
