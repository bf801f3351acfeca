import { execFile } from 'node:child_process';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, describe, expect, test } from 'vitest';
import { installForUser, USER } from '../../../apps/server/test/unprivileged.ts';
import { whyMissing } from '../../../scripts/system-tools.js';

const installed = installForUser('dist/test.js');
afterAll(installed.remove);

/** What a module prints that uses the built `launch`, unprivileged. */
async function outputOf(body, env = {}) {
  const source = `import { launch } from '${join(dirname(installed.command[1]), 'test.js')}'; ${body}`;
  const options = { ...USER, cwd: installed.openFolder(), env: { ...installed.env, ...env } };
  return (await promisify(execFile)(process.execPath, ['--input-type=module', '-e', source], options)).stdout.trim();
}

describe.concurrent.skipIf(whyMissing('kbd', 'console-data', 'gcc', 'libc6-dev'))('a keymap', () => {
  test('decides what keys send, and which keys type a text', async () => {
    const output = await outputOf(`
      const vc = await launch(['sh', '-c', 'read line; dumpkeys | grep -m1 "^keycode  21"'], { keymap: 'de-latin1' });
      await vc.press('KeyY', 'Semicolon', 'AltGr+KeyQ', 'Shift+Digit7', 'Backspace', 'y');
      await vc.type(' Zä{ß€\\n');
      await vc.exited;
      await vc.close();
      console.log(vc.text().join('\\n'));`);
    expect(output).toMatch(/^zö@y Zä\{ß€\nkeycode {2}21 = \+?z/);
  });

  test('that is missing is named, and so is a missing loadkeys', async () => {
    const output = await outputOf(`
      const fail = (keymap) => launch(['true'], { keymap }).catch(({ message }) => console.log(message));
      await fail('klingon');
      process.env.PATH = '/nowhere';
      await fail('de');`);
    expect(output).toMatch(/^cannot load the keymap klingon: .+\ncannot load the keymap de: loadkeys was not found/);
  });
});
