import { whyMissing } from '../../scripts/system-tools.js';
import { expect, test } from '../fixtures.ts';

const missing = whyMissing('less', 'mc', 'vim');
test.skip(Boolean(missing), missing);

test.beforeEach(({ terminal }) => terminal.choose('Dialect', 'xterm'));

test("in xterm, a click opens mc's menu", async ({ page, terminal }) => {
  await terminal.run('TERM=xterm mc --nosubshell');
  await page.mouse.click(...(await terminal.placeOf('Command')));
  await terminal.expectRow(/Directory tree/);
});

test("in xterm, a click moves vim's cursor, a drag selects, and the wheel scrolls less", async ({ page, terminal }) => {
  await terminal.run(
    "export TERM=xterm; seq 1001 1999 >file; vim -u NONE -i NONE -N -n --cmd 'set mouse=a ruler ttymouse=sgr' file",
  );
  await terminal.expectRow(/1,1 +Top/);
  await page.mouse.click(...(await terminal.point(2, 4)));
  await terminal.expectRow(/5,3 +Top/);
  await page.mouse.move(...(await terminal.point(0, 1)));
  await page.mouse.down();
  await page.mouse.move(...(await terminal.point(1, 2)));
  await terminal.expectRow(/VISUAL.* 3,2 +Top/);
  await page.mouse.up();
  await page.keyboard.press('Control+C');
  await terminal.run(':q');
  await terminal.expectPrompt();

  await terminal.run('less file');
  await terminal.expectRow('file');
  await page.mouse.wheel(0, 100);
  await expect.poll(async () => (await terminal.rows())[0]).toBe('1004');
  await page.mouse.wheel(0, -100);
  await expect.poll(async () => (await terminal.rows())[0]).toBe('1001');
});

test('in xterm, screen readers get marks and joiners, also one that comes by itself', async ({ page, terminal }) => {
  const text = 'กั 👩\u200d💻 x';
  await terminal.run(`clear; printf '${text}'; read -rsn1; printf '\\xcc\\xa3'; read -rs`);
  await terminal.expectRow(text);
  await page.keyboard.press('Space');
  await terminal.expectRow(`${text}\u0323`);
});
