/**
 * Both ends run the same interpreter on the same changes, so this covers more than the encoding: raise it whenever a
 * message, the snapshot format or the effect of a change differs.
 */
export const PROTOCOL_VERSION = 3;

/** A packet is one WebSocket message. This is the largest that a server takes. */
export const MAX_PACKET_BYTES = 1 << 20;

/** Longer input travels in pieces, so that a slow link still shows signs of life. */
export const PIECE_BYTES = 64 << 10;

/** Input that may wait for one program to read it. */
export const MAX_WAITING_INPUT_BYTES = 16 << 20;

/** A server sends a packet at least this often. */
export const HEARTBEAT_MILLISECONDS = 2000;

/** WebSocket close codes. All but the first two come with a sentence for the user, and mean that retrying is futile. */
export const CLOSE = {
  commandEnded: 1000,
  serverStopping: 1001,
  malformed: 1002,
  overLimit: 1008,
  tooLarge: 1009,
  wrongVersion: 4000,
} as const;

/** Cuts bytes into pieces of at most `PIECE_BYTES`, without copying. */
export function pieces(bytes: Uint8Array): Uint8Array[] {
  return Array.from({ length: Math.ceil(bytes.length / PIECE_BYTES) }, (_, index) =>
    bytes.subarray(index * PIECE_BYTES, (index + 1) * PIECE_BYTES),
  );
}
