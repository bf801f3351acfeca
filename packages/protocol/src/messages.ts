import { DIALECT_NAMES, DISPLAYS, HISTORY_FIELD, MAX_COLS, MAX_CONSOLES, MAX_PIXELS, MAX_ROWS } from '@tty1/core';
import { MOUSE_RELEASE, WHEEL_DOWN, type Change, type HistoryPiece, type Intent, type WindowSize } from '@tty1/core';
import { bytes, either, flag, integer, list, oneOf, optional, record, text } from '@tty1/core/fields';
import { encode, Reader, Writer, type Field, type Fields } from '@tty1/core/fields';
import { decoding, finite, font, ProtocolError } from './fields.ts';
import { CLOSE, PROTOCOL_VERSION } from './limits.ts';

export type { Intent };

export type Size = WindowSize;

/** Intents that betray what is typed. A server has no way to encode them. */
export type Secret = Extract<Intent, { type: 'input' | 'pointer' | 'shift' | 'selected' }>;
export type SharedChange = Exclude<Change, Secret>;

export type ClientMessage =
  /**
   * Opens every connection. `client` is random, and the same when the client reconnects. `size` lets the first program
   * start at the window's size. On a VGA card it counts only if the font is as high as the one that it was
   * fitted to.
   */
  | { type: 'hello'; version: number; client: string; size?: Size & { fontHeight: number } }
  /** The client has dealt with a packet of this length. */
  | { type: 'applied'; length: number }
  | Intent;

export type ServerMessage =
  /**
   * Answers `hello`. If the server remembers the client, `received` counts the intents that it has had from it.
   * `server` and `machine` are random names, by which a client that returns can tell that either is a new one.
   */
  | { type: 'welcome'; readOnly: boolean; received?: number; server: string; machine: string }
  /** Doubles as the heartbeat. */
  | { type: 'received'; count: number }
  /** Some of a packet that is too long to go whole, or is deflated. */
  | { type: 'piece'; bytes: Uint8Array; isLast: boolean; isDeflated: boolean }
  /** One of the core's `takeParts`. It stands for all snapshots on this connection, until another has its index. */
  | { type: 'part'; index: number; bytes: Uint8Array }
  /**
   * Replaces the machine with one made of the parts, and all that was said about its programs. The `kept` consoles take
   * over the grids of the old one. If the console in front has scrolled only a little, the `bridge` is the history that
   * the client has missed, and so many of the rows that it has above that are `reused`.
   */
  | { type: 'snapshot'; kept: number[]; bridge?: HistoryPiece; reused: number }
  /** Replaces a console that a snapshot has left hollow. */
  | { type: 'filling'; console: number; bytes: Uint8Array }
  /** After the last piece, the client has all the history of that console. */
  | { type: 'history'; piece: HistoryPiece; isLast: boolean }
  /** The program on a console has ended or, with no `exitCode`, has been started again. */
  | { type: 'program'; console: number; exitCode?: number }
  | SharedChange;

/** Each message's number on the wire, then its fields in order. */
type Table<Message extends { type: string }> = {
  [M in Message as M['type']]: [number: number, fields: Fields<Omit<M, 'type'>>];
};

export function isSecret(change: Change): change is Secret {
  return change.type in SECRETS;
}

const console = integer(1, MAX_CONSOLES);
const side = integer(1, MAX_PIXELS);
const SIZE = {
  cols: integer(1, MAX_COLS),
  rows: integer(1, MAX_ROWS),
  pixels: optional(record<NonNullable<Size['pixels']>>({ width: side, height: side })),
};
/** The three lock keys from bit 0, and the modifier locks from bit 8. */
const ALL_LOCK_FLAGS = 2 ** 17 - 1;

// Message 0 starts with this in every version, and it is checked before the rest is read.
const version: Field<number> = {
  ...integer(),
  read(reader) {
    const theirs = reader.integer();
    if (theirs === PROTOCOL_VERSION) return theirs;
    const advice = theirs < PROTOCOL_VERSION ? 'Reload or update the page' : 'Update the server';
    throw new ProtocolError(
      `The page speaks tty1 protocol ${theirs} and the server ${PROTOCOL_VERSION}. ${advice}.`,
      CLOSE.wrongVersion,
    );
  },
};

const SECRETS: Table<Secret> = {
  input: [2, { console, bytes }],
  shift: [3, { state: integer(0, 0xffff) }],
  selected: [4, { text }],
  pointer: [
    21,
    {
      console,
      action: integer(0, WHEEL_DOWN),
      held: integer(0, MOUSE_RELEASE),
      x: integer(0, MAX_COLS - 1),
      y: integer(0, MAX_ROWS - 1),
      modifiers: integer(0, 0xff),
    },
  ],
};

const SHARED_INTENTS: Table<Exclude<Intent, Secret>> = {
  locks: [5, { console, flags: integer(0, ALL_LOCK_FLAGS) }],
  activate: [6, { console }],
  wake: [7, {}],
  keyboardSignal: [8, {}],
  resize: [9, SIZE],
  font: [10, { font }],
  resume: [11, { console }],
  dialect: [12, { dialect: oneOf(DIALECT_NAMES) }],
  display: [20, { display: optional(oneOf(DISPLAYS)) }],
};

const FROM_CLIENT: Table<ClientMessage> = {
  hello: [0, { version, client: text, size: optional(record({ ...SIZE, fontHeight: integer() })) }],
  applied: [1, { length: integer() }],
  ...SECRETS,
  ...SHARED_INTENTS,
};

const FROM_SERVER: Table<ServerMessage> = {
  ...SHARED_INTENTS,
  welcome: [32, { readOnly: flag, received: optional(integer()), server: text, machine: text }],
  received: [33, { count: integer() }],
  piece: [28, { bytes, isLast: flag, isDeflated: flag }],
  part: [29, { index: integer(0, MAX_CONSOLES), bytes }],
  filling: [30, { console, bytes }],
  history: [31, { piece: HISTORY_FIELD, isLast: flag }],
  snapshot: [34, { kept: list(console), bridge: optional(HISTORY_FIELD), reused: integer() }],
  program: [35, { console, exitCode: optional(integer()) }],
  output: [36, { console, bytes }],
  ioctl: [
    37,
    { console, ioctl: finite, arg: either((value) => typeof value === 'number', finite, bytes), pid: finite },
  ],
  memory: [38, { console, attributes: flag, offset: finite, bytes }],
  open: [39, { console }],
  close: [40, { console }],
  exit: [41, { pid: finite }],
  elapse: [42, { milliseconds: finite }],
  gpm: [50, { takes: integer() }],
};

function union<Message extends { type: string }>(table: Table<Message>): Field<Message> {
  const rows = Object.entries(table as Record<string, [number, Fields<object>]>).map(([type, [number, fields]]) => ({
    type,
    number,
    body: record<object>(fields),
  }));
  const byType = Object.fromEntries(rows.map((row) => [row.type, row]));
  const byNumber = new Map(rows.map((row) => [row.number, row]));
  return {
    write(writer, message) {
      const { number, body } = byType[message.type];
      writer.integer(number);
      body.write(writer, message);
    },
    read(reader, name) {
      const number = reader.integer();
      const row = byNumber.get(number);
      if (!row) throw new RangeError(`${name} sends no type ${number}`);
      return { type: row.type, ...row.body.read(reader, row.type) } as Message;
    },
  };
}

const clientMessage = union<ClientMessage>(FROM_CLIENT);
const serverMessage = union<ServerMessage>(FROM_SERVER);

/** A client's packet holds exactly one message, which bounds the work that one packet can ask for. */
export function encodeClientPacket(message: ClientMessage): Uint8Array<ArrayBuffer> {
  return encode(clientMessage, message);
}

/** Throws only `ProtocolError`. */
export function decodeClientPacket(packet: Uint8Array): ClientMessage {
  const reader = new Reader(packet);
  return decoding(() => {
    const message = clientMessage.read(reader, 'a client');
    if (!reader.isAtEnd) throw new RangeError(`bytes follow the end of "${message.type}"`);
    return message;
  });
}

/** A server's packet holds any number of messages. They are copied as they are added. */
export class ServerPacket extends Writer {
  add(message: ServerMessage): this {
    serverMessage.write(this, message);
    return this;
  }
}

export function encodeServerPacket(messages: ServerMessage[]): Uint8Array {
  return messages.reduce((packet, message) => packet.add(message), new ServerPacket()).take();
}

/** Throws only `ProtocolError`. */
export function decodeServerPacket(packet: Uint8Array): ServerMessage[] {
  const reader = new Reader(packet);
  const messages: ServerMessage[] = [];
  while (!reader.isAtEnd) messages.push(decoding(() => serverMessage.read(reader, 'a server')));
  return messages;
}
