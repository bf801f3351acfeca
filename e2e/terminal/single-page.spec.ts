import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketServer } from 'ws';
import { expect, test } from '../fixtures.ts';
import { Terminal } from '../terminal.ts';

/** Speaks ttyd's protocol under /base/, with a program that echoes. */
async function serveAsTtyd() {
  const requests: string[] = [];
  const greetings: unknown[] = [];
  const server = createServer(({ url = '' }, response) => {
    requests.push(url);
    if (url.startsWith('/base/token')) response.end('{"token": "secret"}');
    else response.setHeader('Content-Type', 'text/html').end(readFileSync('dist/ttyd.html'));
  });
  new WebSocketServer({ server, path: '/base/ws' }).on('connection', (socket) => {
    socket.once('message', (greeting) => {
      greetings.push(JSON.parse(String(greeting)));
      for (const frame of ['1the title', '0$ ']) socket.send(Buffer.from(frame));
      socket.on('message', (frame) => String(frame).startsWith('0') && socket.send(frame));
    });
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/base/`, requests, greetings };
}

test('ttyd.html needs no other file, and asks before its tab ends the shell', async ({ page }) => {
  const { url, requests, greetings } = await serveAsTtyd();
  const terminal = new Terminal(page);
  await terminal.open(url);
  await page.keyboard.type('typed');
  await terminal.expectRow('$ typed');
  await expect(page).toHaveTitle('the title');
  await terminal.choose('Font', 'Terminus 12×24, Western');
  await expect.poll(async () => (await terminal.rows()).length).toBe(20);
  expect(requests).toEqual(['/base/', '/base/token']);
  expect(greetings).toEqual([{ AuthToken: 'secret', columns: 100, rows: 30 }]);

  const [question] = await Promise.all([page.waitForEvent('dialog'), page.close({ runBeforeUnload: true })]);
  expect(question.type()).toBe('beforeunload');
  await question.dismiss();
  await page.keyboard.type(' on');
  await terminal.expectRow('$ typed on');
  expect(terminal.errors).toEqual([]);
});

test('ttyd.html starts as linux-7.3, and keeps a chosen Terminus for the next visit', async ({ page }) => {
  const terminal = new Terminal(page);
  await terminal.open((await serveAsTtyd()).url);
  await terminal.choose('Font', 'Terminus 10×20, Greek');
  await expect.poll(async () => (await terminal.rows()).length).toBe(24);
  page.on('dialog', (question) => question.accept());
  await page.reload();
  await expect.poll(async () => (await terminal.rows()).length).toBe(24);
  await page.getByRole('button', { name: 'Settings' }).click();
  await expect(page.getByLabel('Dialect')).toHaveValue('linux-7.3');
  await expect(page.getByLabel('Display')).toHaveValue('framebuffer');
});
