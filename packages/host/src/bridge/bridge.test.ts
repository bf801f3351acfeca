// Programs on a console, through the preloaded library. The expected answers are those of Linux 6.12.
import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { whyMissing } from '../../../../scripts/system-tools.js';
import { COMMAND, dump, openFolder, transcript } from '../../../../apps/server/test/dump.ts';
import { USER } from '../../../../apps/server/test/unprivileged.ts';

const FIXTURES = join(import.meta.dirname, 'fixtures');
const lacksCompiler = process.platform !== 'linux' || whyMissing('gcc', 'libc6-dev') !== '';
const lacksTools = lacksCompiler || whyMissing('kbd', 'console-data', 'console-setup-linux') !== '';
/** Other versions word their output otherwise, and come with other fonts. */
const hasRecordedTools = !lacksTools && spawnSync('setfont', ['-V'], USER).stdout.includes('kbd 2.5.1');

// Fills the cache, so that the tests do not each compile the library.
beforeAll(() => dump(['--', 'true']), 60_000);

describe.skipIf(!hasRecordedTools).concurrent('the stock tools print what they do on Linux', () => {
  const folder = join(FIXTURES, 'tools');
  const read = (name) => readFileSync(join(folder, name), 'utf8');
  test.for(readdirSync(folder).filter((name) => name.endsWith('.sh')))('%s', async (name, { skip }) => {
    skip(read(name).includes('python3') && whyMissing('python3') !== '');
    const flags = /^# dump (.*)/.exec(read(name))?.[1].split(' ');
    expect(await transcript(read(name), flags)).toBe(read(name.replace(/sh$/, 'expected')));
  });
});

describe.skipIf(lacksCompiler).concurrent('a program', () => {
  const probe = join(openFolder(), 'probe');
  beforeAll(() => void execFileSync('cc', ['-w', '-pthread', '-o', probe, join(FIXTURES, 'probe.c'), '-ldl']));

  test.for([
    ['takes part in switching', 'handshake', 'signal 10, then home\nsignal 10, then away\nsignal 12\n'],
    [
      'waits for a switch, or until a signal',
      'waiting',
      'interrupted: Interrupted system call\nwaited: ok\nevent: ok\nbetween consoles that add up to 15\n',
    ],
    [
      'may pass bad pointers and read-only memory',
      'pointers',
      'null: Bad address\nwild: Bad address\nset from constant: ok\nget: ok\n1 2 3\n',
    ],
    ['gets EFAULT for a path that cannot be read', 'bad_paths', 'a path that ends with its page: ok\n'],
    [
      "gets the kernel's error for an argument that cannot be read",
      'bad_arguments',
      'a string that ends with its page: ok\n',
    ],
    ['gets EFAULT for an address that cannot be read', 'bad_addresses', 'connect: Bad address\n'],
    ['may ask from a child of vfork', 'vforking', '5 answered, 0 leaked\n'],
    ['may fork, use threads and close every descriptor', 'sharing', 'steady\n'.repeat(5)],
    ['reads and writes the live screen', 'memory', 'hello, 2000 bytes\n1 fit\nJelty\nvcsu: Operation not supported\n'],
    ['is woken by an update of the screen', 'updates', readFileSync(join(FIXTURES, 'updates.expected'), 'utf8')],
  ])('%s', async ([, trial, expected]) => {
    expect(await transcript(`${probe} ${trial}`)).toBe(expected);
  });

  test.for([
    ['linux-6.12', 'place: Inappropriate ioctl for device\n0 0 0 0, bracketed: -1\n'],
    ['linux-7.3', 'place: ok\n25 80 2 6, bracketed: 1\n'],
  ])('has the ioctls of %s', async ([dialect, expected]) => {
    expect(await transcript(`${probe} recent`, ['--dialect', dialect])).toBe(expected);
  });

  test.skipIf(whyMissing('libgpm2'))(
    'finds gpm on a console, but not on another terminal or with no server',
    async () => {
      const script = `${probe} gpm; ${probe} gpm </dev/tty12; script /dev/null -qec '${probe} gpm'
      TTY1_BRIDGE=/nowhere ${probe} gpm; test -S /dev/gpmctl && echo socket >&3`;
      expect(await transcript(script)).toBe('gpm on 1, as /dev/pts\ngpm on 12, as /dev/pts\nno gpm\nno gpm\nsocket\n');
    },
  );

  test("starts mc's setgid helper without its privileges, so that it stays in the bridge", async () => {
    const helper = '#!/bin/sh\necho $* $(grep NoNewPrivs /proc/self/status) >&3';
    const files = { other: helper, 'cons.saver': helper };
    const inherited = /NoNewPrivs:\s(\d)/.exec(readFileSync('/proc/self/status', 'utf8'))[1];
    expect(await transcript(`${probe} helpers`, ['--tty-names'], { files })).toBe(
      `one two NoNewPrivs: ${inherited}\none two NoNewPrivs: 1\n`,
    );
  });

  test('reaches the devices by any spelling, and no file that only shares a name', async () => {
    const script = `cd /dev; printf a >tty7; printf b >//dev/../dev/tty7; cd - >/dev/null
      printf c >tty7; head -c 3 /dev/vcs7 >&3; cat tty7 >&3
      test -c /dev/tty8 && test -w /dev/tty8 && ! test -e /dev/vcs8 && ! test -e /dev/tty64 && echo >&3`;
    expect(await transcript(script)).toBe('ab c\n');
  });

  test("that has lost the server gets an error, not the computer's own device", async () => {
    const script = 'TTY1_BRIDGE=/nowhere cat /dev/tty1 /dev/console /dev/vcsa 2>&3';
    expect((await transcript(script)).match(/No such device or address/g)).toHaveLength(3);
  });

  test("starts with the kernel's terminal settings, as does a console that it opens", async () => {
    const settings = `4500:5:4bf:8a3b:3:1c:7f:15:4:0:1:0:11:13:1a:0:12:f:17:16${':0'.repeat(16)}\n`;
    expect(await transcript('stty -g >&3; stty -g </dev/tty12 >&3')).toBe(settings.repeat(2));
  });

  test("finds the console's files in /sys, cannot write to them, and finds its own of those names", async () => {
    const script = `printf '\\033[9;2]'; echo mine >active; echo 0 >/sys/module/vt/parameters/italic
      cat /sys/module/kernel/parameters/consoleblank /sys/module/vt/parameters/italic active >&3`;
    expect(await transcript(script)).toBe('120\n2\nmine\n');
  });

  test('finds the socket in a private folder, which is gone afterwards', async () => {
    const [socket, mode] = (await transcript('echo $TTY1_BRIDGE >&3; stat -c %a ${TTY1_BRIDGE%/*} >&3')).split('\n');
    expect([mode, existsSync(dirname(socket))]).toEqual(['700', false]);
  });

  test('keeps the libraries that it was to preload', async () => {
    const answer = await transcript('echo $LD_PRELOAD >&3', [], { env: { LD_PRELOAD: 'libm.so.6' } });
    expect(answer).toMatch(/^libm.so.6:\/.*\/\.cache\/tty1\/libtty1-bridge-\w+\.so\n$/);
  });
});

describe.skipIf(lacksTools).concurrent("a terminal's name", () => {
  const NAMES = 'tty >&3; readlink /proc/self/fd/0 >&3';

  test('is that of its PTY by default', async () => {
    expect(await transcript(NAMES)).toMatch(/^(\/dev\/pts\/\d+\n)\1$/);
  });

  test('with --tty-names leads back to its console', async () => {
    const script = `${NAMES}; (${NAMES}; printf twelve >$(tty); stat -c %t:%T - $(tty) >&3) </dev/tty12
      head -c 6 /dev/vcs12 >&3; unicode_stop; kbd_mode | grep -o xlate >&3`;
    expect(await transcript(script, ['--tty-names'])).toBe(
      '/dev/tty1\n/dev/tty1\n/dev/tty12\n/dev/tty12\n4:c\n4:c\ntwelvexlate\n',
    );
  });

  test('with --tty-names is left alone for other terminals and links, and costs no descriptor', async () => {
    const script = `script /dev/null -qec tty >&3; ln -s $(LD_PRELOAD= tty) link
      readlink link >&3; ls -l /proc/self/fd | grep -c socket >&3`;
    expect(await transcript(script, ['--tty-names'])).toMatch(/^\/dev\/pts\/\d+\r\n\/dev\/pts\/\d+\n0\n$/);
  });
});

describe.skipIf(lacksTools).concurrent('other terminals', () => {
  test('are not consoles', async () => {
    const script = `for run in "sh -c" "script /dev/null -qec"; do $run "setleds +num"; echo $? >&3; done
      script /dev/null -qec "stty cols 33; stty size" >size; stty size >&3; tr -d '\r' <size >&3`;
    expect(await transcript(script)).toMatch(/^0\n[1-9]\d*\n25 80\n25 33\n$/);
  });

  test('include those of a tty1 inside this one, which has its own', async () => {
    const inner = `${COMMAND.join(' ')} dump --size 9x1 -- sh -c 'chvt 9; printf $(fgconsole) >/dev/tty0' >&3`;
    expect(await transcript(`${inner}; fgconsole >&3`)).toBe('9\n1\n');
  });
});

describe.skipIf(lacksCompiler).concurrent('starting', () => {
  const NAMES_LIBRARY = ['--', 'sh', '-c', 'echo preloads ${LD_PRELOAD:-nothing}'];
  const start = (env, ...flags) => dump([...flags, ...NAMES_LIBRARY], { env });

  test('with --no-bridge preloads nothing', async () => {
    expect(await start({}, '--no-bridge')).toMatchObject({ rows: ['preloads nothing'], stderr: '' });
  });

  test.for([
    ['no-such-cc', 'it needs a C compiler, and no-such-cc was not found'],
    ['cc -include no-such.h', 'could not compile it (no-such.h'],
  ])('with CC=%s says what is missing in one line, and runs the command', async ([CC, cause]) => {
    const { rows, stderr, status } = await start({ CC, XDG_CACHE_HOME: openFolder() });
    expect([rows, status, stderr.split('\n').length]).toEqual([['preloads nothing'], 0, 2]);
    expect(stderr).toContain(cause);
  });

  test('needs no compiler the second time', async () => {
    expect(await start({ CC: 'no-such-cc' })).toMatchObject({
      rows: [expect.stringMatching(/^preloads \//)],
      stderr: '',
    });
  });

  test('does not trust a cache that others can write to, and leaves no temporary file', async () => {
    const [cache, TMPDIR] = [openFolder(), openFolder()];
    execFileSync('mkdir', [join(cache, 'tty1')]);
    chmodSync(join(cache, 'tty1'), 0o777);
    const { rows, stderr } = await start({ XDG_CACHE_HOME: cache, TMPDIR }, '--size', '300x2');
    expect([rows, stderr]).toEqual([[expect.stringContaining(`preloads ${TMPDIR}/`)], '']);
    expect([readdirSync(join(cache, 'tty1')), readdirSync(TMPDIR)]).toEqual([[], []]);
  });
});
