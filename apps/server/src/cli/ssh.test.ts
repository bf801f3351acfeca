import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { until } from '../../../../packages/host/test/helpers.ts';
import { findCommand, whyMissing } from '../../../../scripts/system-tools.js';
import { freePort } from '../../test/cable.ts';
import { Tab } from '../../test/clients.ts';
import { launch, socketUrl } from '../../test/serve.ts';
import { installForUser, USER } from '../../test/unprivileged.ts';

const MISSING = whyMissing('openssh-client', 'openssh-server', 'libwrap0', 'libnss-wrapper');

/** Starts an sshd with new keys, that lets in only the user who runs it. Returns the command that logs in. */
async function startSshd(folder) {
  const at = (name) => join(folder, name);
  const { uid = process.getuid(), gid = process.getgid() } = USER;
  for (const key of ['host', 'user'])
    execFileSync('ssh-keygen', ['-q', '-t', 'ed25519', '-N', '', '-f', at(key)], USER);
  const port = await freePort();
  writeFileSync(at('known_hosts'), `[127.0.0.1]:${port} ${readFileSync(at('host.pub'))}`);
  // The real account may have no shell, so sshd is shown a list of its own.
  writeFileSync(at('passwd'), `guest:x:${uid}:${gid}::${folder}:/bin/sh\n`);
  writeFileSync(at('group'), `guest:x:${gid}:\n`);
  const env = { LD_PRELOAD: 'libnss_wrapper.so', NSS_WRAPPER_PASSWD: at('passwd'), NSS_WRAPPER_GROUP: at('group') };
  const settings = [
    `ListenAddress 127.0.0.1:${port}`,
    `HostKey ${at('host')}`,
    `AuthorizedKeysFile ${at('user.pub')}`,
    'AuthenticationMethods publickey',
    'DisableForwarding yes',
    'StrictModes no',
    'PidFile none',
  ];
  writeFileSync(at('sshd_config'), settings.join('\n'));
  // The checkout may be closed to that user.
  copyFileSync(findCommand('sshd'), at('sshd'));
  const sshd = spawn(findCommand('timeout'), ['120', at('sshd'), '-D', '-e', '-f', at('sshd_config')], {
    ...USER,
    env,
  });
  const exited = once(sshd, 'exit');
  onTestFinished(async () => void (sshd.kill(), await exited));
  let log = '';
  sshd.stderr.on('data', (data) => (log += data));
  await until(
    () => log.includes('Server listening'),
    () => `sshd, which said: ${log}`,
  );
  const options = [`UserKnownHostsFile=${at('known_hosts')}`, 'IdentitiesOnly=yes'].flatMap((each) => ['-o', each]);
  return ['ssh', '-F', 'none', '-e', 'none', ...options, '-i', at('user'), '-p', `${port}`, 'guest@127.0.0.1'];
}

test('`tty1 -- ssh` carries the terminal type, sizes, Ctrl+C and the exit status', async ({ skip }) => {
  skip(MISSING !== '', MISSING);
  const installed = installForUser();
  onTestFinished(installed.remove);
  const folder = installed.openFolder();
  const ssh = await startSshd(folder);
  const [node, tty1] = installed.command;
  const server = launch([tty1, '--port', '0', '--', ...ssh, '-t', 'PS1="ready> " sh -i'], {}, node, {
    ...USER,
    cwd: folder,
    env: installed.env,
  });
  const tab = await Tab.open(socketUrl(await server.url()), { size: { cols: 100, rows: 30 } });
  tab.type('echo "$USER $TERM $(stty size) ${SSH_CONNECTION%% *}"\r');
  await tab.sees('guest linux 30 100 127.0.0.1');

  tab.backend.submit({ type: 'resize', cols: 90, rows: 20 });
  tab.type('until [ "$(stty size)" = "20 90" ]; do sleep 0.1; done; sh -c \'echo resized$?; exec sleep 600\'\r');
  await tab.sees('resized0');
  tab.type('\x03');
  await tab.sees('^C\nready>');
  tab.type('exit 7\r');
  expect(await tab.becomes('exited')).toMatchObject({ code: 7 });
});
