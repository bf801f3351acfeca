import type { Page } from '@playwright/test';
import { expect, test } from '../fixtures.ts';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });
// The pages of a browser share one clipboard.
test.describe.configure({ mode: 'default' });

const setClipboard = (page: Page, text: string) => page.evaluate((text) => navigator.clipboard.writeText(text), text);
const expectClipboard = (page: Page, text: string) =>
  expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe(text);

test('dragging highlights and copies Unicode, also where the font has no glyph', async ({ page, terminal }) => {
  await terminal.show('a 日本語 ж 😀\\nnext line\\n');
  await terminal.drag([2, 0], [3, 1]);
  await expectClipboard(page, '日本語 ж 😀\nnext');
  await expect.poll(() => terminal.colours(0, 1)).toEqual(['aaaaaa', '000000']);
  expect(await terminal.colours(5, 1)).toEqual(['000000', 'aaaaaa']);
});

test('two clicks select a word, three a line, and the middle button pastes', async ({ page, terminal }) => {
  await terminal.watchInput('see /usr/bin now\\r\\n');
  const point = await terminal.point(6, 0);
  await page.mouse.click(...point, { clickCount: 3 });
  await expectClipboard(page, 'see /usr/bin now');
  await page.mouse.dblclick(...point);
  await expectClipboard(page, '/usr/bin');
  await page.mouse.click(...point, { button: 'middle' });
  await terminal.expectInput('/usr/bin');
});

test('every copy key copies and every paste key pastes', async ({ page, terminal }) => {
  await terminal.watchInput('word\\r\\n');
  await page.mouse.dblclick(...(await terminal.point(1, 0)));
  await expectClipboard(page, 'word');
  for (const key of ['Control+Shift+C', 'Control+Insert', 'Meta+c']) {
    await setClipboard(page, 'other');
    await page.keyboard.press(key);
    await expectClipboard(page, 'word');
  }
  await page.keyboard.press('Control+Shift+V');
  await page.keyboard.press('Shift+Insert');
  // What a Mac makes of Cmd+V, if the page leaves the key alone.
  const session = await page.context().newCDPSession(page);
  await session.send('Input.dispatchKeyEvent', {
    type: 'keyDown',
    key: 'v',
    code: 'KeyV',
    modifiers: 4,
    commands: ['paste'],
  });
  await terminal.expectInput('wordwordword');
});

test("the browser's menu opens on a field that can copy and paste", async ({ page, terminal }) => {
  await terminal.watchInput('word\\r\\n');
  await page.mouse.dblclick(...(await terminal.point(1, 0)));
  await expectClipboard(page, 'word');
  await setClipboard(page, 'other');
  const point = await terminal.point(20, 10);
  // The browser looks right after this event. Later, the field may have returned to the cursor.
  const beneath = await page.evaluateHandle(() => {
    const beneath: unknown[] = [];
    addEventListener('contextmenu', ({ x, y }) => beneath.push(document.elementFromPoint(x, y)?.tagName));
    return beneath;
  });
  await page.mouse.click(...point, { button: 'right' });
  expect(await beneath.jsonValue()).toEqual(['TEXTAREA']);

  const session = await page.context().newCDPSession(page);
  const pick = (item: string) => session.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', commands: [item] });
  await pick('copy');
  await expectClipboard(page, 'word');
  await pick('paste');
  await terminal.expectInput('word');
});

test('a program gets the mouse, and Shift+drag still selects', async ({ page, terminal }) => {
  await terminal.watchInput('\\e[?1000hselect me\\r\\n');
  await page.keyboard.down('Shift');
  await terminal.drag([0, 0], [5, 0]);
  await page.keyboard.up('Shift');
  await expectClipboard(page, 'select');
  await page.mouse.click(...(await terminal.point(2, 4)));
  await terminal.expectInput('\x1b[M #%\x1b[M##%');
});

test('lines and control characters are pasted only after a question, which can be turned off', async ({
  page,
  terminal,
}) => {
  await terminal.watchInput();
  const question = page.getByRole('dialog');
  const paste = async (text: string) => {
    await expect(terminal.field).toBeFocused();
    await setClipboard(page, text);
    await page.keyboard.press('Control+Shift+V');
  };

  await paste('<b>no</b>\x1b');
  await expect(question).toContainText('<b>no</b>^[');
  await page.keyboard.press('Escape');

  await paste('a\r\nb\r\n');
  await expect(question).toContainText('Paste 2 lines?');
  await page.keyboard.press('Enter');
  await terminal.expectInput('a\rb\r');

  await paste('c\n');
  await question.getByLabel('Do not ask again').check();
  await question.getByRole('button', { name: 'Paste' }).click();
  await terminal.expectInput('a\rb\rc\r');
  await page.reload();
  await terminal.expectRow('watching');
  await paste('d\ne');
  await terminal.expectInput('a\rb\rc\rd\re');
});

test('a megabyte is pasted whole', async ({ page, terminal }) => {
  await terminal.run('stty raw -echo; printf "ready\\r\\n"; head -c 1000000 | tr -cd x | wc -c');
  await terminal.expectRow('ready');
  await setClipboard(page, 'x'.repeat(1_000_000));
  await page.keyboard.press('Control+Shift+V');
  await terminal.expectRow('1000000');
});

test('the history can be selected, and a drag past the top pulls more in', async ({ page, terminal }) => {
  await page.setViewportSize({ width: 900, height: 510 });
  await terminal.run('clear; seq 40');
  await terminal.expectRow('40');
  await terminal.expectPrompt();
  await page.mouse.move(...(await terminal.point(9, (await terminal.rows()).indexOf('13'))));
  await page.mouse.down();
  await page.mouse.move(0, 0, { steps: 2 });
  await terminal.expectRow('1');
  await page.mouse.move(...(await terminal.point(0, (await terminal.rows()).indexOf('9'))));
  await page.mouse.up();
  await expectClipboard(page, '9\n10\n11\n12\n13');
});

test('at the default shell, lines from the clipboard, the selection or a drop wait for Enter', async ({
  page,
  terminal,
}) => {
  const shown = () => expect.poll(async () => (await terminal.rows()).join('\n').trimEnd(), { intervals: [25] });
  await setClipboard(page, 'echo one\r\necho two');
  await page.keyboard.press('Control+Shift+V');
  await shown().toBe('$ echo one\necho two');
  await page.keyboard.press('Enter');
  await shown().toBe('$ echo one\necho two\none\ntwo\n$');

  await terminal.drag([0, 2], [2, 3]);
  await expectClipboard(page, 'one\ntwo');
  await page.mouse.click(...(await terminal.point(9, 9)), { button: 'middle' });
  await shown().toMatch(/\n\$ one\ntwo$/);

  const dataTransfer = await page.evaluateHandle(() => new DataTransfer());
  await dataTransfer.evaluate((data) => data.setData('text/plain', '\x1b[201~\necho three\n.'));
  await page.locator('canvas').dispatchEvent('drop', { dataTransfer });
  await shown().toMatch(/\n\$ one\ntwo\[201~\necho three\n\.$/);
  await expect(page.getByRole('dialog')).toHaveCount(0);
});
