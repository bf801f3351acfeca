// A snapshot is the enumerable fields of a machine and its parts as JSON, followed by the bytes of their typed arrays.
// State is thus included unless it is #private, and a new field needs no code here.
import { GlyphMap } from './charsets/glyph-map.ts';
import type { GlyphMapping } from './fonts/font.ts';
import type { Machine } from './machine.ts';
import { decodeText, encodeText, joinBytes } from './platform.ts';
import { Grid, type PackedGrid } from './screen/grid.ts';

const FORMAT = 1;
const ABRIDGED_HISTORY = 50;
const LENGTH_SIZE = 4;
const ARRAY_TYPES = [Uint8Array, Uint16Array, Uint32Array, Int32Array];

type Fields = Record<string, unknown>;

interface Tagged {
  $array?: [type: number, offset: number, byteLength: number];
  $grid?: PackedGrid;
  $glyphs?: [mappings: GlyphMapping[], glyphCount: number];
}

interface Contents {
  format: number;
  machine: Fields;
  consoles: (Fields & { number: number })[];
}

export function takeSnapshot(machine: Machine, abridged: number[]): Uint8Array {
  const abridgedGrids = abridged.map((number) => machine.find(number)?.screen.grid);
  const arrays: Uint8Array[] = [];
  let arraysSize = 0;
  const tag = (_: string, value: unknown): unknown => {
    if (value instanceof Grid)
      return { $grid: value.pack(abridgedGrids.includes(value) ? ABRIDGED_HISTORY : Infinity) };
    if (value instanceof GlyphMap) return { $glyphs: [value.mappings, value.glyphCount] };
    if (!ArrayBuffer.isView(value)) return value;
    const $array = [ARRAY_TYPES.findIndex((type) => value instanceof type), arraysSize, value.byteLength];
    arrays.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
    arraysSize += value.byteLength;
    return { $array };
  };
  const json = encodeText(JSON.stringify({ format: FORMAT, machine, consoles: machine.consoles }, tag));

  const snapshot = joinBytes([new Uint8Array(LENGTH_SIZE), json, ...arrays]);
  new DataView(snapshot.buffer).setUint32(0, json.length);
  return snapshot;
}

/** Makes a new machine the same as the one in the snapshot. */
export function restoreSnapshot(machine: Machine, snapshot: Uint8Array): Machine {
  const arraysStart = LENGTH_SIZE + new DataView(snapshot.buffer, snapshot.byteOffset).getUint32(0);
  const untag = (_: string, value: Tagged | null): unknown => {
    if (value?.$grid) return Grid.unpack(value.$grid);
    if (value?.$glyphs) return new GlyphMap(...value.$glyphs);
    if (!value?.$array) return value;
    const [type, offset, byteLength] = value.$array;
    const copy = new Uint8Array(snapshot.subarray(arraysStart + offset, arraysStart + offset + byteLength));
    return new ARRAY_TYPES[type](copy.buffer);
  };
  const contents = JSON.parse(decodeText(snapshot.subarray(LENGTH_SIZE, arraysStart)), untag) as Contents;
  if (contents.format !== FORMAT) throw new Error('the snapshot comes from another release of tty1');
  merge(machine, contents.machine);
  for (const fields of contents.consoles) merge(machine.allocate(fields.number), fields);
  return machine;
}

/** Instances are filled in, so that they keep their methods and private fields. Everything else is replaced. */
function merge(target: object, source: Fields): void {
  const fields = target as Fields;
  for (const [key, value] of Object.entries(source)) {
    const old = fields[key];
    if (isPlain(value) && old instanceof Object && !isPlain(old)) merge(old, value);
    else fields[key] = value;
  }
}

function isPlain(value: unknown): value is Fields {
  return value instanceof Object && Object.getPrototypeOf(value) === Object.prototype;
}
