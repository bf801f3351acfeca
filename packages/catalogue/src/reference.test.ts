import { expect, test } from 'vitest';
import { reference } from './reference.ts';

test('docs/sequences.md is up to date: if not, run `npm run docs:sequences`', async () => {
  await expect(reference()).toMatchFileSnapshot('../../../docs/sequences.md');
});
