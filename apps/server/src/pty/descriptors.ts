// Node opens everything close-on-exec, but the PTY binding does not, and neither may whoever started us. Node has no
// fcntl with which to mend that, so this calls the C library's.
import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import type Koffi from 'koffi';

const [F_SETFD, FD_CLOEXEC] = [2, 1];
const STANDARD_ERROR = 2;
const OPEN_DESCRIPTORS = process.platform === 'linux' ? '/proc/self/fd' : '/dev/fd';

let fcntl: ((fd: number, command: number, type: 'int', value: number) => number) | undefined;

/** Keeps a descriptor from every child that starts from now on, however it is started. */
export function withhold(fd: number): void {
  fcntl ??= (createRequire(import.meta.url)('koffi') as typeof Koffi).load(null).func('int fcntl(int, int, ...)');
  fcntl(fd, F_SETFD, 'int', FD_CLOEXEC);
}

/** Withholds all but 0, 1 and 2. They stay open here: one may be a lock, or a file that an argument names. */
export function withholdAll(): void {
  for (const fd of readdirSync(OPEN_DESCRIPTORS).map(Number)) if (fd > STANDARD_ERROR) withhold(fd);
}
