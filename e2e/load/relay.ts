import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';

const SEGMENT_BYTES = 1460;

export interface LinkSpeed {
  roundTripMilliseconds: number;
  bitsPerSecond: number;
}

/** Like a modem with a deep buffer, it takes all that it is given at once, so TCP never tells the sender to wait. */
function carry(from: Socket, to: Socket, { roundTripMilliseconds, bitsPerSecond }: LinkSpeed): void {
  const segments: { bytes: Buffer; dueAt: number }[] = [];
  let freeAt = 0;
  const deliver = (): void => {
    while (segments[0]?.dueAt <= performance.now()) to.write(segments.shift()?.bytes as Buffer);
    if (segments.length > 0 && !to.destroyed) setTimeout(deliver, segments[0].dueAt - performance.now());
    // What was sent before a close still arrives.
    else if (from.destroyed) to.end();
  };
  from.setNoDelay().on('data', (data: Buffer) => {
    const wasIdle = segments.length === 0;
    for (let start = 0; start < data.length; start += SEGMENT_BYTES) {
      const bytes = data.subarray(start, start + SEGMENT_BYTES);
      freeAt = Math.max(freeAt, performance.now()) + (bytes.length * 8000) / bitsPerSecond;
      segments.push({ bytes, dueAt: freeAt + roundTripMilliseconds / 2 });
    }
    if (wasIdle) deliver();
  });
  from.on('error', () => {}).on('close', () => segments.length > 0 || to.end());
}

/** Returns the address of a slow way to a server on loopback. */
export async function relayTo(url: string, speed: LinkSpeed): Promise<string> {
  const { port, hostname } = new URL(url);
  const relay = createServer((near) => {
    // TCP's own handshake takes a round trip.
    setTimeout(() => {
      const far = connect(Number(port), hostname);
      carry(near, far, speed);
      carry(far, near, speed);
    }, speed.roundTripMilliseconds);
  });
  await once(relay.listen(0, '127.0.0.1').unref(), 'listening');
  return url.replace(`:${port}`, `:${(relay.address() as AddressInfo).port}`);
}
