import puppeteer from 'puppeteer-core';
import { findCommand, whyMissing } from '../../scripts/system-tools.js';
import { expect, test } from '../fixtures.ts';

test('a shell works in Firefox, and full screen asks for its keys', async ({ server }) => {
  test.skip(Boolean(whyMissing('firefox-esr')), whyMissing('firefox-esr'));
  // Playwright drives only its own build of Firefox.
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: findCommand('firefox-esr'),
    timeout: 60_000,
  });
  try {
    // The first tab leaves the focus in the address bar, and so may not go full screen.
    const page = await browser.newPage();
    const rows = () => page.$$eval('[data-screen] > *', (rows) => rows.map((row) => row.textContent));
    await page.goto(server.url);
    await expect.poll(rows).toContain('$');
    await page.keyboard.type("clear; echo █$((6*7))x$TERM'ж/'\n");
    await expect.poll(rows).toContain('█42xlinuxж/');
    await page.reload();
    await expect.poll(rows).toContain('█42xlinuxж/');
    const pixel = await page.$eval('canvas', (canvas) => [...canvas.getContext('2d').getImageData(4, 4, 1, 1).data]);
    expect(pixel).toEqual([0xaa, 0xaa, 0xaa, 0xff]);

    // Older releases lack the lock. Those that have it refuse a wrong value.
    const hasLock = await page.evaluate(() =>
      document
        .createElement('p')
        .requestFullscreen({ keyboardLock: 'wrong' })
        .catch(({ message }) => /wrong/.test(message)),
    );
    const entered = await page.evaluateHandle(() => {
      const entered = [];
      const { requestFullscreen } = Element.prototype;
      Element.prototype.requestFullscreen = async function (options) {
        await requestFullscreen.call(this, options);
        setTimeout(() => entered.push({ ...options }));
      };
      return entered;
    });
    await page.click('[aria-label="Full screen"]');
    await expect.poll(() => entered.jsonValue()).toEqual([{ keyboardLock: 'browser' }]);
    await page.keyboard.type('echo full\n');
    await expect.poll(rows).toContain('full');
    const notice = await page.$eval('[role=alert]', ({ textContent }) => textContent);
    expect(notice).toMatch(hasLock ? /^$/ : /keeps Ctrl\+W/);
  } finally {
    await browser.close();
  }
});
