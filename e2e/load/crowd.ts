import { once } from 'node:events';
import { WebSocket } from 'ws';
import { encodeClientPacket, PROTOCOL_VERSION } from '../../packages/protocol/src/index.ts';

/** A viewer that takes every packet and draws nothing, so that it loads the server and not this computer. */
export async function onlooker(url: string, client: string): Promise<WebSocket> {
  const socket = new WebSocket(url);
  await once(socket, 'open');
  socket.send(encodeClientPacket({ type: 'hello', version: PROTOCOL_VERSION, client }));
  return socket.on('message', ({ length }: Buffer) => socket.send(encodeClientPacket({ type: 'applied', length })));
}

export async function gather(url: string, count: number, isStalled: boolean): Promise<void> {
  for (let index = 0; index < count; index++) {
    const socket = await onlooker(url, `viewer ${index}`);
    if (isStalled) socket.pause();
  }
}
