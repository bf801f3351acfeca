import { expect, SHELL, test } from '../fixtures.ts';
import { relayTo } from '../load/relay.ts';
import { Terminal } from '../terminal.ts';

const SLOW = { roundTripMilliseconds: 150, bitsPerSecond: 1_000_000 };
/** 1,500 lines that hardly compress, which take the link about two seconds. */
const FILL = 'echo oldest line; head -c 100000 /dev/urandom | base64 -w 90; exec "$@"';

test('over a slow link, searching and scrolling reach the oldest line, through a resize too', async ({
  page,
  serve,
}) => {
  const server = await serve([], ['sh', '-c', FILL, 'sh', ...SHELL]);
  const terminal = new Terminal(page);
  await terminal.open(server.url);
  await terminal.open(await relayTo(server.url, SLOW));
  await page.setViewportSize({ width: 600, height: 400 });
  await expect.poll(async () => (await terminal.size()).cols, { intervals: [25] }).toBe(66);

  await page.keyboard.press('Control+Shift+F');
  await page.keyboard.insertText('oldest line');
  await expect(page.getByRole('search').getByRole('status')).toHaveText('1 of 1');
  await terminal.expectRow('oldest line');

  await page.reload();
  await terminal.expectPrompt();
  await page.mouse.move(100, 100);
  const topAfterWheel = async () => (await page.mouse.wheel(0, -20_000), (await terminal.rows())[0]);
  await expect.poll(topAfterWheel, { intervals: [100] }).toBe('oldest line');
  expect(terminal.errors).toEqual([]);
});
