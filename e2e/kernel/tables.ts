// Writes what a survey found as the source of the `linux-7.3` dialect's tables.
import type { Survey } from './survey.ts';

export const TABLES_PATH = 'packages/core/src/dialects/unicode-7.3.generated.ts';

/** Of those that were tried, this one compresses best. */
const RUN_BASE = 40;

/** The lengths of the stretches that are outside and inside a set, in turn. `members` ascend. */
function runsOf(members: number[]): number[] {
  const runs: number[] = [];
  let end = 0;
  for (const member of members) {
    if (member > end || runs.length === 0) runs.push(member - end, 0);
    runs[runs.length - 1]++;
    end = member + 1;
  }
  return runs;
}

/** As a literal of printable ASCII. */
function literal(codePoints: number[]): string {
  return JSON.stringify(String.fromCodePoint(...codePoints)).replace(
    /[^ -~]/gu,
    (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`,
  );
}

export function tablesOf({ widths, lookAlikes, joins }: Survey): string {
  const runs = (members: number[]): string => literal(runsOf(members).map((length) => RUN_BASE + length));
  const ofWidth = (width: number): string => runs([...widths.keys()].filter((each) => widths[each] === width));
  const imitated = [...lookAlikes].sort(([a], [b]) => a - b);
  const byMark = [...new Set(joins.map(([, mark]) => mark))].map((mark) => {
    const pairs = joins.filter(([, other]) => other === mark);
    return `${mark}: [${literal(pairs.map(([letter]) => letter))}, ${literal(pairs.map(([, , joined]) => joined))}]`;
  });
  return `// Written by \`npm run kernel:tables\`, from what Linux 7.3 is seen to do with each code point.
// Runs are the lengths of the stretches of code points that are outside and inside a set, in turn, from U+0000 on.
// Each length is one character, whose code point is greater by RUN_BASE.
export const RUN_BASE: number = ${RUN_BASE};
export const ZERO_WIDTH_RUNS: string = ${ofWidth(0)};
export const WIDE_RUNS: string = ${ofWidth(2)};
export const LOOK_ALIKE_RUNS: string = ${runs(imitated.map(([codePoint]) => codePoint))};
/** One for each code point in those runs. */
export const LOOK_ALIKES: string = ${literal(imitated.map(([, glyph]) => glyph))};
/** By mark, the letters that it joins and what each becomes. */
export const JOINS: Record<number, [letters: string, joined: string] | undefined> = { ${byMark.join(', ')} };
`;
}
