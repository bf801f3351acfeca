import { Machine } from '@tty1/core';
import { expect, test } from 'vitest';
import { TypeAhead } from './type-ahead.ts';

test.each([
  [4096, []],
  [4100, ['dropped']],
])('of %i strokes that wait, those past the limit are reported once, after the rest', (count, report) => {
  let machine = new Machine();
  const events = [];
  const typeAhead = new TypeAhead(
    () => machine,
    () => events.push('dropped'),
  );
  typeAhead.awaitSnapshot();
  for (let index = 0; index < count; index++) typeAhead.add(() => events.push(index));
  expect(events).toEqual([]);
  machine = new Machine();
  typeAhead.flush();
  typeAhead.flush();
  expect(events).toEqual([...Array(4096).keys(), ...report]);
});
