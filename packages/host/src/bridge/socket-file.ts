import { closeSync, existsSync, openSync, readlinkSync } from 'node:fs';
import { createServer, type Server, type Socket } from 'node:net';

/** Opens a file of any kind, only to name it. Node has no constant for it. */
const O_PATH = 0o10000000;

/**
 * A Unix socket that outlasts its file. We hold a descriptor of the first file, and our own user's programs can connect
 * to that under /proc even after it is removed. For programs that cannot see our /proc, the file is made again.
 */
export class SocketFile {
  path?: string;
  private readonly onConnection: (socket: Socket) => void;
  private readonly onError: (error: Error) => void;
  /** By path, of which there are several only if our folder had to move. */
  private readonly held = new Map<string, { server: Server; fd: number; alias: string }>();
  private latest?: Server;

  constructor(onConnection: (socket: Socket) => void, onError: (error: Error) => void) {
    this.onConnection = onConnection;
    this.onError = onError;
  }

  get heldPath(): string | undefined {
    return this.held.get(this.path ?? '')?.alias;
  }

  get isListening(): boolean {
    return this.latest?.listening ?? false;
  }

  /** Listens at `path`, unless it does already. */
  ensure(path: string): void {
    if (!this.latest || path !== this.path || !existsSync(path)) {
      // First, because closing removes the file.
      if (![...this.held.values()].some(({ server }) => server === this.latest)) this.latest?.close();
      this.path = path;
      this.latest = createServer(this.onConnection).on('error', this.onError).listen({ path, exclusive: true });
    }
    if (!this.isListening || this.held.has(path) || !existsSync('/proc/self')) return;
    const descriptors = `/proc/${readlinkSync('/proc/self')}/fd`;
    const fd = openSync(path, O_PATH);
    this.held.set(path, { server: this.latest, fd, alias: `${descriptors}/${fd}` });
  }

  close(): void {
    this.latest?.close();
    for (const { server, fd } of this.held.values()) {
      server.close();
      closeSync(fd);
    }
    this.held.clear();
  }
}
