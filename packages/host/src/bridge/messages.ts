// What the preloaded library and the server say to each other. The layouts are those of preload/bridge.h.

export const OPERATION = {
  ioctlWithNumber: 0,
  ioctlWithBuffer: 1,
  openDevice: 2,
  findDevice: 3,
  syncMemory: 4,
  restoreFiles: 5,
  identifyTerminal: 6,
  identifyMemory: 7,
  awaitUpdate: 8,
  connectToGpm: 9,
};

/** The result of an ioctl on a terminal that is not one of the machine's. */
export const NOT_OURS = -(2 ** 31);
/** In a request, for a program that is on no PTY. */
export const NO_TERMINAL = 2 ** 32 - 1;
/** The largest real request is a font of 512 glyphs of 64x128 pixels, at 512 KiB. */
export const MAX_REQUEST_BYTES = 1 << 20;

const REQUEST_HEADER_BYTES = 32;
const REPLY_HEADER_BYTES = 12;

export interface BridgeRequest {
  operation: number;
  /** 0 if the caller is in another PID namespace. */
  pid: number;
  /** The N of /dev/pts/N. */
  terminal: number;
  /** Of the ioctl, or of the last update that the program knows. */
  number: number;
  /** An ioctl's argument, or a screen file's inode. */
  value: bigint;
  /** An ioctl's struct and then what that points to, or the name of a device. */
  body: Buffer;
  /** Where the first of those two parts ends. */
  split: number;
}

/** How long the request is that starts with these bytes. While the header is incomplete, a lower bound. */
export function requestLength(start: Buffer): number {
  if (start.length < REQUEST_HEADER_BYTES) return REQUEST_HEADER_BYTES;
  return REQUEST_HEADER_BYTES + start.readUInt32LE(0) + start.readUInt32LE(4);
}

export function decodeRequest(bytes: Buffer): BridgeRequest {
  return {
    split: bytes.readUInt32LE(0),
    operation: bytes.readUInt32LE(8),
    pid: bytes.readInt32LE(12),
    terminal: bytes.readUInt32LE(16),
    number: bytes.readUInt32LE(20),
    value: bytes.readBigUInt64LE(24),
    body: bytes.subarray(REQUEST_HEADER_BYTES),
  };
}

/** `updated` is the request's body afterwards. What is unchanged is not sent back, as it may be read-only memory. */
export function encodeReply({ body, split }: BridgeRequest, result: number, updated: Uint8Array = body): Buffer {
  const upToLastChange = (start: number, end: number): Uint8Array => {
    while (end > start && updated[end - 1] === body[end - 1]) end--;
    return updated.subarray(start, end);
  };
  const parts = [upToLastChange(0, split), upToLastChange(split, body.length)];
  const header = Buffer.alloc(REPLY_HEADER_BYTES);
  header.writeUInt32LE(parts[0].length, 0);
  header.writeUInt32LE(parts[1].length, 4);
  header.writeInt32LE(result, 8);
  return Buffer.concat([header, ...parts]);
}
