import { gzipSync } from 'node:zlib';

/** In kilobytes of 1,000 bytes, gzipped. docs/embedding.md states it. */
export const ELEMENT_BUDGET = 85;

/** Throws unless these files of a build are one module within the budget. Returns its gzipped size in bytes. */
export function checkElement(files, budget = ELEMENT_BUDGET) {
  if (files.length !== 1) throw new Error(`The element must build into one file, not ${files.length}.`);
  const size = gzipSync(files[0].code, { level: 9 }).length;
  if (size > budget * 1000) throw new Error(`The element is ${size} bytes gzipped, over its budget of ${budget} KB.`);
  return size;
}
