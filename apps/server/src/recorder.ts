import { closeSync, fstatSync, ftruncateSync, openSync, writeSync } from 'node:fs';
import type { Machine } from '@tty1/core';
import { Failure, survive, systemMessage, type LiveMachine } from '@tty1/host';
import { MAX_FILE_BYTES } from '@tty1/recording';

/** An asciicast has room for one terminal. */
const RECORDED_CONSOLE = 1;
const OWNER_ONLY = 0o600;

/**
 * Writes a console's output, and never its input, as asciicast version 2. Each event goes to the system at once, so a
 * crash loses none.
 */
export class Recorder {
  private readonly path: string;
  private readonly maxBytes: number;
  private readonly decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  private fd?: number;
  private length = 0;
  /** Unset until there is output. */
  private startedAt?: number;

  /** Throws a `Failure` rather than overwrite anything. The default limit is the largest file that tty1 will play. */
  constructor(path: string, maxBytes = MAX_FILE_BYTES) {
    this.path = path;
    this.maxBytes = maxBytes;
    try {
      this.fd = openSync(path, 'a', OWNER_ONLY);
    } catch (error) {
      throw new Failure(`cannot record to ${path}: ${systemMessage(error)}`);
    }
    if (fstatSync(this.fd).size === 0) return;
    this.stop();
    throw new Failure(`cannot record to ${path}: it exists; remove it or choose another name`);
  }

  follow(live: LiveMachine): void {
    const { machine } = live;
    const size = (): { cols: number; rows: number } => machine.find(RECORDED_CONSOLE) ?? machine.active;
    live.on('change', (change) => {
      if (change.type !== 'output' || change.console !== RECORDED_CONSOLE) return;
      // Only now has the first tab set the size.
      if (this.startedAt === undefined) this.start(size(), machine);
      this.event('o', this.decoder.decode(change.bytes, { stream: true }));
    });
    machine.on('resize', (number) => number === RECORDED_CONSOLE && this.event('r', `${size().cols}x${size().rows}`));
    live.on('close', () => {
      if (this.startedAt === undefined) this.start(size(), machine);
      this.stop();
    });
  }

  private start({ cols, rows }: { cols: number; rows: number }, { dialect, display, driver }: Machine): void {
    this.startedAt = performance.now();
    this.append({
      version: 2,
      width: cols,
      height: rows,
      timestamp: Math.floor(Date.now() / 1000),
      env: { TERM: driver.rules.term },
      tty1: { dialect, display },
    });
  }

  private event(code: 'o' | 'r', data: string): void {
    if (this.startedAt === undefined || !data) return;
    this.append([Math.round((performance.now() - this.startedAt) * 1000) / 1e6, code, data]);
  }

  private append(entry: object): void {
    if (this.fd === undefined) return;
    const line = Buffer.from(`${JSON.stringify(entry)}\n`);
    try {
      if (this.length + line.length > this.maxBytes) throw new Error(`it has reached ${this.maxBytes / 2 ** 20} MiB`);
      for (let at = 0; at < line.length;) at += writeSync(this.fd, line, at);
      this.length += line.length;
    } catch (error) {
      console.error(`tty1: the recording to ${this.path} has stopped: ${systemMessage(error)}`);
      const { fd, length } = this;
      // A full disk may have taken half of the line.
      survive(`${this.path} may end in half a line`, () => fstatSync(fd).size > length && ftruncateSync(fd, length));
      this.stop();
    }
  }

  private stop(): void {
    const { fd } = this;
    if (fd !== undefined) survive(`${this.path} may be incomplete`, () => closeSync(fd));
    this.fd = undefined;
  }
}
