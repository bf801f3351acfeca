import { Machine, Picture, readLines } from '@tty1/core';
import { expect, test } from 'vitest';
import { history } from '../../../core/test/helpers.ts';
import { Viewport } from '../worker/viewport.ts';
import { OldText } from './old-text.ts';

function machineWith(output, options = {}) {
  const machine = new Machine({ cols: 10, rows: 3, scrollback: 4, dialect: 'xterm', ...options });
  machine.active.write(output);
  return machine;
}

const oldText = new OldText();

function follow(replica, server, isLost = false) {
  const next = Machine.restore(server.snapshot());
  oldText.save(replica.driver.shared.active, isLost ? replica.active : undefined);
  oldText.putBack(next.driver.shared.active);
  return next;
}

test('old text keeps its colours, wraps and rare characters, and the new screen is untouched', () => {
  const [old, server] = [machineWith('\x1b[31m😀 runs on and on\r\nend'), machineWith('\x1b[44m\x1b[Knew')];
  const replica = follow(old, server, true);
  const cellsOf = ({ active: { tty } }, line) => [
    readLines(tty, line, new Picture(10, 1)),
    tty.screen.grid.wraps(line - tty.screen.grid.topLine),
  ];
  expect(history(replica.active)).toEqual(old.active.text());
  expect(cellsOf(replica, replica.active.tty.screen.grid.firstLine)).toEqual(cellsOf(old, 0));
  for (const { active } of [server, replica]) active.write('\r\n1\r\n2\r\n3\x1b[H\x1b[L');
  expect(replica.active.vcsa()).toEqual(server.active.vcsa());
});

test('it lasts through snapshots and a second loss, whatever the sizes', () => {
  const server = machineWith('1\r\n2\r\n3\r\n4', { cols: 20 });
  const replica = follow(follow(machineWith('old'), server, true), server);
  expect(history(replica.active)).toEqual(['old', '1']);
  const third = machineWith('', { rows: 1, scrollback: 0 });
  expect(history(follow(follow(replica, third, true), third).active)).toEqual(['old', '1', '2', '3', '4']);
});

test.each([
  ['erased', '\x1b[3J'],
  ['scrolled away', '\n'.repeat(20)],
])('a snapshot does not bring it back once it has been %s', (_, output) => {
  const server = machineWith('');
  const replica = follow(machineWith('old'), server, true);
  for (const { active } of [server, replica]) active.write(output);
  expect(history(follow(replica, server).active)).not.toContain('old');
});

test("both of xterm's screens are kept, behind a new program that uses the alternate one", () => {
  const server = machineWith('\x1b[?1049h');
  const replica = follow(follow(machineWith('shell\x1b[?1049h\x1b[Heditor'), server, true), server);
  replica.active.write('\x1b[?1049l');
  expect(history(replica.active)).toEqual(['shell', '', '', 'editor']);
});

test('old text can be found and selected', () => {
  const replica = follow(machineWith('one\r\nan old word'), machineWith('new'), true);
  const viewport = new Viewport(replica);
  viewport.follow(replica);
  expect(viewport.find('old', 0)).toEqual({ index: 1, count: 1 });
  viewport.scroll(-99);
  viewport.select(8, 1, 'word');
  expect(viewport.selection.finish(replica.active)).toBe('word');
});
