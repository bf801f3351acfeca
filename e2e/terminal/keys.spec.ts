import { expect, test } from '../fixtures.ts';
import { slowLinkTo } from '../slow-link.ts';

test("keys send the console's sequences", async ({ page, terminal }) => {
  await terminal.watchInput();
  for (const key of ['F1', 'F5', 'F12', 'Home', 'Backspace', 'Tab', 'Escape', 'Alt+x', 'Control+a', 'Control+Space']) {
    await page.keyboard.press(key);
  }
  await terminal.expectInput('\x1b[[A\x1b[[E\x1b[24~\x1b[1~\x7f\t\x1b\x1bx\x01\0');
});

test('an input method shows its composition at the cursor, and sends the text once', async ({ page, terminal }) => {
  await terminal.watchInput();
  const session = await page.context().newCDPSession(page);
  for (const text of ['n', 'に', 'にほ']) {
    await session.send('Input.dispatchKeyEvent', {
      type: 'rawKeyDown',
      key: 'Process',
      code: 'KeyN',
      windowsVirtualKeyCode: 229,
    });
    await session.send('Input.imeSetComposition', { text, selectionStart: text.length, selectionEnd: text.length });
  }
  const preview = page.locator('[data-composition]');
  await expect(preview).toHaveText('にほ');
  expect(await preview.boundingBox()).toMatchObject({ x: 0, y: 16 });

  await session.send('Input.insertText', { text: '日本' });
  await page.keyboard.press('x');
  await terminal.expectInput('日本x');
  await expect(preview).toBeEmpty();
});

test('full screen locks the keyboard, and Ctrl+W, T and N reach the program', async ({ page, terminal }) => {
  await terminal.watchInput();
  const locks = await page.evaluateHandle(() => {
    const locks: boolean[] = [];
    const { keyboard } = navigator as unknown as { keyboard: { lock(): Promise<unknown> } };
    const lock = keyboard.lock.bind(keyboard);
    keyboard.lock = () => lock().then(() => locks.push(document.fullscreenElement !== null));
    return locks;
  });
  await page.getByRole('button', { name: 'Full screen' }).click();
  await expect.poll(() => locks.jsonValue()).toEqual([true]);
  for (let held = 0; held < 3; held++) await page.keyboard.down('Escape');
  for (const letter of 'wtn') await page.keyboard.press(`Control+${letter}`);
  await terminal.expectInput('\x1b\x17\x14\x0e');
});

test('Ctrl stays held while the page takes a new snapshot', async ({ page, server, terminal }) => {
  const link = await slowLinkTo(server.url);
  await terminal.open(link.url);
  await terminal.watchInput();
  await page.keyboard.down('Control');
  link.hold();
  link.cut();
  await expect(terminal.status).toHaveText(/^Reconnecting/);
  link.release();
  await expect(terminal.status).toBeEmpty();
  await page.keyboard.press('c');
  await terminal.expectInput('\x03');
});

test('at the default shell, Ctrl+Left jumps a word, and a line with emoji is edited in step', async ({
  page,
  terminal,
}) => {
  const { keyboard } = page;
  await keyboard.type('echo one two');
  await keyboard.press('Control+ArrowLeft');
  await keyboard.type('X');
  await terminal.expectRow('$ echo one Xtwo');

  await keyboard.press('End');
  await keyboard.insertText(' 😀a🚀b');
  for (const key of ['ArrowLeft', 'Backspace', 'ArrowLeft', 'ArrowLeft']) await keyboard.press(key);
  await keyboard.type('Y');
  await terminal.expectRow('$ echo one Xtwo Y😀ab');
  await keyboard.press('End');
  await keyboard.press('Control+u');
  await terminal.expectPrompt();
});
