// What Linux 7.3 knows of Unicode. None of it comes from the platform, whose version would make replicas differ.
import { LAST_CODE_POINT } from '../parser/utf8.ts';
import { JOINS, LOOK_ALIKE_RUNS, LOOK_ALIKES, RUN_BASE, WIDE_RUNS, ZERO_WIDTH_RUNS } from './unicode-7.3.generated.ts';

/** By code point, the width less one. Most of each table stays zero, and so takes no memory. */
const extraCells = unpack(ZERO_WIDTH_RUNS, new Int8Array(LAST_CODE_POINT + 1), () => -1);
unpack(WIDE_RUNS, extraCells, () => 1);
const lookAlikes = unpack(LOOK_ALIKE_RUNS, new Int8Array(LAST_CODE_POINT + 1), (index) =>
  LOOK_ALIKES.charCodeAt(index),
);

/** `valueOf` is told how many members of the set have come before. */
function unpack(runs: string, table: Int8Array, valueOf: (index: number) => number): Int8Array {
  let [end, index] = [0, 0];
  [...runs].forEach((run, turn) => {
    let codePoint = end;
    end += (run.codePointAt(0) as number) - RUN_BASE;
    while (turn % 2 === 1 && codePoint < end) table[codePoint++] = valueOf(index++);
  });
  return table;
}

export function widthIn73(codePoint: number): number {
  return extraCells[codePoint] + 1;
}

export function lookAlikeIn73(codePoint: number): number {
  return lookAlikes[codePoint];
}

/** No mark joins more than a few dozen letters. */
export function joinIn73(letter: number, mark: number): number | undefined {
  const join = JOINS[mark];
  return join?.[1].charCodeAt(join[0].indexOf(String.fromCodePoint(letter))) || undefined;
}
