import { chmodSync, cpSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

/** Never root: a tool that missed the emulated console would reconfigure this computer's own. */
export const USER = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : {};

/** Copies the built command, with any more of the build, since the checkout may be closed to that user. */
export function installForUser(...extraPaths: string[]) {
  const home = mkdtempSync(join(tmpdir(), 'tty1-test-'));
  chmodSync(home, 0o777);
  for (const path of ['package.json', 'dist/tty1.js', 'dist/cli', ...extraPaths]) {
    cpSync(path, join(home, path), { recursive: true });
  }
  const ptyPackages = dirname(realpathSync('node_modules/@lydell/node-pty'));
  cpSync(ptyPackages, join(home, 'node_modules/@lydell'), { recursive: true, dereference: true });
  const ffiPackages = join(dirname(realpathSync('node_modules/koffi')), '@koromix');
  cpSync(ffiPackages, join(home, 'node_modules/@koromix'), { recursive: true, dereference: true });
  const decoderPackages = dirname(realpathSync('node_modules/iconv-lite'));
  cpSync(decoderPackages, join(home, 'node_modules'), { recursive: true, dereference: true });
  for (const path of ['node_modules/ws', 'node_modules/koffi', 'node_modules/omggif']) {
    cpSync(path, join(home, path), { recursive: true, dereference: true });
  }
  return {
    home,
    command: [process.execPath, join(home, 'dist/tty1.js')],
    env: { PATH: process.env.PATH, HOME: home, LANG: 'C.UTF-8' },
    /** A new folder in which the user may write. */
    openFolder(): string {
      const folder = mkdtempSync(join(home, 'run-'));
      chmodSync(folder, 0o777);
      return folder;
    },
    remove: () => rmSync(home, { recursive: true, force: true }),
  };
}
