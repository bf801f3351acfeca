import type { VirtualConsole } from '../virtual-console.ts';
import * as ERRNO from './errno.ts';

/** A result or -errno. Nothing means 0. */
export type Result = number | void;
export type Handler = (vc: VirtualConsole, arg: number | Uint8Array, pid: number) => Result;
/** By the request's number. */
export type Handlers = Readonly<Record<number, Handler | undefined>>;

/** A little-endian struct. If it holds a pointer, what that points to follows it. */
export class Struct {
  readonly bytes: Uint8Array;
  readonly #view: DataView;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  holds(size: number): boolean {
    return this.bytes.length >= size;
  }

  short(offset: number): number {
    return this.#view.getUint16(offset, true);
  }

  shorts(offset: number, count: number): number[] {
    return Array.from({ length: count }, (_, index) => this.short(offset + index * 2));
  }

  int(offset: number): number {
    return this.#view.getUint32(offset, true);
  }

  ints(offset: number, count: number): number[] {
    return Array.from({ length: count }, (_, index) => this.int(offset + index * 4));
  }

  setShorts(offset: number, values: Iterable<number>): void {
    [...values].forEach((value, index) => this.#view.setUint16(offset + index * 2, value, true));
  }

  setInts(offset: number, values: Iterable<number>): void {
    [...values].forEach((value, index) => this.#view.setUint32(offset + index * 4, value, true));
  }
}

/** For a request whose argument points to at least `size` bytes. */
export function withStruct(size: number, handle: (vc: VirtualConsole, struct: Struct, pid: number) => Result): Handler {
  return (vc, arg, pid) =>
    typeof arg === 'number' || arg.length < size ? -ERRNO.EFAULT : handle(vc, new Struct(arg), pid);
}

/** For a request whose argument is a number. */
export function withNumber(handle: (vc: VirtualConsole, value: number, pid: number) => Result): Handler {
  return (vc, arg, pid) => (typeof arg === 'number' ? handle(vc, arg >>> 0, pid) : -ERRNO.EINVAL);
}

export function getByte(read: (vc: VirtualConsole) => number): Handler {
  return withStruct(1, (vc, { bytes }) => bytes.set([read(vc)]));
}

export function getInt(read: (vc: VirtualConsole) => number): Handler {
  return withStruct(4, (vc, struct) => struct.setInts(0, [read(vc)]));
}
