import { X509Certificate } from 'node:crypto';
import { validateHeaderName } from 'node:http';
import type { BlockList } from 'node:net';
import { hostname, networkInterfaces } from 'node:os';
import { resolve } from 'node:path';
import { readNamedFile } from '@tty1/host';
import type { Address, Tls } from '../http/listen.ts';
import type { LoginSettings } from '../http/logins.ts';
import { addressList, hostName, LOOPBACK } from '../http/peers.ts';
import { randomSecret } from '../http/secrets.ts';
import { usageError, wholeNumber } from './flags.ts';
import { DEFAULTS, type ServeValues } from './serve-flags.ts';

const MAX_PORT = 65535;
/** The kernel would cut a longer path short and listen there. */
const MAX_SOCKET_PATH_BYTES = 103;

export interface AccessSettings extends LoginSettings {
  address: Address;
  tls?: Tls;
  /** The token came from a file or the environment, where it was put to keep it out of sight. */
  isTokenHidden: boolean;
}

/** Where the server listens and whom it lets in. */
export function accessSettings(values: ServeValues, env: NodeJS.ProcessEnv): AccessSettings {
  const address = addressFrom(values);
  const tls = tlsFrom(values);
  const credentials = credentialsFrom(values, env);
  const header = values['auth-header'];
  const fixedToken = tokenFrom(values, env);
  const ownNames = 'host' in address && address.host !== DEFAULTS.host ? [address.host, hostname()] : [];
  return {
    address,
    tls,
    certificate: tls && check(() => new X509Certificate(tls.cert), `${values['ssl-cert']} is not a PEM certificate`),
    basePath: basePathFrom(values['base-path'] ?? ''),
    token: fixedToken ?? (credentials.length === 0 && header === undefined ? randomSecret() : undefined),
    isTokenHidden: fixedToken !== undefined && values.token === undefined,
    credentials,
    userHeader: header === undefined ? undefined : headerFrom(header),
    proxies: proxiesFrom(values['trust-proxy'] ?? (header === undefined ? [] : LOOPBACK)),
    hosts: [...ownNames.map((name) => name.toLowerCase()), ...(values['allow-host'] ?? []).map(hostFrom)],
    origins: (values['allow-origin'] ?? []).map(originFrom),
  };
}

function check<T>(parse: () => T, complaint: string): T {
  try {
    return parse();
  } catch {
    throw usageError(complaint);
  }
}

function addressFrom({ host, interface: place, port }: ServeValues): Address {
  if (host !== undefined && place !== undefined) throw usageError('give --host or --interface, not both');
  const name = place ?? host ?? DEFAULTS.host;
  // Node would take an empty name, as from an unset variable, to mean every address.
  if (name === '') throw usageError('the address to listen on is empty');
  if (place !== undefined && /\/|\.sock(et)?$/.test(place)) {
    const path = resolve(place);
    if (Buffer.byteLength(path) <= MAX_SOCKET_PATH_BYTES) return { path };
    throw usageError(`the path of a Unix socket can have at most ${MAX_SOCKET_PATH_BYTES} bytes`);
  }
  const addresses = place === undefined ? undefined : networkInterfaces()[place];
  return {
    host:
      (addresses?.find(({ family }) => family === 'IPv4') ?? addresses?.[0])?.address ?? name.replace(/^\[|\]$/g, ''),
    port: port === undefined ? DEFAULTS.port : wholeNumber('port', port, 0, MAX_PORT),
  };
}

function tlsFrom({ ssl, 'ssl-cert': cert, 'ssl-key': key, 'ssl-ca': ca }: ServeValues): Tls | undefined {
  if ([ssl, cert, key, ca].every((value) => value === undefined)) return undefined;
  if (!cert || !key) throw usageError('TLS needs both --ssl-cert and --ssl-key');
  return {
    cert: readNamedFile('certificate', cert),
    key: readNamedFile('key', key),
    ca: ca === undefined ? undefined : readNamedFile('certificate', ca),
  };
}

function readText(what: string, path: string): string {
  return new TextDecoder().decode(readNamedFile(what, path));
}

function tokenFrom({ token: given, 'token-file': file }: ServeValues, env: NodeJS.ProcessEnv): string | undefined {
  if (given !== undefined && file !== undefined) throw usageError('give --token or --token-file, not both');
  const token = given ?? (file === undefined ? env.TTY1_TOKEN : readText('token file', file).trim());
  if (token === '') throw usageError('the token is empty');
  if (token?.includes('\n') || (file !== undefined && token?.includes('\r')))
    throw usageError('the token has more than one line');
  return token;
}

function credentialsFrom(values: ServeValues, env: NodeJS.ProcessEnv): string[] {
  const { credential: given = [], 'credential-file': file } = values;
  const found = given.map((text) => credentialFrom(text, '--credential'));
  if (file !== undefined) {
    const lines = readText('credential file', file).split(/\r\n?|\n/);
    const listed = lines.flatMap((line, index) =>
      /^\s*(#|$)/.test(line) ? [] : credentialsOnLine(line, `line ${index + 1} of ${file}`),
    );
    if (listed.length === 0) throw usageError(`${file} has no USER:PASSWORD line`);
    found.push(...listed);
  }
  if (found.length > 0 || env.TTY1_CREDENTIAL === undefined) return found;
  return credentialsOnLine(env.TTY1_CREDENTIAL, '$TTY1_CREDENTIAL');
}

/** Blanks around a line are seldom meant, but a password may end in one, so it counts both with and without them. */
function credentialsOnLine(line: string, place: string): string[] {
  const trimmed = line.trim();
  if (/[\p{Cc}\ufffd]/u.test(trimmed)) {
    console.error(`tty1: warning: ${place} has a control character or is not UTF-8, so nobody may be able to type it`);
  }
  return [...new Set([trimmed, line])].map((text) => credentialFrom(text, place));
}

/** The complaint names the place, never the text. */
function credentialFrom(text: string, place: string): string {
  if (/^[^:]+:./s.test(text)) return text;
  throw usageError(`${place} must be USER:PASSWORD`);
}

function basePathFrom(text: string): string {
  const parts = text.split('/').filter(Boolean);
  if (parts.every((part) => /^(?!\.+$)[\w.~@+-]+$/.test(part))) return parts.map((part) => `/${part}`).join('');
  throw usageError(`--base-path can hold only letters, digits and . _ ~ @ + - between slashes, not "${text}"`);
}

function headerFrom(name: string): string {
  check(() => validateHeaderName(name), `--auth-header must be the name of a header, not "${name}"`);
  return name.toLowerCase();
}

function proxiesFrom(ranges: string[]): BlockList {
  return check(() => addressList(ranges), `--trust-proxy takes an address or a CIDR range, not "${ranges.join(' ')}"`);
}

function hostFrom(text: string): string {
  const name = hostName(text);
  if (name !== undefined) return name;
  throw usageError(`--allow-host takes a name such as example.org, not "${text}"`);
}

function originFrom(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && /^https?:$/.test(url.protocol) && hostName(url.host) !== undefined) return url.origin;
  throw usageError(`--allow-origin takes an origin such as https://example.org, not "${text}"`);
}
