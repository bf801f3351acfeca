import type { X509Certificate } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { BlockList, isIP, isIPv6 } from 'node:net';

export interface PeerSettings {
  /** Names besides localhost, in lower case and without a port. */
  hosts: string[];
  /** Its names are ours too. */
  certificate?: X509Certificate;
  origins: string[];
  /** Addresses whose forwarding headers are believed. A Unix socket's peer always is. */
  proxies: BlockList;
}

const family = (address: string): 'ipv4' | 'ipv6' => (isIPv6(address) ? 'ipv6' : 'ipv4');

/** Throws on anything but addresses and CIDR ranges. */
export function addressList(ranges: string[]): BlockList {
  const list = new BlockList();
  for (const range of ranges) {
    const [, address, bits] = /^(.*?)(?:\/(\d+))?$/s.exec(range) as string[];
    if (bits === undefined) list.addAddress(address, family(address));
    else list.addSubnet(address, Number(bits), family(address));
  }
  return list;
}

export const LOOPBACK = ['127.0.0.0/8', '::1'];

export function isLoopback(address: string): boolean {
  return addressList(LOOPBACK).check(address, family(address));
}

/** The name in a Host header, without its port or brackets. */
export function hostName(host = ''): string | undefined {
  const match = /^(?:([\w.-]+)|\[([\da-f:.]+)\])(?::\d{1,5})?$/.exec(host.toLowerCase());
  return match?.[1] ?? match?.[2];
}

/** Stops DNS rebinding, in which another site points its own name at us. An address cannot be rebound. */
export function isOurHost({ headers }: IncomingMessage, { hosts, certificate }: PeerSettings): boolean {
  const name = hostName(headers.host);
  if (name === undefined) return false;
  return name === 'localhost' || isIP(name) !== 0 || hosts.includes(name) || certificate?.checkHost(name) !== undefined;
}

/** Stops another site's page from using the browser's login. Only programs that are not browsers name no origin. */
export function isAllowedOrigin(request: IncomingMessage, { origins }: PeerSettings): boolean {
  const { origin, host = '' } = request.headers;
  if (origin === undefined || origins.includes(origin)) return true;
  // A proxy may have ended TLS without saying so.
  const schemes = isSecure(request) ? ['https'] : ['http', 'https'];
  return schemes.some((scheme) => origin === `${scheme}://${host.toLowerCase()}`);
}

/** Whether the browser used TLS. A false claim only restricts the one who makes it. */
export function isSecure({ socket, headers }: IncomingMessage): boolean {
  return 'encrypted' in socket || headers['x-forwarded-proto'] === 'https';
}

export function isFromProxy({ socket }: IncomingMessage, { proxies }: PeerSettings): boolean {
  const address = socket.remoteAddress;
  // A TCP socket that has closed has no address either.
  return address === undefined ? isUnixSocket(socket) : proxies.check(address, family(address));
}

function isUnixSocket(socket: object): boolean {
  return typeof (socket as { server?: { address(): unknown } }).server?.address() === 'string';
}

export function clientAddress(request: IncomingMessage, settings: PeerSettings): string {
  // The proxy appends what it saw. Anything before that is the client's own claim.
  const forwarded = String(request.headers['x-forwarded-for']).split(',').at(-1)?.trim() ?? '';
  if (isIP(forwarded) && isFromProxy(request, settings)) return forwarded;
  return request.socket.remoteAddress ?? 'an unknown address';
}

/** The request is for an iframe in another site's page. Browsers say so only over TLS and to localhost. */
export function isFramedElsewhere({ headers }: IncomingMessage): boolean {
  return headers['sec-fetch-dest'] === 'iframe' && headers['sec-fetch-site'] === 'cross-site';
}
