import { example, expect, expectRows, html, test } from './site.ts';

const pageFor = (host: string) => html(example('An iframe').replace('https://frames.example', host));
const inFrame = (page) => page.frameLocator('iframe').locator('body');

/** Posts a message to the frame, and returns the answer. */
const ask = (page, message) =>
  page.evaluate((message) => {
    const id = Math.random();
    frames[0].postMessage({ id, ...message }, '*');
    return new Promise((resolve) => addEventListener('message', ({ data }) => data.id === id && resolve(data)));
  }, message);

test('the example drives a frame on a static host that lists its origin', async ({ page, site }) => {
  const files = {};
  const origin = await site(files);
  files['index.html'] = pageFor(await site({ 'frame/origins.json': JSON.stringify([origin]) }));
  await page.goto(origin);
  await expectRows(inFrame(page), ['Type something:']);
  await page.locator('iframe').click();
  await page.keyboard.type('hi');
  await expectRows(inFrame(page), ['Type something: hi']);
  expect(await ask(page, { call: 'text' })).toMatchObject({ result: ['Type something: hi', '', '', '', ''] });

  expect((await ask(page, { call: 'remove' })).detail).toMatch(/"remove" is none of write/);
  expect((await ask(page, { set: { innerHTML: '<b>' } })).detail).toMatch(/"innerHTML" is none of src/);
  expect((await ask(page, { call: 'write', args: [7] })).detail).toMatch(/a string or a Uint8Array/);
  await page.evaluate(() => frames[0].postMessage({ set: { src: new Blob(['a file']) } }, '*'));
  await expectRows(inFrame(page), ['a file']);
});

test("a frame takes the display and the player's options", async ({ page, show }) => {
  await show('<iframe src="frame/" title="Console"></iframe>');
  const markers = [[2, 'Last']];
  await ask(page, { set: { src: '../demo.cast', display: 'framebuffer', poster: 'npt:1', loop: true, markers } });
  await expectRows(inFrame(page), ['one', 'two']);
  await expect(inFrame(page).locator('canvas')).toHaveAttribute('width', String(30 * 8));
  await inFrame(page).getByTitle('0:02 Last').click();
  await expectRows(inFrame(page), ['one', 'two', 'three']);
});

test('a page that is not listed is refused, and hears nothing', async ({ page, site }) => {
  await page.goto(await site({ 'index.html': pageFor(await site()) }));
  const heard = await page.evaluateHandle(() => {
    const events = [];
    addEventListener('message', ({ data }) => events.push(data.event));
    return events;
  });
  await page.locator('iframe').click();
  await page.keyboard.type('secret');
  const answer = await ask(page, { call: 'text' });
  expect(answer).toEqual({ id: expect.any(Number), event: 'error', detail: expect.stringMatching(/is not listed/) });
  expect(new Set(await heard.jsonValue())).toEqual(new Set(['error']));
  await expectRows(inFrame(page), []);
});

test("the server's frame obeys the origins of --allow-origin, and reaches the shell", async ({ page, site, serve }) => {
  const files = {};
  const origin = await site(files);
  const { url } = await serve(['--allow-origin', origin]);
  files['index.html'] = pageFor(new URL(url).origin);
  await page.goto(origin);
  await expectRows(inFrame(page), ['Type something:']);
  await ask(page, { set: { src: url, protocol: 'tty1' } });
  await expectRows(inFrame(page), ['$']);
  await ask(page, { call: 'type', args: ['stty size\r'] });
  await expectRows(inFrame(page), ['$ stty size', '5 40', '$']);
});
