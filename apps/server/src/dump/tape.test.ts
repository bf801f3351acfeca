import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { GifReader } from 'omggif';
import { describe, expect, test } from 'vitest';
import { dump } from '../../test/dump.ts';

const play = (tape, ...args) => dump(['--no-bridge', '--size', '30x5', '--tape', 't', ...args], { files: { t: tape } });

function delaysOf(bytes) {
  const gif = new GifReader(bytes);
  return Array.from({ length: gif.numFrames() }, (_, index) => gif.frameInfo(index).delay);
}

describe.concurrent('a tape', () => {
  test('with no command runs a shell, and writes its outputs', async () => {
    const tape = `Output new/a.gif Output a.txt Set FontSize 9 Set Width 9 Env WHO "you" Require sh Set TypingSpeed 0
      Wait Type "echo $WHO!x" Backspace 2 Enter Wait+Screen /you\\n>/ Screenshot shots/a.png`;
    const { rows, status, stderr, read, bytes } = await play(tape);
    expect([rows, status]).toEqual([['> echo $WHO', 'you', '>'], 0]);
    expect(stderr).toBe('tty1: t: passed over, as a console has no such thing: FontSize, Width\n');
    expect([read('a.txt'), new GifReader(read('new/a.gif')).width, read('shots/a.png').readUInt32BE(16)]).toEqual([
      bytes,
      270,
      270,
    ]);
  });

  test('ends with its command, whose status is returned', async () => {
    const { rows, status } = await play(
      'Wait /go/ Enter Sleep 10m Type "more"',
      '--',
      'sh',
      '-c',
      'printf go; read a; exit 5',
    );
    expect([rows, status]).toEqual([['go'], 5]);
  });

  test('leaves what is hidden out of a GIF, and --output takes the place of its Output', async () => {
    const tape = 'Output unwanted.gif Hide Type "abc" Wait /abc/ Show Hide Type "def" Wait /def/ Show Hide Type "ghi"';
    const { read, cwd } = await play(tape, '-o', 'a.gif', '--', 'cat');
    const gif = new GifReader(read('a.gif'));
    expect([gif.numFrames(), existsSync(join(cwd, 'unwanted.gif'))]).toEqual([2, false]);
    expect(gif.frameInfo(1)).toMatchObject({ x: 3 * 9, width: 4 * 9, height: 16 });
  });

  test('whose Wait is not met fails by its line, and the screen is still written', async () => {
    const { rows, status, stderr } = await play('Type "a" Wait /a/\nWait@10ms /b/', '--', 'cat');
    expect([rows, status]).toEqual([['a'], 1]);
    expect(stderr).toMatch(/^tty1: t: line 2: waited 10 ms in vain for \/b\/ on the cursor's line.*│a\n/s);
  });

  test('is stopped by --timeout', async () => {
    const { status, stderr } = await play('Sleep 10m', '--timeout', '0.5', '--', 'cat');
    expect([status, stderr]).toEqual([124, 'tty1: cat was still running after 0.5 s, and has been stopped\n']);
  });

  test.for([
    ['Enter\nJump', 1, 't: line 2: expected a command, such as Type, Enter or Sleep, not "Jump"'],
    ['Require no-such-command', 127, 't: line 1: no-such-command: command not found'],
    ['Screenshot t/a.png', 1, 'cannot write t/a.png: file already exists'],
  ])('%j is refused before anything runs', async ([tape, code, message]) => {
    const { status, stderr, cwd } = await play(tape, '--', 'touch', 'ran');
    expect([status, stderr, existsSync(join(cwd, 'ran'))]).toEqual([code, `tty1: ${message}\n`, false]);
  });
});

describe.concurrent('a GIF', () => {
  test('of a recording keeps its times', async () => {
    const input = '{"version":2,"width":5,"height":1}\n[1,"o","a"]\n[4,"o","b"]\n';
    expect(delaysOf((await dump(['--format', 'gif', '-'], { input })).bytes)).toEqual([300, 100]);
  });

  test('of a command has a frame for each screen', async () => {
    const { bytes } = await dump(['--no-bridge', '--format', 'gif', '--', 'sh', '-c', 'printf a; sleep 1; printf b']);
    expect(delaysOf(bytes)).toHaveLength(2);
  });
});
