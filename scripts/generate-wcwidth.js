// Writes the widths that `tty1 check` takes programs to expect, by asking glibc: `node scripts/generate-wcwidth.js`.
import { writeFileSync } from 'node:fs';
import koffi from 'koffi';

const OUTPUT = 'packages/test/src/findings/wcwidth.generated.ts';
const LC_CTYPE = 0;
const CODE_POINTS = 0x110000;
/** The soft hyphen, Hangul fillers, spacing marks, halves of flags, and the symbols that Unicode 16 widened. */
const DISPUTED =
  /[\xad\u3164\uffa0\p{Mc}\u{1f1e6}-\u{1f1ff}\u2630-\u2637\u268a-\u268f\u3248-\u324f\u4dc0-\u4dff\u{1d300}-\u{1d376}]/u;

const libc = koffi.load('libc.so.6');
if (!libc.func('char *setlocale(int, const char *)')(LC_CTYPE, 'C.UTF-8')) throw new Error('C.UTF-8 is missing');
const wcwidth = libc.func('int wcwidth(int)');
const version = libc.func('const char *gnu_get_libc_version()')();

const [lengths, widths] = [[], []];
for (let codePoint = 0; codePoint < CODE_POINTS; codePoint++) {
  const width = DISPUTED.test(String.fromCodePoint(codePoint)) ? -1 : wcwidth(codePoint);
  if (width === widths.at(-1)) lengths[lengths.length - 1]++;
  else [lengths[lengths.length], widths[widths.length]] = [1, width];
}
writeFileSync(
  OUTPUT,
  `// Written by scripts/generate-wcwidth.js, from glibc ${version}. Runs of code points from U+0000 on; -1 is unknown.
export const RUN_LENGTHS: readonly number[] = ${JSON.stringify(lengths)};
export const RUN_WIDTHS: readonly number[] = ${JSON.stringify(widths)};
`,
);
