import { CP437, encodeText } from '@tty1/core';
import { asLetters } from './bytes.ts';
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
/** The upper halves of the DOS code pages that TextDecoder lacks and most art is in. */
const CODE_PAGES: Record<string, string> = {
  437: CP437.slice(0x80),
  850:
    CP437.slice(0x80, 0x9b) +
    'ø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\xad±‗¾¶§÷¸°¨·¹³²■\xa0',
};
const SAMPLE_BYTES = 4096;

/** Takes the pieces of one stream in order. A character may be split between them. */
export type Decode = (bytes: Uint8Array) => string;
/** Gives nothing for a label that it does not know. */
export type FindDecoder = (label: string) => Decode | undefined;

export const builtinDecoder: FindDecoder = (label) => {
  const upper = CODE_PAGES[/^(?:cp|ibm)?(\d+)$/.exec(label)?.[1] ?? ''];
  if (upper) {
    const toUnit = (byte: number): number => (byte < 0x80 ? byte : upper.charCodeAt(byte - 0x80));
    return (bytes) => new TextDecoder('utf-16le').decode(new Uint16Array(bytes).map(toUnit));
  }
  try {
    const decoder = new TextDecoder(label);
    return (bytes) => decoder.decode(bytes, { stream: true });
  } catch {
    return undefined;
  }
};

export function decoderFor(encoding: string, find = builtinDecoder): Decode {
  const bare = encoding.toLowerCase().replace(/[-_ ]/g, '');
  return (
    [ALIASES[bare] ?? encoding, encoding.replaceAll('_', '-'), bare].map(find).find(Boolean) ??
    fail(`unknown encoding "${encoding}": try cp437, windows-1252, koi8-r, shift_jis or another that browsers know`)
  );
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

export interface NonUtf8 {
  /** The offset of the first fault. */
  at: number;
  /** There are more faults than whole characters beyond ASCII, so this may be another encoding. */
  isCommon: boolean;
  /** They are common, and in half of the lines or more. */
  isEverywhere: boolean;
}

/** A character that the end of the bytes cuts off is no fault. */
export function findNonUtf8(bytes: Uint8Array): NonUtf8 | undefined {
  let text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes, { stream: true });
  // In a short file of ASCII, a lone byte at the end is more likely a Latin-1 letter.
  if (text.length === bytes.length - 1 && text.length < SAMPLE_BYTES && !/[^\0-\x7f]/.test(text)) text += '\ufffd';
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  let at = 0;
  for (const piece of text.split('\ufffd').slice(0, -1)) {
    at += encodeText(piece).length;
    if (asLetters(bytes.subarray(at, at + 3)) === '\xef\xbf\xbd') at += 3;
    else {
      const isCommon = count(/\ufffd/g) > count(/[^\0-\x7f\ufffd]/g);
      return { at, isCommon, isEverywhere: isCommon && 2 * count(/\ufffd.*/g) >= count(/.+/g) };
    }
  }
  return undefined;
}
