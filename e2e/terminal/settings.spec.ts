import { readFile } from 'node:fs/promises';
import { gzipSync } from 'node:zlib';
import type { Page } from '@playwright/test';
import { expect, test } from '../fixtures.ts';

async function drop(page: Page, name: string, content: Uint8Array) {
  const dataTransfer = await page.evaluateHandle(
    ({ name, bytes }) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(bytes)], name));
      return transfer;
    },
    { name, bytes: [...content] },
  );
  await page.locator('canvas').dispatchEvent('drop', { dataTransfer });
}

/** A PSF 1 font whose every glyph is a solid block. */
const solidFont = (height: number) =>
  Buffer.concat([Buffer.of(0x36, 0x04, 0, height), Buffer.alloc(256 * height, 0xff)]);

test('size, zoom and palette apply at once and are kept', async ({ page, terminal }) => {
  for (const [cols, rows] of [
    [80, 50],
    [132, 43],
    [80, 25],
  ]) {
    await terminal.choose('Size', `${cols}×${rows}`);
    await expect.poll(() => terminal.size()).toEqual({ cols, rows });
    await expect(page.locator('canvas')).toBeInViewport({ ratio: 0.99 });
  }
  await terminal.choose('Size', 'Fit the window');
  await terminal.choose('Zoom', '200%');
  await terminal.choose('Palette', 'Paper');
  await page.reload();
  await expect.poll(() => terminal.size()).toEqual({ cols: 50, rows: 15 });
  await terminal.run('clear; stty size');
  await terminal.expectRow('15 50');
  expect(await terminal.colours(0, 0)).toEqual(['faf8f2', '282828']);
});

test('Ctrl with plus, minus and 0 zooms, and Ctrl+underscore still reaches the program', async ({ page, terminal }) => {
  await terminal.watchInput();
  for (const [key, cols] of Object.entries({ Equal: 50, 'Shift+Equal': 33, Minus: 50, Digit0: 100 })) {
    await page.keyboard.press(`Control+${key}`);
    await expect.poll(() => terminal.size()).toMatchObject({ cols });
  }
  await page.keyboard.press('Control+Shift+Minus');
  await terminal.expectInput('\x1f');
});

test('corrupt, unknown or blocked storage gives the defaults', async ({ page, terminal }) => {
  const expectDefaults = async () => {
    await page.reload();
    await terminal.expectPrompt();
    expect(await terminal.size()).toEqual({ cols: 100, rows: 30 });
  };
  for (const text of [
    '{',
    'null',
    '{"version":2,"zoom":2}',
    '{"version":1,"zoom":1e9,"size":"toString","palette":7}',
  ]) {
    await page.evaluate((text) => localStorage.setItem('tty1.settings', text), text);
    await expectDefaults();
  }
  await page.addInitScript(() =>
    Object.defineProperty(window, 'localStorage', {
      get() {
        throw new DOMException('Access is denied', 'SecurityError');
      },
    }),
  );
  await expectDefaults();
  await terminal.choose('Size', '80×25');
  await expect.poll(() => terminal.size()).toEqual({ cols: 80, rows: 25 });
});

test('a dropped font is loaded, gzipped or not, and a broken one is explained', async ({ page, terminal }) => {
  await drop(page, 'half.psf', solidFont(16).subarray(0, 100));
  await expect(page.getByRole('alert')).toHaveText(/half.psf was not loaded: the font is truncated/);
  await drop(page, 'solid.psf', solidFont(16));
  await expect.poll(async () => (await terminal.pixels(0, 0))[0]).toBe('aaaaaa');
  await drop(page, 'small.psf.gz', gzipSync(solidFont(8)));
  await expect.poll(() => terminal.size()).toEqual({ cols: 100, rows: 60 });
  await page.reload();
  await expect.poll(() => terminal.size()).toEqual({ cols: 100, rows: 60 });

  await page.getByRole('button', { name: 'Settings' }).click();
  await page.getByRole('button', { name: 'Built-in' }).click();
  await expect.poll(() => terminal.size()).toEqual({ cols: 100, rows: 30 });
});

test('in the xterm dialect, a program can choose a dropped font by its name', async ({ page, terminal }) => {
  await terminal.choose('Dialect', 'xterm');
  await drop(page, 'small.psf.gz', gzipSync(solidFont(8)));
  await expect.poll(() => terminal.size()).toEqual({ cols: 100, rows: 60 });
  await terminal.run(`printf '\\e]50;default\\a'`);
  await expect.poll(() => terminal.size()).toEqual({ cols: 100, rows: 30 });
  await terminal.run(`printf '\\e]50;small\\a'`);
  await expect.poll(() => terminal.size()).toEqual({ cols: 100, rows: 60 });
});

test('the screen is saved as text and as PNG', async ({ page, terminal }) => {
  await terminal.run('clear; echo 日本 ж');
  await terminal.expectRow('日本 ж');
  await terminal.expectPrompt();
  await page.getByRole('button', { name: 'Settings' }).click();
  const save = async (name: string) => {
    const [download] = await Promise.all([page.waitForEvent('download'), page.getByRole('button', { name }).click()]);
    return readFile(await download.path());
  };
  expect(String(await save('Save as text'))).toBe('日本 ж\n$\n');
  const png = await save('Save as PNG');
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(['PNG', 900, 480]);
});

test('Terminus is fetched when it is chosen, keeps bold, and outlasts a reload', async ({ page, terminal }) => {
  const fetched = () => page.evaluate(() => performance.getEntries().filter(({ name }) => /psf/.test(name)).length);
  expect(await fetched()).toBe(0);
  await terminal.choose('Font', 'Terminus 12×24, Cyrillic');
  await expect.poll(async () => (await terminal.rows()).length).toBe(20);
  expect(await fetched()).toBe(1);
  await page.reload();
  await terminal.expectPrompt();
  await terminal.run(`clear; printf '\\e[1mЖ\\e[m '; stty size`);
  await terminal.expectRow('Ж 20 75');
  expect(await terminal.colours(0, 0)).toEqual(['000000', 'ffffff']);

  await terminal.choose('Font', 'Built-in');
  await expect.poll(() => terminal.size()).toEqual({ cols: 100, rows: 30 });
});

test('a dropped wide font chooses the framebuffer, unless the VGA card was named', async ({ page, terminal }) => {
  const wide = await readFile('apps/web/src/terminal/terminus/Lat15-Terminus20x10.psf.gz');
  const rowCount = () => expect.poll(async () => (await terminal.rows()).length);
  await drop(page, 'wide.psf.gz', wide);
  await rowCount().toBe(24);
  await terminal.choose('Display', 'VGA text');
  await expect.poll(() => terminal.size()).toEqual({ cols: 100, rows: 30 });
  await drop(page, 'wide.psf.gz', wide);
  await expect(page.getByRole('alert')).toContainText('needs the framebuffer');
  await terminal.choose('Font', 'Terminus 14×28, Western');
  await rowCount().toBe(17);
});
