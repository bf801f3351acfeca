// Browsers and Node both have these; declaring them here keeps DOM and Node types out of the core.
declare const TextEncoder: new () => { encode(text: string): Uint8Array };
declare const TextDecoder: new (encoding: string, options: { ignoreBOM: boolean }) => Decoder;

interface Decoder {
  decode(bytes: Uint8Array): string;
}

const encoder = /* @__PURE__ */ new TextEncoder();
const decoders = new Map<string, Decoder>();

export function encodeText(text: string): Uint8Array {
  return encoder.encode(text);
}

export function decodeText(bytes: Uint8Array, encoding = 'utf-8'): string {
  const decoder = decoders.get(encoding) ?? new TextDecoder(encoding, { ignoreBOM: true });
  decoders.set(encoding, decoder);
  return decoder.decode(bytes);
}

/** One byte for each character. */
export function encodeLatin1(text: string): Uint8Array {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

/** Unlike instanceof, this also knows the arrays of another frame. */
export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && /^Uint8/.test((value as Uint8Array)[Symbol.toStringTag]);
}

export function joinBytes(pieces: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(pieces.reduce((length, piece) => length + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    bytes.set(piece, at);
    at += piece.length;
  }
  return bytes;
}
