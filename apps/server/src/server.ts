import type { Server as HttpServer } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { logFault } from '@tty1/host';
import { CLOSE } from '@tty1/protocol';
import { createHttpServer, listen, type Address, type Tls } from './http/listen.ts';
import { Logins, type LoginSettings } from './http/logins.ts';
import { Pages } from './http/pages.ts';
import { isLoopback } from './http/peers.ts';
import { Routes, watchPath } from './http/routes.ts';
import { Lobby, SHARED_ROOM, type LobbySettings } from './viewers/lobby.ts';

/** How long clients get to take their last packets when the server stops. */
const FAREWELL_MILLISECONDS = 2000;

export interface ServerSettings extends LobbySettings, LoginSettings {
  address: Address;
  tls?: Tls;
  /** Holds the built pages. */
  buildFolder: string;
}

/** A listening tty1. */
export class Server {
  readonly lobby: Lobby;
  readonly logins: Logins;
  private readonly settings: ServerSettings;
  private readonly http: HttpServer;
  private readonly connections = new Set<Socket>();

  constructor(settings: ServerSettings) {
    this.settings = settings;
    this.lobby = new Lobby(settings);
    this.logins = new Logins(settings);
    const routes = new Routes(settings, this.logins, this.lobby, new Pages(settings.buildFolder));
    const drop = (connection: { destroy(): void }) => (error: unknown) => {
      logFault('a request failed', error);
      connection.destroy();
    };
    this.http = createHttpServer(settings.tls)
      .on('request', (request, response) => void routes.respond(request, response).catch(drop(response)))
      .on('upgrade', (request, socket, head) => void routes.upgrade(request, socket, head).catch(drop(socket)))
      .on('connection', (socket) => {
        this.connections.add(socket.on('close', () => this.connections.delete(socket)));
      });
  }

  async listen(): Promise<void> {
    await listen(this.http, this.settings.address);
    this.http.on('error', (error) => console.error(`tty1: ${error.message}`));
  }

  /** Whether other computers can connect. */
  get isExposed(): boolean {
    const bound = this.http.address() as AddressInfo | string;
    return typeof bound !== 'string' && !isLoopback(bound.address);
  }

  /** The address to open. */
  url(token?: string): string {
    return `${this.origin}${this.settings.basePath}/${token === undefined ? '' : `?token=${encodeURIComponent(token)}`}`;
  }

  get watchUrl(): string {
    return this.origin + watchPath(this.settings.basePath, this.logins.watchToken(SHARED_ROOM));
  }

  /** Resolves once every program and connection is gone. */
  async close(code: number = CLOSE.serverStopping): Promise<void> {
    const closed = new Promise((resolve) => this.http.close(resolve));
    const ended = this.lobby.close(code, 'The server has stopped.');
    await Promise.race([closed, sleep(FAREWELL_MILLISECONDS, 0, { ref: false })]);
    for (const socket of this.connections) socket.destroy();
    await ended;
  }

  private get origin(): string {
    const { address, tls } = this.settings;
    const scheme = tls ? 'https' : 'http';
    if ('path' in address) return `${scheme}+unix://${encodeURIComponent(address.path)}`;
    const bound = this.http.address() as AddressInfo;
    const host = ['0.0.0.0', '::'].includes(bound.address) ? hostname() : address.host;
    return `${scheme}://${host.includes(':') ? `[${host}]` : host}:${bound.port}`;
  }
}
