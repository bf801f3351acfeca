import type { DialectName, DisplayName } from '@tty1/core';
import type { FileState, Loss, Status } from './backends/backend.ts';

/** What an interface around a console shows. It changes far less often than the picture. */
export interface ConsoleState {
  status: Status;
  cols: number;
  rows: number;
  /** The number of the console in front. */
  active: number;
  /** The allocated consoles. `hasNews` marks output since one was last in front. */
  consoles: { number: number; hasNews: boolean }[];
  /** 1 is Scroll Lock, 2 Num Lock and 4 Caps Lock. */
  leds: number;
  title: string;
  dialect: DialectName;
  display: DisplayName;
  /** Empty for a font that has no name, such as one from `setfont`. */
  fontName: string;
  /** Why the screen is dark, if it is. */
  darkness?: 'blank' | 'graphics';
  isScrolledBack: boolean;
  /** A program has asked for mouse reports, or is a client of gpm. */
  hasMouse: boolean;
  /** A program takes the wheel, and perhaps the mouse's moves. */
  hasWheel: boolean;
  hasCustomKeymap: boolean;
  /** Present once a file has been read. */
  file?: FileState;
}

export const INITIAL_STATE: ConsoleState = {
  status: { state: 'connecting' },
  cols: 80,
  rows: 25,
  active: 1,
  consoles: [],
  leds: 0,
  title: '',
  dialect: 'linux',
  display: 'vga',
  fontName: 'default',
  isScrolledBack: false,
  hasMouse: false,
  hasWheel: false,
  hasCustomKeymap: false,
};

/** Only a new page, or a new source, can help. */
export function isFinal({ state }: Status): boolean {
  return state === 'unauthorized' || state === 'failed' || state === 'unreadable';
}

const OLD_TEXT = 'This is a new one. Shift+PageUp shows the old text.';
const LOSSES: Record<Loss, [what: string, next: string]> = {
  restart: ['The server has restarted, which ended the shell.', OLD_TEXT],
  absence: ['This tab was away for too long, so the server ended the shell.', OLD_TEXT],
  connection: ['The connection was lost, which ended the program.', 'This is a new one.'],
  keys: ['Keys typed while the connection was down were dropped.', ''],
  output: ['Some output was skipped.', 'It came faster than it could be shown.'],
};

/** What the user has lost, if anything. */
export function describeLosses(status: Status): [what: string, next: string] | undefined {
  const [what, ...rest] = ('losses' in status && status.losses?.flatMap((loss) => LOSSES[loss])) || [];
  return what ? [what, rest.filter(Boolean).join(' ')] : undefined;
}

/** What is the matter and what to do next. Nothing, while all is well. */
export function describeStatus(status: Status): [what: string, next: string] | undefined {
  switch (status.state) {
    case 'connecting':
      return ['Connecting…', 'If this lasts, check that the server is running.'];
    case 'reconnecting':
      if (status.hasStopped) return ['The server was stopped.', 'The page reconnects if it starts again.'];
      return ['Reconnecting…', 'The server does not answer. Wait, or check that it is running.'];
    case 'connected':
      if (status.warning) return ['Warning:', `${status.warning}.`];
      return status.readOnly ? ['Read-only.', 'You can scroll and copy. To type, ask for the full link.'] : undefined;
    case 'exited':
      return [
        `The program has exited${status.code ? ` with status ${status.code}` : ''}.`,
        status.restartable ? 'Press Enter to start another.' : 'It cannot be started again from here.',
      ];
    case 'broken':
      return ['The program has failed, or its connection broke.', 'Press Enter to start another.'];
    case 'unauthorized':
      if (status.wants === 'password') return ['Wrong or missing password.', 'Reload the page to log in.'];
      if (status.wants === 'proxy') return ['Not logged in.', 'Log in at the proxy in front of this server.'];
      return [
        status.wasWelcome ? 'The server has restarted, which ended this login.' : 'Wrong or missing token.',
        'Open the full address that the server printed when it started.',
      ];
    case 'reading':
      return ['Reading the file…', ''];
    case 'unreadable':
      return [status.reason, ''];
    case 'failed':
      return [status.reason, 'Reload the page to try again.'];
  }
}
