import { extname } from 'node:path';
import { pictureOf, type Machine } from '@tty1/core';
import { toHtml } from './html.ts';
import { toPng } from './png.ts';

/** Ways to write the console that is in front. All but `vcsa` can put rows of its history above it. */
export const FORMATS = {
  text: ({ active }, rowsAbove = 0) => `${pictureOf(active.tty, rowsAbove).text().join('\n')}\n`,
  png: toPng,
  html: ({ active }, rowsAbove = 0) => toHtml(active, rowsAbove),
  vcsa: ({ active }) => active.vcsa(),
} satisfies Record<string, (machine: Machine, rowsAbove?: number) => string | Uint8Array | Promise<Uint8Array>>;

/** A GIF is made from a `Film`. */
export type Format = keyof typeof FORMATS | 'gif';

export const FORMAT_NAMES = [...Object.keys(FORMATS), 'gif'] as Format[];

/** The format that a file's ending asks for. */
export function formatOfName(path: string): Format | undefined {
  return FORMAT_NAMES.find((name) => extname(path).toLowerCase() === `.${name}`);
}
