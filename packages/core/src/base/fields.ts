// Values as bytes and back, for snapshots and for wire messages.
import { decodeText, encodeText } from './bytes.ts';

/** Integers are unsigned LEB128. */
export class Writer {
  #buffer = new Uint8Array(64);
  length = 0;
  /** For `once`. */
  readonly seen: unknown[] = [];

  integer(value: number): void {
    this.#reserve(8);
    for (; value >= 0x80; value = Math.floor(value / 0x80)) this.#buffer[this.length++] = (value % 0x80) | 0x80;
    this.#buffer[this.length++] = value;
  }

  raw(bytes: Uint8Array): void {
    this.#reserve(bytes.length);
    this.#buffer.set(bytes, this.length);
    this.length += bytes.length;
  }

  /** Returns a copy of what was written, and starts afresh. */
  take(): Uint8Array<ArrayBuffer> {
    const written = this.#buffer.slice(0, this.length);
    this.length = this.seen.length = 0;
    return written;
  }

  #reserve(count: number): void {
    if (this.length + count <= this.#buffer.length) return;
    const larger = new Uint8Array(2 * (this.length + count));
    larger.set(this.#buffer);
    this.#buffer = larger;
  }
}

/** Throws a RangeError that names the fault, as does each field. */
export class Reader {
  readonly #bytes: Uint8Array;
  #offset = 0;
  /** For `once`. */
  readonly seen: unknown[] = [];

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  get isAtEnd(): boolean {
    return this.#offset === this.#bytes.length;
  }

  integer(): number {
    let value = 0;
    for (let scale = 1; scale <= Number.MAX_SAFE_INTEGER; scale *= 0x80) {
      const byte = this.#bytes[this.#advance(1)];
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return value;
    }
    throw new RangeError('a number is too long');
  }

  /** A view, not a copy. */
  raw(count: number): Uint8Array {
    return new Uint8Array(this.#bytes.buffer, this.#bytes.byteOffset + this.#advance(count), count);
  }

  #advance(count: number): number {
    if (count > this.#bytes.length - this.#offset) throw new RangeError('it is cut short');
    this.#offset += count;
    return this.#offset - count;
  }
}

/** How one value travels. Reading checks it, and names the field if it is wrong. */
export interface Field<T> {
  write: (writer: Writer, value: T) => void;
  read(reader: Reader, name: string): T;
}

/** Every member but the methods must be named: with how it travels, or as `unsent`. */
export type Fields<T> = {
  [Name in keyof Required<T> as T[Name] extends CallableFunction ? never : Name]: Field<T[Name]> | 'unsent';
};

export function integer(min = 0, max = Number.MAX_SAFE_INTEGER): Field<number> {
  return {
    write: (writer, value) => writer.integer(value),
    read(reader, name) {
      const value = reader.integer();
      if (value < min || value > max) throw new RangeError(`${name} is ${value}, not ${min} to ${max}`);
      return value;
    },
  };
}

export function converted<T, Wire>(
  field: Field<Wire>,
  to: (value: T) => Wire,
  from: (wire: Wire, name: string) => T,
): Field<T> {
  return {
    write: (writer, value) => field.write(writer, to(value)),
    read: (reader, name) => from(field.read(reader, name), name),
  };
}

export const flag = converted<boolean, number>(integer(0, 1), Number, Boolean);

export const bytes: Field<Uint8Array> = {
  write(writer, value) {
    writer.integer(value.length);
    writer.raw(value);
  },
  read: (reader) => reader.raw(reader.integer()),
};

/** A typed array, read into memory of its own. */
export function array<T extends ArrayBufferView>(Type: new (buffer: ArrayBuffer) => T): Field<T> {
  return converted(
    bytes,
    ({ buffer, byteOffset, byteLength }) => new Uint8Array(buffer, byteOffset, byteLength),
    (wire) => new Type(wire.slice().buffer),
  );
}

export const text = converted<string, Uint8Array>(bytes, encodeText, (wire, name) => {
  const value = decodeText(wire);
  if (encodeText(value).some((byte, at) => byte !== wire[at])) throw new RangeError(`${name} is not UTF-8`);
  return value;
});

/** Any number, exactly: a replica must see the very value that its original saw. */
export const number = converted<number, string>(text, String, Number);

export function oneOf<T>(values: readonly T[]): Field<T> {
  return converted(
    integer(0, values.length - 1),
    (value) => values.indexOf(value),
    (index) => values[index],
  );
}

export function either<A, B>(isFirst: (value: A | B) => boolean, first: Field<A>, second: Field<B>): Field<A | B> {
  return {
    write(writer, value) {
      flag.write(writer, isFirst(value));
      if (isFirst(value)) first.write(writer, value as A);
      else second.write(writer, value as B);
    },
    read: (reader, name) => (flag.read(reader, name) ? first : second).read(reader, name),
  };
}

export function optional<T>(field: Field<T>): Field<T | undefined> {
  return either((value) => value !== undefined, field, { write() {}, read: () => undefined });
}

/** An object that is in several places travels once, and is one object again when it has been read. */
export function once<T>(field: Field<T>): Field<T> {
  return {
    write(writer, value) {
      const known = writer.seen.indexOf(value) + 1;
      writer.integer(known);
      if (known) return;
      field.write(writer, value);
      writer.seen.push(value);
    },
    read(reader, name) {
      const { seen } = reader;
      return seen[(reader.integer() || seen.push(field.read(reader, name))) - 1] as T;
    },
  };
}

/** `List` is an array or a tuple of what `field` carries. */
export function list<T, List extends readonly T[] = T[]>(field: Field<T>, maxLength?: number): Field<List> {
  return {
    write(writer, values) {
      writer.integer(values.length);
      for (const value of values) field.write(writer, value);
    },
    read(reader, name) {
      const values: T[] = [];
      for (let left = integer(0, maxLength).read(reader, name); left > 0; left--) values.push(field.read(reader, name));
      return values as readonly T[] as List;
    },
  };
}

/** Reads into what `create` makes, which supplies the methods and whatever is unsent. */
export function record<T>(fields: Fields<T>, create = (): T => ({}) as T): Field<T> {
  const sent = Object.entries(fields).filter(([, field]) => field !== 'unsent') as [keyof T & string, Field<unknown>][];
  return {
    write(writer, value) {
      for (const [name, field] of sent) field.write(writer, value[name]);
    },
    read(reader) {
      const value = create();
      for (const [name, field] of sent) value[name] = field.read(reader, name) as T[typeof name];
      return value;
    },
  };
}

export function encode<T>(field: Field<T>, value: T): Uint8Array<ArrayBuffer> {
  const writer = new Writer();
  field.write(writer, value);
  return writer.take();
}
