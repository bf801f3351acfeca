import { spawn } from 'node:child_process';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { binding, inheritedEnvironment, logFault, prepareBridge } from '@tty1/host';
import { CLOSE } from '@tty1/protocol';
import { version } from '../../../../package.json';
import { Recorder } from '../recorder.ts';
import { Server } from '../server.ts';
import { accessSettings, type AccessSettings } from './access-settings.ts';
import { isOnTerminal, wasHangUpIgnored } from './hang-up.ts';
import { machineSettings } from './machine-settings.ts';
import { SERVE_HELP, parseServeFlags, type ServeValues } from './serve-flags.ts';

/** The build puts this code in dist/cli, beside the pages. */
const BUILD_FOLDER = dirname(dirname(fileURLToPath(import.meta.url)));

export async function run(args: string[]): Promise<number> {
  const { values, command } = parseServeFlags(args);
  if (values.help || values.version) {
    console.log(values.help ? SERVE_HELP : version);
    return 0;
  }
  // Overwrites the arguments that ps shows.
  if (values.token || values.credential) process.title = 'tty1';
  // A closed terminal or log pipe is no reason to end everybody's programs.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
  binding();

  const access = accessSettings(values, process.env);
  const server = new Server({ ...access, ...machineSettings(values, command, process.env), buildFolder: BUILD_FOLDER });
  const recorder = values.record === undefined ? undefined : new Recorder(values.record);
  if (recorder) server.lobby.on('machine', (live) => recorder.follow(live));
  await server.listen();
  // After listening, so that a busy port is the only complaint. It blocks, so no client can come first.
  if (!values['no-bridge']) server.lobby.on('machine', prepareBridge({ ttyNames: values['tty-names'] }));
  const stopped = reasonToStop(server, values);
  // The last resort: what one timer or listener did not foresee must not end everybody's programs.
  process.on('uncaughtException', (error) => logFault('carrying on after a fault', error));
  announce(server, access, values);

  const exitCode = await stopped;
  await server.close(exitCode === undefined ? CLOSE.serverStopping : CLOSE.commandEnded);
  return exitCode ?? 0;
}

function announce(server: Server, { token, isTokenHidden, tls, address }: AccessSettings, values: ServeValues): void {
  if (server.isExposed && !tls) {
    console.error(
      'tty1: warning: listening beyond loopback without TLS, so the network can read the login and all keys',
    );
  }
  const mustHideToken = isTokenHidden && !process.stdout.isTTY;
  console.log(server.url(mustHideToken ? undefined : token));
  if (mustHideToken) console.error('tty1: add ?token= and your token to that address; it is left out of logs');
  if (values.share) console.log(server.watchUrl);
  if (values.browser && 'port' in address) openBrowser(server.url(token && server.logins.oneTimeToken()));
}

/** Resolves to the command's exit status, if that is why. */
function reasonToStop({ lobby }: Server, values: ServeValues): Promise<number | undefined> {
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => resolve(undefined));
    const stopsOnHangUp = isOnTerminal() && !wasHangUpIgnored();
    process.on('SIGHUP', () => stopsOnHangUp && resolve(undefined));
    if (values['exit-no-conn'] || values.once) lobby.on('deserted', () => resolve(undefined));
    if (values['exit-with-command']) lobby.on('commandEnded', resolve);
  });
}

function openBrowser(url: string): void {
  const opener = process.env.BROWSER || (process.platform === 'darwin' ? 'open' : 'xdg-open');
  const complain = (): void => console.error(`tty1: ${opener} could not open a browser; open the address yourself`);
  // Detached, so that Ctrl+C here does not close the browser.
  spawn(opener, [url], { stdio: 'ignore', detached: true, env: inheritedEnvironment() })
    .on('error', complain)
    .on('exit', (code) => code && complain())
    .unref();
}
