import { accessSync, constants, existsSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { cannotWrite, failUnlessReaderLeft } from '@tty1/host';

/** Fails before the command has run, rather than after. Leaves an existing file as it is. */
export function requireWritable(path: string): void {
  try {
    accessSync(existsSync(path) ? path : dirname(path), constants.W_OK);
  } catch (error) {
    throw cannotWrite(path, error);
  }
}

/** With no path, to standard output. */
export async function writeOutput(path: string | undefined, data: string | Uint8Array): Promise<void> {
  try {
    if (path !== undefined) return writeFileSync(path, data);
    await new Promise<void>((resolve, reject) => {
      process.stdout.on('error', reject).write(data, (error) => (error ? reject(error) : resolve()));
    });
  } catch (error) {
    failUnlessReaderLeft(path ?? 'standard output', error);
  }
}
