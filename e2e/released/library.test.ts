// The released exports of tty1/core, tty1/element and tty1/react. See fixtures.ts.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { expect, test } from 'vitest';
import { fixturePath } from './fixtures.ts';

const load = (name) => import(createRequire(import.meta.url).resolve(`tty1/${name}`));
const { Machine, readPsf } = await load('core');

const lacking = (object, names) => names.split(' ').filter((name) => !(name in object));
const KDMKTONE = 0x4b30;
const VT_GETSTATE = 0x5603;

test("a user's typed program compiles", () => {
  const options = '--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --jsx react-jsx'.split(' ');
  const args = ['node_modules/typescript/bin/tsc', ...options, fixturePath('consumer.tsx')];
  expect(spawnSync(process.execPath, args, { encoding: 'utf8' })).toMatchObject({ stdout: '', status: 0 });
});

test('the files that the manual names are built', () => {
  const files = 'tty1.js core.js element.js react.js ttyd.html frame/index.html frame/origins.json explorer/index.html';
  expect(files.split(' ').filter((file) => !existsSync(`dist/${file}`))).toEqual([]);
});

test('a machine and a console have their members', () => {
  const machine = new Machine();
  const ofMachine = 'console find consoles active activate resize font loadFont dialect setDialect leds blanked';
  expect(lacking(machine, `${ofMachine} key type mouse elapse on`)).toEqual([]);
  const ofConsole = 'number palette title cols rows cursor write onInput ioctl resize text vcs vcsa vcsu';
  expect(lacking(machine.console(1), ofConsole)).toEqual([]);
});

test('a machine has its defaults', () => {
  const { active, dialect, font, leds, blanked } = new Machine();
  expect([active.number, active.cols, active.rows, active.title]).toEqual([1, 80, 25, '']);
  expect([dialect, font.glyphCount, font.height, leds, blanked]).toEqual(['linux', 512, 16, 0, false]);
  expect(active.cursor).toMatchObject({ x: 0, y: 0, blinkInterval: 200, scanLines: [13, 14] });
  expect([...active.palette.subarray(0, 12)]).toEqual([0, 0, 0, 170, 0, 0, 0, 170, 0, 170, 85, 0]);
  expect(() => new Machine({ cols: 0 })).toThrow(RangeError);
});

test('a console shows output and sends input', () => {
  const machine = new Machine({ cols: 2, rows: 1, font: 'cp437' });
  const vc = machine.console(1);
  let input = '';
  const stop = vc.onInput((bytes) => (input += Buffer.from(bytes)));
  vc.write('\x1b[1;31mé\x1b[?1000h');
  vc.write(Buffer.from('\x1b[6n'));
  machine.key(30, 1);
  machine.key(31, 1, 'ö');
  machine.type('z');
  machine.mouse(0, 1, 0, { ctrl: true });
  stop();
  machine.type('unheard');
  expect(input).toBe('\x1b[1;2Raöz\x1b[M0"!');
  expect([vc.text(), [...vc.vcs()], [...vc.vcsu()]]).toEqual([['é'], [0x82, 32], [0xe9, 32]]);
  expect([...vc.vcsa()]).toEqual([1, 2, 1, 0, 0x82, 0x0c, 32, 7]);
  const state = new Uint8Array(6);
  expect([vc.ioctl(VT_GETSTATE, state), state[0], vc.ioctl(0x4bff, 0)]).toEqual([0, 1, -25]);
});

test('a machine tells of its events, and takes a font', () => {
  const machine = new Machine({ dialect: 'xterm' });
  const vc = machine.console(2);
  const events = [];
  for (const name of ['bell', 'tone', 'switch', 'title', 'resize', 'hold']) {
    machine.on(name, (...values) => events.push([name, ...values].join(' ')));
  }
  machine.activate(2);
  vc.write('\x07\x1b]0;name\x07');
  vc.ioctl(KDMKTONE, (100 << 16) | 1193);
  vc.resize(40, 25);
  machine.key(70, 1);
  expect(events).toEqual(['switch 2', 'bell 2 750 125', 'title 2', 'tone 1000 100', 'resize 2', 'hold 2 true']);

  machine.loadFont(readPsf(Buffer.concat([Buffer.of(0x36, 4, 0, 8)], 4 + 256 * 8)));
  expect([machine.font.height, vc.rows, vc.title, machine.find(3)]).toEqual([8, 50, 'name', undefined]);
  machine.loadFont({ glyphCount: 256, height: 16, bitmaps: new Uint8Array(256 * 16) });
  expect(vc.rows).toBe(25);
});

test('the element and the component can be imported and rendered on a server', async () => {
  const [{ Tty1Console }, { LinuxConsole }] = await Promise.all([load('element'), load('react')]);
  expect(lacking(Tty1Console.prototype, 'write reset type text focus play pause seek')).toEqual([]);
  expect(renderToString(createElement(LinuxConsole, { className: 'mine' }))).toMatch(/^<div class="mine".*><\/div>$/);
});
