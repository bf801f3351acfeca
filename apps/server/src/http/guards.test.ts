import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { whyMissing } from '../../../../scripts/system-tools.js';
import { handshake, Tab } from '../../test/clients.ts';
import { selfSignedCertificate, temporaryFolder } from '../../../../packages/host/test/helpers.ts';
import { basic, get, serve } from '../../test/serve.ts';

let log;
beforeEach(() => {
  log = vi.spyOn(console, 'error').mockImplementation(() => {});
  return () => log.mockRestore();
});

describe('the token', () => {
  test('moves from the address to an HttpOnly cookie, which opens the page and the socket', async () => {
    const { url, base } = await serve();
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[0-9a-f]{48}$/);
    const { status, headers, cookie } = await get(`${url}&zoom=2`);
    expect([status, headers.location]).toEqual([302, './?zoom=2']);
    expect(headers['set-cookie'][0]).toMatch(/; HttpOnly; SameSite=Lax$/);
    expect(cookie).not.toContain(new URL(url).searchParams.get('token'));
    expect((await get(base, { cookie })).status).toBe(200);
    expect(await handshake(`${base}ws`, { headers: { cookie } })).toBe(101);
  });

  test.each(['', '?token=', '?token=wrong'])('"%s" gets no shell, and the page says why', async (query) => {
    const { base, machines } = await serve();
    expect(await get(base + query)).toMatchObject({ status: 401, body: 'the web page', cookie: '' });
    expect((await get(`${base}share${query}`)).status).toBe(401);
    await new Tab(`${base}ws${query}`).becomes('unauthorized');
    expect(machines).toEqual([]);
    expect(log.mock.calls.join()).not.toContain('wrong');
  });

  test('signs cookies that hold on another server only if that has the same, long token', async () => {
    const statusElsewhere = async (flags) => {
      const { cookie } = await get((await serve(flags)).url, { host: 'localhost' });
      return (await get((await serve(flags)).base, { host: 'localhost', cookie })).status;
    };
    expect(await statusElsewhere([])).toBe(401);
    expect(await statusElsewhere(['--token', 'short'])).toBe(401);
    expect(await statusElsewhere(['--token', 'a token of many characters'])).toBe(200);
  });

  test('for the browser opener works once', async () => {
    const { server } = await serve();
    const url = server.url(server.logins.oneTimeToken());
    expect([(await get(url)).status, (await get(url)).status]).toEqual([302, 401]);
  });

  test('cannot be guessed in parallel, and guessing does not lock out a user with a cookie', async () => {
    const { url, base } = await serve();
    const { cookie } = await get(url);
    const guesses = Array.from({ length: 60 }, (_, n) => get(`${base}?token=${n}`).catch(() => ({})));
    await Promise.any(guesses.map(async (guess) => expect((await guess).status).toBe(429)));
    expect((await get(base, { cookie })).status).toBe(200);
  });
});

describe('a password', () => {
  test('is asked for, and then the cookie alone opens the socket, as Safari needs', async () => {
    const { url, base } = await serve(['-c', 'ann:pä:ss']);
    expect(url).toBe(base);
    expect((await get(base)).headers['www-authenticate']).toMatch(/^Basic /);
    for (const wrong of ['ann:pä', 'bob:pä:ss', ':']) expect((await get(base, basic(wrong))).status).toBe(401);
    const { status, cookie } = await get(base, basic('ann:pä:ss'));
    expect(status).toBe(200);
    expect(await handshake(`${base}ws`)).toBe(401);
    expect(await handshake(`${base}ws`, { headers: { cookie } })).toBe(101);
  });

  test("cannot be swapped for another user's by editing the cookie", async () => {
    const { base } = await serve(['-c', 'ann:one', '-c', 'bob:two']);
    const { cookie } = await get(base, basic('ann:one'));
    const forged = cookie.replace(/=[^.]+/, `=${Buffer.from('user:bob').toString('base64url')}`);
    expect((await get(base, { cookie: forged })).status).toBe(401);
  });

  test('that has changed ends the logins that were made with it', async () => {
    const start = (credential) => serve(['--token', 'a token of many characters', '-c', credential]);
    const { cookie } = await get((await start('ann:old')).base, { host: 'localhost', ...basic('ann:old') });
    expect((await get((await start('ann:old')).base, { host: 'localhost', cookie })).status).toBe(200);
    expect((await get((await start('ann:new')).base, { host: 'localhost', cookie })).status).toBe(401);
  });
});

describe("a proxy's user header", () => {
  test('must be there, once', async () => {
    const { base } = await serve(['-H', 'X-User']);
    const status = (user) => handshake(`${base}ws`, { headers: user === undefined ? {} : { 'x-user': user } });
    expect([await status('ann'), await status(), await status(''), await status(['ann', 'bob'])]).toEqual([
      101, 401, 401, 401,
    ]);
  });

  test('counts only from a trusted address', async () => {
    const { base } = await serve(['-H', 'X-User', '--trust-proxy', '127.0.0.2']);
    expect((await get(base, { 'x-user': 'ann' })).status).toBe(401);
    expect((await get(base, { 'x-user': 'ann' }, { localAddress: '127.0.0.2' })).status).toBe(200);
  });

  test('counts over a Unix socket, which only its owner and group can open', async () => {
    const socketPath = join(temporaryFolder(), 'tty1.sock');
    await serve(['-i', socketPath, '-H', 'X-User']);
    expect(statSync(socketPath).mode & 0o777).toBe(0o660);
    expect((await get('http://localhost/', { 'x-user': 'ann' }, { socketPath })).status).toBe(200);
  });
});

test('X-Forwarded-For names the client only if a trusted proxy sends it', async () => {
  const headers = { 'x-forwarded-for': '192.0.2.1, 192.0.2.2' };
  await get(`${(await serve()).base}?token=x`, headers);
  await get(`${(await serve(['--trust-proxy', '127.0.0.0/8'])).base}?token=x`, headers);
  expect(log.mock.calls.flat()).toEqual([
    'tty1: refused a login from 127.0.0.1',
    'tty1: refused a login from 192.0.2.2',
  ]);
});

test('a socket opens from our own origin and the allowed ones, and from no other, even with the token', async () => {
  const { url, socket } = await serve(['--allow-origin', 'https://docs.test/']);
  for (const origin of [new URL(url).origin, 'https://docs.test'])
    expect(await handshake(socket, { origin })).toBe(101);
  for (const origin of ['https://evil.test', 'http://docs.test', 'http://127.0.0.1:1', 'null']) {
    expect(await handshake(socket, { origin })).toBe(403);
  }
  const probe = await get(socket.replace('ws:', 'http:'), { origin: 'https://evil.test' });
  expect(JSON.parse(probe.body).reason).toContain('--allow-origin');
});

test.each([[[]], [['-b', '/a/b']]])('an embed on an allowed site needs only the printed address %j', async (flags) => {
  const { server, url } = await serve(['--allow-origin', 'https://docs.test', ...flags]);
  const options = { origin: 'https://docs.test' };
  expect(await new Tab(url, options).becomes('connected')).toMatchObject({ readOnly: false });
  expect(await new Tab(url.replace('/?', '/ws?'), options).becomes('connected')).toMatchObject({ readOnly: false });
  expect(await new Tab(server.watchUrl, options).becomes('connected')).toMatchObject({ readOnly: true });
  await new Tab(`${url}wrong`, options).becomes('unauthorized');
});

test.each([
  [['-c', 'ann:one'], 'password'],
  [['-H', 'X-User'], 'proxy'],
])('under %j, a page with no login learns that it needs a %s', async (flags, wants) => {
  expect(await new Tab((await serve(flags)).socket).becomes('unauthorized')).toMatchObject({ wants });
});

test('a name that is not ours gets neither page nor socket, but may ask after our health', async () => {
  const { url, base, socket } = await serve(['--allow-host', 'Console.test']);
  for (const host of ['localhost:1', '[::1]', 'console.test:443']) expect((await get(url, { host })).status).toBe(302);
  for (const host of ['evil.test', 'localhost.evil.test', 'a;b']) {
    expect((await get(url, { host })).status).toBe(403);
    expect(await handshake(socket, { headers: { host }, origin: `http://${host}` })).toBe(403);
  }
  expect(await get(`${base}health`, { host: 'upstream' })).toMatchObject({ status: 200, body: 'ok\n' });
});

test('pages come with a strict Content-Security-Policy', async () => {
  const policy = (await get((await serve()).base)).headers['content-security-policy'];
  expect(policy).toContain("default-src 'none'; script-src 'self'; style-src 'self';");
  expect(policy).toMatch(/frame-ancestors 'self'$/);
});

test('only the built pages are served, and only under the base path', async () => {
  const { url, base } = await serve(['-b', 'a/b/']);
  const at = (path, method) => get(base, {}, { path, method });
  expect(new URL(base).pathname).toBe('/a/b/');
  expect((await get(url)).headers['set-cookie'][0]).toContain('; Path=/a/b;');
  expect((await at('/a/b?token=x')).headers.location).toBe('./b/?token=x');
  expect((await at('/a/b/explorer')).headers.location).toBe('./explorer/');
  expect((await at('/a/b/explorer/')).body).toBe('the explorer page');
  expect((await at('/a/b/', 'POST')).status).toBe(405);
  for (const path of ['/', '/health', '/a/bc', '/a/b/../web/index.html', '/a/b/%2e%2e/%', '//a/b/']) {
    expect((await at(path)).status).toBe(404);
  }
});

describe.skipIf(whyMissing('openssl'))('TLS', () => {
  test("serves a shell, makes the cookie Secure, and answers to the certificate's names", async () => {
    const { cert, key, ca } = selfSignedCertificate();
    const { url, socket } = await serve(['-S', '-C', cert, '-K', key]);
    expect((await get(url, { host: 'console.test' }, { ca })).headers['set-cookie'][0]).toMatch(/; Secure$/);
    expect(await handshake(socket, { ca, origin: new URL(url).origin.replace('https', 'http') })).toBe(403);
    await Tab.open(socket, { ca });
  });

  test('can require a client certificate', async () => {
    const { cert, key, ca } = selfSignedCertificate();
    const { url } = await serve(['-C', cert, '-K', key, '-A', cert]);
    await expect(get(url, {}, { ca })).rejects.toThrow();
    expect((await get(url, {}, { ca, cert: ca, key: readFileSync(key) })).status).toBe(302);
  });
});
