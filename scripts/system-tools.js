// The system packages that tests use. Run as root on a system with apt, this installs those that are missing.
// Otherwise it names them, and the tests that need them skip with `whyMissing` as the reason.
// ttyd alone comes from conda-forge, where there is micromamba, because its tests need one version.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Each Debian package, with a command or a path that shows that it is installed. */
const PACKAGES = {
  'console-data': '/usr/share/keymaps/i386/qwertz/de.kmap.gz',
  'console-setup-linux': '/usr/share/consolefonts/Lat15-VGA16.psf.gz',
  dialog: 'dialog',
  'firefox-esr': 'firefox-esr',
  gcc: 'cc',
  kbd: 'setfont',
  less: 'less',
  'libc6-dev': '/usr/include/linux/kd.h',
  libgpm2: '/usr/share/doc/libgpm2',
  mc: 'mc',
  'ncurses-bin': 'infocmp',
  nginx: 'nginx',
  openssl: 'openssl',
  ttyd: 'ttyd',
  vim: 'vim',
  python3: '/usr/bin/python3',
  vttest: 'vttest',
  websocketd: 'websocketd',
  zsh: 'zsh',
};

const CONDA_PREFIX = fileURLToPath(new URL('../node_modules/.cache/conda', import.meta.url));

/** The full path of a command, or undefined. */
export function findCommand(command) {
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin', join(CONDA_PREFIX, 'bin')];
  return folders.map((folder) => join(folder, command)).find((path) => existsSync(path));
}

function isInstalled(name) {
  const sign = PACKAGES[name];
  return isAbsolute(sign) ? existsSync(sign) : findCommand(sign) !== undefined;
}

/** A reason to skip a test that needs these packages, or '' if they are all there. */
export function whyMissing(...names) {
  const missing = names.filter((name) => !isInstalled(name));
  return missing.length > 0 ? `needs ${missing.join(', ')}` : '';
}

function aptGet(...args) {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  return spawnSync('apt-get', ['-qq', ...args], { env, stdio: ['ignore', 'ignore', 2] }).status === 0;
}

function install() {
  const names = Object.keys(PACKAGES);
  if (!isInstalled('ttyd') && findCommand('micromamba')) {
    const args = ['create', '-qy', '-p', CONDA_PREFIX, '--override-channels', '-c', 'conda-forge', 'ttyd=1.7.7'];
    spawnSync('micromamba', args, { stdio: ['ignore', 'ignore', 2] });
  }
  const missing = names.filter((name) => name !== 'ttyd' && !isInstalled(name));
  if (missing.length > 0 && process.getuid?.() === 0 && findCommand('apt-get')) {
    console.error(`Installing ${missing.join(', ')} for the tests.`);
    aptGet('update');
    const add = (...chosen) => aptGet('install', '-y', '--no-install-recommends', ...chosen);
    // One package that this system lacks must not keep the others out.
    if (!add(...missing)) for (const name of missing) add(name);
  }
  const reason = whyMissing(...names);
  if (reason) console.error(`Some tests may be skipped: the full set ${reason}.`);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) install();
