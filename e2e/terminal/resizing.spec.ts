import { expect, test } from '../fixtures.ts';

const LINES = Array.from({ length: 60 }, (_, index) => `line${index + 1}`);

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

async function resize(terminal, width, height) {
  const before = await terminal.size();
  await terminal.page.setViewportSize({ width, height });
  await expect.poll(() => terminal.size(), { intervals: [25] }).not.toEqual(before);
}

/** Every row of the history and the screen that is one of `LINES`, read by scrolling back. */
async function linesIn(terminal) {
  const seen = [];
  for (;;) {
    const rows = await terminal.rows();
    seen.unshift(...rows.filter((row) => LINES.includes(row) && !seen.includes(row)));
    if (rows[0].startsWith('$ seq')) return seen;
    await terminal.page.keyboard.press('Shift+PageUp');
    await expect.poll(() => terminal.rows(), { intervals: [25] }).not.toEqual(rows);
  }
}

test('a shorter window and Ctrl+L lose no line', async ({ page, terminal }) => {
  await terminal.run('seq -f line%g 60');
  await terminal.expectRow('line60');
  await terminal.expectPrompt();
  for (const height of [450, 400, 300]) await resize(terminal, 800, height);
  await expect.poll(async () => (await terminal.rows()).slice(-2)).toEqual(['line60', '$']);
  await page.keyboard.press('Control+L');
  await expect.poll(async () => (await terminal.rows())[0]).toBe('$');
  expect(await linesIn(terminal)).toEqual(LINES);
});

test("zooming in and out restores the screen, with readline's input on it once", async ({ page, terminal }) => {
  const input = `echo ${'0123456789'.repeat(12)}`;
  await terminal.run('seq -f %090g 60');
  await terminal.expectRow(/60$/);
  await terminal.expectPrompt();
  await page.keyboard.insertText(input);
  await terminal.expectRow(`$ ${input}`.slice(100));
  const rows = await terminal.rows();
  for (const [key, cols] of Object.entries({ Equal: 50, 'Shift+Equal': 33, Minus: 50, Digit0: 100 })) {
    await page.keyboard.press(`Control+${key}`);
    await expect.poll(async () => (await terminal.size()).cols, { intervals: [25] }).toBe(cols);
    // An echo shows that bash has drawn its input for this size.
    await page.keyboard.press('x');
    await expect.poll(async () => (await terminal.rows()).join('')).toMatch(new RegExp(`060\\$ ${input}x$`));
    await page.keyboard.press('Backspace');
  }
  await expect.poll(() => terminal.rows()).toEqual(rows);
});

test("a wrapped line outlasts a phone's visit, is copied whole, and is cut by stty", async ({
  browser,
  page,
  server,
  terminal,
}) => {
  const line = `${'0123456789'.repeat(11)}漢字${'abcdefghij'.repeat(4)}`;
  await terminal.run(`clear; echo ${line}`);
  await terminal.expectRow(/^0123/);
  await terminal.expectPrompt();
  const [rows, { cols }] = [await terminal.rows(), await terminal.size()];

  const phone = await browser.newPage({ viewport: { width: 360, height: 600 } });
  await phone.goto(server.url);
  await expect.poll(async () => (await terminal.rows())[0].length).toBeLessThan(cols / 2);
  await phone.close();
  await expect.poll(() => terminal.rows()).toEqual(rows);

  await resize(terminal, 500, 400);
  await page.mouse.click(...(await terminal.point(3, 1)), { clickCount: 3 });
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe(line);

  await terminal.run(`clear; echo ${line.slice(0, 50)}; stty cols 20`);
  await expect.poll(async () => (await terminal.rows()).slice(0, 2)).toEqual([line.slice(0, 20), '$']);
});

test("in xterm, shrinking inside less keeps the shell's output", async ({ page, terminal }) => {
  await terminal.choose('Dialect', 'xterm');
  await terminal.run('seq -f line%g 60; seq 500 | TERM=xterm LESS= less');
  await terminal.expectRow(':');
  await resize(terminal, 500, 300);
  await expect.poll(async () => (await terminal.rows()).at(-1)).toBe(':');
  await page.keyboard.press('q');
  await terminal.expectPrompt();
  expect(await linesIn(terminal)).toEqual(LINES);
});
