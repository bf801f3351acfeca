// System calls inside the reference machine, which agent.c makes for us.
import type { Socket } from 'node:net';

const OPERATION = { open: 0, close: 1, write: 2, read: 3, ioctl: 4, makeRaw: 5, shell: 6 };
const REPLY_HEADER_BYTES = 8;
const MAX_DATA_BYTES = 4 << 20;

interface Arguments {
  fd?: number;
  /** Of an ioctl, as is `value`. */
  number?: number;
  value?: number;
  data?: string | Uint8Array;
}

interface Reply {
  /** Or -errno. */
  result: number;
  data: Buffer;
}

/** It takes one call at a time. */
export class Agent {
  private readonly socket: Socket;
  private readonly chunks: AsyncIterator<Buffer>;
  private received = Buffer.alloc(0);

  /** Resolves once the machine has booted. */
  static async on(socket: Socket): Promise<Agent> {
    const agent = new Agent(socket);
    await agent.reply();
    return agent;
  }

  private constructor(socket: Socket) {
    this.socket = socket;
    this.chunks = socket[Symbol.asyncIterator]();
  }

  call(name: keyof typeof OPERATION, { fd = 0, number = 0, value = 0, data = '' }: Arguments): Promise<Reply> {
    const body = Buffer.from(data);
    if (body.length > MAX_DATA_BYTES) throw new Error(`the reference machine takes ${MAX_DATA_BYTES} bytes at a time`);
    const header = Uint32Array.of(OPERATION[name], fd, number, value, body.length);
    this.socket.write(Buffer.concat([new Uint8Array(header.buffer), body]));
    return this.reply();
  }

  async open(path: string): Promise<number> {
    const { result } = await this.call('open', { data: path });
    if (result < 0) throw new Error(`cannot open ${path} in the reference machine: errno ${-result}`);
    return result;
  }

  async readFile(path: string): Promise<Buffer> {
    const fd = await this.open(path);
    const { data } = await this.call('read', { fd });
    await this.call('close', { fd });
    return data;
  }

  async ioctl(fd: number, number: number, arg: number | Uint8Array): Promise<number> {
    if (typeof arg === 'number') return (await this.call('ioctl', { fd, number, value: arg })).result;
    const { result, data } = await this.call('ioctl', { fd, number, data: arg });
    arg.set(data);
    return result;
  }

  /** Gives the exit status and the standard output. */
  shell(command: string | Uint8Array): Promise<Reply> {
    return this.call('shell', { data: command });
  }

  private async reply(): Promise<Reply> {
    const header = await this.take(REPLY_HEADER_BYTES);
    return { result: header.readInt32LE(0), data: await this.take(header.readUInt32LE(4)) };
  }

  private async take(length: number): Promise<Buffer> {
    while (this.received.length < length) {
      const { value, done } = await this.chunks.next();
      if (done) throw new Error('the reference machine has stopped');
      this.received = Buffer.concat([this.received, value]);
    }
    const bytes = this.received.subarray(0, length);
    this.received = this.received.subarray(length);
    return bytes;
  }
}
