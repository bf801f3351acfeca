import { expect, onTestFinished, test } from 'vitest';
import { launch } from '../public.ts';

const PATIENT = { timeout: 45_000 };
const ASK = String.raw`printf '\033]11;?\007'`;

async function shell(script) {
  const vc = await launch(['sh', '-c', script]);
  onTestFinished(vc.close);
  return vc;
}

const kindsOn = (vc) => vc.findings().map(({ kind }) => kind);

test('findings() gives what there is so far, and counts nothing twice', async () => {
  const vc = await shell(String.raw`printf '\033[?25l⠋ ready'; read line`);
  await vc.waitFor('ready', PATIENT);
  expect(kindsOn(vc)).toEqual(['missing-glyph']);
  await vc.press('Enter');
  await vc.exited;
  expect(vc.findings()).toMatchObject([
    { kind: 'missing-glyph', count: 1, consoles: ['linux-7.3'] },
    { kind: 'left-behind' },
  ]);
});

test('a program that blocks after a question waits for the answer', async () => {
  const vc = await shell(`${ASK}; read answer`);
  await expect.poll(() => kindsOn(vc), PATIENT).toEqual(['unanswered-query']);
});

test.runIf(process.platform === 'linux')('one that computes does not', async () => {
  const work = 'for (const end = Date.now() + 700; Date.now() < end; );';
  const vc = await launch([process.execPath, '-e', `process.stdout.write('\\x1b]11;?\\x07'); ${work}`]);
  onTestFinished(vc.close);
  await vc.exited;
  expect(kindsOn(vc)).toEqual([]);
});
