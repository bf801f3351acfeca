// The temporary folders that the bridge keeps its socket and files in.
import { lstatSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const SOCKET_NAME = 'socket';
export const LIBRARY_PREFIX = 'libtty1-bridge-';

/** A socket's whole path must fit in 108 bytes. */
const MAX_TMPDIR_BYTES = 80;
/** Far longer than a compiler is given. */
const MAX_WORKSHOP_MILLISECONDS = 10 * 60_000;
const OPEN_TO_OTHERS = 0o077;
const MACHINE_FILE = new RegExp(`^(${SOCKET_NAME}|vcs[au]?\\d+|sys-\\w+|${LIBRARY_PREFIX}.*)$`);

function temporaryParent(): string {
  const parent = realpathSync(tmpdir());
  return Buffer.byteLength(parent) > MAX_TMPDIR_BYTES ? realpathSync('/tmp') : parent;
}

function isPrivate(path: string): boolean {
  const status = lstatSync(path, { throwIfNoEntry: false });
  return !!status?.isDirectory() && status.uid === process.getuid?.() && !(status.mode & OPEN_TO_OTHERS);
}

export const removeFolder = (path: string): void => rmSync(path, { recursive: true, force: true });

/** A folder to compile in. */
export const makeWorkshop = (): string => mkdtempSync(join(temporaryParent(), 'tty1-build-'));

/** One machine's folder, which only our user can enter. */
export class MachineFolder {
  private path?: string;

  /** Gives its path. If a cleaner has removed it, it is made again under the name that running programs know. */
  ensure(): string {
    if (this.path && !lstatSync(this.path, { throwIfNoEntry: false })) {
      mkdirSync(this.path, { recursive: true, mode: 0o700 });
    }
    // Somebody else may have taken the name meanwhile.
    if (!this.path || !isPrivate(this.path)) this.path = mkdtempSync(join(temporaryParent(), 'tty1-'));
    return this.path;
  }

  remove(): void {
    if (this.path && isPrivate(this.path)) removeFolder(this.path);
  }
}

/** Removes the folders of our user's servers that were killed. What cannot be looked at is left for the next start. */
export function removeLeftovers(): void {
  ignoringFailure(() => {
    const parent = temporaryParent();
    for (const name of readdirSync(parent)) {
      ignoringFailure(() => isLeftover(parent, name) && removeFolder(join(parent, name)));
    }
  });
}

function isLeftover(parent: string, name: string): boolean {
  const path = join(parent, name);
  if (!/^tty1-(build-)?[A-Za-z\d]{6}$/.test(name) || !isPrivate(path)) return false;
  const files = readdirSync(path);
  if (name.startsWith('tty1-build-')) {
    return files.includes('bridge.h') && Date.now() - lstatSync(path).mtimeMs > MAX_WORKSHOP_MILLISECONDS;
  }
  // The name alone could be that of a user's own folder.
  if (!files.every((file) => MACHINE_FILE.test(file)) || !lstatSync(join(path, SOCKET_NAME)).isSocket()) return false;
  return !readFileSync('/proc/net/unix', 'utf8').includes(`/${name}/${SOCKET_NAME}\n`);
}

function ignoringFailure(action: () => unknown): void {
  try {
    action();
  } catch {
    // Tidying up after others is never a reason not to start.
  }
}
