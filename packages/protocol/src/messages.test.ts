import { DIALECTS, historyPiece, Machine, MAX_COLS, MAX_CONSOLES, MAX_ROWS } from '@tty1/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeClientPacket, decodeServerPacket, encodeClientPacket, ProtocolError, ServerPacket } from './index.ts';
import { PROTOCOL_VERSION } from './limits.ts';
import { encodeServerPacket } from './messages.ts';

// Vitest compares the bytes of a font one at a time.
expect.addEqualityTesters([
  (a, b) => (a instanceof Uint8Array && b instanceof Uint8Array ? Buffer.compare(a, b) === 0 : undefined),
]);

const SEEDED = { seed: 1, numRuns: 2000 };

const message = (type, fields = {}) => fc.record({ type: fc.constant(type), ...fields }, { noNullPrototype: true });
const within = (min, max) => fc.integer({ min, max });
const maybe = (value) => fc.option(value, { nil: undefined });
const [console, bytes, count] = [within(1, MAX_CONSOLES), fc.uint8Array({ maxLength: 200 }), fc.maxSafeNat()];
const size = {
  cols: within(1, MAX_COLS),
  rows: within(1, MAX_ROWS),
  pixels: maybe(fc.record({ width: within(1, 16_384), height: within(1, 16_384) })),
};
const font = fc
  .tuple(fc.constantFrom(256, 512), within(1, 32), maybe(fc.array(fc.tuple(within(0, 0x10ffff), within(0, 255)))))
  .map(([glyphCount, height, mappings]) => ({
    glyphCount,
    height,
    bitmaps: new Uint8Array(glyphCount * height).fill(height),
    mappings,
    name: height % 2 ? `font ${height}` : undefined,
  }));

const history = fc.string().map((text) => {
  const { active } = new Machine({ cols: 4, rows: 1 });
  active.write(text);
  return historyPiece(active.tty.shared.active);
});

const sharedIntents = [
  message('locks', { console, flags: within(0, 2 ** 17 - 1) }),
  message('activate', { console }),
  message('wake'),
  message('keyboardSignal'),
  message('resume', { console }),
  message('dialect', { dialect: fc.constantFrom(...DIALECTS) }),
  message('display', { display: fc.constantFrom('vga', 'framebuffer', undefined) }),
  message('resize', size),
  message('font', { font }),
];
const fromClient = fc.oneof(
  ...sharedIntents,
  message('hello', {
    version: fc.constant(PROTOCOL_VERSION),
    client: fc.string(),
    size: maybe(fc.record({ ...size, fontHeight: within(1, 32) })),
  }),
  message('applied', { length: count }),
  message('input', { console, bytes }),
  message('shift', { state: within(0, 0xffff) }),
  message('pointer', {
    console,
    action: within(0, 65),
    held: within(0, 3),
    x: within(0, 79),
    y: within(0, 24),
    modifiers: within(0, 15),
  }),
  message('selected', { text: fc.string({ unit: 'binary' }) }),
);
const fromServer = fc.oneof(
  ...sharedIntents,
  message('welcome', { readOnly: fc.boolean(), received: maybe(count), server: fc.string(), machine: fc.string() }),
  message('received', { count }),
  message('piece', { bytes, isLast: fc.boolean(), isDeflated: fc.boolean() }),
  message('part', { index: within(0, MAX_CONSOLES), bytes }),
  message('snapshot', { kept: fc.array(console), bridge: maybe(history), reused: count }),
  message('filling', { console, bytes }),
  message('history', { piece: history, isLast: fc.boolean() }),
  message('program', { console, exitCode: maybe(within(0, 255)) }),
  message('output', { console, bytes }),
  message('ioctl', { console, ioctl: count, arg: fc.oneof(fc.maxSafeInteger(), bytes), pid: fc.integer() }),
  message('memory', { console, attributes: fc.boolean(), offset: count, bytes }),
  message('open', { console }),
  message('close', { console }),
  message('exit', { pid: fc.integer() }),
  message('gpm', { takes: within(0, 2) }),
  message('elapse', { milliseconds: fc.double({ min: 0, max: 1e9, noNaN: true }) }),
);

/** Valid packets with a few of their first bytes changed, and perhaps cut; and plain noise. */
const damaged = (packets) =>
  fc.oneof(
    bytes,
    fc
      .tuple(packets, fc.array(fc.tuple(within(0, 11), within(0, 255)), { maxLength: 3 }), maybe(within(0, 40)))
      .map(([packet, edits, end]) => {
        for (const [at, value] of edits) packet[at] = value;
        return packet.subarray(0, end);
      }),
  );

function decodedOrRefused(decode, packet) {
  try {
    return decode(packet);
  } catch (error) {
    expect(error).toBeInstanceOf(ProtocolError);
    expect(Buffer.byteLength(error.message), 'a close reason').toBeLessThanOrEqual(123);
    return undefined;
  }
}

test('every message arrives as it was sent', () => {
  const fewer = { ...SEEDED, numRuns: 300 };
  fc.assert(
    fc.property(fromClient, (sent) => void expect(decodeClientPacket(encodeClientPacket(sent))).toEqual(sent)),
    fewer,
  );
  fc.assert(
    fc.property(
      fc.array(fromServer),
      (sent) => void expect(decodeServerPacket(encodeServerPacket(sent))).toEqual(sent),
    ),
    fewer,
  );
});

test('any bytes from a client are refused with a short reason, or give an intent that a machine can take', () => {
  fc.assert(
    fc.property(damaged(fromClient.map(encodeClientPacket)), (packet) => {
      const decoded = decodedOrRefused(decodeClientPacket, packet);
      if (decoded && !['hello', 'applied'].includes(decoded.type)) new Machine({ scrollback: 0 }).apply(decoded);
    }),
    SEEDED,
  );
});

test('any bytes from a server are decoded or refused', () => {
  fc.assert(
    fc.property(damaged(fc.array(fromServer).map(encodeServerPacket)), (packet) => {
      decodedOrRefused(decodeServerPacket, packet);
    }),
    SEEDED,
  );
});

test('a greeting of another version is told so, whatever follows the version', () => {
  expect(() => decodeClientPacket(Uint8Array.of(0, PROTOCOL_VERSION + 1, 255, 255))).toThrow(
    `The page speaks tty1 protocol ${PROTOCOL_VERSION + 1} and the server ${PROTOCOL_VERSION}. Update the server.`,
  );
});

test('a server cannot encode what was typed', () => {
  expect(() => new ServerPacket().add({ type: 'input', console: 1, bytes: Uint8Array.of(1) })).toThrow();
});

const FONT = { glyphCount: 256, height: 1, bitmaps: new Uint8Array(256) };

test.each([
  [{ type: 'activate', console: 0 }, 'console is 0, not 1 to 63'],
  [{ type: 'locks', console: 1, flags: 2 ** 17 }, 'flags is 131072'],
  [{ type: 'resize', cols: 80, rows: MAX_ROWS + 1 }, `rows is ${MAX_ROWS + 1}`],
  [{ type: 'font', font: { ...FONT, height: 129 } }, 'height is 129'],
  [{ type: 'font', font: { ...FONT, glyphCount: 300 } }, '256 or 512'],
  [{ type: 'font', font: { ...FONT, name: 'x'.repeat(256) } }, 'name is too long'],
  [{ type: 'font', font: { ...FONT, height: 2 } }, 'must have 512 bytes'],
  [{ type: 'font', font: { ...FONT, mappings: [[65, 256]] } }, 'a glyph that it lacks'],
])('a value out of range is refused by name (%#)', (sent, fault) => {
  expect(() => decodeClientPacket(encodeClientPacket(sent))).toThrow(fault);
});

test('a packet with more than one intent is refused', () => {
  expect(() => decodeClientPacket(Uint8Array.of(7, 7))).toThrow('bytes follow the end of "wake"');
});
