import { joinBytes } from '@tty1/core';
import { BLOCK_BYTES } from './bytes.ts';
import type { Reader, Reading } from './reading.ts';
import { fail } from './recording.ts';

const HEADER_BYTES = 12;
const MAX_FRAME_BYTES = 1 << 24;

/** A frame starts with seconds, microseconds and a length. Gives nothing if there is no such header at `at`. */
function frameAt(bytes: Uint8Array, at: number): { time: number; end: number } | undefined {
  if (at + HEADER_BYTES > bytes.length) return undefined;
  const [seconds, micro, length] = new Uint32Array(new Uint8Array(bytes.subarray(at, at + HEADER_BYTES)).buffer);
  if (micro >= 1e6 || length >= MAX_FRAME_BYTES) return undefined;
  return { time: seconds * 1e6 + micro, end: at + HEADER_BYTES + length };
}

/** It has no signature, but text cannot pass for a whole frame that is followed by another or by the end. */
export function looksLikeTtyrec(head: Uint8Array): boolean {
  const end = frameAt(head, 0)?.end ?? 0;
  return end > HEADER_BYTES && end < BLOCK_BYTES && (!!frameAt(head, end) || Math.abs(head.length - end - 6) <= 6);
}

export async function* readTtyrec({ input, timeline, noise, warn, convert }: Reading): Reader {
  let latest = Infinity;
  for (let count = 1, wanted = BLOCK_BYTES, isOver = false; !isOver;) {
    const bytes = await input.peek(wanted);
    const pieces = [];
    let at = 0;
    let frame;
    isOver = bytes.length < wanted;
    for (; (frame = frameAt(bytes, at)) && frame.end <= bytes.length; at = frame.end, count++) {
      const piece = bytes.subarray(at + HEADER_BYTES, frame.end);
      timeline.wait(Math.max(frame.time - latest, 0) / 1e6);
      timeline.add(convert(piece));
      pieces.push(piece);
      latest = frame.time;
    }
    if (!frame && at + HEADER_BYTES <= bytes.length) fail(`frame ${count} of the ttyrec is damaged`);
    if (isOver && at < bytes.length) warn(`frame ${count} is cut short: playing up to there`);
    noise.see(joinBytes(pieces));
    input.skip(at);
    wanted = (frame?.end ?? at) - at + BLOCK_BYTES;
    yield { kind: 'ttyrec' };
  }
}
