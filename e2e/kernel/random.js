// `npm run kernel:random`: prints cases for the reference to record. See docs/kernel.md.
import fc from 'fast-check';
import { MIXTURES as COMMON } from '../../packages/core/test/mixtures.ts';
import { FONT_MIXTURES } from './font-mixtures.js';

const MIXTURES = { ...COMMON, fonts: FONT_MIXTURES };

const [kind, count = '100', seed = '1'] = process.argv.slice(2);
if (!Object.hasOwn(MIXTURES, kind) || !/^\d+$/.test(count + seed)) {
  console.error(`Usage: npm run -s kernel:random -- ${Object.keys(MIXTURES).join('|')} [COUNT] [SEED]`);
  process.exit(1);
}
fc.sample(MIXTURES[kind], { numRuns: Number(count), seed: Number(seed), unbiased: true }).forEach((item, index) => {
  console.log(JSON.stringify({ name: `${kind} ${seed}.${index}`, ...item }));
});
