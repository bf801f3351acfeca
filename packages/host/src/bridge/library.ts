// Compiles the preloaded library, once for each version of its source.
import { spawnSync } from 'node:child_process';
import { createHash, randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { errorCode } from '../failure.ts';
import { LIBRARY_PREFIX, makeWorkshop, removeFolder } from './folder.ts';

const SOURCES = import.meta.glob<string>('./preload/*.[ch]', { query: '?raw', import: 'default', eager: true });
const OPTIONS = ['-shared', '-fPIC', '-O1', '-fvisibility=hidden', '-U_FORTIFY_SOURCE'];
const MAX_COMPILE_MILLISECONDS = 60_000;
const WRITABLE_BY_OTHERS = 0o022;

/** It is kept in memory, so that its file can be written again after a cleaner has removed it. */
export interface Library {
  name: string;
  bytes: Uint8Array;
  /** The user's cache folder, if that will do. Otherwise each machine needs a temporary copy. */
  cache?: string;
}

export function bridgeLibrary(env: NodeJS.ProcessEnv): Library {
  if (process.platform !== 'linux') throw new Error('it needs Linux');
  const digest = createHash('sha256').update(JSON.stringify([SOURCES, OPTIONS, process.arch]));
  const name = `${LIBRARY_PREFIX}${digest.digest('hex').slice(0, 16)}.so`;
  const cache = cacheFolder(env);
  if (cache && canLoad(join(cache, name))) return { name, bytes: readFileSync(join(cache, name)), cache };

  const workshop = makeWorkshop();
  try {
    const built = join(workshop, name);
    compile(built, workshop, env);
    const bytes = readFileSync(built);
    if (cache && canStore(bytes, join(cache, name))) return { name, bytes, cache };
    if (canLoad(built)) return { name, bytes };
    throw new Error('programs cannot load a library from the cache or the temporary folder; set XDG_CACHE_HOME');
  } finally {
    removeFolder(workshop);
  }
}

/** Writes the library's file if it is missing. */
export function restoreLibrary({ bytes }: Library, path: string): void {
  if (existsSync(path)) return;
  if (!makeTrusted(dirname(path))) throw new Error(`others can write to ${dirname(path)}`);
  store(bytes, path);
}

function cacheFolder({ XDG_CACHE_HOME = '', HOME = '' }: NodeJS.ProcessEnv): string | undefined {
  const folder = join(isAbsolute(XDG_CACHE_HOME) ? XDG_CACHE_HOME : join(HOME, '.cache'), 'tty1');
  try {
    return isAbsolute(folder) && makeTrusted(folder) ? folder : undefined;
  } catch {
    return undefined;
  }
}

/** Makes the folder, and tells whether only we can write there: whoever can, runs code in all our programs. */
function makeTrusted(folder: string): boolean {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const { uid, mode } = statSync(folder);
  return uid === process.getuid?.() && !(mode & WRITABLE_BY_OTHERS);
}

function compile(output: string, cwd: string, env: NodeJS.ProcessEnv): void {
  for (const [path, text] of Object.entries(SOURCES)) writeFileSync(join(cwd, basename(path)), text);
  const files = Object.keys(SOURCES).flatMap((path) => (path.endsWith('.c') ? [basename(path)] : []));
  const compilers = env.CC?.trim() ? [env.CC.trim()] : ['cc', 'gcc', 'clang'];
  for (const compiler of compilers) {
    const [file, ...args] = [...compiler.split(/\s+/), ...OPTIONS, '-o', output, ...files, '-ldl'];
    const run = spawnSync(file, args, { cwd, env, encoding: 'utf8', timeout: MAX_COMPILE_MILLISECONDS });
    if (run.status === 0) return;
    // A folder on the PATH that we may not enter turns "not found" into EACCES.
    if (run.error && ['ENOENT', 'EACCES'].includes(errorCode(run.error) ?? '')) continue;
    const cause = run.error?.message ?? /error: (.*)/.exec(run.stderr)?.[1] ?? run.stderr.trim().split('\n')[0];
    throw new Error(`${compiler} could not compile it${cause && ` (${cause})`}`);
  }
  throw new Error(`it needs a C compiler, and ${compilers[0]} was not found`);
}

/** By a rename, so that no program ever loads half a file. */
function store(bytes: Uint8Array, path: string): void {
  const partial = `${path}.${randomUUID()}`;
  try {
    writeFileSync(partial, bytes, { mode: 0o755 });
    renameSync(partial, path);
  } finally {
    rmSync(partial, { force: true });
  }
}

function canStore(bytes: Uint8Array, path: string): boolean {
  try {
    store(bytes, path);
    return canLoad(path);
  } catch {
    return false;
  }
}

/** It may be damaged, be for another C library, be on a noexec mount, or have a blank or a colon in its path. */
function canLoad(path: string): boolean {
  if (!existsSync(path)) return false;
  const { status, stderr } = spawnSync('/bin/sh', ['-c', ':'], { env: { LD_PRELOAD: path } });
  return status === 0 && stderr.length === 0;
}
