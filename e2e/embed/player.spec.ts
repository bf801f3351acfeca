import { cast, example, expect, expectRows, listen, SCRIPT, test } from './site.ts';

/** Long enough that no test sees it move on by itself. */
const TALK = cast(
  [0, 'o', 'one\r\n'],
  [100, 'm', 'Second part'],
  [100, 'o', 'two\r\n'],
  [300, 'm', ''],
  [600, 'o', 'three'],
);
const FILES = { 'talk.cast': TALK };

const tag = (attributes: string) => `${SCRIPT}<tty1-console ${attributes}></tty1-console>`;
const set = (element, settings) =>
  element.evaluate((element, settings) => void Object.assign(element, settings), settings);
const expectTime = (page, time: string) => expect(page.getByText(`${time} / 10:00`)).toBeVisible();

test('the example with a poster, a start time and a marker', async ({ page, show }) => {
  await show(example('Play a recording'));
  await expectRows(page.locator('tty1-console'), ['one', 'two', 'three']);
  await expect(page.getByText('0:01 / 0:02')).toBeVisible();
  await expect(page.getByTitle('0:01 Second line')).toBeVisible();
});

test('a recording loops so many times, or for ever', async ({ page, show }) => {
  await show(tag('src="ring.cast" paused loop="2" bell="off"'), {
    'ring.cast': cast([0.01, 'o', 'ring\x07'], [0.05, 'o', '!']),
  });
  const element = page.locator('tty1-console');
  const [bells, playback] = [await listen(element, 'bell'), await listen(element, 'playback')];
  await page.getByRole('button', { name: 'Play' }).click();
  await expect.poll(async () => (await playback()).at(-1)).toMatchObject({ position: 0.05, paused: true });
  expect(await bells()).toHaveLength(3);
  await expectRows(element, ['ring!']);

  await element.evaluate((element) => (element.setAttribute('loop', ''), element.play()));
  await expect.poll(async () => (await bells()).length, { intervals: [50] }).toBeGreaterThan(6);
  await set(element, { loop: false });
  await expect(page.getByRole('button')).toHaveText('Play');
});

test('a poster shows until the recording plays, from its start time', async ({ page, show }) => {
  await show(tag('src="talk.cast" poster="npt:10:00" start-at="2:03"'), FILES);
  const element = page.locator('tty1-console');
  await expectRows(element, ['one', 'two', 'three']);
  await expectTime(page, '2:03');
  await page.getByRole('button', { name: 'Play' }).click();
  await expectRows(element, ['one', 'two']);

  await set(element, { poster: 'data:text/plain,\x1b[2;3HA talk', startAt: 7 });
  await expectRows(element, ['  A talk']);
  await set(element, { size: '6x4' });
  await expectRows(element, ['  A ta', 'lk']);
  await element.evaluate((element) => element.seek(8));
  await expectRows(element, ['one']);

  await set(element, { poster: 'npt:600', startAt: 100, paused: false });
  await expect(page.getByRole('button', { name: 'Pause' })).toBeVisible();
  await expectRows(element, ['one', 'two']);
});

test("keys and markers seek, and the page's markers replace the file's", async ({ page, show }) => {
  await show(tag('src="talk.cast" paused'), FILES);
  const element = page.locator('tty1-console');
  await page.getByTitle('1:40 Second part').click();
  await expectRows(element, ['one', 'two']);
  await page.locator('canvas').click();
  const press = async (steps) => {
    for (const [key, time] of steps) {
      await page.keyboard.press(key);
      await expectTime(page, time);
    }
  };
  // prettier-ignore
  await press([
    ['ArrowRight', '1:45'], ['Shift+ArrowRight', '2:45'], [']', '5:00'], ['[', '1:40'], ['ArrowLeft', '1:35'],
    ['Shift+ArrowLeft', '0:35'], ['Shift+ArrowLeft', '0:00'],
  ]);
  await expectRows(element, ['one']);

  await element.evaluate((element) => element.setAttribute('markers', '[20, [30, "<b>Mine</b>"]]'));
  await expect(element.locator('[title]')).toHaveCount(2);
  await expect(page.getByTitle('0:30 <b>Mine</b>')).toBeVisible();
  await page.getByLabel('Position').focus();
  // prettier-ignore
  await press([[']', '0:20'], ['ArrowRight', '0:25'], [']', '0:30'], [']', '10:00']]);
});

test('a wrong option of the player is named', async ({ page, show }) => {
  await show(tag('src="talk.cast" paused'), FILES);
  const element = page.locator('tty1-console');
  const errors = await listen(element, 'error');
  for (const wrong of [
    { loop: -1 },
    { startAt: 'soon' },
    { poster: 'npt:1.2.3' },
    { markers: '[1,' },
    { markers: [null] },
  ]) {
    const [name] = Object.keys(wrong);
    await set(element, wrong);
    expect((await errors()).at(-1)).toMatch(`${name} must be`);
    await set(element, { [name]: undefined });
  }
  await expectRows(element, ['one']);
});

test('going back in a long recording shows the same screen', async ({ page, show }) => {
  const events = Array.from({ length: 40 }, (_, at) => [at, 'o', `${'\0'.repeat(30_000)}${at % 10}`]);
  await show(tag('src="long.cast" paused start-at="39"'), { 'long.cast': cast(...events) });
  const element = page.locator('tty1-console');
  await expectRows(element, ['0123456789'.repeat(3), '0123456789']);
  await element.evaluate((element) => element.seek(21));
  await expectRows(element, ['0123456789012345678901']);
});

test('a console below the fold has no worker until it is near the view, or is used', async ({ page, show }) => {
  const gap = '<div style="height: 5000px"></div>';
  await show(`${tag('src="demo.cast" paused')}${gap}${tag('id="blank"')}${gap}${tag('id="far" src="demo.cast"')}`);
  const playback = await listen(page.locator('#far'), 'playback');
  await expectRows(page.locator('tty1-console').first(), ['one']);
  await set(page.locator('#far'), { startAt: 1, paused: true });
  await set(page.locator('#blank'), { size: '4x2' });
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
  expect(page.workers()).toHaveLength(1);

  await page.locator('#blank').evaluate((element) => element.write('written'));
  await expect.poll(() => page.locator('#blank').evaluate((element) => element.text())).toEqual(['writ', 'ten']);
  expect([page.workers().length, await playback()]).toEqual([2, []]);

  await page
    .locator('#far')
    .evaluate((element) => scrollBy(0, element.getBoundingClientRect().top - 1.2 * innerHeight));
  await expect.poll(playback).toMatchObject([{ position: 1, paused: true }]);
});
