import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { readPsf } from '@tty1/core';
import { expect, test } from 'vitest';
import { TERMINUS } from './terminus.ts';

const SAMPLES = { Western: 'ñßø€', 'Central European': 'łřő', Greek: 'λώΣ', Cyrillic: 'жїђ', 'all four': 'ñłλж' };

test.each(Object.entries(TERMINUS))('%s is what its label says: %s', (name, label) => {
  const font = readPsf(gunzipSync(readFileSync(new URL(`terminus/${name}.psf.gz`, import.meta.url))));
  const [, size, alphabet, lacksBold] = label.replace('Terminus ', ', ').split(', ');
  expect([`${font.width}×${font.height}`, font.glyphCount]).toEqual([size, lacksBold ? 512 : 256]);
  const characters = font.mappings.map(([codePoint]) => String.fromCodePoint(codePoint));
  expect(characters).toEqual(expect.arrayContaining([...SAMPLES[alphabet], ...'a┌─']));
});
