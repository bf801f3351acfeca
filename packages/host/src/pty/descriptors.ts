// Node opens everything close-on-exec, but the PTY binding does not, and neither may whoever started us.
import { existsSync, readdirSync } from 'node:fs';
import { cFunction } from './libc.ts';

const [F_SETFD, FD_CLOEXEC] = [2, 1];
const POLLIN = 1;
const STANDARD_ERROR = 2;
const OPEN_DESCRIPTORS = process.platform === 'linux' ? '/proc/self/fd' : '/dev/fd';
/** How many are tried where that folder is not mounted. */
const USUAL_DESCRIPTOR_LIMIT = 1024;

const fcntl = cFunction<[fd: number, command: number, type: 'int', value: number]>('int fcntl(int, int, ...)');

const poll = cFunction<[request: Buffer, count: number, timeout: number]>('int poll(void *, unsigned long, int)');

/** Whether a read would return at once. */
export function isReadable(fd: number): boolean {
  const request = Buffer.alloc(8);
  request.writeInt32LE(fd);
  request.writeInt16LE(POLLIN, 4);
  return poll(request, 1, 0) > 0;
}

/** Keeps a descriptor from every child that starts from now on, however it is started. */
export function withhold(fd: number): void {
  fcntl(fd, F_SETFD, 'int', FD_CLOEXEC);
}

/** Withholds all but 0, 1 and 2. They stay open here: one may be a lock, or a file that an argument names. */
export function withholdAll(): void {
  const isListed = existsSync(OPEN_DESCRIPTORS);
  const candidates = isListed ? readdirSync(OPEN_DESCRIPTORS).map(Number) : Array(USUAL_DESCRIPTOR_LIMIT).keys();
  for (const fd of candidates) if (fd > STANDARD_ERROR) withhold(fd);
}
