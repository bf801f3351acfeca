import { expect, onTestFinished, test } from 'vitest';
import { launch } from './public.ts';

const PATIENT = { timeout: 45_000 };

async function shell(script, options) {
  const vc = await launch(['sh', '-c', script], options);
  onTestFinished(vc.close);
  return vc;
}

test('a program gets keys, and its screen and status can be read', async () => {
  const vc = await shell('echo $TERM; read line; echo "got $line"; exit 3', { size: '20x4' });
  await vc.waitFor('linux', PATIENT);
  await vc.type('Hi é!');
  await vc.press('Backspace', 'KeyY', 'Enter');
  expect(await vc.exited).toBe(3);
  expect(vc.text()).toEqual(['linux', 'Hi éy', 'got Hi éy', '']);
});
