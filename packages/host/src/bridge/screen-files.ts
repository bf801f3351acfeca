import {
  closeSync,
  constants,
  fchmodSync,
  fstatSync,
  ftruncateSync,
  openSync,
  readSync,
  statSync,
  writeSync,
} from 'node:fs';
import { join } from 'node:path';
import type { VirtualConsole } from '@tty1/core';
import type { LiveMachine } from '../live-machine.ts';
import type { MachineFolder } from './folder.ts';

/** The sticky bit is how preload/memory.c knows these files from others. */
const FILE_MODE = 0o1600;
const HEADER_BYTES = 4;
/** Of the files that a cleaner has removed, which programs may still have open. */
const MAX_REMOVED_FILES = 16;

export type ScreenKind = 'vcs' | 'vcsa' | 'vcsu';

const FIRST_MINORS = { vcs: 0, vcsu: 64, vcsa: 128 };

interface ScreenFile {
  kind: ScreenKind;
  /** 0 is whichever console is in front. */
  console: number;
  fd: number;
  inode: bigint;
  /** What the file held after the last sync. Where it differs now, a program has written. */
  content: Uint8Array;
}

/** /dev/vcs, /dev/vcsa and /dev/vcsu as plain files, so that seeking, polling and passing them on need no help. */
export class ScreenFiles {
  private readonly live: LiveMachine;
  private readonly folder: MachineFolder;
  private readonly files = new Map<string, ScreenFile>();
  private readonly removed: ScreenFile[] = [];

  constructor(live: LiveMachine, folder: MachineFolder) {
    this.live = live;
    this.folder = folder;
  }

  /** The path of an up-to-date file, unless the console does not exist. */
  pathOf(kind: ScreenKind, console: number): string | undefined {
    if (!this.consoleOf(console)) return undefined;
    const path = join(this.folder.ensure(), `${kind}${console}`);
    this.retireIfRemoved(path);
    this.sync(this.files.get(path) ?? this.create(path, kind, console));
    return path;
  }

  /** Returns the file's kind, if it is one of these. */
  syncInode(inode: bigint): ScreenKind | undefined {
    const file = this.find(inode);
    if (file) this.sync(file);
    return file?.kind;
  }

  /** The minor number of the device that a file stands for, if it is one of these. */
  minorOf(inode: bigint): number | undefined {
    const file = this.find(inode);
    return file && FIRST_MINORS[file.kind] + file.console;
  }

  /** Picks up writes that the library has not seen. */
  collectWrites(): void {
    for (const file of this.all()) this.collect(file);
  }

  close(): void {
    for (const { fd } of this.all()) closeSync(fd);
    this.files.clear();
    this.removed.length = 0;
  }

  private all(): ScreenFile[] {
    return [...this.files.values(), ...this.removed];
  }

  private find(inode: bigint): ScreenFile | undefined {
    return this.all().find((file) => file.inode === inode);
  }

  private retireIfRemoved(path: string): void {
    const file = this.files.get(path);
    if (!file || statSync(path, { bigint: true, throwIfNoEntry: false })?.ino === file.inode) return;
    this.files.delete(path);
    this.removed.unshift(file);
    for (const { fd } of this.removed.splice(MAX_REMOVED_FILES)) closeSync(fd);
  }

  private consoleOf(number: number): VirtualConsole | undefined {
    return number === 0 ? this.live.machine.active : this.live.machine.find(number);
  }

  private create(path: string, kind: ScreenKind, console: number): ScreenFile {
    const fd = openSync(path, constants.O_RDWR | constants.O_CREAT | constants.O_TRUNC);
    try {
      fchmodSync(fd, FILE_MODE);
      const file = { kind, console, fd, inode: fstatSync(fd, { bigint: true }).ino, content: new Uint8Array(0) };
      this.files.set(path, file);
      return file;
    } catch (error) {
      closeSync(fd);
      throw error;
    }
  }

  /** Applies what programs have written to the file, and returns all that it holds. */
  private collect(file: ScreenFile): Buffer {
    const { kind, fd, content } = file;
    const buffer = Buffer.alloc(content.length);
    const found = buffer.subarray(0, readSync(fd, buffer, 0, buffer.length, 0));
    const console = this.consoleOf(file.console)?.number;
    if (kind === 'vcsu' || console === undefined) return found;
    // On Linux, only a numbered device moves the cursor.
    if (kind === 'vcsa' && file.console === 0) content.set(found.subarray(0, HEADER_BYTES));
    for (const [offset, end] of differences(content, found)) {
      const bytes = found.subarray(offset, end);
      this.live.apply({ type: 'memory', console, attributes: kind === 'vcsa', offset, bytes });
    }
    content.set(found);
    return found;
  }

  private sync(file: ScreenFile): void {
    const found = this.collect(file);
    const vc = this.consoleOf(file.console);
    const memory = vc?.[file.kind]() ?? new Uint8Array(0);
    const content = new Uint8Array(memory.buffer, memory.byteOffset, memory.byteLength);
    // If the disk is full, what stays in the file must not be taken for a program's writing.
    file.content = new Uint8Array(0);
    // Only what has changed, so as not to undo a write that another program is making.
    for (const [start, end] of differences(found, content)) {
      for (let at = start; at < end;) at += writeSync(file.fd, content, at, end - at, at);
    }
    if (fstatSync(file.fd).size !== content.length) ftruncateSync(file.fd, content.length);
    file.content = content;
  }
}

/** Changes this close together count as one, which keeps the number of runs small. */
const GAP_BYTES = 8;

/** The runs of `after` that `before` lacks. */
function* differences(before: Uint8Array, after: Uint8Array): Generator<[start: number, end: number]> {
  if (Buffer.compare(before, after) === 0) return;
  for (let start = 0; start < after.length; start++) {
    if (after[start] === before[start]) continue;
    let end = start + 1;
    for (let at = end; at < after.length && at < end + GAP_BYTES; at++) if (after[at] !== before[at]) end = at + 1;
    yield [start, end];
    start = end;
  }
}
