import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { fontNameOf, MAX_PSF_BYTES, readPsf, type Font } from '@tty1/core';
import { errorCode, Failure, readNamedFile } from '@tty1/host';

/** Where the distributions' `setfont` looks for a name, and what it adds to it. */
const FONT_FOLDERS = ['/usr/share/consolefonts', '/usr/share/kbd/consolefonts', '/usr/lib/kbd/consolefonts'];
const SUFFIXES = ['', '.gz', '.psfu', '.psfu.gz', '.psf', '.psf.gz'];

function pathOf(name: string): string {
  const folders = name.includes('/') ? [] : FONT_FOLDERS;
  const places = [name, ...folders.map((folder) => join(folder, name))];
  return (name && places.flatMap((place) => SUFFIXES.map((suffix) => place + suffix)).find(existsSync)) || name;
}

/** The boot font's name, or the name or path of a PSF file, gzipped or not. */
export function fontFrom(name: string): Font | 'cp437' {
  if (name === 'cp437') return name;
  const bytes = readNamedFile('font', pathOf(name));
  try {
    const isGzipped = bytes[0] === 0x1f && bytes[1] === 0x8b;
    const font = readPsf(isGzipped ? gunzipSync(bytes, { maxOutputLength: MAX_PSF_BYTES }) : bytes);
    return { ...font, name: fontNameOf(basename(name)) };
  } catch (error) {
    const { message } = error as Error;
    if (errorCode(error) === 'ERR_BUFFER_TOO_LARGE') {
      throw new Failure(`${name}: the font is larger than ${MAX_PSF_BYTES} bytes once unpacked`);
    }
    throw new Failure(`${name}: ${error instanceof RangeError ? message : `the gzip data is broken (${message})`}`);
  }
}
