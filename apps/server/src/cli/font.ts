import { displayFor, DISPLAYS, type DisplayName, type Font } from '@tty1/core';
import { Failure } from '@tty1/host';
import { fontFrom } from '@tty1/test';
import { parseChoice } from './flags.ts';

export interface FontAndDisplay {
  font?: Font | 'cp437';
  display?: DisplayName;
}

/** The values of `--font` and `--display`, which must suit each other. */
export function fontAndDisplayFrom(values: { font?: string; display?: string }): FontAndDisplay {
  const display = values.display === undefined ? undefined : parseChoice('display', values.display, DISPLAYS);
  const font = values.font === undefined ? undefined : fontFrom(values.font);
  try {
    if (typeof font === 'object') displayFor(font, display);
  } catch (error) {
    throw new Failure(`${values.font}: ${(error as Error).message}`);
  }
  return { font, display };
}
