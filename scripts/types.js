import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, posix, relative, sep } from 'node:path';

const FOLDER = 'dist/types/packages';

function exportOf(name, subpath) {
  const { exports } = JSON.parse(readFileSync(`packages/${name}/package.json`, 'utf8'));
  return exports[subpath] ?? exports;
}

/** Writes the declarations. A user's project has no workspace, so they must name each other by path. */
export function buildTypes() {
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'scripts/tsconfig.types.json'], {
    stdio: ['ignore', 2, 2],
  });
  for (const name of readdirSync(FOLDER, { recursive: true }).filter((name) => name.endsWith('.d.ts'))) {
    const file = join(FOLDER, name);
    const packages = relative(dirname(file), FOLDER).replaceAll(sep, posix.sep);
    const pathTo = (_, name, part) => posix.join(packages, name, exportOf(name, `.${part}`));
    writeFileSync(file, readFileSync(file, 'utf8').replace(/(?<=['"])@tty1\/(\w+)([\w/]*)/g, pathTo));
  }
}
