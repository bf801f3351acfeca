// The bridge's socket, spoken to directly.
import { once } from 'node:events';
import { connect } from 'node:net';
import { Machine, IOCTLS } from '@tty1/core';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { until } from '../../test/helpers.ts';
import { LiveMachine } from '../live-machine.ts';
import { Bridge } from './bridge.ts';
import { MAX_CONNECTIONS } from './listener.ts';
import { MAX_REQUEST_BYTES, NOT_OURS, OPERATION } from './messages.ts';

function start() {
  const live = new LiveMachine(new Machine());
  onTestFinished(() => live.close());
  const { socketPath } = new Bridge(live, { name: 'unused', bytes: new Uint8Array(0) });
  const terminal = Number(live.devicePath(1).split('/').pop());
  const encode = (operation, number, value = 0, body = new Uint8Array(0), device = terminal) => {
    const header = Uint32Array.of(body.length, 0, operation, 0, device, number, value, 0);
    return Buffer.concat([new Uint8Array(header.buffer), body]);
  };
  const open = async () => {
    const socket = connect(socketPath).on('error', () => {});
    await once(socket, 'connect');
    return socket.resume();
  };
  const keyboardType = encode(OPERATION.ioctlWithBuffer, IOCTLS.KDGKBTYPE, 0, new Uint8Array(1));
  return { live, terminal, encode, open, keyboardType };
}

const reply = async (socket) => (await once(socket, 'data'))[0];
const resultOf = async (socket, request) => (socket.write(request), (await reply(socket)).readInt32LE(8));

test('a request may arrive in pieces', async () => {
  const { open, keyboardType } = start();
  const socket = await open();
  const answer = reply(socket);
  for (const byte of keyboardType)
    await new Promise((resolve) => socket.write(Buffer.of(byte), () => setTimeout(resolve)));
  expect([...(await answer)]).toEqual([1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2]);
});

test("another terminal's request changes nothing", async () => {
  const { live, terminal, encode, open } = start();
  const request = encode(OPERATION.ioctlWithNumber, IOCTLS.VT_ACTIVATE, 2, undefined, terminal + 1);
  expect([await resultOf(await open(), request), live.machine.active.number]).toEqual([NOT_OURS, 1]);
});

test("viewers get the requests that change something, and not a query's buffer", async () => {
  const { live, encode, open, keyboardType } = start();
  const published = [];
  live.on('change', (change) => change.type === 'ioctl' && published.push(change.ioctl));
  const socket = await open();
  await resultOf(socket, keyboardType);
  await resultOf(socket, encode(OPERATION.ioctlWithNumber, IOCTLS.KDSETLED, 1));
  expect(published).toEqual([IOCTLS.KDSETLED]);
});

test('an oversized request, or one out of turn, closes that connection alone', async () => {
  const { encode, open, keyboardType } = start();
  const bystander = await open();
  const oversized = encode(OPERATION.ioctlWithBuffer, 0, 0, new Uint8Array(MAX_REQUEST_BYTES)).subarray(0, 32);
  for (const bytes of [oversized, Buffer.concat([keyboardType, keyboardType])]) {
    const socket = await open();
    socket.write(bytes);
    await once(socket, 'close');
    expect(socket.bytesRead).toBe(0);
  }
  expect(await resultOf(bystander, keyboardType)).toBe(0);
});

test('past the limit, idle connections give way and one that waits does not', async () => {
  const { encode, open } = start();
  const waiter = await open();
  const waited = resultOf(waiter, encode(OPERATION.ioctlWithNumber, IOCTLS.VT_WAITACTIVE, 2));
  const idle = [];
  while (idle.length < MAX_CONNECTIONS) idle.push(await open());
  await until(() => idle[0].closed);
  await resultOf(idle.at(-1), encode(OPERATION.ioctlWithNumber, IOCTLS.VT_ACTIVATE, 2));
  expect([await waited, idle.filter(({ closed }) => closed).length]).toEqual([0, 1]);
});

test('any request gets an answer, and none is an internal failure', async () => {
  const { encode, open } = start();
  const socket = await open();
  const EIO = 5;
  const numbers = Object.values(IOCTLS).filter((n) => n !== IOCTLS.VT_WAITACTIVE && n !== IOCTLS.VT_WAITEVENT);
  const requests = fc.tuple(
    fc.nat(5),
    fc.constantFrom(...numbers),
    fc.nat(70),
    fc.uint8Array({ max: 40, size: 'max', maxLength: 64 }),
  );
  await fc.assert(
    fc.asyncProperty(requests, async (fields) => (await resultOf(socket, encode(...fields))) !== -EIO),
    { seed: 1, numRuns: 500 },
  );
});
