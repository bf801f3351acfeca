// `npm run kernel:random`: prints cases for the reference to record. See docs/kernel.md.
import fc from 'fast-check';
import { MIXTURES } from '../../packages/core/test/mixtures.ts';
import { corners } from './corners.js';
import { FONT_MIXTURES } from './font-mixtures.js';
import { recent } from './recent.js';

const KINDS = { ...MIXTURES, fonts: FONT_MIXTURES, recent, corners };

const [kind, count = '100', seed = '1'] = process.argv.slice(2);
if (!Object.hasOwn(KINDS, kind) || !/^\d+$/.test(count + seed)) {
  console.error(`Usage: npm run -s kernel:random -- ${Object.keys(KINDS).join('|')} [COUNT] [SEED]`);
  process.exit(1);
}
fc.sample(KINDS[kind], { numRuns: Number(count), seed: Number(seed), unbiased: true }).forEach((item, index) => {
  console.log(JSON.stringify({ name: `${kind} ${seed}.${index}`, ...item }));
});
