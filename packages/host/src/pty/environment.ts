import { spawnSync } from 'node:child_process';
import { accessSync, constants, readlinkSync, statSync } from 'node:fs';
import { delimiter, isAbsolute, resolve } from 'node:path';
import { errorCode, Failure } from '../failure.ts';

/** Our own settings, which hold secrets; what describes the terminal that we were started in; and what npm adds. */
const NOT_INHERITED =
  /^(TTY1_|npm_|VTE_|KITTY_|ITERM_|WEZTERM_|KONSOLE_|TERM_|(COLORTERM|COLORFGBG|COLUMNS|LINES|TERMCAP|TMUX|TMUX_PANE|STY|WINDOW|WINDOWID|INIT_CWD)$)/;

const FALLBACK_LOCALE = process.platform === 'darwin' ? 'en_US.UTF-8' : 'C.UTF-8';
const DEFAULT_PATH = '/usr/local/bin:/usr/bin:/bin';
export const NOT_EXECUTABLE = 126;
const NOT_FOUND = 127;

let inherited: { source: string; env: NodeJS.ProcessEnv } | undefined;

/** What programs start with, but for TERM. */
export function inheritedEnvironment(): NodeJS.ProcessEnv {
  // Working it out may take a process, and a test may change the environment between two programs.
  const source = JSON.stringify(process.env);
  if (inherited?.source !== source) inherited = { source, env: programEnvironment(process.env) };
  return inherited.env;
}

export function programEnvironment(ours: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const env = Object.fromEntries(Object.entries(ours).filter(([name]) => !NOT_INHERITED.test(name)));
  // Under another package's script, these folders are how the command is found.
  if (ours.npm_package_name === 'tty1' && env.PATH) env.PATH = withoutNpmFolders(env.PATH);
  if (hasUtf8Locale(env)) return env;
  return { ...env, LC_ALL: undefined, LC_CTYPE: undefined, LANG: FALLBACK_LOCALE };
}

/** `npm start` puts a node_modules/.bin in front for every folder up to the root, which may include /tmp. */
function withoutNpmFolders(path: string): string {
  const folders = path.split(delimiter);
  return folders.slice(folders.findIndex((folder) => folder.endsWith('/node-gyp-bin')) + 1).join(delimiter);
}

/** A locale may say UTF-8 and not be installed, as is common in containers and over ssh. */
function hasUtf8Locale(env: NodeJS.ProcessEnv): boolean {
  if (!/utf-?8/i.test(env.LC_ALL || env.LC_CTYPE || env.LANG || '')) return false;
  const { stdout, error } = spawnSync('locale', ['charmap'], { env, encoding: 'utf8' });
  return error !== undefined || stdout.trim() === 'UTF-8';
}

/** The absolute path of a folder in which a program can start. Throws a `Failure` that names any other. */
export function workingDirectory(path = '.'): string {
  const folder = isAbsolute(path) ? resolve(path) : resolve(ownDirectory(), path);
  try {
    accessSync(`${folder}/.`, constants.X_OK);
    return folder;
  } catch (error) {
    throw cannotEnter(folder, errorCode(error) === 'ENOENT');
  }
}

function ownDirectory(): string {
  try {
    return process.cwd();
  } catch {
    const name = process.platform === 'linux' ? readlinkSync('/proc/self/cwd') : (process.env.PWD ?? '.');
    throw cannotEnter(name.replace(/ \(deleted\)$/, ''), true);
  }
}

function cannotEnter(folder: string, isMissing: boolean): Failure {
  return new Failure(`cannot enter the working directory ${folder}${isMissing ? ': it does not exist' : ''}`);
}

/** Throws a `Failure`, with the exit code that a shell would give, unless `file` can be run from `cwd`. */
export function requireCommand(file: string, cwd = workingDirectory(), path = process.env.PATH): void {
  const folders = file.includes('/') ? [''] : (path ?? DEFAULT_PATH).split(delimiter);
  const found = folders.map((folder) => resolve(cwd, folder, file)).filter(isFile);
  if (found.length === 0) throw new Failure(`${file}: command not found`, NOT_FOUND);
  if (!found.some(isExecutable)) throw new Failure(`${file}: not executable`, NOT_EXECUTABLE);
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}
