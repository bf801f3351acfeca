import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Tab } from '../../test/clients.ts';
import { isAlive, selfSignedCertificate, temporaryFolder, until } from '../../../../packages/host/test/helpers.ts';
import { basic, get, launch, serve, SHELL, socketUrl } from '../../test/serve.ts';
import { accessSettings } from './access-settings.ts';
import { machineSettings } from './machine-settings.ts';
import { FLAGS, SERVE_HELP, parseServeFlags } from './serve-flags.ts';

function file(content, mode) {
  const path = join(temporaryFolder(), 'file');
  writeFileSync(path, content, { mode });
  return path;
}

function settingsOf(args, env = {}) {
  const { values, command } = parseServeFlags(args);
  return { ...accessSettings(values, env), ...machineSettings(values, command, env) };
}

test.each(['SIGINT', 'SIGTERM'])('%s leaves no child behind', async (signal) => {
  const { child, url, exited } = launch(['-p', '0', '--', ...SHELL]);
  const tab = await Tab.open(socketUrl(await url()));
  tab.type('nohup sleep 99 >/dev/null 2>&1 & echo pids $$ $!.; sleep 99\r');
  const pids = (await tab.sees(/pids (\d+) (\d+)\./)).slice(1).map(Number);
  child.kill(signal);
  expect(await exited).toBe(0);
  expect(pids.filter(isAlive)).toEqual([]);
  await tab.becomes('reconnecting');
});

test('a busy port gets one clear line and a non-zero exit', async () => {
  const { port } = new URL((await serve()).url);
  const { output, exited } = launch(['--port', port]);
  expect(await exited).toBe(1);
  expect(output.stdout).toBe('');
  expect(output.stderr).toMatch(new RegExp(`^tty1: cannot listen on port ${port} .*already in use.*\n$`));
});

test('a missing command gets one clear line and a non-zero exit', async () => {
  const { output, exited } = launch(['-p', '0', '--', 'no-such-command']);
  expect(await exited).toBe(127);
  expect(output).toEqual({ stdout: '', stderr: 'tty1: no-such-command: command not found\n' });
});

test('--exit-with-command delivers the last output, then exits with its status', async () => {
  const { url, exited } = launch(['-p', '0', '--exit-with-command', 'sh', '-c', 'seq 300000; exit 5']);
  const tab = new Tab(socketUrl(await url()));
  expect(await exited).toBe(5);
  await until(() => tab.status.restartable === false);
  expect(tab.status).toEqual({ state: 'exited', code: 5, restartable: false });
  expect(tab.text).toContain('299999\n300000');
});

test('--once takes one client, and exits when it has left', async () => {
  const { url, exited } = launch(['-p', '0', '-o', ...SHELL]);
  const tab = await Tab.open(socketUrl(await url()));
  await new Tab(socketUrl(await url())).becomes('failed');
  tab.backend.close();
  expect(await exited).toBe(0);
});

test('secrets reach neither the output, nor the shell, nor ps', async () => {
  const env = { TTY1_TOKEN: 'sesame-token', TTY1_CREDENTIAL: 'ann:sesame-word' };
  const { url, output, child } = launch(['-p', '0', '-c', 'bob:sesame-flag', ...SHELL], env);
  const tab = await Tab.open(`${socketUrl(await url())}?token=sesame-token`);
  tab.type('echo found=$(env | grep -c sesame)\r');
  await tab.sees('found=0');
  expect(output.stdout + output.stderr + readFileSync(`/proc/${child.pid}/cmdline`)).not.toContain('sesame');
});

test('--browser opens the page with a token that is not the lasting one, and --share prints a second link', async () => {
  const opener = file('#!/bin/sh\nprintf %s "$1" > "$0.part"; mv "$0.part" "$0.url"', 0o755);
  const { url, output } = launch(['-p', '0', '-B', '--share'], { BROWSER: opener });
  await until(() => existsSync(`${opener}.url`));
  const opened = readFileSync(`${opener}.url`, 'utf8');
  expect(opened).not.toBe(await url());
  expect((await get(opened)).status).toBe(302);
  await until(() => /\n.*\/watch\/\?token=.+\n$/.test(output.stdout));
  expect(output.stderr).not.toContain('warning');
});

test('a socket that a killed server left behind is replaced, and one in use is not', async () => {
  const path = join(temporaryFolder(), 'tty1.sock');
  const first = launch(['-i', path]);
  await first.url();
  await expect(serve(['-i', path])).rejects.toThrow('already in use');
  first.child.kill('SIGKILL');
  await first.exited;
  await serve(['-i', path]);
  expect((await get('http://localhost/health', {}, { socketPath: path })).status).toBe(200);
});

test('--cwd, --dialect, --font and --scrollback reach the machine', async () => {
  const font = file(gzipSync(Buffer.concat([Buffer.of(0x36, 0x04, 0, 14), Buffer.alloc(256 * 14)])));
  const { socket } = await serve(['-w', '/usr', '--dialect', 'vt102', '--font', font, '--scrollback', '7']);
  const tab = await Tab.open(socket);
  tab.type('seq 99; echo $TERM in $(pwd)\r');
  await tab.sees('vt102 in /usr');
  expect([tab.machine.font.height, tab.machine.active.tty.screen.grid.history]).toEqual([14, 7]);
});

test('--answerback is what a program reads after ENQ', async () => {
  const script = 'stty raw -echo; printf "\\005"; echo "got $(head -c 5)"';
  await new Tab((await serve(['--dialect', 'vt102', '--answerback', 'hello'], ['sh', '-c', script])).socket).sees(
    'got hello',
  );
});

// In a network namespace of its own, where nothing can reach it.
test.skipIf(spawnSync('unshare', ['-rn', 'true']).status !== 0).each([
  ['0.0.0.0', 'without TLS', true],
  ['0.0.0.0', 'with TLS', false],
  ['127.0.0.1', 'without TLS', false],
])('listening on %s %s prints a warning: %s', async (host, security, warns) => {
  const { cert, key } = selfSignedCertificate();
  const args = ['--no-bridge', '--host', host, ...(security === 'with TLS' ? ['-C', cert, '-K', key] : [])];
  const { url, child, exited, output } = launch(['-rn', resolve('dist/tty1.js'), ...args], {}, 'unshare');
  await url();
  child.kill();
  await exited;
  expect(output.stderr).toMatch(warns ? /^tty1: warning: listening beyond loopback without TLS.*\n$/ : /^$/);
});

test("ttyd's command lines mean the same", () => {
  expect(settingsOf('-WO -p8080 -i lo -c a:b -m 0 sh -c -p'.split(' '))).toMatchObject({
    address: { host: '127.0.0.1', port: 8080 },
    credentials: ['a:b'],
    token: undefined,
    maxClients: 1000,
    command: ['sh', '-c', '-p'],
  });
});

test('files of secrets may have a byte-order mark, CRLF, comments and blank lines', () => {
  expect(settingsOf(['--token-file', file('\ufeffsesame\r\n')]).token).toBe('sesame');
  expect(settingsOf(['--credential-file', file('\ufeff# staff\r\na:b\r\n\r\nc:d')]).credentials).toEqual([
    'a:b',
    'c:d',
  ]);
});

test('a credential file may have CR line ends and stray blanks, and a line that nobody can type is named', async () => {
  const warnings = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => warnings.mockRestore());
  const path = file(Buffer.from('# staff\rann:one\r bob:two \rcy:caf\xe9\r', 'latin1'));
  const { base } = await serve(['--credential-file', path]);
  expect(warnings.mock.calls).toEqual([
    [expect.stringContaining(`line 4 of ${path} has a control character or is not`)],
  ]);
  const statuses = ['ann:one', 'bob:two', ' bob:two ', 'ann:one '].map(
    async (login) => (await get(base, basic(login))).status,
  );
  expect(await Promise.all(statuses)).toEqual([200, 200, 200, 401]);
});

test('on musl, one line says that programs cannot run', async () => {
  // Any library of that name stands in for its loader.
  const loader = join(temporaryFolder(), 'ld-musl-x86_64.so.1');
  execFileSync('cc', ['-shared', '-xc', '/dev/null', '-o', loader]);
  for (const args of [
    ['-p', '0', '--no-bridge'],
    ['dump', '--no-bridge', '--', 'true'],
  ]) {
    const { output, child, exited } = launch(args, { LD_PRELOAD: loader });
    child.stdout.once('data', () => child.kill());
    expect(await exited).toBe(1);
    expect(output.stderr).toMatch(/^tty1: running programs needs glibc, and this system has musl.*\n$/);
  }
});

test.each([
  [['--prot', '1'], 'unknown option --prot'],
  [['-T', 'linux'], 'unknown option -T; TERM follows --dialect'],
  [['--port'], '--port needs a value'],
  [['--token', '--share'], '--token needs a value'],
  [['--share=no'], '--share takes no value'],
  [['-f', '4096'], 'no such setting'],
  [['-p', '70000'], 'from 0 to 65535'],
  [['--host', ''], 'address to listen on is empty'],
  [['--token', ''], 'the token is empty'],
  [['--token-file', '/no/such'], 'cannot read the token file /no/such: no such file'],
  [['--credential-file', '/dev/null'], 'has no USER:PASSWORD line'],
  [['-c', 'ann:'], /^--credential must be USER:PASSWORD$/],
  [['-H', ''], 'name of a header'],
  [['--trust-proxy', '10.0.0.0/'], 'an address or a CIDR range'],
  [['--allow-origin', '*'], 'an origin such as'],
  [['--allow-host', 'https://a.test'], 'a name such as'],
  [['-b', '/a;b'], '--base-path can hold only'],
  [['-S'], 'needs both'],
  [['-C', '/dev/null', '-K', '/dev/null'], 'not a PEM certificate'],
  [['-w', '/etc/passwd'], 'cannot enter the working directory'],
  [['/etc/passwd'], 'not executable'],
  [['--dialect', 'vt52'], 'one of linux, linux-6.12, linux-7.3, manual'],
  [['--answerback', 'x'.repeat(257)], 'at most 256 characters'],
  [['--font', '/etc/passwd'], '/etc/passwd: the font'],
  [['--idle-timeout', '5'], 'needs --separate'],
  [['--separate', '--share'], 'cannot go with --separate'],
])('%j is refused with its cause', (args, cause) => expect(() => settingsOf(args)).toThrow(cause));

test('the help and the manual list every flag', () => {
  const manual = readFileSync('docs/server.md', 'utf8');
  for (const [name, { short }] of Object.entries(FLAGS)) {
    for (const text of [SERVE_HELP, manual]) expect(text).toContain(`${short ? `-${short}, ` : ''}--${name}`);
  }
});
