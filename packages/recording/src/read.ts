import { encodeText, joinBytes, type DialectName } from '@tty1/core';
import {
  hasSauce,
  looksLikeArt,
  looksLikeBinaryText,
  readArt,
  refuseFormat,
  refuseOtherArt,
  type ArtOptions,
} from './art.ts';
import { looksLikeAsciicast, readAsciicast } from './asciicast.ts';
import { asLetters, HEAD_BYTES, Input, openInput, type Chunks, type Source, type Unpacking } from './bytes.ts';
import { decoderFor, findNonUtf8, markedEncoding, unmarkedUtf16 } from './encodings.ts';
import { lineEndFixer } from './newlines.ts';
import { NoiseCheck } from './noise.ts';
import type { Reader, Reading } from './reading.ts';
import { fail, TimelineBuilder } from './recording.ts';
import type { Fault, Part, Recording, Warn } from './recording.ts';
import { dialectOfTerminal, terminalCheck } from './terminal.ts';
import { looksLikeTtyrec, readTtyrec } from './ttyrec.ts';
import { looksLikeTypescript, readTypescript } from './typescript.ts';

/** `name` is a hint to the file's kind. `encoding` is a legacy one, which a byte-order mark overrules. */
export interface ReadOptions extends ArtOptions, Unpacking {
  /** Takes the bytes as they are, but for gzip and `encoding`. */
  readonly raw?: boolean;
  /** The timing file of a typescript. */
  readonly timing?: Source;
  /** Leaves the line ends of a capture alone, so that offsets into the output are offsets into the file. */
  readonly keepLineEnds?: boolean;
  /** The one that the user has chosen, if any. */
  readonly dialect?: DialectName;
}

const ARCHIVE = /^(PK\x03\x04|BZh\d1AY|\xfd7zXZ|\(\xb5\/\xfd)/;

/**
 * Works out what kind of file this is, and reads it in parts, of which there is at least one. Throws a RecordingError
 * that names the fault.
 */
export async function* readParts(
  source: Source,
  options: ReadOptions,
  onWarning: (warning: Fault) => void,
): AsyncGenerator<Part> {
  const timeline = new TimelineBuilder();
  const warn: Warn = (message, remedies) => onWarning({ message, remedies });
  const checkTerminal = terminalCheck(warn, options.dialect);
  for await (const header of await readerFor(source, options, timeline, warn)) {
    const part = { ...header, ...timeline.take() };
    if (!options.asksLinux) {
      part.dialect ??= dialectOfTerminal(part.term);
      checkTerminal(part);
    }
    yield part;
  }
}

/** The whole of a file, for a player that can seek. */
export async function readRecording(source: Source, options: ReadOptions = {}): Promise<Recording> {
  const parts: Part[] = [];
  let warning: Fault | undefined;
  for await (const part of readParts(source, options, (fault) => (warning ??= fault))) parts.push(part);
  return {
    ...(parts.at(-1) as Part),
    output: joinBytes(parts.map(({ output }) => output)),
    moments: parts.flatMap(({ moments }) => moments),
    markers: parts.flatMap(({ markers }) => markers),
    warning,
  };
}

async function readerFor(source: Source, options: ReadOptions, timeline: TimelineBuilder, warn: Warn): Promise<Reader> {
  const { name = '', raw, keepLineEnds, timing } = options;
  let { encoding } = options;
  const decode = encoding === undefined ? undefined : decoderFor(encoding, options.findDecoder);
  const convert = (bytes: Uint8Array): Uint8Array => (decode && encoding ? encodeText(decode(bytes)) : bytes);
  let input = await openInput(source, options);
  let head = await input.peek(HEAD_BYTES);
  const reading = (): Reading => ({ input, timeline, warn, convert, noise: new NoiseCheck(warn, !encoding) });
  if (raw) return readCapture(reading(), true, false);

  let letters = asLetters(head);
  refuseOtherArt(letters, name);
  if (/^[^]{2}\0{6}[^]{12}s\0{3}/.test(letters)) refuseFormat("a recording of BSD's script -r");
  if (hasSauce(head)) return readArt(reading(), options);
  if (looksLikeBinaryText(letters, name)) refuseFormat('BinaryText without a SAUCE record');
  const marked = markedEncoding(head);
  if (!marked && looksLikeTtyrec(head)) return readTtyrec(reading());
  const unicode = marked ?? (encoding ? /^utf.?16.*/i.exec(encoding)?.[0] : unmarkedUtf16(head));
  if (unicode) {
    [input, encoding] = [fromUnicode(input, unicode), undefined];
    letters = asLetters((head = await input.peek(HEAD_BYTES)));
  }

  if (timing || looksLikeTypescript(letters)) {
    const times = timing && (await openInput(timing, options));
    const start = await times?.peek(HEAD_BYTES);
    const timesEncoding = start && (markedEncoding(start) ?? unmarkedUtf16(start));
    return readTypescript(reading(), times && timesEncoding ? fromUnicode(times, timesEncoding) : times);
  }
  if (looksLikeAsciicast(letters, name)) return readAsciicast(reading());
  if (ARCHIVE.test(letters)) fail('the file is compressed, but not with gzip: unpack it first');
  const fault = findNonUtf8(head);
  if (looksLikeArt(letters, name, !encoding || encoding.endsWith('437') ? fault : undefined))
    return readArt(reading(), { ...options, encoding });
  return readCapture(reading(), keepLineEnds, true);
}

async function* readCapture(
  { input, timeline, noise, warn, convert }: Reading,
  keepsLineEnds: boolean | undefined,
  isChecked: boolean,
): Reader {
  const fix = lineEndFixer(warn, true);
  for await (const block of input.blocks()) {
    if (isChecked) noise.see(block, true);
    timeline.add(keepsLineEnds ? convert(block) : fix(convert(block)));
    yield { kind: 'capture' };
  }
  noise.end();
  yield { kind: 'capture' };
}

/** Turns UTF-16 into UTF-8, and drops a byte-order mark. */
function fromUnicode(input: Input, encoding: string): Input {
  async function* converted(): Chunks {
    const decode = decoderFor(encoding);
    for await (const block of input.blocks()) yield encodeText(decode(block));
  }
  if (encoding !== 'utf-8') return new Input(converted());
  input.skip(3);
  return input;
}
