import type { Socket } from 'node:net';
import { ioctl } from '../pty/libc.ts';

const SIOCOUTQ = 0x5411;

/** Whether the far end of a Unix socket has yet to read something. Node knows only what the kernel has not taken. */
export function isUnread(socket: Socket): boolean {
  const fd = (socket as Socket & { _handle?: { fd: number } })._handle?.fd ?? -1;
  const count = new Int32Array(1);
  return ioctl(fd, SIOCOUTQ, count) === 0 && count[0] > 0;
}
