import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { COMMAND, openFolder, subcommand } from '../../test/dump.ts';
import { USER } from '../../test/unprivileged.ts';

const check = subcommand('check');
const BOTH = ['linux-6.12', 'linux-7.3'];
const ON_612 = ['--dialect', 'linux-6.12'];

async function findings(args, options) {
  const { bytes, ...result } = await check(['--format', 'json', ...args], options);
  const report = JSON.parse(bytes);
  expect(report.version).toBe(1);
  return { ...result, findings: report.findings };
}

test.concurrent('standard input is checked on both kernels', async () => {
  const { bytes, status } = await check(['-'], { input: 'ok\n⠋ ⠋\n' });
  expect(bytes.toString()).toBe(`missing-glyph: row 2, column 1, 2 times, on linux-6.12 and linux-7.3
  The font lacks U+280B ⠋, which shows as ■ on linux-6.12, and as f on linux-7.3.
  Bytes: ⠋
  Advice: Draw graphs with ░ ▒ ▓ █, and spinners with - \\ | /, when TERM is linux.

standard input: 1 finding, checked on linux-6.12 and linux-7.3
`);
  expect(status).toBe(1);
});

test.concurrent('a kind can be ignored, and a size given', async () => {
  const args = ['--ignore', 'missing-glyph', '--size', '4x9', 'file'];
  expect(await findings(args, { files: { file: '⠋ ab \x1b[30mx' } })).toMatchObject({
    findings: [{ kind: 'invisible-text', row: 2, column: 2, consoles: BOTH }],
  });
  expect(await findings(args, { files: { file: '⠋' } })).toMatchObject({ findings: [], status: 0 });
});

test.concurrent("a recording's timing says what stayed", async () => {
  const events = [{ version: 2, width: 20, height: 2 }, [0, 'o', '✔'], [0.001, 'o', '\r⠋'], [1, 'o', '\r ']];
  const files = { 'a.cast': events.map((event) => JSON.stringify(event)).join('\n') };
  expect((await findings(['a.cast'], { files })).findings).toMatchObject([{ bytes: '⠋' }]);
});

test.concurrent('a program that ends is blamed for what it leaves, and its status is only mentioned', async () => {
  const result = await findings(['--', 'sh', '-c', String.raw`printf '\033[?25l%s' "$CI"; exit 3`], {
    env: { CI: '✔' },
  });
  expect(result).toMatchObject({ findings: [{ kind: 'left-behind', consoles: BOTH }], status: 1 });
  expect(result.stderr).toContain('sh ended with status 3 on linux-7.3');
});

test.concurrent('reaching the timeout is no failure, and leaves nothing behind', async () => {
  const script = String.raw`printf '\033[?25l'; sleep 60`;
  expect(await findings([...ON_612, '--timeout', '0.3', '--', 'sh', '-c', script])).toMatchObject({
    findings: [],
    status: 0,
  });
});

test.concurrent("a tape's keys are followed, and a note is no failure", async () => {
  const script = String.raw`stty -icanon -echo; printf '\033[7mone\033[m\ntwo\033[H'; head -c3 >/dev/null
    printf 'one\n\033[7mtwo\033[m moved\033[H'; stty echo; cat`;
  const steps = 'Wait+Screen /two/\nDown\nWait+Screen /moved/\n';
  const run = (tape) => findings([...ON_612, '--tape', 'tape', '--', 'sh', '-c', script], { files: { tape } });
  expect(await run(steps)).toMatchObject({ findings: [{ kind: 'cursor-elsewhere' }], status: 0 });
  const echoed = await findings([...ON_612, '--tape', 'tape', '--', 'cat'], { files: { tape: 'F1\nWait+Screen /A/' } });
  expect(echoed).toMatchObject({ findings: [{ kind: 'misread-key', bytes: '\\e[[A' }], status: 1 });
});

test.concurrent("a program's text and name stay text in each report", async () => {
  const name = '<i>\x1b[2J';
  const files = { [name]: '\x1b[30m<script>"\u202e\x1b[m \x1bk</code><img src=x>\x1b\\' };
  const { bytes } = await check([name], { files });
  expect(bytes.toString()).toContain('<script>');
  expect(bytes.toString()).not.toMatch(/(?!\n)\p{C}/u);

  const html = (await check(['-o', 'report.html', name], { files })).read('report.html').toString();
  expect(html).toContain('&lt;script&gt;');
  expect(html).not.toMatch(/<script|<i>|<img src=x|\u202e/);
  expect(html.match(/<img width="640" alt="[^"]*" src="data:image\/png;base64,/g)).toHaveLength(2);
  expect(html).toContain('<a href="#finding-1" title="Finding 1" style="left:0%;top:0%;');
});

test.concurrent.for([
  ['', 2, 'check needs one file'],
  ['--ignore typos -', 2, '--ignore must be one of missing-glyph'],
  ['--format png -', 2, '--format must be one of text, json, html'],
  ['--font nothing -', 2, 'nothing'],
  ['missing', 2, 'cannot read missing'],
  ['--dialect linux --tape tape -- true', 2, 'waited for /never/'],
  ['-- no-such-command', 127, 'command not found'],
  ['-- /etc/passwd', 126, 'not executable'],
])('check %s exits with %i', async ([args, status, message]) => {
  const result = await check(args.split(' ').filter(Boolean), { files: { tape: 'Wait /never/' } });
  expect(result).toMatchObject({ status, stderr: expect.stringContaining(message) });
});

test('a program named check is served, with a word about it', async () => {
  const folder = openFolder();
  writeFileSync(join(folder, 'check'), '#!/bin/sh\nsleep 60', { mode: 0o755 });
  const env = { PATH: `${folder}:${process.env.PATH}`, HOME: folder };
  const child = spawn(COMMAND[0], [COMMAND[1], 'check', '--its-own-flag'], { cwd: folder, env, ...USER });
  const closed = once(child, 'close');
  onTestFinished(() => child.kill() && closed);
  let said = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (said += text));
  // No flag of the server can come before `check`, so it takes its usual port if that is free.
  await expect.poll(() => said, { timeout: 20_000 }).toMatch(/http:\/\/|in use/);
  expect(said).toContain('serving the program named check');
});
