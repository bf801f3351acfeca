import { AxeBuilder } from '@axe-core/playwright';
import { expect, test } from '../fixtures.ts';

test('axe finds no violation, whatever is open', async ({ page, terminal }) => {
  const expectNoViolation = async () => expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await page.keyboard.press('Control+Shift+F');
  await page.keyboard.type('$');
  await expectNoViolation();
  await page.getByRole('button', { name: 'Settings' }).click();
  await expectNoViolation();
  await page.keyboard.press('Escape');

  await expect(terminal.field).toBeFocused();
  // At its prompt, the shell takes a paste without a question.
  await terminal.watchInput();
  await terminal.field.evaluate((field) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', 'a\nb');
    field.dispatchEvent(new ClipboardEvent('paste', { clipboardData }));
  });
  await expect(page.getByRole('dialog', { name: 'Paste 2 lines?' })).toBeVisible();
  await expectNoViolation();

  await page.context().clearCookies();
  await page.reload();
  await expect(page.getByRole('alert')).toContainText('token');
  await expectNoViolation();
});

test('a screen reader gets the rows and new output, but only the end of a flood', async ({ page, terminal }) => {
  const spoken = page.getByRole('log');
  await terminal.run('echo $((6*7))');
  await expect(spoken).toContainText('42');
  await expect(page.getByRole('list', { name: 'Screen' }).getByRole('listitem').nth(1)).toHaveText('42');
  await terminal.run('seq 5000');
  await expect(spoken).toContainText('5000');
  expect((await spoken.textContent())?.split('\n').length).toBeLessThan(15);
});

test('Ctrl+Shift+M lets the focus out, and Tab then reaches the bar', async ({ page, terminal }) => {
  await page.keyboard.press('Tab');
  await expect(terminal.field).toBeFocused();
  await page.keyboard.press('Control+Shift+M');
  await page.keyboard.press('Tab');
  await expect(page.getByRole('button', { name: 'Console 1' })).toBeFocused();
  await page.keyboard.press('Shift+Tab');
  await expect(terminal.field).toBeFocused();
});
