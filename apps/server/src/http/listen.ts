import { once } from 'node:events';
import { lstatSync, rmSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { connect } from 'node:net';
import { errorCode, Failure } from '@tty1/host';

const MAX_CONNECTIONS = 10_000;
const REQUEST_TIMEOUT_MILLISECONDS = 20_000;
/** Node looks for late requests only now and then: by default, every 30 seconds. */
const CHECKS_PER_TIMEOUT = 40;
/** Only the owner and the group, which a proxy can be put in, may use a Unix socket. */
const SOCKET_UMASK = 0o117;

export type Address = { host: string; port: number } | { path: string };

export interface Tls {
  cert: Buffer;
  key: Buffer;
  /** If set, every client needs a certificate that this has signed. */
  ca?: Buffer;
}

export function createHttpServer(tls?: Tls, timeoutMilliseconds = REQUEST_TIMEOUT_MILLISECONDS): Server {
  const timeouts = {
    handshakeTimeout: timeoutMilliseconds,
    headersTimeout: timeoutMilliseconds,
    requestTimeout: timeoutMilliseconds,
    connectionsCheckingInterval: Math.ceil(timeoutMilliseconds / CHECKS_PER_TIMEOUT),
  };
  let server: Server;
  try {
    server = tls ? createTlsServer({ ...timeouts, ...tls, requestCert: tls.ca !== undefined }) : createServer(timeouts);
  } catch (error) {
    throw new Failure(`cannot use the TLS certificate and key: ${(error as Error).message}`);
  }
  server.maxConnections = MAX_CONNECTIONS;
  return server;
}

export async function listen(server: Server, address: Address): Promise<void> {
  try {
    if ('path' in address) await listenOnPath(server, address.path);
    else await once(server.listen(address), 'listening');
  } catch (error) {
    const place = 'path' in address ? address.path : `port ${address.port} of ${address.host}`;
    throw new Failure(`cannot listen on ${place}: ${explain(error, address)}`);
  }
}

async function listenOnPath(server: Server, path: string): Promise<void> {
  if (await isAbandonedSocket(path)) rmSync(path);
  const umask = process.umask(SOCKET_UMASK);
  try {
    server.listen({ path });
  } finally {
    process.umask(umask);
  }
  await once(server, 'listening');
}

/** A server that is killed leaves its socket behind. */
async function isAbandonedSocket(path: string): Promise<boolean> {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSocket()) return false;
  const probe = connect(path);
  try {
    await once(probe, 'connect');
    return false;
  } catch (error) {
    return errorCode(error) === 'ECONNREFUSED';
  } finally {
    probe.destroy();
  }
}

function explain(error: unknown, address: Address): string {
  const reasons: Record<string, string> = {
    EADDRINUSE: `it is already in use${'port' in address ? '; choose another with --port' : ''}`,
    EACCES: 'path' in address ? 'its folder is missing or not writable' : 'permission denied',
    EADDRNOTAVAIL: 'this computer has no such address',
    ENOTFOUND: 'the name is unknown',
    EAI_AGAIN: 'the name could not be looked up',
  };
  return reasons[errorCode(error) ?? ''] ?? (error as Error).message;
}
