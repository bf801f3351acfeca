import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../../../../packages/host/test/helpers.ts';

const explain = (input, ...args) =>
  spawnSync(process.execPath, ['dist/tty1.js', 'explain', ...args], { input, encoding: 'utf8' });

test('the example in the manual prints what the manual shows', () => {
  const [, format, shown] = /\$ printf '(.*)' \| tty1 explain -\n([^`]*)```/.exec(
    readFileSync('docs/explorer.md', 'utf8'),
  );
  expect(explain(spawnSync('printf', [format]).stdout, '-')).toMatchObject({ stdout: shown, stderr: '', status: 0 });
});

test('--flagged lists only the flaws, which depend on the dialect', () => {
  const stream = 'a\n\x1b[?1049h\x1b[1m\x1b[8]';
  const offsets = (...args) =>
    explain(stream, '--flagged', ...args, '-')
      .stdout.match(/^ *\d+(?= {2})/gm)
      .map(Number);
  expect([offsets(), offsets('--dialect', 'xterm')]).toEqual([[2], [14]]);
});

test('a gzipped asciicast is explained by its output, at its own sizes', () => {
  const path = join(temporaryFolder(), 'demo.cast.gz');
  const lines = [
    { version: 2, width: 20, height: 4 },
    [0, 'o', '\x1b[99B\x1b[6n'],
    [1, 'r', '20x9'],
    [2, 'o', '\x1b[99B\x1b[6n'],
  ];
  writeFileSync(path, gzipSync(lines.map((line) => `${JSON.stringify(line)}\n`).join('')));
  expect(explain('', path).stdout.match(/(?<=answers ).*/g)).toEqual(['\\e[4;1R', '\\e[9;1R']);
});

test('bytes that are not UTF-8 get advice, and the advice works', () => {
  const latin1 = Buffer.from('caf\xe9 noir', 'latin1');
  expect(explain(latin1, '-')).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/--encoding.*--raw/),
  });
  expect(explain(latin1, '--encoding', 'latin1', '-').stdout).toContain('café noir');
  expect(explain(latin1, '--raw', '-').stdout).toMatch(/garbled +Bytes that are not UTF-8/);
});

test("nothing in the file can act on the reader's terminal, and the columns stay straight", () => {
  const { stdout } = explain(`\x1b]0;\x1b]2;\u202e\u0090\x07${'日本'.repeat(40)}\r${'x'.repeat(99)}`, '-');
  expect(stdout).not.toMatch(/[^\P{C}\n]/u);
  expect(stdout).toContain(`  ${'日本'.repeat(6).slice(0, 11)}…   text`);
  expect(stdout).toContain(`  ${'x'.repeat(23)}…  text`);
});

test('a reader that stops early is no fault', () => {
  const script = `seq 300000 | "$0" dist/tty1.js explain - | head -n 1; echo "\${PIPESTATUS[1]}"`;
  const { stdout, stderr } = spawnSync('bash', ['-c', script, process.execPath], { encoding: 'utf8' });
  expect([stdout.replaceAll(/ +/g, ' ').trim(), stderr]).toEqual(['offset bytes name flag meaning\n0', '']);
});

test.each([
  [[], 2, 'explain needs one file'],
  [['a', 'b'], 2, 'explain needs one file'],
  [['--dialect', 'vt52', '-'], 2, '--dialect must be one of'],
  [['--colour', '-'], 2, 'see tty1 explain --help'],
  [['no-such-file'], 1, 'cannot read no-such-file'],
])('%j is refused', (args, status, message) => {
  expect(explain('', ...args)).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(message) });
});

test('the catalogue stays out of tty1/core, the element and the terminal page', () => {
  const hasCatalogue = (path) => readFileSync(path, 'utf8').includes('Erase in display');
  expect(['docs/sequences.md', 'dist/core.js', 'dist/element.js', 'dist/ttyd.html'].filter(hasCatalogue)).toEqual([
    'docs/sequences.md',
  ]);
});
