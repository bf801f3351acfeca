import { expect, test } from 'vitest';
import { boot, history } from '../../test/helpers.ts';
import { Machine } from '../index.ts';
import { addHistory, historyPiece, takeSnapshot } from './snapshot.ts';

test('a snapshot holds nothing that was typed or selected', () => {
  const { machine } = boot();
  const before = machine.snapshot();
  machine.key(42, 1);
  machine.type('secret');
  machine.apply({ type: 'selected', text: 'secret' });
  expect(Buffer.compare(machine.snapshot(), before)).toBe(0);
});

test('a field that is not named goes to nobody, and one that is keeps any number', () => {
  const { machine, vc } = boot();
  Object.assign(vc.tty.bell, { hertz: Infinity, password: 'secret' });
  expect({ ...Machine.restore(machine.snapshot()).active.tty.bell }).toEqual({ hertz: Infinity, milliseconds: 125 });
});

test.each([
  [0, ['1 漢', '2', '3', '4', '5']],
  [3, ['4', '5', '6', '', '']],
])('history follows a snapshot in pieces, behind %i new lines', (lines, expected) => {
  const { machine, vc } = boot('4x2', { scrollback: 5 });
  vc.write('1 漢\r\n2\r\n3\r\n4\r\n5\r\n6\r\n');
  const { shared } = machine.driver;
  const replica = Machine.restore(takeSnapshot(shared, []));
  expect([replica.active.text(), history(replica.active)]).toEqual([['6', ''], []]);

  replica.active.write('\n'.repeat(lines));
  for (const before of [5, 3, 1]) addHistory(replica.driver.shared, historyPiece(shared.active, 2, before));
  expect(history(replica.active)).toEqual(expected);
});

test('history that would leave a gap, or was erased meanwhile, stays out', () => {
  const { machine, vc } = boot('4x2');
  vc.write('1\r\n2\r\n3\r\n4\r\n');
  const { shared } = machine.driver;
  const replica = Machine.restore(takeSnapshot(shared, []));
  addHistory(replica.driver.shared, historyPiece(shared.active, 1, 1));
  expect(history(replica.active)).toEqual([]);
  replica.active.write('\x1b[3J');
  addHistory(replica.driver.shared, historyPiece(shared.active));
  expect(history(replica.active)).toEqual([]);
});
