import { describeFlags, parseFlags, type FlagTable, type Parsed, type Values } from './flags.ts';
import { SCREEN_FLAGS } from './screen-flags.ts';

export const DEFAULTS = {
  dialect: 'linux-7.3',
  host: '127.0.0.1',
  port: 7681,
  maxClients: 1000,
  maxMachines: 128,
  idleTimeout: 600,
};

/** The short flags are ttyd's. */
const GROUPS = {
  Listening: {
    port: { short: 'p', value: 'N', help: `port; 0 picks a free one (${DEFAULTS.port})` },
    host: { value: 'H', help: `address to listen on (${DEFAULTS.host})` },
    interface: { short: 'i', value: 'I', help: 'an address, a network interface, or the path of a Unix socket' },
    'base-path': { short: 'b', value: 'PATH', help: 'serve under this path, such as /console' },
    'ssl-cert': { short: 'C', value: 'FILE', help: 'TLS certificate, in PEM' },
    'ssl-key': { short: 'K', value: 'FILE', help: "the certificate's key, in PEM" },
    'ssl-ca': { short: 'A', value: 'FILE', help: 'also require a client certificate from this authority' },
  },
  'Who gets in': {
    token: { value: 'TOKEN', help: 'a fixed token instead of a random one (or $TTY1_TOKEN)' },
    'token-file': { value: 'FILE', help: 'read the token from a file' },
    credential: {
      short: 'c',
      value: 'USER:PASSWORD',
      multiple: true,
      help: 'ask for a password (or $TTY1_CREDENTIAL)',
    },
    'credential-file': { value: 'FILE', help: 'read one USER:PASSWORD from each line' },
    'auth-header': { short: 'H', value: 'NAME', help: 'a proxy logs users in and names them in this header' },
    'trust-proxy': { value: 'ADDRESS', multiple: true, help: "a proxy's address or CIDR range" },
    'allow-host': { value: 'NAME', multiple: true, help: 'another name by which browsers reach the server' },
    'allow-origin': { value: 'URL', multiple: true, help: 'another site whose pages may connect' },
    'max-clients': { short: 'm', value: 'N', help: `most tabs at once (${DEFAULTS.maxClients})` },
    readonly: { short: 'R', help: 'let nobody type' },
    share: { help: 'print a read-only link as well' },
  },
  Machines: {
    cwd: { short: 'w', value: 'DIR', help: "the command's working directory" },
    dialect: { value: 'D', help: `linux-7.3, linux (6.12), manual, vt102 or xterm (${DEFAULTS.dialect})` },
    answerback: { value: 'TEXT', help: 'what the vt102 dialect answers to ENQ' },
    iso4873: { help: "restrict the xterm dialect's character sets to ISO 4873" },
    font: SCREEN_FLAGS.font,
    display: SCREEN_FLAGS.display,
    scrollback: { value: 'N', help: 'lines of history on each console (5000)' },
    'no-bridge': { help: 'do not let setfont, loadkeys or chvt reach the console' },
    'tty-names': { help: 'tell programs that their terminal is /dev/ttyN' },
    record: { value: 'FILE', help: 'write what console 1 shows to a new file, as asciicast' },
    separate: { help: 'give each login or visitor a machine of their own' },
    'idle-timeout': { value: 'SECONDS', help: `stop a separate machine whose user has left (${DEFAULTS.idleTimeout})` },
    'max-machines': { value: 'N', help: `most separate machines at once (${DEFAULTS.maxMachines})` },
  },
  'Starting and stopping': {
    browser: { short: 'B', help: 'open the page in the default browser' },
    'exit-no-conn': { short: 'q', help: 'exit when the last client has left' },
    once: { short: 'o', help: 'take one client at a time, and exit when it has left' },
    'exit-with-command': { help: 'exit when the command on console 1 does, with its status' },
    version: { short: 'v', help: 'print the version' },
    help: { short: 'h', help: 'print this help' },
  },
  "For ttyd's command lines": {
    writable: { short: 'W', help: 'no effect: typing is allowed unless --readonly' },
    'check-origin': { short: 'O', help: 'no effect: the origin is always checked' },
    ssl: { short: 'S', help: 'insist on --ssl-cert and --ssl-key' },
  },
} as const satisfies Record<string, FlagTable>;

export const FLAGS = {
  ...GROUPS.Listening,
  ...GROUPS['Who gets in'],
  ...GROUPS.Machines,
  ...GROUPS['Starting and stopping'],
  ...GROUPS["For ttyd's command lines"],
};

export type ServeValues = Values<typeof FLAGS>;

/** ttyd's other flags. */
const INSTEAD: [flags: string, advice: string][] = [
  ['-u --uid -g --gid -U --socket-owner', 'start tty1 as that user and group instead'],
  ['-T --terminal-type', 'TERM follows --dialect; to override it, run "env TERM=... command"'],
  ['-6 --ipv6', 'use --host ::1 or --host :: instead'],
  ['-t --client-option', "each user chooses in the page's settings instead"],
  ['-I --index', 'for a page of your own, embed the console and give --allow-origin'],
  ['-a --url-arg', 'tty1 never lets an address reach a command line'],
  ['-s --signal -P --ping-interval -d --debug -f --srv-buf-size', 'tty1 has no such setting, so leave it out'],
];

export function parseServeFlags(args: string[]): Parsed<typeof FLAGS> {
  const advice = (flag: string): string | undefined => INSTEAD.find(([flags]) => flags.split(' ').includes(flag))?.[1];
  return parseFlags(FLAGS, args, { operandStartsCommand: true, advice });
}

export const SERVE_HELP = `Usage: tty1 [options] [-- command...]
       tty1 dump --help
       tty1 explain --help
       tty1 check --help

Serves the Linux console to a browser, running the command or else your shell, and prints the address to open.

${Object.entries(GROUPS)
  .map(([title, table]) => `${title}:\n${describeFlags(table)}`)
  .join('\n\n')}`;
