import { execFile } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { Tab } from './clients.ts';
import { temporaryFolder } from '../../../packages/host/test/helpers.ts';
import { get, launch, SHELL, socketUrl } from './serve.ts';

const INSTALL_TIMEOUT = 300_000;

async function run(cwd, file, ...args) {
  // tsc complains on standard output.
  const explain = ({ message, stdout }) => Promise.reject(new Error(message + stdout));
  return (await promisify(execFile)(file, args, { cwd }).catch(explain)).stdout.trim();
}

const CONSUMER = `import { Machine } from 'tty1/core';
const vc = new Machine({ cols: 4, rows: 1 }).console(1);
vc.write('A');
console.log(vc.vcsu()[0]);
// @ts-expect-error The types are real ones, so this is caught.
export const wrong = () => vc.write(1);
`;

async function expectToInstallAndWork(source) {
  const project = temporaryFolder();
  writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
  await run(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source);

  const url = await launch(['-p', '0', ...SHELL], {}, join(project, 'node_modules/.bin/tty1')).url();
  expect((await get(url.split('?')[0], { cookie: (await get(url)).cookie })).body).toContain('data-protocol="tty1"');
  const tab = await Tab.open(socketUrl(url));
  tab.type('echo $((6*7))x$TERM\r');
  await tab.sees('42xlinux');

  writeFileSync(join(project, 'consumer.ts'), CONSUMER);
  const tsc = resolve('node_modules/typescript/bin/tsc');
  await run(project, process.execPath, tsc, '--strict', '--module', 'nodenext', 'consumer.ts');
  expect(await run(project, process.execPath, 'consumer.js')).toBe('65');
}

test(
  'the packed tarball serves a shell, and tty1/core imports with its types',
  { timeout: INSTALL_TIMEOUT },
  async () => {
    // Packing in place would rebuild dist under the other tests.
    const copy = temporaryFolder();
    const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
    for (const path of manifest.files) cpSync(path, join(copy, path), { recursive: true });
    writeFileSync(join(copy, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
    await expectToInstallAndWork(join(copy, await run(copy, 'npm', 'pack', '--silent')));
  },
);

test('so does an install from a git URL, which builds itself', { timeout: INSTALL_TIMEOUT }, async () => {
  // A repository of the files as they are now, committed or not.
  const repository = temporaryFolder();
  await run(repository, 'git', 'init', '--quiet');
  const git = ['--git-dir', join(repository, '.git'), '-c', 'user.name=test', '-c', 'user.email=test@localhost'];
  await run('.', 'git', ...git, 'add', '--all');
  await run('.', 'git', ...git, 'commit', '--quiet', '--no-verify', '--no-gpg-sign', '--message', 'Everything');
  await expectToInstallAndWork(`git+file://${repository}`);
});
