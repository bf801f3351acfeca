import { extname } from 'node:path';

export const FORMAT_NAMES = ['text', 'png', 'gif', 'html', 'vcsa'] as const;
export type Format = (typeof FORMAT_NAMES)[number];

/** The format that a file's ending asks for. */
export function formatOfName(path: string): Format | undefined {
  return FORMAT_NAMES.find((name) => extname(path).toLowerCase() === `.${name}`);
}
