import { gzipSync } from 'node:zlib';
import { AxeBuilder } from '@axe-core/playwright';
import { expect, test } from './fixtures.ts';

test('the catalogue is searched by word, name and bytes, and an example plays', async ({ page, explorer }) => {
  const search = page.getByRole('searchbox');
  const matches = page.getByRole('navigation').getByRole('link');
  for (const [query, first] of [
    ['underline color', 'Underline colour'],
    ['el', 'Erase in line'],
    ['\\033[?25l', 'Show the cursor'],
  ]) {
    await search.fill(query);
    await expect(matches.first()).toContainText(first);
  }
  await search.fill('no such thing at all');
  await expect(page.getByText('Nothing matches')).toBeVisible();

  await search.fill('dch');
  await search.press('Enter');
  await expect(page.getByRole('heading', { name: 'Delete characters DCH' })).toBeVisible();
  await explorer.left.expectRows('abcghij');
  await expect(page.getByText('Step 3 of 3')).toBeVisible();
  await page.goBack();
  await expect(explorer.box).toHaveValue(/Hello, Linux console/);
});

test('each step shows its meaning, and the cells and state that it changed', async ({ page, explorer }) => {
  const { box, left, press } = explorer;
  await box.fill('abcde\\x1b[3G^[[1K\\033[2;4r\\e)U\\e[4h\\e[?1049h\\e[6n');
  await press('Start');
  await left.expectRows();
  await press('Next');
  await left.expectRows('abcde');
  await press('Next');
  await expect(left.caption).toContainText(/no cell changed.*Move to column 3/);
  await expect(left.fact('Cursor').locator('mark')).toHaveText('row 1, column 3');
  await press('Next');
  await left.expectRows('   de');
  await expect(left.caption).toContainText(/EL.*3 cells changed.*Erase from the start of the row/);
  const outlined = await left.root.locator('.screen path').evaluate((path: SVGPathElement) => {
    const { x, y, width, height } = path.getBBox();
    return [x, y, width, height];
  });
  expect(outlined).toEqual([0, 0, 3, 1]);
  await press('Back');
  await left.expectRows('abcde');

  await left.root.getByRole('button', { name: /ignored.*alternate screen/ }).click();
  await expect(left.fact('Region')).toHaveText('rows 2 to 4');
  await expect(left.fact('G0')).toHaveText('ASCII and Latin-1 (selected)');
  await expect(left.fact('G1')).toHaveText('code page 437');
  await expect(left.card('State')).toContainText(/Insert on.*Alternate screen off/);
  await page.getByRole('slider').press('End');
  await expect(left.caption).toContainText('The console answers \\e[1;1R');

  await box.fill('\\q <b>x</b>');
  await expect(page.getByText('\\q is not an escape')).toBeVisible();
  await expect(left.caption).toContainText('<b>x</b>');
});

test('cells, palette, glyphs, keys and clicks can be inspected', async ({ page, explorer }) => {
  const { box, left, press } = explorer;
  await box.fill('\\e[?1;1000h\\e[2;3H\\e[1;31;44mЖ\\e]P1123456');
  await left.expectRows('', '  Ж');
  await expect(left.card('Palette').locator('mark')).toHaveText('123456');
  await left.point(2, 3);
  await expect(left.card('Cell under the pointer')).toContainText(
    /row 2, column 3.*U\+0416 Ж.*0x1c, bright red on blue/,
  );

  const latest = left.card('Sent to the program').getByRole('listitem').first();
  await page.mouse.down();
  await page.mouse.up();
  await expect(latest).toContainText('Left click \\e[M #"\\e[M##"');
  await page.keyboard.press('ArrowUp');
  await expect(latest).toHaveText('ArrowUp \\eOA 1b 4f 41');
  await page.keyboard.press('Control+c');
  await expect(latest).toHaveText('Ctrl+c \\x03 03');

  await box.fill('');
  await left.root.getByRole('img', { name: 'Glyphs 256 to 511' }).click({ position: { x: 15, y: 25 } });
  await expect(left.root.getByLabel('Glyph number')).toHaveValue('289');
  await left.root.getByLabel('Glyph number').fill('3');
  await expect(left.fact('Shows')).toHaveText('U+2665 ♥');
  await press('Print it');
  await left.expectRows('♥');
});

test('two dialects take the same input, and a link restores them at the same step', async ({ page, explorer }) => {
  const { box, left, right, press } = explorer;
  const text = '\\e(0lqk\\e(B 100% & é+\n\\e[?3hwide';
  await box.fill(text);
  await press('Compare with another');
  await right.root.getByLabel('Dialect').selectOption('vt102');
  await right.expectRows('wide');
  await page.getByLabel('Size').selectOption('20x5');
  await press('Back');
  await press('Back');
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await press('Copy link');
  await expect(page.getByText('The link is on the clipboard')).toBeVisible();

  const link = await page.evaluate(() => navigator.clipboard.readText());
  await page.goto('about:blank');
  await page.goto(link);
  await expect(box).toHaveValue(text);
  await left.expectRows('lqk 100% & é+');
  await right.expectRows('┌─┐ 100% & é+');
  await expect(right.fact('Region')).toHaveText('rows 1 to 5');

  await page.goto(link.replace('20x5', '9999x1'));
  await expect(page.getByText('This link cannot be opened: its size')).toBeVisible();
  await expect(box).toHaveValue(text);
});

test('a file is dropped or picked, and one in a legacy encoding gets a second chance', async ({ page, explorer }) => {
  const cast = '{"version":2,"width":12,"height":3}\n[1,"o","\\u001b[1mone\\r\\ntwo"]\n';
  await page.evaluate(
    (bytes) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Uint8Array.from(bytes)], 'demo.cast.gz'));
      dispatchEvent(new DragEvent('drop', { dataTransfer }));
    },
    [...gzipSync(cast)],
  );
  await expect(explorer.box).toHaveValue('\\e[1mone\ntwo');
  await expect(page.getByLabel('Size')).toHaveValue('12x3');

  const buffer = Buffer.from('caf\xe9\nnoir', 'latin1');
  await page.locator('[type=file]').setInputFiles({ name: 'menu.txt', mimeType: 'text/plain', buffer });
  await expect(page.getByText('menu.txt was not opened: line 1: byte 0xe9 is not UTF-8.')).toBeVisible();
  await explorer.left.expectRows('one', 'two');
  await page.getByLabel('Encoding').selectOption('windows-1252');
  await explorer.left.expectRows('café', 'noir');
});

test('axe finds no violation, and a phone needs no sideways scrolling', async ({ page, explorer }) => {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await page.getByRole('searchbox').fill('designate');
  await page.getByRole('link', { name: 'Designate G2 or G3' }).click();
  await explorer.right.expectRows('─ £');
  await explorer.press('Back');
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await page.setViewportSize({ width: 320, height: 640 });
  await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
});

test('the kernels are shown side by side where they differ, on either display', async ({ page, explorer }) => {
  const { box, left, right, press } = explorer;
  const offer = 'The kernels differ: show both';
  await box.fill('same');
  await left.expectRows('same');
  await expect(page.getByRole('button', { name: offer })).toHaveCount(0);
  await box.fill('main\\e[?1049h other\\e[?1049l');
  await press(offer);
  await left.expectRows('main other');
  await right.expectRows('main');
  await page.getByLabel('Display').selectOption('framebuffer');
  await expect(right.root.locator('.screen canvas')).toHaveAttribute('width', '320');

  await page.getByRole('link', { name: 'Bracketed paste' }).click();
  await expect(page.getByText('It arrived in Linux 6.16.')).toBeVisible();
});
