import { hasSauce, looksLikeArt, readArt } from './art.ts';
import { looksLikeAsciicast, readAsciicast } from './asciicast.ts';
import { asLetters, readBytes, type Source } from './bytes.ts';
import {
  decoderFor,
  describeNonUtf8,
  findNonUtf8,
  fromUtf8,
  markedEncoding,
  toUtf8,
  unmarkedUtf16,
} from './encodings.ts';
import { fixLineEnds } from './newlines.ts';
import { fail, untimed, type Fault, type Recording } from './recording.ts';
import { looksLikeTypescript, readTypescript } from './typescript.ts';

export interface ReadOptions {
  /** The file's name, as a hint to its kind. */
  readonly name?: string;
  /** A legacy encoding. A byte-order mark overrules it. */
  readonly encoding?: string;
  /** Takes the bytes as they are, but for gzip and `encoding`. */
  readonly raw?: boolean;
  /** Leaves the line ends of a capture alone, so that offsets into the output are offsets into the file. */
  readonly keepLineEnds?: boolean;
  /** The timing file of a typescript. */
  readonly timing?: Source;
}

/** After one of these, bytes above 127 need not be UTF-8: 8-bit mode, a shift, the PC font, an ISO 2022 designation. */
const LEAVES_UTF8 = /\x0e|\x1b(%@|[-./$]|[)*+][^B0]|[|}~]|\[(\d*;)?1[12]m|\[3h)/;
const ARCHIVE = /^(PK\x03\x04|BZh\d1AY|\xfd7zXZ|\(\xb5\/\xfd)/;

/** Works out what kind of file this is, and reads it. Throws a RecordingError that names the fault. */
export async function readRecording(source: Source, options: ReadOptions = {}): Promise<Recording> {
  const { name = '', raw, keepLineEnds } = options;
  let decode = options.encoding === undefined ? undefined : decoderFor(options.encoding);
  const convert = (piece: Uint8Array): Uint8Array => (decode ? toUtf8(decode(piece)) : piece);
  const file = await readBytes(source);
  if (raw) return { kind: 'capture', ...untimed(convert(file)) };
  if (hasSauce(file)) return readArt(file, options.encoding);

  const bytes = fromUnicode(file, options.encoding);
  if (bytes !== file) decode = undefined;
  const letters = asLetters(bytes);
  const faultAt = decode ? -1 : findNonUtf8(bytes);
  const isEightBit = faultAt >= 0 && LEAVES_UTF8.test(letters.slice(0, faultAt));
  const fault = faultAt < 0 || isEightBit ? undefined : describeNonUtf8(bytes, faultAt);

  if (options.timing || looksLikeTypescript(letters)) {
    const timing = options.timing && fromUtf8(fromUnicode(await readBytes(options.timing)));
    const warning: Fault | undefined = fault ? { message: fault, remedies: ['encoding'] } : undefined;
    return { warning, ...readTypescript(bytes, timing, convert) };
  }
  if (looksLikeAsciicast(letters, name))
    return fault ? fail(fault, ['encoding']) : readAsciicast(fromUtf8(convert(bytes)));
  if (ARCHIVE.test(letters)) fail('the file is compressed, but not with gzip: unpack it first');
  if ((fault || options.encoding?.endsWith('437')) && looksLikeArt(letters, name)) return readArt(bytes);
  if (fault) fail(fault, ['encoding', 'raw']);
  const output = convert(bytes);
  return {
    kind: 'capture',
    ...untimed(keepLineEnds ? output : fixLineEnds(output, decode ? asLetters(output) : letters)),
  };
}

/** Turns UTF-16 into UTF-8 and drops a byte-order mark. Returns anything else itself. */
function fromUnicode(file: Uint8Array, named?: string): Uint8Array {
  const namedUtf16 = /^utf.?16/i.test(named ?? '') ? named : undefined;
  const encoding = markedEncoding(file) ?? (named ? namedUtf16 : unmarkedUtf16(file));
  if (encoding === 'utf-8') return file.subarray(3);
  return encoding ? toUtf8(decoderFor(encoding)(file)) : file;
}
