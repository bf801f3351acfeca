import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { findCommand, whyMissing } from '../../../../scripts/system-tools.js';
import { freePort } from '../../test/cable.ts';
import { handshake, Tab } from '../../test/clients.ts';
import { selfSignedCertificate, temporaryFolder, until } from '../../../../packages/host/test/helpers.ts';
import { get, serve } from '../../test/serve.ts';

const TOKEN = 'one-token-for-all-the-instances';

/** Runs nginx with the manual's own configuration, moved to a temporary folder and a free port. */
function startNginx(folder, port) {
  const [, site] = /```nginx\n(.*?)```/s.exec(readFileSync('docs/deployment.md', 'utf8'));
  const moved = site
    .replace('listen 443', `listen 127.0.0.1:${port}`)
    .replaceAll('/etc/ssl/tty1', folder)
    .replace(/\/run\/tty1-(\d)\/http\.sock/g, `${folder}/$1.sock`);
  const paths = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((name) => `${name}_temp_path ${folder};`);
  const main = 'daemon off; master_process off; pid nginx.pid; error_log stderr emerg; events {}';
  const user = process.getuid() === 0 ? 'user root;' : '';
  writeFileSync(join(folder, 'nginx.conf'), `${user} ${main} http { access_log off; ${paths.join(' ')} ${moved} }`);
  const nginx = spawn(findCommand('nginx'), ['-e', 'stderr', '-p', folder, '-c', 'nginx.conf'], { stdio: 'inherit' });
  const exited = once(nginx, 'exit');
  onTestFinished(async () => void (nginx.kill(), await exited));
}

test.skipIf(whyMissing('nginx', 'openssl'))('two instances work behind nginx, under a sub-path with TLS', async () => {
  const [folder, port] = [temporaryFolder(), await freePort()];
  const { ca } = selfSignedCertificate(folder);
  const flags = (n) => ['-i', join(folder, `${n}.sock`), '-b', '/console', '--separate', '--token', TOKEN];
  const instances = [await serve(flags(1)), await serve(flags(2))];
  startNginx(folder, port);
  const origin = `https://127.0.0.1:${port}`;
  const base = `${origin}/console/`;
  await until(() =>
    get(`${base}health`, {}, { ca }).then(
      ({ body }) => body === 'ok\n',
      () => false,
    ),
  );

  const login = await get(`${base}?token=${TOKEN}`, {}, { ca });
  expect(new URL(login.headers.location, base).href).toBe(base);
  expect(login.headers['set-cookie'][0]).toMatch(/; Path=\/console; .*Secure$/);
  const browser = { ca, origin, headers: { cookie: login.cookie } };
  expect((await get(base, browser.headers, { ca })).body).toBe('the web page');
  expect((await get(`${base}share`, browser.headers, { ca })).body).toContain(`${base}watch/?token=`);
  expect(await handshake(`${base}ws`, { ca, origin })).toBe(401);
  expect(await handshake(`${base}ws`, { ...browser, origin: 'https://evil.test' })).toBe(403);

  const tab = await Tab.open(`${base}ws`, browser);
  tab.type('echo sticky$((6*7))\r');
  for (let reload = 0; reload < 4; reload++) await new Tab(`${base}ws`, browser).sees('sticky42');
  const [used, spare] = instances.toSorted((a, b) => b.machines.length - a.machines.length);
  expect([used.machines.length, spare.machines.length]).toEqual([1, 0]);

  await used.server.close();
  await until(() => spare.machines.length === 1 && tab.status.state === 'connected' && !tab.text.includes('sticky'));
});
