import { once } from 'node:events';
import { WebSocket } from 'ws';
import { encodeClientPacket, PROTOCOL_VERSION } from '../../packages/protocol/src/index.ts';

/** Viewers that take every packet and draw nothing, so that they load the server and not this computer. */
export async function gather(url: string, count: number, isStalled: boolean): Promise<void> {
  for (let index = 0; index < count; index++) {
    const socket = new WebSocket(url);
    await once(socket, 'open');
    socket.send(encodeClientPacket({ type: 'hello', version: PROTOCOL_VERSION, client: `viewer ${index}` }));
    if (isStalled) socket.pause();
    socket.on('message', ({ length }: Buffer) => socket.send(encodeClientPacket({ type: 'applied', length })));
  }
}
