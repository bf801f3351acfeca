import { DIALECT_TABLES, type DialectName, type MachineOptions } from '@tty1/core';
import { Explainer, plural, writeNotation, type Step } from '@tty1/catalogue';

const BYTES_WIDTH = 24;
const NAME_WIDTH = 8;
const FLAG_WIDTH = 7;
/** Enough to fill the column, even at four bytes to a character. */
const SHOWN_BYTES = 4 * (BYTES_WIDTH + 1);
const CHUNK_LENGTH = 1 << 16;

/** Some output, and the size that the screen takes after it. */
export interface Piece {
  bytes: Uint8Array;
  size?: { cols: number; rows: number };
}

interface Options extends MachineOptions {
  dialect: DialectName;
  onlyFlagged?: boolean;
  /** How many bytes to make room for in the column of offsets. */
  expectedLength: number;
}

/** A table with a row for each meaning, then a count. It comes in chunks, and holds no control but line feeds. */
export async function* listing(
  pieces: AsyncIterable<Piece> | Iterable<Piece>,
  { onlyFlagged, expectedLength, ...options }: Options,
): AsyncGenerator<string> {
  const explainer = new Explainer(options, onlyFlagged);
  const offsetWidth = Math.max('offset'.length, String(expectedLength).length);
  const row = (offset: string, written: string, name: string, flag: string, text: string): string =>
    `${offset.padStart(offsetWidth)}  ${fit(written)}  ${name.padEnd(NAME_WIDTH)}  ${flag.padEnd(FLAG_WIDTH)}  ${text}\n`;
  const counts = { bytes: 0, ignored: 0, garbled: 0 };
  let chunk = row('offset', 'bytes', 'name', 'flag', 'meaning');

  function* list(steps: Iterable<Step>): Generator<string> {
    for (const { start, bytes, name, meanings, flaw, reply } of steps) {
      if (flaw) counts[flaw]++;
      const written = writeNotation(bytes.subarray(0, SHOWN_BYTES));
      meanings.forEach(({ text, flaw = '' }, index) => {
        chunk += index === 0 ? row(String(start), written, name, flaw, text) : row('', '', '', flaw, text);
      });
      if (reply) chunk += row('', '', '', '', `The console answers ${writeNotation(reply)}`);
      if (chunk.length < CHUNK_LENGTH) continue;
      yield chunk;
      chunk = '';
    }
  }

  for await (const { bytes, size } of pieces) {
    counts.bytes += bytes.length;
    yield* list(explainer.write(bytes));
    if (size) explainer.resize(size.cols, size.rows);
  }
  yield* list(explainer.write(new Uint8Array(0), true));
  yield `${chunk}\n${plural(counts.bytes, 'byte')} in the ${options.dialect} dialect: ${counts.ignored} ignored, ${counts.garbled} garbled\n`;
}

/** Pads or cuts text to the width of its column. */
function fit(text: string): string {
  const characters = [...text];
  let width = characters.reduce((sum, character) => sum + widthOf(character), 0);
  if (width <= BYTES_WIDTH) return text + ' '.repeat(BYTES_WIDTH - width);
  while (width >= BYTES_WIDTH) width -= widthOf(characters.pop() as string);
  return characters.join('') + '…'.padEnd(BYTES_WIDTH - width);
}

/** The listing is for any terminal, whatever the dialect that it explains. */
function widthOf(character: string): number {
  return DIALECT_TABLES.xterm.widthOf(character.codePointAt(0) as number) || 1;
}
