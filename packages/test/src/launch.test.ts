import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { isAlive, temporaryFolder } from '../../host/test/helpers.ts';
import { launch } from './public.ts';

const PATIENT = { timeout: 45_000 };

async function shell(script, options) {
  const vc = await launch(['sh', '-c', script], options);
  onTestFinished(vc.close);
  return vc;
}

/** What a program reads during `act`, after it has printed `modes`. */
async function inputFrom(act, modes = '', options = {}) {
  const reader = `process.stdin.setRawMode(true); let reads = []; console.log(${JSON.stringify(`${modes}ready`)});
    process.stdin.on('data', (data) => data.includes(4) ? process.exit(console.log(JSON.stringify(reads))) : reads.push(String(data)))`;
  const vc = await launch([process.execPath, '-e', reader], { size: '400x3', ...options });
  onTestFinished(vc.close);
  await vc.waitFor('ready', PATIENT);
  await act(vc);
  await vc.press('Ctrl+D');
  await vc.exited;
  return JSON.parse(vc.text()[1]);
}

describe('input', () => {
  test('reaches a program, whose screen and status can be read', async () => {
    const vc = await shell('echo $TERM $(tty); read line; echo "got $line"; exit 3', { size: '20x4' });
    await vc.waitFor('linux', PATIENT);
    await vc.type('Hi é!');
    await vc.press('Backspace', 'KeyY', 'Enter');
    expect(await vc.exited).toBe(3);
    expect(vc.text()).toEqual(['linux /dev/tty1', 'Hi éy', 'got Hi éy', '']);
  });

  test('from named keys is what Linux sends, one key to a read', async () => {
    const keys = {
      Down: '\x1b[B',
      ArrowUp: '\x1b[A',
      F1: '\x1b[[A',
      'Shift+F1': '\x1b[23~',
      Home: '\x1b[1~',
      Escape: '\x1b',
      Y: 'Y',
      'Shift+KeyA': 'A',
      'Shift+Digit1': '!',
      'Ctrl+C': '\x03',
      'Control+a': '\x01',
      'Ctrl+^': '\x1e',
      'Alt+F': '\x1bf',
      'Shift+Tab': '\t',
      '+': '+',
      'Shift++': '+',
    };
    expect(await inputFrom((vc) => vc.press(...Object.keys(keys)))).toEqual(Object.values(keys));
  });

  test('follows the modes and the locks', async () => {
    const act = async (vc) => {
      await vc.press('Up', 'CapsLock', 'KeyA');
      await vc.type('aB\r\n\t');
    };
    expect((await inputFrom(act, '\x1b[?1h')).join('')).toBe('\x1bOAAaB\r\t');
  });

  test('from a paste is bracketed where the dialect can do that', async () => {
    const paste = (dialect) => inputFrom((vc) => vc.paste('a\nb'), '\x1b[?2004h', { dialect });
    expect(await Promise.all([paste(), paste('linux')])).toEqual([['\x1b[200~a\rb\x1b[201~'], ['a\rb']]);
  });

  test('from a click names the cell, also after wide characters', async () => {
    const act = async (vc) => {
      await vc.click('ady');
      await vc.click({ x: 0, y: 2 });
    };
    expect((await inputFrom(act, '\x1b[?1000h日')).join('')).toBe('\x1b[M %!\x1b[M#%!\x1b[M !#\x1b[M#!#');
  });
});

test('a resize reaches the program', async () => {
  const vc = await shell('trap "stty size" WINCH; echo ready; while :; do sleep 0.01; done');
  await vc.waitFor('ready', PATIENT);
  await vc.resize(30, 7);
  await vc.waitFor(/^7 30$/m, PATIENT);
  expect(vc.text()).toHaveLength(7);
  await expect(vc.resize(0, 7)).rejects.toThrow(RangeError);
});

test('a cell has its character, glyph and colours, and a screenshot is a PNG', async () => {
  const vc = await shell(String.raw`printf '\033[1;31;44m─\033[m日\033[?25l'`, { size: '10x2' });
  await vc.exited;
  expect(vc.cell(0, 0)).toEqual({
    character: '─',
    glyph: 0xc4,
    foreground: '#ff5555',
    background: '#0000aa',
    blinks: false,
  });
  expect([1, 2].map((x) => vc.cell(x, 0).character)).toEqual(['日', '']);
  expect(vc.cursor).toEqual({ x: 3, y: 0, visible: false });
  expect(() => vc.cell(10, 0)).toThrow(RangeError);

  const path = join(temporaryFolder(), 'new/screen.png');
  const png = Buffer.from(await vc.screenshot(path));
  expect([png.readUInt32BE(16), png.readUInt32BE(20), existsSync(path)]).toEqual([80, 32, true]);
});

test("the environment is this process's as it is now, less what a console lacks", async () => {
  onTestFinished(() => vi.unstubAllEnvs());
  for (const name of ['KEPT', 'REMOVED', 'CI', 'NO_COLOR']) vi.stubEnv(name, name);
  const vc = await shell('echo $KEPT $REMOVED $CI $NO_COLOR $ADDED $PWD', {
    cwd: '/',
    env: { ADDED: 'a', REMOVED: undefined },
  });
  await vc.exited;
  expect(vc.text()[0]).toBe('KEPT a /');
});

describe('a wait', () => {
  test('finds a prompt with its blank, and fails with what it wanted and the screen', async () => {
    const vc = await shell('printf "Name: "; read name', { size: '8x2' });
    await vc.waitFor('Name: ', PATIENT);
    await expect(vc.waitFor(/Age/, { timeout: 10 })).rejects.toThrow(
      'waited 10 ms in vain for /Age/. The screen:\n┌────────\n│Name:\n│\n└────────',
    );
  });

  test('fails at once if the program has ended, and so does a key', async () => {
    const vc = await shell('echo oops; exit 2');
    await expect(vc.waitFor('menu', { timeout: Infinity })).rejects.toThrow(
      /"menu", but sh has ended with status 2.*│oops/s,
    );
    await expect(vc.press('q')).rejects.toThrow('cannot press q: sh has ended');
    await vc.waitFor('oops');
  });

  test('for a still screen outlasts a program that is computing, and fails on one that keeps drawing', async () => {
    const slow = await shell('printf go; i=0; while [ $i -lt 30000 ]; do i=$((i+1)); done; echo ne; read line');
    await slow.waitFor('go', PATIENT);
    await slow.waitForStill({ ...PATIENT, quiet: 1 });
    expect(slow.text()[0]).toBe('gone');
    const restless = await shell('exec seq inf');
    await expect(restless.waitForStill({ timeout: 200, quiet: 20 })).rejects.toThrow('to stay still for 20 ms');
  });
});

test.for([
  [['no-such-command'], {}, 'no-such-command: command not found'],
  [['sh'], { env: { PATH: '/nowhere' } }, 'sh: command not found'],
  [['sh'], { cwd: '/nowhere' }, '/nowhere: it does not exist'],
  [['sh'], { font: 'no-such-font' }, 'cannot read the font no-such-font'],
  [['sh'], { size: '80' }, 'size must be columns and rows'],
  [['sh'], { dialect: 'vt52' }, 'vt52'],
  [['sh'], { cols: 80 }, 'launch has no option "cols"'],
  ['ls -l', {}, 'as an array of strings'],
])('launching %j with %j is refused by name', async ([command, options, message]) => {
  await expect(launch(command, options)).rejects.toThrow(message);
});

test('a key that does not exist is named, and none is pressed', async () => {
  const act = (vc) => expect(vc.press('a', 'Ctrl+Dwon')).rejects.toThrow('there is no key "Ctrl+Dwon"');
  expect(await inputFrom(act)).toEqual([]);
});

test('twenty run side by side, and closing them leaves nothing behind', async () => {
  const script = 'sleep 1000 & echo $$ $! $TTY1_BRIDGE; read line; echo "got $line."; wait';
  const held = () => ({
    descriptors: readdirSync('/proc/self/fd').length,
    handlers: ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGCHLD', 'exit'].map((name) => process.listenerCount(name)),
  });
  // Node opens a few descriptors of its own with its first stream.
  await (await launch(['true'])).close();
  const before = held();
  const consoles = await Promise.all(Array.from({ length: 20 }, () => launch(['sh', '-c', script], { size: '200x5' })));
  expect(held().handlers).toEqual(before.handlers);
  await Promise.all(
    consoles.map(async (vc, index) => {
      await vc.waitFor('socket', PATIENT);
      await vc.type(`${index}\n`);
      await vc.waitFor(`got ${index}.`, PATIENT);
      await vc[Symbol.asyncDispose]();
      const [shell, job, socket] = vc.text()[0].split(' ');
      expect([isAlive(shell), isAlive(job), existsSync(dirname(socket)), await vc.exited]).toEqual([
        false,
        false,
        false,
        129,
      ]);
    }),
  );
  expect(held()).toEqual(before);
});
