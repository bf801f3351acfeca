// Asks a kernel what it does with every code point.
import type { Device, Size } from './cases.ts';
import type { Reference } from './reference.ts';

const CODE_POINTS = 0x110000;
const SURVEY_SIZE: Size = [252, 64];

/** Each sample is printed at a tab stop of its own, with a bar after it. */
const SLOT_CELLS = 4;
const SLOTS_IN_ROW = SURVEY_SIZE[0] / SLOT_CELLS;
const SLOTS = SLOTS_IN_ROW * SURVEY_SIZE[1];
const BAR = 0x7c;
const VCSA_HEADER_BYTES = 4;
const FIRST_AFTER_CONTROLS = 0xa0;
const REPLACEMENT_GLYPH = 0xfe;
/** It takes a cell unless it starts a row. */
const EMOJI_SELECTOR = 0xfe0f;

export interface Survey {
  /** By code point. */
  widths: Uint8Array;
  /** By code point, the ASCII character that a font without it shows. */
  lookAlikes: Map<number, number>;
  joins: [base: number, mark: number, joined: number][];
}

interface Sighting {
  sample: number[];
  cells: number;
  /** Of the first cell. */
  glyph: number;
  codePoint: number;
}

const span = (first: number, end: number): number[] => Array.from({ length: end - first }, (_, at) => first + at);
const isSurrogate = (codePoint: number): boolean => codePoint >= 0xd800 && codePoint <= 0xdfff;

export async function survey(reference: Reference): Promise<Survey> {
  const device = await reference.freshConsole(SURVEY_SIZE);
  await mapAsciiOnly(reference);
  const widths = new Uint8Array(CODE_POINTS).fill(1);
  const lookAlikes = new Map<number, number>();
  const all = span(0x80, CODE_POINTS).filter((each) => each !== 0x9b && !isSurrogate(each));
  const alone = all.map((each) => [each]);
  for await (const { cells, glyph, sample } of sightings(device, alone)) {
    const [codePoint] = sample;
    const isDirectGlyph = codePoint >= 0xf000 && codePoint < 0xf200;
    widths[codePoint] = codePoint === EMOJI_SELECTOR ? 0 : cells;
    if (widths[codePoint] > 0 && glyph !== REPLACEMENT_GLYPH && !isDirectGlyph) lookAlikes.set(codePoint, glyph);
  }
  const joins: Survey['joins'] = [];
  for await (const { sample, codePoint } of sightings(device, pairsToTry(all, widths))) {
    if (codePoint !== sample[0]) joins.push([sample[0], sample[1], codePoint]);
  }
  return { widths, lookAlikes, joins };
}

/** Every other character is then missing from the font, and shows its look-alike if it has one. */
async function mapAsciiOnly({ qemu: { agent } }: Reference): Promise<void> {
  const map = `0x20-0x7e idem\n0x${REPLACEMENT_GLYPH.toString(16)} U+FFFD`;
  const { result, data } = await agent.shell(`echo '${map}' >/tmp/map; loadunimap -C /dev/tty2 /tmp/map 2>&1`);
  if (result !== 0) throw new Error(String(data).trim());
}

/** All that Unicode composes, and each alphabetic character with each common accent. The kernel picks among them. */
function pairsToTry(all: number[], widths: Uint8Array): number[][] {
  const pairs = new Map<string, number[]>();
  const add = (pair: number[]): void => void pairs.set(String(pair), pair);
  for (const base of [...span(0x20, 0x7f), ...span(FIRST_AFTER_CONTROLS, 0x530)]) {
    for (const mark of span(0x300, 0x370)) add([base, mark]);
  }
  for (const codePoint of all) {
    const parts = [...String.fromCodePoint(codePoint).normalize('NFD')];
    for (let at = 1; at < parts.length; at++) {
      const base = [...parts.toSpliced(at, 1).join('').normalize('NFC')];
      if (base.length === 1) add([base[0], parts[at]].map((each) => each.codePointAt(0) as number));
    }
  }
  return [...pairs.values()].filter(([base, mark]) => widths[base] > 0 && widths[mark] === 0);
}

async function* sightings(device: Device, samples: number[][]): AsyncGenerator<Sighting> {
  await device.write(Buffer.from(`\r\x1b[3g${`\x1b[${SLOT_CELLS}C\x1bH`.repeat(SLOTS_IN_ROW - 1)}`));
  for (let first = 0; first < samples.length; first += SLOTS) {
    const screenful = samples.slice(first, first + SLOTS);
    const moveTo = (slot: number): string => (slot % SLOTS_IN_ROW > 0 ? '\t' : `\x1b[${slot / SLOTS_IN_ROW + 1}H`);
    const output = screenful.map((sample, slot) => moveTo(slot) + String.fromCodePoint(...sample, BAR));
    await device.write(Buffer.from(`\x1b[2J${output.join('')}`));
    const [vcsa, vcsu] = [await device.vcsa(), await device.vcsu()];
    for (const [slot, sample] of screenful.entries()) {
      const at = slot * SLOT_CELLS;
      const cells = vcsu.subarray(at, at + SLOT_CELLS).lastIndexOf(BAR);
      if (cells < 0) throw new Error(`the bar after ${sample} is missing`);
      yield { sample, cells, glyph: vcsa[VCSA_HEADER_BYTES + at * 2], codePoint: vcsu[at] };
    }
  }
}
