// node-pty's own JavaScript drops a program's last output and spins on a full PTY, so only its binding is used.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { Failure } from '../failure.ts';
import { withholdAll } from './descriptors.ts';

interface Binding {
  fork(
    file: string,
    args: string[],
    env: string[],
    cwd: string,
    cols: number,
    rows: number,
    uid: number,
    gid: number,
    isUtf8: boolean,
    helper: string,
    onExit: (code: number, signal: number) => void,
  ): { fd: number; pid: number; pty: string };
  open(cols: number, rows: number): { master: number; slave: number; pty: string };
  resize(fd: number, cols: number, rows: number, width: number, height: number): void;
}

const PACKAGE = '@lydell/node-pty';
const MAPPED_FILES = '/proc/self/maps';
const require = createRequire(import.meta.url);

let loaded: Binding | undefined;

/** Call it before any child is started: the first call withholds the descriptors that this process inherited. */
export function binding(): Binding {
  return (loaded ??= load());
}

function load(): Binding {
  // The binding is built for glibc. It may load on musl, only to crash when it starts a program.
  if (existsSync(MAPPED_FILES) && readFileSync(MAPPED_FILES, 'latin1').includes('/ld-musl-')) {
    throw new Failure('running programs needs glibc, and this system has musl; use one such as Debian, not Alpine');
  }
  const { native } = require(PACKAGE) as { native: Binding | null };
  if (!native) throw new Failure('running programs needs Unix PTYs; on Windows, use WSL');
  withholdAll();
  return native;
}

/** macOS starts programs through a helper that ships beside the binding. */
export function spawnHelper(): string {
  if (process.platform !== 'darwin') return '';
  const target = `darwin-${process.arch}`;
  const entry = createRequire(require.resolve(PACKAGE)).resolve(`${PACKAGE}-${target}`);
  return join(dirname(entry), '..', 'prebuilds', target, 'spawn-helper');
}
