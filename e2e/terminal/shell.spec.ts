import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { whyMissing } from '../../scripts/system-tools.js';
import { expect, test } from '../fixtures.ts';
import { expectClearOf, Terminal } from '../terminal.ts';

test('a shell answers, and is still there after a reload', async ({ page, terminal }) => {
  await page.keyboard.type('kept=yes; echo $((6*7))x$TERM\n');
  await terminal.expectRow('42xlinux');
  expect(page.url()).not.toContain('token');

  await page.reload();
  await expect(terminal.field).toBeFocused();
  await terminal.expectRow('42xlinux');
  await page.keyboard.type('echo $kept\n');
  await terminal.expectRow('yes');
});

test('vim edits and saves a file', async ({ page, server, terminal }) => {
  test.skip(Boolean(whyMissing('vim')), whyMissing('vim'));
  await terminal.run('vim -N -u NONE -i NONE -n note');
  await terminal.expectRow('~');
  await page.keyboard.type('ione\nthree');
  await page.keyboard.press('ArrowUp');
  await page.keyboard.type('\ntwö');
  await page.keyboard.press('Escape');
  await page.keyboard.type(':wq\n');
  await terminal.expectPrompt();
  expect(readFileSync(join(server.folder, 'note'), 'utf8')).toBe('one\ntwö\nthree\n');
});

test('the grid fills the window, and the program learns its size', async ({ page, terminal }) => {
  await terminal.run('stty size');
  await terminal.expectRow('30 100');
  await page.setViewportSize({ width: 728, height: 360 });
  await expect.poll(() => terminal.size()).toEqual({ cols: 80, rows: 21 });
  await terminal.run('stty size');
  await terminal.expectRow('21 80');
});

test('Ctrl+C ends a flood', async ({ page, terminal }) => {
  await terminal.run('yes');
  await terminal.expectRow('y');
  await page.keyboard.press('Control+c');
  await terminal.expectPrompt();
});

test('the page says when the shell has exited, and Enter starts another', async ({ page, terminal }) => {
  await terminal.run('exit 3');
  await expect(terminal.status).toHaveText('The program has exited with status 3. Press Enter to start another.');
  await page.keyboard.press('Enter');
  await expect(terminal.status).toBeEmpty();
  await terminal.run('echo again');
  await terminal.expectRow('again');
});

for (const [visitor, query] of Object.entries({ 'no token': '', 'a wrong token': '?token=wrong' })) {
  test(`a visitor with ${visitor} gets no shell, and is told what to do`, async ({ page, server }) => {
    await page.goto(server.url.split('?')[0] + query);
    await expect(page.getByRole('alert')).toHaveText(/Wrong or missing token. Open the full address/);
    expect((await new Terminal(page).rows()).join('')).toBe('');
  });
}

test('a read-only link shows the screen, says so, and types nothing', async ({ browser, page, terminal }) => {
  const link = await page.evaluate(async () => (await fetch('share')).text());
  const watcher = new Terminal(await browser.newPage());
  await watcher.open(link);
  await expect(watcher.status).toHaveText(/^Read-only/);
  await watcher.run('echo intruder');
  await terminal.run('echo owner');
  await watcher.expectRow('owner');
  expect((await terminal.rows()).join()).not.toContain('intruder');
  await watcher.page.close();
});

test('a stop and a restart are told, and the old text stays', async ({ page, serve, server, terminal }) => {
  await terminal.run('echo before');
  await terminal.expectRow('before');
  await server.stop();
  await expect(terminal.status).toHaveText(/^The server was stopped/);
  await page.keyboard.type('stale');
  const { port, searchParams } = new URL(server.url);
  const second = await serve(['--port', port, '--token', searchParams.get('token') as string]);
  const alert = page.getByRole('alert');
  await expect(alert).toHaveText(/^The server has restarted, which ended the shell.*Keys typed .* were dropped/);
  await expectClearOf(page.locator('canvas'), alert);
  await terminal.run('echo back');
  await terminal.expectRow('back');
  expect(await terminal.rows()).not.toContain('before');

  await second.stop();
  await serve(['--port', port]);
  await expect(alert).toHaveText(/^The server has restarted, which ended this login/);
  await expectClearOf(page.locator('canvas'), alert);
  await page.keyboard.press('Shift+PageUp');
  await terminal.expectRow('before');
});

test('in a narrow window, the notice of an exit hides no row', async ({ page, serve }) => {
  await page.setViewportSize({ width: 450, height: 344 });
  await page.goto((await serve([], ['sh', '-c', 'seq 19; printf reason; exit 2'])).url);
  const terminal = new Terminal(page);
  await expect(terminal.status).toHaveText(/exited with status 2/);
  await expectClearOf(page.locator('canvas'), terminal.status.locator('span'));
  await expect.poll(async () => (await terminal.rows()).join()).toMatch(/^1,2,.*,19,reason$/);
});

test('a crashed worker is replaced, with the same screen and shell', async ({ page, terminal }) => {
  await terminal.run('kept=yes; echo before');
  await terminal.expectRow('before');
  const replaced = page.waitForEvent('worker');
  await page.workers()[0].evaluate(() => void setTimeout(() => reportError(new Error('crash'))));
  await replaced;
  await terminal.run('echo $kept');
  await terminal.expectRow('yes');
  await terminal.expectRow('before');
  expect(terminal.errors.splice(0).join()).toContain('restarts its worker');
});

test('closing the tab asks nothing and loses nothing', async ({ context, page, server, terminal }) => {
  await page.keyboard.type('echo unfinished');
  await terminal.expectRow('$ echo unfinished');
  await page.close({ runBeforeUnload: true });
  await expect.poll(() => page.isClosed()).toBe(true);
  const next = new Terminal(await context.newPage());
  await next.page.goto(server.url);
  await next.page.keyboard.press('Enter');
  await next.expectRow('unfinished');
});
