import { execFile } from 'node:child_process';
import { cpSync, readFileSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { Tab } from './clients.ts';
import { temporaryFolder } from '../../../packages/host/test/helpers.ts';
import { whyMissing } from '../../../scripts/system-tools.js';
import { get, launch, SHELL, socketUrl } from './serve.ts';

const INSTALL_TIMEOUT = 300_000;

async function run(cwd, file, ...args) {
  // tsc complains on standard output.
  const explain = ({ message, stdout }) => Promise.reject(new Error(message + stdout));
  return (await promisify(execFile)(file, args, { cwd }).catch(explain)).stdout.trim();
}

const CONSUMER = `import { Machine } from 'tty1/core';
import { launch } from 'tty1/test';
const vc = new Machine({ cols: 4, rows: 1 }).console(1);
vc.write('A');
console.log(vc.vcsu()[0]);
// @ts-expect-error The types are real ones, so this is caught.
export const wrong = () => vc.write(1);
{
  await using program = await launch(['echo', 'B']);
  await program.exited;
  console.log(program.text()[0]);
  // @ts-expect-error And this.
  void (() => program.press(1));
}
`;

/** The manual's first test, with the patience that a crowded test run needs. */
const NODE_TEST = /```js\n(.*?)```/s
  .exec(readFileSync('docs/testing.md', 'utf8'))[1]
  .replace("waitFor('Install to')", "waitFor('Install to', { timeout: 60_000 })")
  .replace('waitForStill()', 'waitForStill({ timeout: 60_000 })');
const VITEST_TEST = NODE_TEST.replace('node:test', 'vitest').replace('t.after', 't.onTestFinished');

async function install(source) {
  const project = temporaryFolder();
  writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
  await run(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source);
  return project;
}

async function expectToServe(project) {
  const url = await launch(['-p', '0', ...SHELL], {}, join(project, 'node_modules/.bin/tty1')).url();
  expect((await get(url.split('?')[0], { cookie: (await get(url)).cookie })).body).toContain('data-protocol="tty1"');
  const tab = await Tab.open(socketUrl(url));
  tab.type('echo $((6*7))x$TERM\r');
  await tab.sees('42xlinux');
}

async function expectToImportWithTypes(project) {
  writeFileSync(join(project, 'consumer.ts'), CONSUMER);
  const tsc = resolve('node_modules/typescript/bin/tsc');
  // Checking TypeScript's own declarations, and loading those of the DOM, would take most of the time.
  const flags = '--strict --module nodenext --target es2022 --lib es2022 --skipDefaultLibCheck'.split(' ');
  writeFileSync(join(project, 'console.d.ts'), 'declare const console: { log(value: unknown): void };');
  await run(project, process.execPath, tsc, ...flags, 'consumer.ts', 'console.d.ts');
  expect(await run(project, process.execPath, 'consumer.js')).toBe('65\nB');
}

async function expectToDriveDialog(project) {
  writeFileSync(join(project, 'node.mjs'), NODE_TEST);
  writeFileSync(join(project, 'dialog.test.js'), VITEST_TEST);
  symlinkSync(realpathSync('node_modules/vitest'), join(project, 'node_modules/vitest'));
  const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--reporter=tap-flat', '--testTimeout=120000'];
  for (const args of [['--test', '--test-reporter=tap', 'node.mjs'], vitest]) {
    expect(await run(project, process.execPath, ...args)).toMatch(/^ok 1 - .*the second disk can be chosen/m);
  }
}

test(
  'the packed tarball serves a shell, imports with its types, and drives dialog from node:test and Vitest',
  { timeout: INSTALL_TIMEOUT },
  async ({ skip }) => {
    // Packing in place would rebuild dist under the other tests.
    const copy = temporaryFolder();
    const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
    for (const path of manifest.files) cpSync(path, join(copy, path), { recursive: true });
    writeFileSync(join(copy, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
    const project = await install(join(copy, await run(copy, 'npm', 'pack', '--silent')));
    await Promise.all([expectToServe(project), expectToImportWithTypes(project)]);
    skip(whyMissing('dialog') !== '', whyMissing('dialog'));
    await expectToDriveDialog(project);
  },
);

test('an install from a git URL builds itself', { timeout: INSTALL_TIMEOUT }, async () => {
  // A repository of the files as they are now, committed or not.
  const repository = temporaryFolder();
  await run(repository, 'git', 'init', '--quiet');
  const git = ['--git-dir', join(repository, '.git'), '-c', 'user.name=test', '-c', 'user.email=test@localhost'];
  await run('.', 'git', ...git, 'add', '--all');
  await run('.', 'git', ...git, 'commit', '--quiet', '--no-verify', '--no-gpg-sign', '--message', 'Everything');
  const project = await install(`git+file://${repository}`);
  await Promise.all([expectToServe(project), expectToImportWithTypes(project)]);
});
