// Debian's vttest on a live console, judged by what each of its screens says should be there.
import { Machine } from '@tty1/core';
import { describe, expect, onTestFinished, test } from 'vitest';
import { whyMissing } from '../../../scripts/system-tools.js';
import { until } from '../test/helpers.ts';
import { LiveMachine } from './live-machine.ts';

const ALPHABET = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];

/** Gives a function that moves on to the menu item's next screen, and returns its rows. */
async function vttest(item) {
  const live = new LiveMachine(new Machine({ cols: 80, rows: 24, dialect: 'vt102' }));
  onTestFinished(() => live.close());
  let output = '';
  live.on('change', (change) => change.type === 'output' && (output += Buffer.from(change.bytes)));
  const prompted = (prompt) =>
    until(
      () => prompt.test(output),
      () => `${prompt} after ${JSON.stringify(output)}`,
    );
  const type = (text) => live.apply({ type: 'input', console: 1, bytes: Buffer.from(text) });
  live.spawn(1, ['vttest']);
  await prompted(/Enter choice number.*: $/);
  type(item);
  return async () => {
    output = '';
    type('\r');
    await prompted(/Push <RETURN>$/);
    return live.machine.active.text();
  };
}

describe.skipIf(whyMissing('vttest'))('in the vt102 dialect, vttest shows', () => {
  test('cursor movements', async () => {
    const next = await vttest('1');
    for (const cols of [80, 132]) {
      const rows = await next();
      const border = ['*'.repeat(cols), `*${'+'.repeat(cols - 2)}*`];
      const framed = (text) => `*+${text.padStart((cols - 4 + text.length) / 2).padEnd(cols - 4)}+*`;
      const top = [...border, ...Array(6).fill(framed('')), framed('E'.repeat(60)), framed(`E${' '.repeat(58)}E`)];
      expect([rows.slice(0, 10), rows.slice(14).reverse()]).toEqual([top, top]);
      expect(rows[10]).toBe(framed('E The screen should be cleared,  and have an unbroken bor- E'));
    }
    for (const cols of [80, 132]) {
      const margins = ALPHABET.slice(8).map((letter) => letter.padEnd(cols - 1) + letter.toLowerCase());
      expect((await next()).slice(2, 20)).toEqual(margins);
    }
    expect((await next()).slice(3, 7)).toEqual(Array(4).fill('A B C D E F G H I'));
    expect((await next())[3]).toBe('This is a correct sentence');
  });

  test('insertion and deletion', async () => {
    const next = await vttest('8');
    for (const cols of [80, 132]) {
      expect((await next()).slice(4)).toEqual(ALPHABET.slice(4, 24).map((letter) => letter.repeat(cols)));
      const [first, , ...rest] = await next();
      expect([first, ...rest]).toEqual(['A'.repeat(cols), ...Array(21).fill(''), 'X'.repeat(cols)]);
      expect((await next())[0]).toBe(`A${'*'.repeat(cols - 2)}B`);
      expect((await next())[0]).toBe('AB');
      // The second is meant for rows of double width, which a VGA text screen shows single.
      for (const width of [cols, cols / 2]) {
        const staggered = ALPHABET.slice(0, 24).map((letter, y) => letter.repeat(width - 1 - y));
        expect((await next()).slice(5)).toEqual(staggered.slice(5));
      }
      const rows = await next();
      expect([rows[2], rows[5]]).toEqual(Array(2).fill(`  ${ALPHABET.join(' ')}`));
    }
  });
});
