import { DIALECT_TABLES, type DialectName } from '@tty1/core';
import { plural, writeNotation, type Step } from '@tty1/catalogue';

const BYTES_WIDTH = 24;
const NAME_WIDTH = 8;
const FLAG_WIDTH = 7;
/** Enough to fill the column, even at four bytes to a character. */
const SHOWN_BYTES = 4 * (BYTES_WIDTH + 1);
const CHUNK_LENGTH = 1 << 16;

interface Options {
  dialect: DialectName;
  onlyFlagged?: boolean;
}

/** A table with a row for each meaning, then a count. It comes in chunks, and holds no control but line feeds. */
export function* listing(
  bytes: Uint8Array,
  steps: Iterable<Step>,
  { dialect, onlyFlagged }: Options,
): Generator<string> {
  const offsetWidth = Math.max('offset'.length, String(bytes.length).length);
  const row = (offset: string, written: string, name: string, flag: string, text: string): string =>
    `${offset.padStart(offsetWidth)}  ${fit(written)}  ${name.padEnd(NAME_WIDTH)}  ${flag.padEnd(FLAG_WIDTH)}  ${text}\n`;
  const counts = { ignored: 0, garbled: 0 };
  let chunk = row('offset', 'bytes', 'name', 'flag', 'meaning');
  for (const { start, end, name, meanings, flaw, reply } of steps) {
    if (flaw) counts[flaw]++;
    else if (onlyFlagged) continue;
    const written = writeNotation(bytes.subarray(start, Math.min(end, start + SHOWN_BYTES)));
    meanings.forEach(({ text, flaw = '' }, index) => {
      chunk += index === 0 ? row(String(start), written, name, flaw, text) : row('', '', '', flaw, text);
    });
    if (reply) chunk += row('', '', '', '', `The console answers ${writeNotation(reply)}`);
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = '';
  }
  yield `${chunk}\n${plural(bytes.length, 'byte')} in the ${dialect} dialect: ${counts.ignored} ignored, ${counts.garbled} garbled\n`;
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
