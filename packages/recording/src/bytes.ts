import { joinBytes } from '@tty1/core';
import { fail } from './recording.ts';

/** After decompression. */
export const MAX_FILE_BYTES = 256 << 20;
/** So much of a file decides what kind it is. */
export const HEAD_BYTES = 1 << 20;
export const BLOCK_BYTES = 1 << 16;
export const [LF, CR] = [0x0a, 0x0d];
/** Each wrong guess at the end of a gzip member costs a pass over it. */
const MAX_GZIP_GUESSES = 32;
/** A member may itself end in so many zeros. */
const GZIP_TRAILER_ZEROS = 9;

export type Chunks = AsyncIterable<Uint8Array>;
export type Source = Uint8Array | Blob | ReadableStream<Uint8Array> | Chunks;

export interface Unpacking {
  /** The most bytes to read, before and after decompression. */
  readonly limit?: number;
  /** Takes the place of the browser's way, which has to hold all the compressed bytes. */
  readonly gunzip?: (chunks: Chunks) => Chunks;
}

/** A stream that can be looked into. What it gives does not depend on how its chunks fell. */
export class Input {
  readonly #chunks: AsyncIterator<Uint8Array>;
  #held: Uint8Array = new Uint8Array();

  constructor(chunks: Chunks) {
    this.#chunks = chunks[Symbol.asyncIterator]();
  }

  /** Gives fewer bytes only at the end. */
  async peek(count: number): Promise<Uint8Array> {
    const pieces = [this.#held];
    for (let { length } = this.#held, next; length < count && !(next = await this.#chunks.next()).done;) {
      pieces.push(next.value);
      length += next.value.length;
    }
    if (pieces.length > 1) this.#held = joinBytes(pieces);
    return this.#held.subarray(0, count);
  }

  skip(count: number): void {
    this.#held = this.#held.subarray(count);
  }

  /** The rest, cut after line ends where there are any, and after CR LF by choice. The first block is the largest. */
  async *blocks(): AsyncGenerator<Uint8Array> {
    for (let size = HEAD_BYTES, bytes; (bytes = await this.peek(size)).length; size = BLOCK_BYTES) {
      const end = (bytes.length === size && bytes.lastIndexOf(LF, bytes.lastIndexOf(CR) + 1 || size) + 1) || size;
      this.skip(end);
      yield bytes.subarray(0, end);
    }
  }

  async all(limit: number, what: string): Promise<Uint8Array> {
    const bytes = await this.peek(limit + 1);
    return bytes.length > limit ? tooLarge(what, limit) : bytes;
  }
}

export function tooLarge(what: string, limit: number): never {
  return fail(`${what} is larger than the limit of ${limit / 2 ** 20} MiB`);
}

/** A file's content, decompressed if it is gzipped. Reading fails as soon as it passes the limit. */
export async function openInput(source: Source, { limit = MAX_FILE_BYTES, gunzip }: Unpacking): Promise<Input> {
  const input = new Input(chunksOf(source, limit));
  const [first, second] = await input.peek(2);
  if (first !== 0x1f || second !== 0x8b) return input;
  return new Input(chunksOf(gunzip?.(input.blocks()) ?? gunzipMembers(await input.peek(Infinity)), limit));
}

export async function readBytes(source: Source, limit?: number): Promise<Uint8Array> {
  return (await openInput(source, { limit })).peek(Infinity);
}

async function* chunksOf(source: Source, limit: number): Chunks {
  let length = 0;
  if ((source as Blob).size > limit) tooLarge('the content', limit);
  const chunks = ArrayBuffer.isView(source) ? [source] : 'size' in source ? source.stream() : source;
  for await (const chunk of 'getReader' in chunks ? iterate(chunks) : chunks) {
    if ((length += chunk.length) > limit) tooLarge('the content', limit);
    yield chunk;
  }
}

/** Safari's streams are not iterable. */
async function* iterate(stream: ReadableStream<Uint8Array>): Chunks {
  const reader = stream.getReader();
  try {
    for (let next; !(next = await reader.read()).done;) yield next.value;
  } finally {
    reader.cancel().catch(() => {});
  }
}

export function damagedGzip(): never {
  return fail('the gzip data is damaged or cut short');
}

/** A browser takes exactly one member, and does not tell where it ends, so each place that may be its end is tried. */
async function* gunzipMembers(bytes: Uint8Array): Chunks {
  const unpadded = bytes.findLastIndex(Boolean) + 1;
  const last = Math.min(bytes.length, unpadded + GZIP_TRAILER_ZEROS);
  let [start, given, guesses] = [0, 0, 0];
  // The first try is the likeliest, that all of it is one member.
  for (let at = 0; start < unpadded; at++) {
    if (at > last || guesses > MAX_GZIP_GUESSES) damagedGzip();
    if (at && at < unpadded && !(bytes[at] === 0x1f && bytes[at + 1] === 0x8b && bytes[at + 2] === 8)) continue;
    const end = at || last;
    const member = new Blob([bytes.subarray(start, end) as Uint8Array<ArrayBuffer>]).stream();
    let length = 0;
    try {
      for await (const chunk of iterate(member.pipeThrough(new DecompressionStream('gzip')))) {
        // A wrong guess has given the start of this already.
        if ((length += chunk.length) > given) yield chunk.subarray(given - length);
        given = Math.max(given, length);
      }
      [start, given] = [end, 0];
    } catch {
      guesses++;
    }
  }
}

/** A string with one character for each byte, for searching. ASCII stays as it is. */
export function asLetters(bytes: Uint8Array): string {
  return new TextDecoder('latin1').decode(bytes);
}
