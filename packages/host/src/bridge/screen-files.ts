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
import { constants as system } from 'node:os';
import { join } from 'node:path';
import type { VirtualConsole } from '@tty1/core';
import type { LiveMachine } from '../live-machine.ts';
import type { MachineFolder } from './folder.ts';
import { isSysName, SYS_FILES, type SysName } from './sys-files.ts';
import { Updates } from './updates.ts';

const { EACCES, ENXIO, EOPNOTSUPP } = system.errno;
/** The sticky bit is how preload/memory.c knows these files from others. */
const [SCREEN_FILE_MODE, SYS_FILE_MODE] = [0o1600, 0o1444];
const HEADER_BYTES = 4;
/** Of the files that a cleaner has removed, which programs may still have open. */
const MAX_REMOVED_FILES = 16;

export type ScreenKind = 'vcs' | 'vcsa' | 'vcsu';

const FIRST_MINORS = { vcs: 0, vcsu: 64, vcsa: 128 };

export interface ScreenFileState {
  /** Of the file's latest update. */
  serial: number;
  /** What a write gets: 0 or -errno. With ENXIO the console is gone, and a read gets that too. */
  refusal: number;
}

interface ScreenFile {
  kind: ScreenKind | SysName;
  /** 0 is whichever console is in front. */
  console: number;
  fd: number;
  inode: bigint;
  /** What the file held after the last sync. Where it differs now, a program has written. */
  content: Uint8Array;
}

/** The vcs devices and the console's part of /sys as plain files, so that seeking and passing them on need no help. */
export class ScreenFiles {
  private readonly live: LiveMachine;
  private readonly folder: MachineFolder;
  private readonly updates: Updates;
  private readonly files = new Map<string, ScreenFile>();
  private readonly removed: ScreenFile[] = [];

  constructor(live: LiveMachine, folder: MachineFolder) {
    this.live = live;
    this.folder = folder;
    this.updates = new Updates(live);
  }

  /** The path of an up-to-date file, unless the console does not exist. */
  pathOf(kind: ScreenFile['kind'], console = 0): string | undefined {
    if (!this.consoleOf(console)) return undefined;
    const path = join(this.folder.ensure(), isSysName(kind) ? `sys-${kind}` : `${kind}${console}`);
    this.retireIfRemoved(path);
    this.sync(this.files.get(path) ?? this.create(path, kind, console));
    return path;
  }

  /** Brings a file up to date, if it is one of these. */
  syncInode(inode: bigint): void {
    const file = this.find(inode);
    if (file) this.sync(file);
  }

  stateOf(inode: bigint): ScreenFileState | undefined {
    const file = this.find(inode);
    if (!file) return undefined;
    if (isSysName(file.kind)) return { serial: this.updates.switchSerial, refusal: -EACCES };
    const refusal = !this.consoleOf(file.console) ? -ENXIO : file.kind === 'vcsu' ? -EOPNOTSUPP : 0;
    return { serial: this.updates.serialOf(file.console), refusal };
  }

  /** The minor number of the device that a file stands for, if it is one of these. */
  minorOf(inode: bigint): number | undefined {
    const file = this.find(inode);
    return file && !isSysName(file.kind) ? FIRST_MINORS[file.kind] + file.console : undefined;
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

  private create(path: string, kind: ScreenFile['kind'], console: number): ScreenFile {
    const fd = openSync(path, constants.O_RDWR | constants.O_CREAT | constants.O_TRUNC);
    try {
      fchmodSync(fd, isSysName(kind) ? SYS_FILE_MODE : SCREEN_FILE_MODE);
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
    if (kind === 'vcsu' || isSysName(kind) || console === undefined) return found;
    // On Linux, only a numbered device moves the cursor.
    if (kind === 'vcsa' && file.console === 0) content.set(found.subarray(0, HEADER_BYTES));
    for (const [offset, end] of differences(content, found)) {
      const bytes = found.subarray(offset, end);
      this.live.apply({ type: 'memory', console, attributes: kind === 'vcsa', offset, bytes });
    }
    content.set(found);
    return found;
  }

  private contentOf({ kind, console }: ScreenFile): Uint8Array {
    if (isSysName(kind)) return Buffer.from(`${SYS_FILES[kind](this.live.machine)}\n`);
    const memory = this.consoleOf(console)?.[kind]() ?? new Uint8Array(0);
    return new Uint8Array(memory.buffer, memory.byteOffset, memory.byteLength);
  }

  private sync(file: ScreenFile): void {
    const found = this.collect(file);
    const content = this.contentOf(file);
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
