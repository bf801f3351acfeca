import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Machine } from '@tty1/core';
import { cannotWrite } from '@tty1/host';
import { toPng } from './png.ts';

export function makeFolderFor(path: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
  } catch (error) {
    throw cannotWrite(path, error);
  }
}

/** Gives a PNG, and writes it too if there is a path. */
export async function screenshot(machine: Machine, path?: string): Promise<Buffer> {
  const png = await toPng(machine);
  if (path === undefined) return png;
  makeFolderFor(path);
  try {
    writeFileSync(path, png);
  } catch (error) {
    throw cannotWrite(path, error);
  }
  return png;
}
