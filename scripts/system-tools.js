// The system packages that tests use. Run as root on a system with apt, this installs those that are missing.
// Otherwise it names them, and the tests that need them skip with `whyMissing` as the reason.
// ttyd alone comes from conda-forge, where there is micromamba, because its tests need one version.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync } from 'node:fs';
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
  'libnss-wrapper': '/usr/share/doc/libnss-wrapper',
  libwrap0: '/usr/share/doc/libwrap0',
  mc: 'mc',
  'ncurses-bin': 'infocmp',
  nginx: 'nginx',
  'openssh-client': 'ssh',
  'openssh-server': 'sshd',
  openssl: 'openssl',
  ttyd: 'ttyd',
  vim: 'vim',
  python3: '/usr/bin/python3',
  vttest: 'vttest',
  'webkit2gtk-driver': 'WebKitWebDriver',
  websocketd: 'websocketd',
  xvfb: 'Xvfb',
  zsh: 'zsh',
};

const CONDA_PREFIX = fileURLToPath(new URL('../node_modules/.cache/conda', import.meta.url));
/** Installing a daemon's package would start it as a service. So these are only unpacked, into `UNPACKED`. */
const DAEMONS = ['openssh-server'];
const UNPACKED = fileURLToPath(new URL('../node_modules/.cache/daemons', import.meta.url));

/** The full path of a command, or undefined. */
export function findCommand(command) {
  const ours = [join(CONDA_PREFIX, 'bin'), join(UNPACKED, 'usr/sbin')];
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin', ...ours];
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

function unpack(name) {
  mkdirSync(UNPACKED, { recursive: true });
  const options = { cwd: UNPACKED, stdio: 'ignore' };
  spawnSync('apt-get', ['-qq', 'download', name], options);
  const archive = readdirSync(UNPACKED).find((file) => file.startsWith(`${name}_`));
  if (archive) spawnSync('dpkg-deb', ['-x', archive, '.'], options);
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
    const packages = missing.filter((name) => !DAEMONS.includes(name));
    if (!add(...packages)) for (const name of packages) add(name);
    for (const name of missing) if (DAEMONS.includes(name)) unpack(name);
  }
  const reason = whyMissing(...names);
  if (reason) console.error(`Some tests may be skipped: the full set ${reason}.`);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) install();
