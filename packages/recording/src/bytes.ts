import { joinBytes } from '@tty1/core';
import { fail, RecordingError } from './recording.ts';

/** After decompression. */
export const MAX_FILE_BYTES = 256 << 20;

export type Source = Uint8Array | Blob | ReadableStream<Uint8Array>;

/** The whole of a file, decompressed if it is gzipped. Stops reading as soon as it passes `limit`. */
export async function readBytes(source: Source, limit = MAX_FILE_BYTES): Promise<Uint8Array> {
  const bytes = await collect(source, limit);
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  const compressed = new Blob([bytes as Uint8Array<ArrayBuffer>]).stream();
  return collect(compressed.pipeThrough(new DecompressionStream('gzip')), limit).catch((error: unknown) => {
    throw error instanceof RecordingError ? error : new RecordingError('the gzip data is damaged or cut short');
  });
}

async function collect(source: Source, limit: number): Promise<Uint8Array> {
  const refuse = (): never => fail(`the content is larger than the limit of ${limit / 2 ** 20} MiB`);
  if (ArrayBuffer.isView(source)) return source.length > limit ? refuse() : source;
  if ('size' in source) return source.size > limit ? refuse() : new Uint8Array(await source.arrayBuffer());

  const reader = source.getReader();
  const chunks: Uint8Array[] = [];
  let length = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    chunks.push(next.value);
    length += next.value.length;
    if (length > limit) await reader.cancel().finally(refuse);
  }
  return joinBytes(chunks);
}

/** A string with one character for each byte, for searching. ASCII stays as it is. */
export function asLetters(bytes: Uint8Array): string {
  return new TextDecoder('latin1').decode(bytes);
}
