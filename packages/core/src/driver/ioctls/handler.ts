// What the handlers of ioctls are made of.
import type { Ioctl, IoctlResult, Tty } from '../driver.ts';

export const ENOENT = 2;
export const ENXIO = 6;
export const EAGAIN = 11;
export const ENOMEM = 12;
export const EFAULT = 14;
export const EBUSY = 16;
export const EINVAL = 22;
export const ENOTTY = 25;
export const ENOSPC = 28;
export const ENOSYS = 38;

export function runIoctl(tty: Tty, number: number, arg: number | Uint8Array, pid: number): number {
  const handler = tty.rules.ioctls[number];
  return handler ? (handler(tty, arg, pid) ?? 0) : -ENOTTY;
}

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

/** For an ioctl whose argument points to at least `size` bytes. */
export function withStruct(size: number, handle: (tty: Tty, struct: Struct, pid: number) => IoctlResult): Ioctl {
  return (tty, arg, pid) =>
    typeof arg === 'number' || arg.length < size ? -EFAULT : handle(tty, new Struct(arg), pid);
}

/** The same for one that changes nothing. */
export function query(size: number, handle: Parameters<typeof withStruct>[1]): Ioctl {
  return Object.assign(withStruct(size, handle), { isQuery: () => true });
}

/** For an ioctl whose argument is a number. */
export function withNumber(handle: (tty: Tty, value: number, pid: number) => IoctlResult): Ioctl {
  return (tty, arg, pid) => (typeof arg === 'number' ? handle(tty, arg >>> 0, pid) : -EINVAL);
}

export function getByte(read: (tty: Tty) => number): Ioctl {
  return query(1, (tty, { bytes }) => bytes.set([read(tty)]));
}

export function getInt(read: (tty: Tty) => number): Ioctl {
  return query(4, (tty, struct) => struct.setInts(0, [read(tty)]));
}
