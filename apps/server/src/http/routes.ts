import { STATUS_CODES, type IncomingMessage, type ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import { MAX_PACKET_BYTES } from '@tty1/protocol';
import { WebSocketServer } from 'ws';
import type { Lobby } from '../viewers/lobby.ts';
import { ExplainingSocket } from '../viewers/viewer.ts';
import type { Login, Logins, LoginSettings, Visit } from './logins.ts';
import type { Pages } from './pages.ts';
import { isAllowedOrigin, isFramedElsewhere, isOurHost, isSecure } from './peers.ts';

const WATCH = '/watch';

interface Refusal {
  status: number;
  reason: string;
  /** What would get in, if a token would not. */
  wants?: 'password' | 'proxy';
}

const NOT_FOUND = { status: 404, reason: 'There is no such page.' };
const READ_ONLY_METHODS = { status: 405, reason: 'Only GET and HEAD are allowed.' };
const NO_TOKEN = { status: 401, reason: 'Log in first: open the address that tty1 printed, with its token.' };
const NO_PASSWORD: Refusal = { status: 401, reason: 'Log in first, with a user name and password.', wants: 'password' };
const NO_USER: Refusal = { status: 401, reason: 'Log in first, at the proxy that names users.', wants: 'proxy' };
const THROTTLED = { status: 429, reason: 'Too many failed logins. Wait a few seconds.' };
const WRONG_HOST = { status: 403, reason: 'The server does not answer to this name. Start it with --allow-host.' };
const WRONG_ORIGIN = { status: 403, reason: 'The server does not trust this page. Start it with --allow-origin.' };
const UPGRADE_REQUIRED = { status: 426, reason: 'This address is for a WebSocket.' };

/** Where a request leads. `route` is what follows the base path and /watch, and is missing outside the base path. */
interface Target {
  route?: string;
  path: string;
  query: URLSearchParams;
  isWatching: boolean;
}

export function watchPath(basePath: string, token: string): string {
  return `${basePath}${WATCH}/?token=${token}`;
}

/** Answers requests, and hands the sockets that pass every guard to the lobby. */
export class Routes {
  private readonly settings: LoginSettings;
  private readonly logins: Logins;
  private readonly lobby: Lobby;
  private readonly pages: Pages;
  private readonly sockets = new WebSocketServer({
    noServer: true,
    clientTracking: false,
    maxPayload: MAX_PACKET_BYTES,
    WebSocket: ExplainingSocket,
    // A viewer that never reads must not collect pongs, and one that floods must take turns with the rest.
    autoPong: false,
    allowSynchronousEvents: false,
  });

  constructor(settings: LoginSettings, logins: Logins, lobby: Lobby, pages: Pages) {
    this.settings = settings;
    this.logins = logins;
    this.lobby = lobby;
    this.pages = pages;
  }

  async respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const target = this.locate(request);
    const { route, path, query } = target;
    for (const [name, value] of Object.entries(this.safetyHeaders(request))) response.setHeader(name, value);
    if (request.method !== 'GET' && request.method !== 'HEAD') return refuse(response, READ_ONLY_METHODS);
    // Load balancers call this by any name.
    if (route === '/health') return sendText(response, 200, 'ok');
    if (route === '/ws') return this.explainSocket(request, response, target);
    if (!isOurHost(request, this.settings)) return refuse(response, WRONG_HOST);
    if (route === undefined) return refuse(response, NOT_FOUND);
    if (route === '/' || route === '/share') return this.respondInPrivate(request, response, target);
    if (route === '/frame/origins.json') return sendText(response, 200, JSON.stringify(this.settings.origins));
    if (route === '' || this.pages.has(`${route}/`)) return redirect(response, `./${path.split('/').at(-1)}/`, query);
    if (!this.pages.send(route, request, response)) refuse(response, NOT_FOUND);
  }

  async upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): Promise<void> {
    socket.on('error', () => socket.destroy());
    const target = this.locate(request);
    const login = target.route === '/ws' ? await this.guardSocket(request, target) : NOT_FOUND;
    // No await may come between counting the clients and adding this one.
    const verdict = 'pass' in login ? (this.lackOfRoom(login) ?? login) : login;
    if ('pass' in verdict) {
      return this.sockets.handleUpgrade(request, socket, head, (opened) => this.lobby.admit(opened, verdict.pass));
    }
    const { status, reason } = verdict;
    const headers = `Connection: close\r\nContent-Type: text/plain\r\nContent-Length: ${reason.length}`;
    socket.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\n${headers}\r\n\r\n${reason}`, () => socket.destroy());
  }

  private locate({ url = '' }: IncomingMessage): Target {
    const [path] = url.split('?');
    const query = new URLSearchParams(url.slice(path.length));
    const inBase = within(path, this.settings.basePath);
    const inWatch = inBase === undefined ? undefined : within(inBase, WATCH);
    return { route: inWatch ?? inBase, path, query, isWatching: inWatch !== undefined };
  }

  private async logIn(request: IncomingMessage, { route, query, isWatching }: Target): Promise<Login | Refusal> {
    const visit: Visit = { request, token: query.get('token') ?? undefined, isWatching, isPage: route !== '/ws' };
    const login = await this.logins.identify(visit);
    if (login) return login === 'throttled' ? THROTTLED : login;
    const { credentials, token } = this.settings;
    if (!isWatching && credentials.length > 0) return NO_PASSWORD;
    return isWatching || token ? NO_TOKEN : NO_USER;
  }

  private async respondInPrivate(request: IncomingMessage, response: ServerResponse, target: Target): Promise<void> {
    const { route, query } = target;
    const { basePath } = this.settings;
    const login = await this.logIn(request, target);
    if (!('pass' in login)) {
      if (login === NO_PASSWORD) response.setHeader('WWW-Authenticate', 'Basic realm="tty1", charset="UTF-8"');
      // The page holds no secret, and tells the visitor what to do.
      if (login.status === 401 && route === '/' && this.pages.send(route, request, response, login.status)) return;
      return refuse(response, login);
    }
    if (login.cookie) response.setHeader('Set-Cookie', login.cookie);
    if (route === '/share') {
      const link = watchPath(basePath, this.logins.watchToken(this.lobby.roomOf(login.pass) as string));
      return sendText(response, 200, `${isSecure(request) ? 'https' : 'http'}://${request.headers.host}${link}`);
    }
    // Safari refuses such a frame its cookie, so the token stays. A frame has no address bar to show it in.
    if (query.has('token') && !isFramedElsewhere(request)) {
      query.delete('token');
      return redirect(response, './', query);
    }
    if (!this.pages.send('/', request, response)) refuse(response, NOT_FOUND);
  }

  private async guardSocket(request: IncomingMessage, target: Target): Promise<Login | Refusal> {
    if (!isOurHost(request, this.settings)) return WRONG_HOST;
    if (!isAllowedOrigin(request, this.settings)) return WRONG_ORIGIN;
    return this.logIn(request, target);
  }

  private lackOfRoom({ pass }: Login): Refusal | undefined {
    const reason = this.lobby.refusal(pass);
    return reason === undefined ? undefined : { status: 503, reason };
  }

  /** A browser does not tell a page why its handshake failed, so the page asks again without the upgrade. */
  private async explainSocket(request: IncomingMessage, response: ServerResponse, target: Target): Promise<void> {
    const login = await this.guardSocket(request, target);
    // After a restart this renews the cookie from the browser's password, which Safari withholds from sockets.
    if ('pass' in login && login.cookie) response.setHeader('Set-Cookie', login.cookie);
    const { status, ...why } = 'pass' in login ? (this.lackOfRoom(login) ?? UPGRADE_REQUIRED) : login;
    response.writeHead(status, { 'Content-Type': 'application/json', 'Access-Control-Allow-Origin': '*' });
    response.end(JSON.stringify(why));
  }

  private safetyHeaders(request: IncomingMessage): Record<string, string> {
    const { host = '' } = request.headers;
    // Safari before 15.4 does not count sockets as 'self'. The syntax has no place for an IPv6 address.
    const canName = isOurHost(request, this.settings) && !host.startsWith('[');
    const policy = [
      "default-src 'none'",
      "script-src 'self'",
      "style-src 'self'",
      "img-src 'self' data:",
      "manifest-src 'self'",
      'worker-src blob:',
      `connect-src 'self'${canName ? ` ${isSecure(request) ? 'wss' : 'ws'}://${host}` : ''}`,
      "base-uri 'none'",
      "form-action 'none'",
      ["frame-ancestors 'self'", ...this.settings.origins].join(' '),
    ];
    return {
      'Content-Security-Policy': policy.join('; '),
      'X-Content-Type-Options': 'nosniff',
      'Referrer-Policy': 'no-referrer',
      'Cache-Control': 'no-store',
    };
  }
}

function within(path: string, folder: string): string | undefined {
  return path === folder || path.startsWith(`${folder}/`) ? path.slice(folder.length) : undefined;
}

function sendText(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(`${text}\n`);
}

function refuse(response: ServerResponse, { status, reason }: Refusal): void {
  sendText(response, status, reason);
}

/** The address is relative, so that it is right behind any proxy. */
function redirect(response: ServerResponse, path: string, query: URLSearchParams): void {
  response.writeHead(302, { Location: query.size > 0 ? `${path}?${query}` : path }).end();
}
