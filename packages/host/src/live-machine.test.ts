import { once } from 'node:events';
import { closeSync, constants, existsSync, openSync, readdirSync, readFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { Keyboard, Machine, IOCTLS } from '@tty1/core';
import { expect, onTestFinished, test, vi } from 'vitest';
import { isAlive, temporaryFolder, until } from '../test/helpers.ts';
import { MAX_WAITING_REPLY_BYTES } from './pty/input-queue.ts';
import { LiveMachine } from './live-machine.ts';

const [SIGUSR1, SIGUSR2] = [10, 12];
const VT_PROCESS = 1;
const KEY_SCROLLLOCK = 70;

function start(script) {
  const live = new LiveMachine(new Machine());
  onTestFinished(() => live.close());
  const cwd = temporaryFolder();
  const exited = once(live, 'exit');
  const pid = script && live.spawn(1, ['sh', '-c', script], { cwd });
  const text = (number = 1) => live.machine.find(number).text().join('\n').trimEnd();
  const sees = (expected) => until(() => text().includes(expected), text);
  const type = (input) => live.apply({ type: 'input', console: 1, bytes: Buffer.from(input) });
  const ioctl = (request, arg, from = pid) => live.apply({ type: 'ioctl', console: 1, ioctl: request, arg, pid: from });
  return { live, cwd, pid, exited, text, sees, type, ioctl };
}

const openDevice = (path) => openSync(path, constants.O_RDWR | constants.O_NOCTTY);

test("a program's last output is on the screen when its exit is reported", async () => {
  for (let run = 0; run < 25; run++) {
    const { exited, text } = start('seq 20000; exit 3');
    expect(await exited).toEqual([1, 3]);
    expect(text()).toMatch(/19999\n20000$/);
  }
});

test('a program that a signal ends reports 128 plus its number', async () => {
  expect(await start('kill -TERM $$').exited).toEqual([1, 143]);
});

test('a program gets TERM, a UTF-8 locale, IUTF8, the extra variables, and no other PTY', async () => {
  const { live, text } = start();
  live.devicePath(2);
  live.extraEnvironment = (number) => ({ EXTRA: `on ${number}` });
  const script = 'echo $TERM $EXTRA; locale charmap; stty -a | grep -o ".iutf8"; ls -l /proc/$$/fd | grep -c ptmx';
  live.spawn(1, ['sh', '-c', script]);
  await once(live, 'exit');
  expect(text()).toBe('linux on 1\nUTF-8\n iutf8\n0');
});

test('a finished program leaves no descriptor open', async () => {
  await start('true').exited;
  const before = readdirSync('/proc/self/fd').length;
  for (let run = 0; run < 5; run++) await start('true').exited;
  await until(() => readdirSync('/proc/self/fd').length <= before);
});

test('a resize, VT_RESIZE and a new font each reach the program as SIGWINCH', async () => {
  const { live, sees, ioctl } = start('trap "stty size" WINCH; echo go; while :; do sleep 0.05; done');
  await sees('go');
  live.apply({ type: 'resize', cols: 100, rows: 30 });
  await sees('30 100');
  expect(ioctl(IOCTLS.VT_RESIZE, new Uint8Array(Uint16Array.of(25, 80, 0).buffer))).toBe(0);
  await sees('25 80');
  live.apply({ type: 'font', font: { glyphCount: 256, height: 8, bitmaps: new Uint8Array(256 * 8) } });
  // The window is still 480 scan lines high.
  await sees('60 80');
});

test('the keyboard signal reaches the process that asked for it', async () => {
  const { live, sees, ioctl } = start('trap "echo caught" USR1; echo go; while :; do sleep 0.05; done');
  await sees('go');
  expect(ioctl(IOCTLS.KDSIGACCEPT, SIGUSR1)).toBe(0);
  live.apply({ type: 'keyboardSignal' });
  await sees('caught');
});

test('a switch waits for the process that owns the console, and goes ahead once that is gone', async () => {
  const traps = 'trap "echo release" USR1; trap "echo acquire" USR2';
  const { live, pid, exited, sees, ioctl } = start(`${traps}; echo go; while :; do sleep 0.05; done`);
  const activate = (number) => (live.apply({ type: 'activate', console: number }), live.machine.active.number);
  live.apply({ type: 'open', console: 2 });
  await sees('go');
  expect(ioctl(IOCTLS.VT_SETMODE, Uint8Array.of(VT_PROCESS, 0, SIGUSR1, 0, SIGUSR2, 0, 0, 0))).toBe(0);
  expect(activate(2)).toBe(1);
  await sees('release');
  expect([ioctl(IOCTLS.VT_RELDISP, 1), live.machine.active.number]).toEqual([0, 2]);
  expect(activate(1)).toBe(1);
  await sees('acquire');
  expect(activate(2)).toBe(1);
  process.kill(pid, 'SIGKILL');
  await exited;
  expect(live.machine.active.number).toBe(2);
});

test('a signal for a process that is gone is followed by its exit', async () => {
  const { live, pid, exited, ioctl } = start('true');
  await exited;
  ioctl(IOCTLS.KDSIGACCEPT, SIGUSR1);
  const changes = [];
  live.on('change', (change) => changes.push(change));
  live.apply({ type: 'keyboardSignal' });
  expect(changes).toEqual([{ type: 'keyboardSignal' }, { type: 'exit', pid }]);
});

test('Scroll Lock holds output back until it is pressed again', async () => {
  const { live, cwd, sees, text, type } = start('stty -echo; echo go; read _; echo held; touch done; sleep 60');
  const keyboard = new Keyboard();
  const press = () =>
    [1, 0].forEach((value) =>
      keyboard.key(live.machine.driver, KEY_SCROLLLOCK, value).forEach((request) => live.apply(request)),
    );
  await sees('go');
  press();
  type('\r');
  await until(() => existsSync(join(cwd, 'done')));
  live.drain();
  expect(text()).toBe('go');
  press();
  await sees('held');
});

test('the blank timer runs on the clock, and a key wakes the screen', () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const { live } = start();
  live.apply({ type: 'output', console: 1, bytes: Buffer.from('\x1b[9;1]') });
  vi.advanceTimersByTime(58_000);
  expect(live.machine.blanked).toBe(false);
  vi.advanceTimersByTime(4000);
  expect(live.machine.blanked).toBe(true);
  live.apply({ type: 'wake' });
  expect(live.machine.blanked).toBe(false);
});

test('a console with no program takes output, and is open for as long as anybody has its device open', () => {
  const { live, text } = start();
  const path = live.devicePath(9);
  expect(live.consoleAt(path)).toBe(9);
  for (const word of ['one', 'two']) {
    const fd = openDevice(path);
    writeSync(fd, word);
    live.drain();
    expect(live.machine.find(9).tty.device.isOpen).toBe(true);
    writeSync(fd, '.');
    closeSync(fd);
    live.drain();
    expect(live.machine.find(9).tty.device.isOpen).toBe(false);
  }
  expect(text(9)).toBe('one.two.');
  expect(live.apply({ type: 'ioctl', console: 1, ioctl: IOCTLS.VT_DISALLOCATE, arg: 9, pid: 0 })).toBe(0);
  expect(live.consoleAt(path)).toBeUndefined();
});

test('a report is answered with no viewer', async () => {
  const { exited, text } = start('stty raw -echo; printf "ab\\033[6n"; head -c 6 | tr "\\033" E');
  await exited;
  expect(text()).toBe('abE[1;3R');
});

test('replies that a program never reads stop piling up, and typed input still gets through', async () => {
  const flood = `stty raw -echo; yes "$(printf '\\033[6n')" | head -n 100000; echo asked`;
  const { live, cwd, sees, type, exited } = start(`${flood}; until [ -e go ]; do sleep 0.05; done; sed /typed/q > got`);
  await sees('asked');
  expect(live.waitingInput(1)).toBeGreaterThan(0);
  expect(live.waitingInput(1)).toBeLessThan(MAX_WAITING_REPLY_BYTES + 16);
  type('typed\n');
  closeSync(openSync(join(cwd, 'go'), 'w'));
  await exited;
  expect(readFileSync(join(cwd, 'got'), 'latin1')).toMatch(/Rtyped\n$/);
});

test.each([
  ['a long paste', '', 'line\n'.repeat(100_000)],
  ['a paste that only the kernel holds', '', 'line\n'.repeat(1200)],
  ['reports', `stty -icanon; yes "$(printf '\\033[6n')" | head -n 50000;`, ''],
])('Ctrl+C interrupts a program that has left %s unread', async (_, asking, paste) => {
  const { sees, type, exited } = start(`stty -echo; ${asking} echo go; exec sleep 99`);
  await sees('go');
  type(paste);
  type('\x03');
  expect(await exited).toEqual([1, 130]);
});

test('in raw mode Ctrl+C is a byte like any other, and overtakes nothing', async () => {
  const { cwd, sees, type, exited } = start('stty raw -echo; echo go; head -c 100001 > got');
  await sees('go');
  type('x'.repeat(100_000));
  type('\x03');
  await exited;
  expect(readFileSync(join(cwd, 'got'), 'latin1').indexOf('\x03')).toBe(100_000);
});

test('closing ends every job, also those that ignore SIGHUP or lead a session of their own', async () => {
  const jobs = 'set -m; trap "" HUP; sleep 99 & a=$!; setsid -w sh -c \'echo $$; exec sleep 99\' & echo $$ $a; wait';
  const { live, text } = start(jobs);
  const pids = await until(() => text().match(/\d+/g)?.length === 3 && text().match(/\d+/g).map(Number));
  expect(pids.filter(isAlive)).toHaveLength(3);
  await live.close();
  expect(pids.filter(isAlive)).toEqual([]);
});

test('a job that outlives its shell runs on until the machine is closed', async () => {
  const { live, text, exited } = start('trap "" HUP; sleep 99 & echo $!');
  await exited;
  const job = Number(text());
  expect(isAlive(job)).toBe(true);
  await live.close();
  expect(isAlive(job)).toBe(false);
});
