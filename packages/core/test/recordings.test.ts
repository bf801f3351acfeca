// What a real console, Debian's Linux 6.12 or 7.3, did with the same steps.
import { readdirSync, readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { withoutFastPath } from './helpers.ts';
import { play } from './play.ts';

const folder = new URL('recordings/', import.meta.url);

describe.each(readdirSync(folder).filter((name) => name.endsWith('.jsonl.gz')))('%s', (name) => {
  const lines = String(gunzipSync(readFileSync(new URL(name, folder))))
    .trim()
    .split('\n');
  const cases = lines.map((line) => JSON.parse(line));

  const whole = (vc, bytes) => vc.write(bytes);

  test.each([
    ['whole', whole, undefined],
    ['byte by byte', (vc, bytes) => bytes.forEach((byte) => vc.write(Uint8Array.of(byte))), undefined],
    ['with the fast path off', whole, withoutFastPath],
  ])('agrees with the kernel when written %s', (_, write, prepare) => {
    const failed = cases.filter((item) => !isDeepStrictEqual(play(item, write, prepare), item.expect));
    expect.soft(failed.map(({ name }) => name).join('\n')).toBe('');
    // The first in full, since it usually explains the rest.
    const [shown = cases[0]] = failed;
    expect(play(shown, write, prepare), shown.name).toEqual(shown.expect);
  });
});
