import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { extname, join } from 'node:path';
import { gzipSync } from 'node:zlib';

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.txt': 'text/plain; charset=utf-8',
  '.json': 'application/json',
  '.webmanifest': 'application/manifest+json',
  '.cast': 'application/x-asciicast',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.ico': 'image/x-icon',
};

/** Each folder of the build, and the route that serves it. */
const FOLDERS = { web: '/', explorer: '/explorer/', frame: '/frame/' };

/** The route of the element's module, and its place in the build. */
const ELEMENT = '/element.js';

/** The build names these after their content, so a name never comes to mean anything else. */
const HASHED_ASSET = /\/assets\/[^/]+-[\w-]{8}\.\w+$/;
const FOR_GOOD = 'max-age=31536000, immutable';

interface File {
  type: string;
  etag: string;
  body: Buffer;
  gzipped?: Buffer;
}

/**
 * The built pages, read once: no path from a request reaches the file system, and an upgrade on disk cannot hand out a
 * page that is newer than the running server.
 */
export class Pages {
  private readonly files = new Map<string, File>();

  constructor(buildFolder: string) {
    for (const [name, route] of Object.entries(FOLDERS)) {
      const folder = join(buildFolder, name);
      if (!existsSync(folder)) continue;
      for (const path of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
        this.add(route + path.replace(/(^|\/)index\.html$/, '$1'), join(folder, path));
      }
    }
    this.add(ELEMENT, join(buildFolder, ELEMENT));
  }

  private add(route: string, path: string): void {
    if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return;
    const body = readFileSync(path);
    const etag = `W/"${createHash('sha256').update(body).digest('base64url')}"`;
    this.files.set(route, { type: TYPES[extname(path)] ?? 'application/octet-stream', etag, body });
  }

  has(route: string): boolean {
    return this.files.has(route);
  }

  /** Returns whether there is such a page. */
  send(route: string, request: IncomingMessage, response: ServerResponse, status = 200): boolean {
    const file = this.files.get(route);
    if (!file) return false;
    response.setHeader('Content-Type', file.type).setHeader('Vary', 'Accept-Encoding');
    // A browser runs a module from another origin only if CORS allows it. This one is public, and grants nothing.
    if (route === ELEMENT) response.setHeader('Access-Control-Allow-Origin', '*');
    const lifetime = HASHED_ASSET.test(route) ? FOR_GOOD : 'no-cache';
    if (status === 200) response.setHeader('Cache-Control', `private, ${lifetime}`).setHeader('ETag', file.etag);
    if (status === 200 && request.headers['if-none-match'] === file.etag) response.writeHead(304).end();
    else if (!/\bgzip\b/.test(String(request.headers['accept-encoding']))) response.writeHead(status).end(file.body);
    else response.writeHead(status, { 'Content-Encoding': 'gzip' }).end((file.gzipped ??= gzipSync(file.body)));
    return true;
  }
}
