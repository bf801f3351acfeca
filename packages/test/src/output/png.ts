import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { createDeflate, gzipSync } from 'node:zlib';
import { drawCells, type Machine } from '@tty1/core';
import { shotOf, sizeOf, type Shot } from './shot.ts';

const SIGNATURE = Buffer.from('\x89PNG\r\n\x1a\n', 'latin1');
const BIT_DEPTH = 8;
const TRUE_COLOUR = 2;

export async function toPng(machine: Machine, rowsAbove = 0): Promise<Buffer> {
  const shot = shotOf(machine, rowsAbove);
  const { width, height } = sizeOf(shot);
  const header = Buffer.alloc(13);
  header.writeUInt32BE(width, 0);
  header.writeUInt32BE(height, 4);
  header.set([BIT_DEPTH, TRUE_COLOUR], 8);
  const data = await pipeline(strips(shot), createDeflate(), buffer);
  return Buffer.concat([SIGNATURE, chunk('IHDR', header), chunk('IDAT', data), chunk('IEND', Buffer.alloc(0))]);
}

/** The scan lines of one row of cells at a time, since the largest picture would take half a gigabyte. */
function* strips({ picture, brush }: Shot): Generator<Buffer> {
  const width = picture.cols * brush.glyphs.cellWidth;
  const surface = { words: new Int32Array(width * brush.glyphs.height), width };
  for (let y = 0; y < picture.rows; y++) {
    drawCells(surface, picture, y * picture.cols, picture.cols, brush);
    yield scanLines(surface.words, width);
  }
}

/** Each starts with a zero, for no filter. */
function scanLines(pixels: Int32Array, width: number): Buffer {
  const rgba = new Uint8Array(pixels.buffer);
  const bytes = Buffer.alloc(pixels.length * 3 + pixels.length / width);
  for (let pixel = 0, at = 0; pixel < pixels.length; pixel++) {
    if (pixel % width === 0) at++;
    for (let channel = 0; channel < 3; channel++) bytes[at++] = rgba[pixel * 4 + channel];
  }
  return bytes;
}

function chunk(type: string, data: Buffer): Buffer {
  const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
  // Early versions of Node 20 have no zlib.crc32, but a gzip trailer starts with the same sum.
  const crc = gzipSync(bytes.subarray(4, -4), { level: 0 }).subarray(-8).readUInt32LE();
  bytes.writeUInt32BE(data.length, 0);
  bytes.writeUInt32BE(crc, bytes.length - 4);
  return bytes;
}
