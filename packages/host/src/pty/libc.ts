// The few calls of the C library that Node lacks.
import { createRequire } from 'node:module';
import type Koffi from 'koffi';

let library: ReturnType<typeof Koffi.load> | undefined;

/** Gives a function that calls the one with this C prototype. Nothing is loaded before its first call. */
export function cFunction<Args extends unknown[], Result = number>(prototype: string): (...args: Args) => Result {
  let declared: ((...args: Args) => Result) | undefined;
  return (...args) => {
    library ??= (createRequire(import.meta.url)('koffi') as typeof Koffi).load(null);
    return (declared ??= library.func(prototype))(...args);
  };
}

const variadicIoctl = cFunction<[number, number, 'void *', ArrayBufferView]>('int ioctl(int, unsigned long, ...)');

/** An ioctl whose argument points to `buffer`. */
export const ioctl = (fd: number, request: number, buffer: ArrayBufferView): number =>
  variadicIoctl(fd, request, 'void *', buffer);
