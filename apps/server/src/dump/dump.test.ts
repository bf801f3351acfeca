import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { dump } from '../../test/dump.ts';
import { isAlive } from '../../../../packages/host/test/helpers.ts';

const shell = (script, ...flags) => dump(['--no-bridge', ...flags, '--', 'sh', '-c', script]);
const cast = (...lines) => lines.map((line) => `${JSON.stringify(line)}\n`).join('');
/** PSF 1, with every glyph blank. */
const psf = (height) => Buffer.concat([Buffer.of(0x36, 0x04, 0, height), Buffer.alloc(256 * height)]);

describe.concurrent('a command', () => {
  test('runs on a console of the given size, and its status is returned', async () => {
    const { bytes, status, stderr } = await shell('echo $TERM; stty size; exit 7', '--size', '20x4');
    expect([bytes.toString(), status, stderr]).toEqual(['linux\n4 20\n\n\n', 7, '']);
  });

  test('loses no last line', async () => {
    expect((await shell('exec seq 100000')).rows.slice(-2)).toEqual(['99999', '100000']);
  });

  test('gets its reports answered', async () => {
    const script = String.raw`stty raw -echo; printf '\033[2;5H\033[6n'; head -c 6 | tr '\033' E`;
    expect((await shell(script)).rows).toEqual(['', '    E[2;5R']);
  });

  test('is stopped by --timeout, with its children, and leaves the screen as it was then', async () => {
    const script = `trap "echo spoiled" HUP; (trap "" HUP; exec sleep 100) & echo $!; wait`;
    const { rows, status, stderr } = await shell(script, '--timeout', '3');
    expect([rows, status]).toEqual([[expect.stringMatching(/^\d+$/)], 124]);
    expect(stderr).toContain('still running after 3 s');
    expect(isAlive(Number(rows[0]))).toBe(false);
  });

  test('does not run if the output cannot be written', async () => {
    const { status, stderr, cwd } = await shell('touch ran', '--output', 'missing/screen.png');
    expect([status, stderr]).toEqual([1, 'tty1: cannot write missing/screen.png: no such file or directory\n']);
    expect(existsSync(join(cwd, 'ran'))).toBe(false);
  });
});

describe.concurrent('a file', () => {
  test('has its line ends fixed, unless --raw', async () => {
    expect((await dump(['-'], { input: 'a\nb' })).rows).toEqual(['a', 'b']);
    expect((await dump(['--raw', '-'], { input: 'a\nb' })).rows).toEqual(['a', ' b']);
  });

  test('sets the size and changes it, unless --size does', async () => {
    const files = { a: gzipSync(cast({ version: 2, width: 9, height: 3 }, [1, 'o', 'hi'], [2, 'r', '7x2'])) };
    const header = async (...flags) => [
      ...(await dump([...flags, '--format', 'vcsa', 'a'], { files })).bytes.subarray(0, 5),
    ];
    expect(await header()).toEqual([2, 7, 2, 0, 0x68]);
    expect(await header('--size', '5x4')).toEqual([4, 5, 2, 0, 0x68]);
  });

  test('may come with a timing file and an encoding', async () => {
    const files = { log: Buffer.from('Script started on Monday\n\xf0\xd2\xc9', 'latin1'), times: '0.5 3\n' };
    expect((await dump(['--timing', 'times', '--encoding', 'koi8-r', 'log'], { files })).rows).toEqual(['При']);
  });

  test("gets as many rows as the font gives a VGA card, and the format of the output's name", async () => {
    const { read, bytes } = await dump(['--font', 'f', '-o', 'screen.vcsa', '-'], { files: { f: gzipSync(psf(8)) } });
    expect([...read('screen.vcsa').subarray(0, 2), bytes.length]).toEqual([50, 80, 0]);
  });

  test('can choose the font of --font again, by the name of its file', async () => {
    const args = ['--dialect', 'xterm', '--font', './small.psf.gz', '--format', 'vcsa', '-'];
    const files = { 'small.psf.gz': gzipSync(psf(8)) };
    const rowsAfter = async (input) => (await dump(args, { files, input })).bytes[0];
    expect(await rowsAfter('\x1b]50;cp437\x07')).toBe(25);
    expect(await rowsAfter('\x1b]50;cp437\x07\x1b]50;small\x07')).toBe(50);
  });

  test.for([
    ['ISO-2022-JP', '日本語のテキスト, カタカナ'],
    ['ISO-2022-KR', '한국어 텍스트 abc'],
  ])('that iconv wrote as %s reads back in the xterm dialect', async ([encoding, sample]) => {
    const input = execFileSync('iconv', ['-f', 'UTF-8', '-t', encoding], { input: `${sample}\n${sample}\n` });
    expect((await dump(['--dialect', 'xterm', '-'], { input })).rows).toEqual([sample, sample]);
  });
});

test.concurrent.for([
  ['', 2, 'dump needs one file'],
  ['ls -l', 2, 'put -- before a command'],
  ['--size 80x0 text', 2, '--size must be columns and rows'],
  ['--timeout soon -- true', 2, '--timeout must be a number'],
  ['--raw -- true', 2, '--raw is for a file'],
  ['--tape text text', 2, '--tape is for a command'],
  ['--tape missing', 1, 'cannot read the tape missing: no such file'],
  ['--size 500x1 -o a.gif text', 1, 'a GIF can be 4096 pixels wide and high at most, not 4500x16'],
  ['-- no-such-command', 127, 'no-such-command: command not found'],
  ['missing', 1, 'cannot read missing: no such file'],
  ['--timing missing text', 1, 'cannot read missing: no such file'],
  ['.', 1, 'cannot read .: illegal operation on a directory'],
  ['latin', 1, 'latin: line 2: byte 0xe9 is not UTF-8; name the encoding'],
  ['--font short text', 1, 'short: the font is truncated'],
  ['--font /dev/zero text', 1, 'cannot read the font /dev/zero: it is larger than 4 MiB'],
])('dump %s is refused in one line', async ([args, code, message]) => {
  const files = { text: 'a', latin: Buffer.from('a\ncaf\xe9s', 'latin1'), short: psf(16).subarray(0, 100) };
  const { status, stderr, bytes } = await dump(args.split(' ').filter(Boolean), { files });
  expect([status, bytes.length, stderr.split('\n').length]).toEqual([code, 0, 2]);
  expect(stderr).toContain(message);
});

test('the manual has every option', async () => {
  const options = (await dump(['--help'])).bytes.toString().match(/--[a-z][a-z-]+/g);
  const manual = readFileSync('docs/dump.md', 'utf8');
  expect(options).toContain('--timeout');
  expect(options.filter((option) => !manual.includes(option))).toEqual([]);
});

test('a recording is played in the dialect and on the display that it notes, unless a flag chooses', async () => {
  const tty1 = { dialect: 'vt102', display: 'framebuffer' };
  const input = cast({ version: 2, width: 10, height: 1, tty1 }, [0, 'o', '\x1b(0q']);
  const [noted, picture, chosen, chosenPicture] = await Promise.all(
    [[], ['--format', 'png'], ['--dialect', 'linux'], ['--format', 'png', '--display', 'vga']].map((flags) =>
      dump([...flags, '-'], { input }),
    ),
  );
  expect([noted.rows, chosen.rows]).toEqual([['─'], ['q']]);
  expect([picture, chosenPicture].map(({ bytes }) => bytes.readUInt32BE(16))).toEqual([80, 90]);
});
