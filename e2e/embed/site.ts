import { once } from 'node:events';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import type { Locator, Page } from '@playwright/test';
import { test as base, expect } from '../fixtures.ts';

export { expect };

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
};

/** Three lines, at 0, 1 and 2 seconds. */
export const DEMO_CAST = cast([0, 'o', 'one\r\n'], [1, 'o', 'two\r\n'], [2, 'o', 'three']);

export function cast(...events: unknown[]): string {
  const header = { version: 2, width: 30, height: 4, title: 'Demo' };
  return [header, ...events].map((line) => `${JSON.stringify(line)}\n`).join('');
}

/** The first block of code under a heading of docs/embedding.md. */
export function example(heading: string): string {
  const [, section] = readFileSync('docs/embedding.md', 'utf8').split(`# ${heading}\n`);
  return section.split(/```\w*\n/)[1];
}

export const html = (body: string) => `<!doctype html><html lang="en"><title>Test</title><main>${body}</main></html>`;

/** The rows that are not empty. */
export async function expectRows(within: Locator, rows: string[]) {
  const shown = async () => (await within.locator('[data-screen] > *').allTextContents()).filter(Boolean);
  await expect.poll(shown, { intervals: [25] }).toEqual(rows);
}

type Files = Record<string, string | Uint8Array>;

interface Fixtures {
  /** A static host with an origin of its own, which it returns. It serves `files`, and else what is in the folder. */
  site(files?: Files, options?: { folder?: string; headers?: Record<string, string> }): Promise<string>;
  /** Opens a page with this body, on a new site that also has the build. Returns its origin. */
  show(body: string, files?: Files): Promise<string>;
}

export const test = base.extend<Fixtures>({
  site: async ({ page }, use) => {
    const servers: Server[] = [];
    const errors: string[] = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => /restarts its worker/.test(message.text()) && errors.push(message.text()));
    await use(async (files = {}, { folder = 'dist', headers } = {}) => {
      const server = createServer((request, response) => {
        const name = new URL(request.url as string, 'http://site').pathname.replace(/\/$/, '/index.html').slice(1);
        const path = join(folder, name);
        const body = files[name] ?? (existsSync(path) && statSync(path).isFile() ? readFileSync(path) : undefined);
        const type = TYPES[extname(name)] ?? 'application/octet-stream';
        response.writeHead(body === undefined ? 404 : 200, { 'Content-Type': type, ...headers }).end(body);
      });
      servers.push(server);
      await once(server.listen(0, '127.0.0.1'), 'listening');
      return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    });
    for (const server of servers) server.close().closeAllConnections();
    expect(errors).toEqual([]);
  },
  show: async ({ page, site }, use) => {
    await use(async (body, files) => {
      const origin = await site({ 'index.html': html(body), 'demo.cast': DEMO_CAST, ...files });
      await page.goto(origin);
      return origin;
    });
  },
});

/** How many of the objects in the page's `refs`, a list of WeakRefs, outlive a garbage collection. */
export async function survivors(page: Page): Promise<number> {
  await page.requestGC();
  return page.evaluate('refs.filter((ref) => ref.deref()).length');
}

export const SCRIPT = '<script type="module" src="element.js"></script>';

/** Collects an element's events of one type from now on. Returns a function that gives their details. */
export async function listen(element: Locator, type: string) {
  const details = await element.evaluateHandle((element, type) => {
    const details: unknown[] = [];
    element.addEventListener(type, ({ detail }: CustomEvent) => {
      details.push(detail instanceof Uint8Array ? new TextDecoder().decode(detail) : (detail?.message ?? detail));
    });
    return details;
  }, type);
  return () => details.jsonValue();
}
