// What the command uses in place of a browser's decoders.
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { builtinDecoder, damagedGzip, type Chunks, type FindDecoder } from '@tty1/recording';
import iconv from 'iconv-lite';

/** Node's own decoders differ from a browser's in these, or lack them. */
const FROM_ICONV = /^(euc-kr|euc-jp|shift_jis|big5|koi8-ru|ibm866|iso-8859-16|windows-1255|cp\d+)$/;
/** What a browser takes these names to mean. */
const SUPERSETS: Record<string, string> = { gbk: 'gb18030', 'koi8-u': 'koi8-ru' };

export const findDecoder: FindDecoder = (label) => {
  const name = SUPERSETS[standardName(label)] ?? standardName(label);
  if (!FROM_ICONV.test(name) || !iconv.encodingExists(name)) return builtinDecoder(name);
  const decoder = iconv.getDecoder(name);
  return (bytes) => decoder.write(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
};

function standardName(label: string): string {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return label.toLowerCase();
  }
}

/** Takes any number of members, and zeros after the last. */
export async function* gunzip(chunks: Chunks): Chunks {
  try {
    // A fault of either stream also ends the iteration with it.
    yield* pipeline(chunks, createGunzip(), () => {});
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code?.startsWith('Z_') ? damagedGzip() : error;
  }
}
