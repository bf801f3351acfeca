import { spawn } from 'node:child_process';
import { inheritedEnvironment } from '@tty1/host';

export function openBrowser(url: string): void {
  const opener = process.env.BROWSER || (process.platform === 'darwin' ? 'open' : 'xdg-open');
  const complain = (): void => console.error(`tty1: ${opener} could not open a browser; open the address yourself`);
  // Detached, so that Ctrl+C here does not close the browser.
  spawn(opener, [url], { stdio: 'ignore', detached: true, env: inheritedEnvironment() })
    .on('error', complain)
    .on('exit', (code) => code && complain())
    .unref();
}
