// The format of cases and their recordings, which docs/kernel.md describes.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { IOCTLS } from '../../packages/core/src/index.ts';
import type { FontShape } from './fonts.ts';

const REQUEST_NUMBERS: Record<string, number> = IOCTLS;

export type Size = [cols: number, rows: number];
type Step =
  | ['write', latin1: string]
  | ['key', keycode: number, value: number]
  | ['ioctl', request: string | number, numberOrHex: number | string]
  | ['setfont', FontShape]
  | ['settle'];
type Result = [result: number, hex?: string];

export interface Outcome {
  size: Size;
  cursor: [x: number, y: number];
  glyphs: string[];
  attributes: string[];
  input: string;
  results?: Result[];
  text?: string[];
}

export interface Case {
  name: string;
  size: Size;
  steps: Step[];
  unicode?: boolean;
  reboot?: boolean;
  kernel?: string;
  display?: string;
  expect?: Outcome;
}

/** A console to play on: the kernel's, or tty1's. */
export interface Device {
  write(bytes: Uint8Array): Promise<unknown>;
  key(keycode: number, value: number): Promise<unknown>;
  ioctl(request: number, arg: number | Uint8Array): Promise<number>;
  setfont(shape: FontShape): Promise<unknown>;
  settle(): Promise<unknown>;
  input(): Promise<Uint8Array>;
  vcsa(): Promise<Uint8Array>;
  vcsu(): Promise<Uint32Array>;
}

export function readCases(path: string | number): Case[] {
  const bytes = readFileSync(path);
  const lines = String(String(path).endsWith('.gz') ? gunzipSync(bytes) : bytes).split('\n');
  return lines.flatMap((line, index) => {
    if (!line.trim()) return [];
    try {
      const item = JSON.parse(line);
      if (item.size?.length === 2 && Array.isArray(item.steps)) return [item];
      throw new Error('a case needs a size and steps');
    } catch (error) {
      throw new Error(`line ${index + 1}: ${(error as Error).message}`, { cause: error });
    }
  });
}

export async function play({ steps, unicode }: Pick<Case, 'steps' | 'unicode'>, device: Device): Promise<Outcome> {
  const results: Result[] = [];
  for (const step of steps) {
    if (step[0] === 'write') await device.write(Buffer.from(step[1], 'latin1'));
    else if (step[0] === 'key') await device.key(step[1], step[2]);
    else if (step[0] === 'ioctl') results.push(await request(device, step[1], step[2]));
    else if (step[0] === 'setfont') await device.setfont(step[1]);
    else if (step[0] === 'settle') await device.settle();
    else throw new Error(`there is no step called ${step[0]}`);
  }
  return outcomeOf(await device.vcsa(), await device.input(), results, unicode ? await device.vcsu() : undefined);
}

async function request(device: Device, name: string | number, arg: number | string): Promise<Result> {
  const number = typeof name === 'number' ? name : REQUEST_NUMBERS[name];
  if (number === undefined) throw new Error(`there is no ioctl called ${name}; give its number`);
  if (typeof arg === 'number') return [await device.ioctl(number, arg)];
  const buffer = Uint8Array.from(Buffer.from(arg, 'hex'));
  return [await device.ioctl(number, buffer), Buffer.from(buffer).toString('hex')];
}

export function outcomeOf(vcsa: Uint8Array, input: Uint8Array, results: Result[], vcsu?: Uint32Array): Outcome {
  const [rows, cols, x, y, ...cells] = vcsa;
  const plane = (offset: number): Buffer[] => {
    const bytes = cells.filter((_, at) => at % 2 === offset);
    return inRows(bytes, cols).map((row) => Buffer.from(row));
  };
  return {
    size: [cols, rows],
    cursor: [x, y],
    glyphs: plane(0).map((row) => row.toString('latin1').replace(/ +$/, '')),
    attributes: plane(1).map((row) => row.toString('hex').replace(/(07)+$/, '')),
    input: Buffer.from(input).toString('latin1'),
    ...(results.length > 0 && { results }),
    ...(vcsu && { text: inRows([...vcsu], cols).map((row) => String.fromCodePoint(...row).replace(/ +$/, '')) }),
  };
}

function inRows(items: number[], cols: number): number[][] {
  return Array.from({ length: items.length / cols }, (_, y) => items.slice(y * cols, (y + 1) * cols));
}

/** The first thing in which two outcomes differ, in words. */
export function difference(expected: Partial<Outcome>, actual: Partial<Outcome>): string | undefined {
  const show = JSON.stringify;
  for (const field of Object.keys(expected) as (keyof Outcome)[]) {
    const [wanted, found] = [expected[field], actual[field]];
    if (show(wanted) === show(found)) continue;
    const isList = Array.isArray(wanted) && field !== 'size' && field !== 'cursor';
    const at = isList ? wanted.findIndex((item, index) => show(item) !== show(found?.[index])) : -1;
    if (at < 0) return `${field}: Linux ${show(wanted)}, tty1 ${show(found)}`;
    return `${field}[${at}]: Linux ${show(wanted?.[at])}, tty1 ${show(found?.[at])}`;
  }
  return undefined;
}
