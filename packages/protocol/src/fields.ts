// The checks that wire messages need beyond those of their fields.
import { FONT_FIELD, MAX_FONT_NAME_LENGTH, MAX_MAPPINGS, requireFont, type Font } from '@tty1/core';
import { converted, number } from '@tty1/core/fields';
import { CLOSE } from './limits.ts';

/** Bytes that break the protocol. The message is short enough to be a WebSocket's close reason. */
export class ProtocolError extends Error {
  readonly closeCode: number;

  constructor(message: string, closeCode: number = CLOSE.malformed) {
    super(message);
    this.closeCode = closeCode;
  }
}

export function malformed(fault: string): ProtocolError {
  return new ProtocolError(`Malformed message: ${fault}.`);
}

/** Makes whatever `read` throws a `ProtocolError`. */
export function decoding<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof ProtocolError ? error : malformed((error as Error).message);
  }
}

export const finite = converted<number, number>(number, Number, (value, name) => {
  if (!Number.isFinite(value)) throw new RangeError(`${name} is not a number`);
  return value;
});

export const font = converted<Font, Font>(
  FONT_FIELD,
  (value) => value,
  (value) => {
    const { name = '', glyphCount, mappings = [] } = value;
    requireFont(value);
    if (name.length > MAX_FONT_NAME_LENGTH) throw new RangeError("the font's name is too long");
    if (mappings.length > MAX_MAPPINGS) throw new RangeError('the font maps too many characters');
    if (mappings.some(([, glyph]) => glyph >= glyphCount)) throw new RangeError('the font maps a glyph that it lacks');
    return value;
  },
);
