import type { IncomingMessage } from 'node:http';
import type { Pass } from '../viewers/lobby.ts';
import { clientAddress, isFramedElsewhere, isFromProxy, isSecure, type PeerSettings } from './peers.ts';
import { isSameSecret, randomSecret, Signer } from './secrets.ts';
import { Throttle } from './throttle.ts';

const ONE_TIME_TOKEN_MILLISECONDS = 60_000;
const [USER, VISITOR] = ['user:', 'visitor:'];

export interface LoginSettings extends PeerSettings {
  token?: string;
  /** Each is user:password. */
  credentials: string[];
  /** The header, in lower case, in which a proxy names the user. */
  userHeader?: string;
  basePath: string;
}

export interface Visit {
  request: IncomingMessage;
  /** From the address. */
  token?: string;
  /** It came by the read-only path, which has a cookie of its own so that a user can open their own link. */
  isWatching: boolean;
  /** A page can be given a cookie. A socket cannot. */
  isPage: boolean;
}

export interface Login {
  pass: Pass;
  /** A Set-Cookie header that carries the login from now on. */
  cookie?: string;
}

/** Decides who is asking. */
export class Logins {
  private readonly settings: LoginSettings;
  private readonly signer: Signer;
  private readonly throttle = new Throttle();
  private oneTime?: { token: string; expiry: number };

  constructor(settings: LoginSettings) {
    this.settings = settings;
    this.signer = new Signer(settings.token);
  }

  watchToken(room: string): string {
    return this.signer.sign('watch', room);
  }

  /** For a browser's command line, which other users of the computer can read. */
  oneTimeToken(): string {
    this.oneTime = { token: randomSecret(), expiry: performance.now() + ONE_TIME_TOKEN_MILLISECONDS };
    return this.oneTime.token;
  }

  async identify(visit: Visit): Promise<Login | undefined | 'throttled'> {
    const { request, token, isWatching } = visit;
    const known = this.fromProxy(visit) ?? this.fromCookie(visit);
    // A new link to watch replaces the last one.
    if (known && !(isWatching && token)) return known;
    const credential = isWatching || this.settings.credentials.length === 0 ? undefined : basicCredential(request);
    if (token === undefined && credential === undefined) return undefined;
    const address = clientAddress(request, this.settings);
    return this.throttle.attempt(address, () => {
      // It may have left while it waited for its turn.
      if (request.socket.destroyed) return undefined;
      const login = this.fromToken(visit) ?? this.fromCredential(visit, credential);
      if (!login) console.error(`tty1: refused a login from ${address}`);
      return login;
    });
  }

  private fromProxy({ request, isWatching }: Visit): Login | undefined {
    const { userHeader } = this.settings;
    if (isWatching || !userHeader || !isFromProxy(request, this.settings)) return undefined;
    // Of two such headers, one is the client's.
    const names = request.headersDistinct[userHeader];
    if (names?.length !== 1 || !names[0]) return undefined;
    return { pass: this.passFor(USER + Buffer.from(names[0], 'latin1').toString()) };
  }

  private fromCookie(visit: Visit): Login | undefined {
    const prefix = `${cookieName(visit)}=`;
    for (const cookie of visit.request.headers.cookie?.split(/; */) ?? []) {
      if (!cookie.startsWith(prefix)) continue;
      const value = cookie.slice(prefix.length);
      const pass = visit.isWatching ? this.watcherPass(value) : this.rememberedPass(value);
      if (pass) return { pass };
    }
    return undefined;
  }

  private fromToken(visit: Visit): Login | undefined {
    const { token, isWatching, isPage } = visit;
    if (token === undefined) return undefined;
    if (!isWatching && this.isToken(token)) {
      return isPage ? this.remember(visit, VISITOR + randomSecret()) : { pass: { isWatcher: false } };
    }
    const pass = isWatching ? this.watcherPass(token) : undefined;
    return pass && { pass, cookie: this.cookie(visit, token) };
  }

  private fromCredential(visit: Visit, given: string | undefined): Login | undefined {
    if (given === undefined) return undefined;
    const [match] = this.settings.credentials.filter((credential) => isSameSecret(given, credential));
    return match === undefined ? undefined : this.remember(visit, USER + match.split(':')[0]);
  }

  private isToken(given: string): boolean {
    const { oneTime, settings } = this;
    if (oneTime && performance.now() < oneTime.expiry && isSameSecret(given, oneTime.token)) {
      this.oneTime = undefined;
      return true;
    }
    return settings.token !== undefined && isSameSecret(given, settings.token);
  }

  private remember(visit: Visit, subject: string): Login {
    return {
      pass: this.passFor(subject),
      cookie: this.cookie(visit, this.signer.sign(this.purpose(subject), subject)),
    };
  }

  private rememberedPass(cookie: string): Pass | undefined {
    const subject = this.signer.verify(this.purpose(Signer.claim(cookie)), cookie);
    return subject === undefined ? undefined : this.passFor(subject);
  }

  /** A user's cookie is signed with their password, so that changing or removing that ends their logins. */
  private purpose(subject: string): string {
    const own = this.settings.credentials.filter((credential) => subject === USER + credential.split(':')[0]);
    return JSON.stringify(['login', ...own]);
  }

  private passFor(subject: string): Pass {
    const user = subject.startsWith(USER) ? subject.slice(USER.length) : undefined;
    return { room: this.signer.digest('room', subject), user, isWatcher: false };
  }

  private watcherPass(token: string): Pass | undefined {
    const room = this.signer.verify('watch', token);
    return room === undefined ? undefined : { room, isWatcher: true };
  }

  private cookie(visit: Visit, value: string): string {
    const { request } = visit;
    const { basePath } = this.settings;
    const isFramed = isFramedElsewhere(request);
    return [
      `${cookieName(visit)}=${value}`,
      'HttpOnly',
      // Without a Path, the browser uses the folder that it asked for, which is right behind any proxy.
      ...(basePath ? [`Path=${basePath}`] : []),
      ...(isFramed ? ['SameSite=None', 'Partitioned'] : ['SameSite=Lax']),
      ...(isFramed || isSecure(request) ? ['Secure'] : []),
    ].join('; ');
  }
}

/** Browsers share cookies among a host's ports, so two servers need two names. */
function cookieName({ request, isWatching }: Visit): string {
  const port = /:(\d+)$/.exec(request.headers.host ?? '')?.[1];
  return ['tty1', isWatching && 'watch', port].filter(Boolean).join('-');
}

function basicCredential({ headers }: IncomingMessage): string | undefined {
  const encoded = /^Basic +(\S+)$/i.exec(headers.authorization ?? '')?.[1];
  return encoded && Buffer.from(encoded, 'base64').toString();
}
