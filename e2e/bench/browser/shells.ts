// The whole way from a program to the screen: the built tty1 beside a real ttyd, each with its own server and page.
import { spawn, spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import pty from '@lydell/node-pty';
import type { Page } from 'puppeteer-core';
import { installForUser, USER } from '../../../apps/server/test/unprivileged.ts';
import { COLS, median, ROWS, workload } from '../workloads.ts';
import { browser, script } from './rig.ts';

const LISTING_BYTES = 30_000_000;
const ROUNDS = 5;
/** For a new page and its shell to come to rest. */
const SETTLING_MILLISECONDS = 1000;
const SHELL = ['env', 'PS1=$ ', 'HISTFILE=', 'bash', '--norc', '--noprofile'];
/** The listing has no background colours, so blue at the start of the last row marks the end. */
const COMMAND = String.raw`cat listing; printf '\e[44m%s\e[m' "$(stty size)"`;

interface Place {
  cwd: string;
  env: NodeJS.ProcessEnv;
}

interface Product {
  command: string[];
  /** Finds the page's address in a line that the server prints. */
  address(line: string): string | undefined;
  /** Selects the rows' text. */
  rows: string;
  /** Gives the grid its size. */
  prepare?(page: Page): Promise<unknown>;
  /** Runs in the page, once a frame. */
  showsEnd(): boolean;
}

const tty1At = (command: string[]): Product => ({
  command: [...command, '--port', '0', '--', ...SHELL],
  address: (line) => /^http\S+/.exec(line)?.[0],
  rows: '[data-screen]',
  showsEnd: () => {
    const canvas = document.querySelector('canvas');
    const [red, , blue] = canvas.getContext('2d').getImageData(0, canvas.height - 1, 1, 1).data;
    return blue > red;
  },
});

/** ttyd has no login here, so it gets a path that nobody can guess. */
const ttydAt = (program: string, path = `/${randomUUID()}`): Product => ({
  command: [program, '-i', '127.0.0.1', '-p', '0', '-b', path, '-W', '-t', 'rendererType=dom', ...SHELL],
  address(line) {
    const port = /Listening on port: (\d+)/.exec(line)?.[1];
    return port && `http://127.0.0.1:${port}${path}/`;
  },
  rows: '.xterm-rows',
  prepare: (page) => page.evaluate(`term.resize(${COLS}, ${ROWS})`),
  showsEnd: () => document.querySelector('.xterm-rows .xterm-bg-4') !== null,
});

/** Milliseconds from Enter to the end of the frame that shows the last of the output. */
async function timeInPage(page: Page, { rows, prepare, showsEnd }: Product): Promise<number> {
  const shows = (text: string) =>
    page.waitForFunction((rows, text) => document.querySelector(rows)?.textContent.includes(text), {}, rows, text);
  await shows('$');
  await prepare?.(page);
  await page.keyboard.type(COMMAND);
  await sleep(SETTLING_MILLISECONDS);
  const timing = await page.evaluateHandle(
    (showsEnd) => {
      const time = async () => {
        const { timeStamp } = await new Promise<Event>((resolve) => addEventListener('keydown', resolve, true));
        while (!showsEnd()) await new Promise(requestAnimationFrame);
        await new Promise((resolve) => setTimeout(resolve));
        return performance.now() - timeStamp;
      };
      return { time: time() };
    },
    await page.evaluateHandle(`(${showsEnd})`),
  );
  await page.keyboard.press('Enter');
  const time = await timing.evaluate(({ time }) => time);
  await shows(`${ROWS} ${COLS}`);
  return time;
}

/** Each run has a new server and a new tab. */
async function timeProduct(product: Product, place: Place): Promise<number> {
  const [program, ...args] = product.command;
  const server = spawn(program, args, { ...place, ...USER });
  const closed = once(server, 'close');
  const page = await browser.newPage();
  try {
    const address = await new Promise<string>((resolve, reject) => {
      for (const output of [server.stdout, server.stderr]) {
        createInterface(output).on('line', (line) => product.address(line) && resolve(product.address(line)));
      }
      closed.then(([status]) => reject(new Error(`${program} exited with status ${status}`)), reject);
    });
    // This leaves tty1 room for the grid and its bar.
    await page.setViewport({ width: 9 * COLS, height: 16 * ROWS + 24 });
    await page.goto(address);
    return await timeInPage(page, product);
  } finally {
    await page.close();
    server.kill();
    await closed;
  }
}

/** The output is read as it comes, and thrown away. */
function timeBarePty(place: Place): Promise<number> {
  const start = performance.now();
  const cat = pty.spawn('cat', ['listing'], { ...place, ...USER, cols: COLS, rows: ROWS, encoding: null });
  return new Promise((resolve) => cat.onExit(() => resolve(performance.now() - start)));
}

export async function compareShells(): Promise<void> {
  const title = `cat of ${LISTING_BYTES / 1e6} MB of coloured listings, from Enter to the last paint`;
  const { findCommand, whyMissing } = await script('system-tools');
  const ttyd = findCommand('ttyd');
  const isClosed = ttyd && spawnSync(ttyd, ['--version'], USER).status !== 0;
  const reason = isClosed ? `an unprivileged user cannot run ${ttyd}` : whyMissing('ttyd');
  if (reason) return console.log(`${title}: skipped, ${reason}\n`);

  const { command, env, openFolder, remove } = installForUser('dist/web');
  try {
    const place = { cwd: openFolder(), env };
    // The PTY adds the carriage returns.
    const listing = Buffer.from(workload('coloured listings', 1)).toString().replaceAll('\r', '');
    writeFileSync(join(place.cwd, 'listing'), listing.repeat(Math.ceil(LISTING_BYTES / listing.length)));
    const runs = {
      tty1: () => timeProduct(tty1At(command), place),
      'ttyd, DOM': () => timeProduct(ttydAt(ttyd), place),
      'a bare PTY': () => timeBarePty(place),
    };
    const times = Object.values(runs).map((): number[] => []);
    for (let round = 0; round < ROUNDS; round++) {
      for (const [at, run] of Object.values(runs).entries()) times[at].push(await run());
    }
    const row = (own: number[]) => ({
      'median, ms': Math.round(median(own)),
      fastest: Math.round(Math.min(...own)),
      slowest: Math.round(Math.max(...own)),
      'ttyd ÷ this': +(median(times[1]) / median(own)).toFixed(2),
    });
    console.log(title);
    console.table(Object.fromEntries(Object.keys(runs).map((name, at) => [name, row(times[at])])));
  } finally {
    remove();
  }
}
