import { CP437 } from '@tty1/core';
import { fail } from './recording.ts';

/** Names that iconv and Python know, and TextDecoder does not. */
const ALIASES: Record<string, string> = {
  cp932: 'sjis',
  cp936: 'gbk',
  cp949: 'euc-kr',
  macroman: 'mac',
  utf16: 'utf-16',
  utf16le: 'utf-16le',
  utf16be: 'utf-16be',
};
const SAMPLE_BYTES = 4096;
const CHUNK_BYTES = 1 << 16;

const encoder = new TextEncoder();
export const toUtf8 = (text: string): Uint8Array => encoder.encode(text);
export const fromUtf8 = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);

/** Takes the pieces of one stream in order. A character may be split between them. */
export type Decode = (bytes: Uint8Array) => string;

export function decoderFor(encoding: string): Decode {
  const bare = encoding.toLowerCase().replace(/[-_ ]/g, '');
  if (/^(cp|ibm)?437$/.test(bare)) return decodeCp437;
  for (const label of [encoding, encoding.replaceAll('_', '-'), ALIASES[bare] ?? bare]) {
    try {
      const decoder = new TextDecoder(label);
      return (bytes) => decoder.decode(bytes, { stream: true });
    } catch {
      // Try the next spelling.
    }
  }
  return fail(
    `unknown encoding "${encoding}": try cp437, windows-1252, koi8-r, shift_jis or another that browsers know`,
  );
}

/** TextDecoder lacks it. Controls stay controls. */
function decodeCp437(bytes: Uint8Array): string {
  const units = new Uint16Array(bytes).map((byte) => (byte < 0x80 ? byte : CP437.charCodeAt(byte)));
  return new TextDecoder('utf-16le').decode(units);
}

/** The Unicode encoding that a byte-order mark announces. */
export function markedEncoding([a, b, c, d]: Uint8Array): string | undefined {
  const mark = ((a << 24) | (b << 16) | (c << 8) | d) >>> 0;
  if (mark === 0xfeff || mark === 0xfffe0000) fail('the file is in UTF-32: save it as UTF-8');
  return mark >>> 8 === 0xefbbbf ? 'utf-8' : { 0xfffe: 'utf-16le', 0xfeff: 'utf-16be' }[mark >>> 16];
}

/** UTF-16 without a mark shows in its blanks, digits and letters, each of which has a zero byte. */
export function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const [little, big] = ['utf-16le', 'utf-16be'].map((encoding) => {
    const text = new TextDecoder(encoding).decode(bytes.subarray(0, SAMPLE_BYTES));
    const common = text.replace(/[^\t\n\r \w]/g, '').length;
    return common > 1 && common * 20 > text.length && !text.includes('\0') ? common : 0;
  });
  if (bytes.length % 2 === 1 || little === big) return undefined;
  return little > big ? 'utf-16le' : 'utf-16be';
}

/** The offset at which the bytes stop being UTF-8, or -1. A character cut off by the end of the file is no fault. */
export function findNonUtf8(bytes: Uint8Array): number {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  // Skip valid chunks quickly, then go through the bad one byte by byte.
  let at = 0;
  try {
    for (; at < bytes.length; at += CHUNK_BYTES) decoder.decode(bytes.subarray(at, at + CHUNK_BYTES), { stream: true });
    // A lone byte at the end is more likely a Latin-1 letter than the start of a character.
    const last = bytes.length - 1;
    return bytes[last] >= 0x80 && bytes.findIndex((byte) => byte >= 0x80) === last ? last : -1;
  } catch {
    while (at > 0 && bytes[--at] >> 6 === 2);
  }
  const slow = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  let start = at;
  try {
    for (; at < bytes.length; at++) if (slow.decode(bytes.subarray(at, at + 1), { stream: true })) start = at + 1;
  } catch {
    // `start` is where the broken character begins.
  }
  return start;
}

export function describeNonUtf8(bytes: Uint8Array, at: number): string {
  let line = 1;
  for (let i = 0; i < at; i++) if (bytes[i] === 0x0a) line++;
  return `line ${line}: byte 0x${bytes[at].toString(16)} is not UTF-8`;
}
