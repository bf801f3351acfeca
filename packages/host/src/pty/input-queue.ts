import { writeSync } from 'node:fs';
import { errorCode } from '../failure.ts';

/** Replies that may wait for a program that asks and does not read. Later ones are dropped, as the kernel's are. */
export const MAX_WAITING_REPLY_BYTES = 64 << 10;
const LONGEST_BACK_OFF_MILLISECONDS = 32;

/** Writes to a non-blocking descriptor, in order. Node cannot wait for a PTY to take more, so this polls. */
export class InputQueue {
  private readonly fd: number;
  private waiting: { bytes: Uint8Array; isReply: boolean }[] = [];
  private replyLength = 0;
  private timer?: NodeJS.Timeout;
  private backOff = 1;
  /** Bytes that the PTY has not taken yet. */
  length = 0;

  constructor(fd: number) {
    this.fd = fd;
  }

  write(bytes: Uint8Array, isReply: boolean): void {
    if (isReply && this.replyLength >= MAX_WAITING_REPLY_BYTES) return;
    this.waiting.push({ bytes: new Uint8Array(bytes), isReply });
    this.count(bytes.length, isReply);
    if (!this.timer) this.flush();
  }

  clear(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.waiting = [];
    this.length = this.replyLength = 0;
  }

  private count(length: number, isReply: boolean): void {
    this.length += length;
    if (isReply) this.replyLength += length;
  }

  private flush(): void {
    this.timer = undefined;
    let done = 0;
    try {
      while (done < this.waiting.length) {
        const entry = this.waiting[done];
        const written = writeSync(this.fd, entry.bytes);
        this.backOff = 1;
        this.count(-written, entry.isReply);
        if (written === entry.bytes.length) done++;
        else entry.bytes = entry.bytes.subarray(written);
      }
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN') return this.clear();
      this.timer = setTimeout(() => this.flush(), this.backOff);
      this.backOff = Math.min(2 * this.backOff, LONGEST_BACK_OFF_MILLISECONDS);
    }
    this.waiting.splice(0, done);
  }
}
