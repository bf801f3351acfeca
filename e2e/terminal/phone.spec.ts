import { AxeBuilder } from '@axe-core/playwright';
import { devices, type Page } from '@playwright/test';
import { expect, test } from '../fixtures.ts';

const { viewport, userAgent, deviceScaleFactor, isMobile, hasTouch } = devices['Pixel 7'];
test.use({ viewport, userAgent, deviceScaleFactor, isMobile, hasTouch });

async function finger(page: Page) {
  const session = await page.context().newCDPSession(page);
  return (type: 'touchStart' | 'touchMove' | 'touchEnd', point?: [number, number]) =>
    session.send('Input.dispatchTouchEvent', { type, touchPoints: point ? [{ x: point[0], y: point[1] }] : [] });
}

test('a tap gives the console the focus, and the grid fits above the keyboard', async ({ page, terminal }) => {
  await terminal.field.blur();
  await page.touchscreen.tap(100, 100);
  await expect(terminal.field).toBeFocused();
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);

  // Android's keyboard shrinks the window, and Safari's only the visual viewport.
  await page.setViewportSize({ width: viewport.width, height: 500 });
  await expect.poll(() => terminal.size()).toEqual({ cols: 60, rows: 34 });
  await page.evaluate(() => {
    Object.defineProperty(visualViewport, 'height', { value: 300 });
    visualViewport?.dispatchEvent(new Event('resize'));
  });
  await expect.poll(() => terminal.size()).toEqual({ cols: 60, rows: 18 });
  const keys = await page.getByRole('region', { name: 'Keys' }).evaluate((row) => row.getBoundingClientRect());
  expect(keys.bottom).toBe(300);
});

test('the key row sends its keys and keeps the focus on the console', async ({ page, terminal }) => {
  await terminal.watchInput();
  const tap = (name: string) => page.getByRole('button', { name, exact: true }).tap();
  for (const name of ['Esc', 'Tab', 'Up', 'Left', 'Ctrl']) await tap(name);
  await page.keyboard.insertText('c');
  await expect(page.getByRole('button', { name: 'Ctrl' })).toHaveAttribute('aria-pressed', 'false');
  await tap('Alt');
  await page.keyboard.insertText('.');
  await page.keyboard.insertText('c');
  for (const name of ['Fn', 'F10']) await tap(name);
  await terminal.expectInput('\x1b\t\x1b[A\x1b[D\x03\x1b.c\x1b[21~');
  await expect(terminal.field).toBeFocused();
});

test('a held arrow in the key row repeats, with its modifier, until the finger lifts', async ({ page, terminal }) => {
  await terminal.watchInput();
  const button = (name: string) => page.getByRole('button', { name, exact: true });
  const touch = await finger(page);
  await button('Ctrl').tap();
  const { x, y } = await button('Left').boundingBox();
  await touch('touchStart', [x + 10, y + 10]);
  await expect.poll(() => terminal.input()).toContain('\x1b[1;5D'.repeat(3));
  await touch('touchEnd');
  await button('Up').tap();
  await expect.poll(() => terminal.input()).toMatch(/\[A$/);
  // Long enough for several more repeats.
  await page.waitForTimeout(200);
  await button('Tab').tap();
  await expect.poll(async () => (await terminal.input()).replaceAll('\x1b', '^')).toMatch(/^(\^\[1;5D)+\^\[A\t$/);
  await expect(terminal.field).toBeFocused();
});

test('a composing keyboard neither doubles nor drops letters', async ({ page, terminal }) => {
  await terminal.watchInput();
  const session = await page.context().newCDPSession(page);
  const compose = async (...steps: string[]) => {
    for (const text of steps) {
      await session.send('Input.dispatchKeyEvent', {
        type: 'rawKeyDown',
        key: 'Unidentified',
        windowsVirtualKeyCode: 229,
      });
      await session.send('Input.imeSetComposition', { text, selectionStart: text.length, selectionEnd: text.length });
    }
  };
  await compose('l', 'ls');
  await terminal.expectInput('ls');
  await session.send('Input.insertText', { text: 'ls ' });
  await compose('t', 'te', 'teh');
  await session.send('Input.insertText', { text: 'the' });
  await page.keyboard.press('Enter');
  await compose('a', 'ab', 'a');
  await terminal.expectInput('ls teh\x7f\x7fhe\rab\x7f');
});

test('a swipe scrolls and a long press selects', async ({ page, terminal }) => {
  await terminal.run('seq -f "word%g end" 300');
  await terminal.expectRow('word300 end');
  await terminal.expectPrompt();
  const [top] = await terminal.rows();
  const touch = await finger(page);
  await touch('touchStart', await terminal.point(5, 5));
  await touch('touchMove', await terminal.point(5, 15.2));
  await touch('touchEnd');
  await expect.poll(async () => (await terminal.rows()).indexOf(top)).toBeGreaterThanOrEqual(10);

  // Other tests use the browser's clipboard meanwhile.
  const copied = await page.evaluateHandle(() => {
    const copied: string[] = [];
    navigator.clipboard.write = async ([item]) => void copied.push(await (await item.getType('text/plain')).text());
    return copied;
  });
  await touch('touchStart', await terminal.point(2, 3));
  await expect.poll(() => terminal.colours(2, 3)).toEqual(['aaaaaa', '000000']);
  await touch('touchEnd');
  await expect.poll(() => copied.jsonValue()).toEqual([(await terminal.rows())[3].split(' ')[0]]);
});

test("on xterm's alternate screen, a swipe sends an arrow for each line", async ({ page, terminal }) => {
  await terminal.choose('Dialect', 'xterm');
  await terminal.watchInput('\\e[?1049h');
  const touch = await finger(page);
  await touch('touchStart', await terminal.point(5, 12));
  await touch('touchMove', await terminal.point(5, 5));
  await touch('touchEnd');
  await terminal.expectInput('\x1b[B'.repeat(6));
});
