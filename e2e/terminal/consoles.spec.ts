import { whyMissing } from '../../scripts/system-tools.js';
import { expect, test } from '../fixtures.ts';
import { slowLinkTo } from '../slow-link.ts';
import { expectClearOf } from '../terminal.ts';

test('Alt+F2 gives a second shell, and Alt+F1 brings the first back intact', async ({ page, terminal }) => {
  await terminal.run('name=first; echo $name');
  await terminal.expectRow('first');
  await terminal.expectPrompt();
  const first = await terminal.rows();

  await page.keyboard.press('Alt+F2');
  await expect.poll(async () => (await terminal.rows()).join('')).toBe('$');
  await terminal.run('echo second$name');
  await terminal.expectRow('second');
  await page.reload();
  await terminal.expectRow('second');
  await expect(page.getByRole('button', { name: 'Console 2' })).toHaveAttribute('aria-current', 'true');

  await page.keyboard.press('Alt+F1');
  await expect.poll(() => terminal.rows()).toEqual(first);
  await page.keyboard.press('Alt+ArrowRight');
  await expect(page).toHaveTitle('tty2');
  await page.keyboard.press('Control+Alt+F3');
  await expect(page).toHaveTitle('tty3');
});

test('a switch names the console for a moment, and a setting gives Alt+arrows to the program', async ({
  page,
  terminal,
}) => {
  const caption = page.locator('.caption');
  await terminal.watchInput();
  await page.keyboard.press('Alt+ArrowRight');
  await expect(caption).toHaveText('Console 2 · Alt+F1 goes back');
  await expectClearOf(page.locator('canvas'), caption);
  await expect(caption).toBeEmpty();

  await page.getByRole('button', { name: 'Settings' }).click();
  await page.getByLabel('Send Alt+arrows to the program').check();
  await page.reload();
  await expect(page).toHaveTitle('tty2');
  expect(await caption.textContent()).toBe('');
  await page.keyboard.press('Alt+F1');
  for (const key of ['Alt+ArrowLeft', 'Alt+ArrowRight']) await page.keyboard.press(key);
  await terminal.expectInput('\x1b[1;3D\x1b[1;3C');
  await terminal.choose('Dialect', 'linux');
  await expect.poll(async () => (await page.keyboard.press('Alt+ArrowLeft'), terminal.input())).toContain('\x1b\x1b[D');
});

test('the bar marks output in the background, and switches on a click', async ({ page, terminal }) => {
  await terminal.run("printf '\\e[12;2]'; echo news");
  await page.getByRole('button', { name: 'Console 1, new output' }).click();
  await terminal.expectRow('news');
  await expect(page.getByRole('button', { name: 'Console 1', exact: true })).toBeVisible();
  await expect(terminal.field).toBeFocused();
});

test('setfont, loadkeys and setleds take effect, and survive a reload', async ({ page, terminal }) => {
  const missing = whyMissing('gcc', 'libc6-dev', 'kbd', 'console-data', 'console-setup-linux');
  test.skip(Boolean(missing), missing);
  // Without the bridge, these tools would look for this computer's own console.
  await terminal.run('clear; [ $UID != 0 ] && grep -q libtty1-bridge /proc/self/maps && echo A');
  await terminal.expectRow('A');
  const before = await terminal.pixels(0, 0);
  await terminal.run('setfont Lat15-Terminus16 && loadkeys -q de && setleds -L +scroll; echo status $?');
  await terminal.expectRow('status 0');
  const after = await terminal.pixels(0, 0);
  expect(after).not.toEqual(before);

  for (const typed of ['$ z', '$ zz']) {
    await page.keyboard.press('KeyY');
    await terminal.expectRow(typed);
    await expect(page.getByRole('img', { name: 'Scroll Lock on' })).toBeVisible();
    expect(await terminal.pixels(0, 0)).toEqual(after);
    await page.reload();
    await terminal.expectRow(typed);
  }
});

test('the bell is a square wave of the pitch that was set, a flash, or nothing', async ({ page, terminal }) => {
  const signals = await page.evaluateHandle(() => {
    const signals: string[] = [];
    const { start } = OscillatorNode.prototype;
    OscillatorNode.prototype.start = function () {
      signals.push(`${this.type} ${this.frequency.value}`);
      start.call(this);
    };
    const { animate } = Element.prototype;
    Element.prototype.animate = function (...args) {
      signals.push('flash');
      return animate.apply(this, args);
    };
    return signals;
  });
  for (const bell of ['Sound', 'Off', 'Flash']) {
    await terminal.choose('Bell', bell);
    await terminal.run(`printf '\\e[10;440]\\a'; sleep 0.1; echo ${bell}`);
    await terminal.expectRow(bell);
  }
  expect(await signals.jsonValue()).toEqual(['square 440', 'flash']);
});

test("xterm's title and characters outside the font follow the dialect", async ({ page, terminal }) => {
  // The console's font lacks this letter, and draws its fallback in two colours. Every browser has it, with shades.
  await terminal.show('\\e[32;44mệ\\e[m\\n');
  expect(await terminal.colours(0, 0)).toHaveLength(2);
  await terminal.choose('Characters outside the font', 'On');
  await expect.poll(async () => (await terminal.colours(0, 0)).length).toBeGreaterThan(2);
  for (const colour of await terminal.colours(0, 0)) expect(colour).toMatch(/^00/);
  await terminal.choose('Characters outside the font', 'Only in xterm');
  await expect.poll(() => terminal.colours(0, 0)).toHaveLength(2);
  await page.keyboard.press('Enter');

  await terminal.choose('Dialect', 'xterm');
  await terminal.show('\\e]2;<b>title</b>\\aệ\\n');
  await expect(page).toHaveTitle('<b>title</b>');
  expect((await terminal.colours(0, 0)).length).toBeGreaterThan(2);
  await page.reload();
  await expect(page).toHaveTitle('<b>title</b>');
});

test('on a slow link, keys wait for the console that they were meant for', async ({ page, server, terminal }) => {
  const link = await slowLinkTo(server.url);
  await page.keyboard.press('Alt+F2');
  await expect(page).toHaveTitle('tty2');

  link.hold();
  await page.goto(link.url);
  await page.keyboard.type('echo early\n');
  link.release();
  await terminal.expectRow('early');
  await expect(page).toHaveTitle('tty2');

  link.hold();
  await page.evaluate(() => {
    // In one go, so that no pause in the test lets the page tire of waiting.
    const press = (code: string, key: string, altKey = false) =>
      document.activeElement?.dispatchEvent(new KeyboardEvent('keydown', { code, key, altKey }));
    press('F1', 'F1', true);
    press('KeyX', 'x');
  });
  link.release();
  await terminal.expectRow('$ x');
  await expect(page).toHaveTitle('tty1');
});
