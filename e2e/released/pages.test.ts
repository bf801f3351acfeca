// The released element, and what users have stored with the pages, in a browser. See fixtures.ts.
import { join } from 'node:path';
import { chromium } from 'playwright';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { launchOptions } from '../../scripts/browser.js';
import { fixture } from './fixtures.ts';

const SITE = 'http://localhost';
const browser = await chromium.launch(await launchOptions());
afterAll(() => browser.close());

/** Opens a file of dist/, or of `files`. No request leaves the browser. */
async function open(path, files = {}, localStorage = []) {
  const page = await browser.newPage({ storageState: { cookies: [], origins: [{ origin: SITE, localStorage }] } });
  onTestFinished(() => page.close());
  await page.routeWebSocket(/./, () => {});
  await page.route(/^http/, (route) => {
    const name = new URL(route.request().url()).pathname.slice(1);
    return route.fulfill(files[name] ?? { path: join('dist', name) }).catch(() => route.fulfill({ status: 404 }));
  });
  await page.goto(`${SITE}/${path}`);
  return page;
}

const eventually = (read) => expect.poll(read, { timeout: 20_000, interval: 20 });
const shownIn = async (within) => (await within.locator('[data-screen] > *').allTextContents()).join('\n').trimEnd();

/** A page with one element, whose events collect in `events`. */
async function embed(attributes) {
  const body = `<!doctype html><tty1-console ${attributes}></tty1-console><script>
    const element = document.querySelector('tty1-console'), events = {};
    for (const type of ['input', 'bell', 'resize', 'title', 'playback', 'error'])
      element.addEventListener(type, ({ detail }) =>
        (events[type] = detail instanceof Uint8Array ? [...detail] : detail instanceof Error ? detail.message : detail));
    </script><script type="module" src="element.js"></script>`;
  return open('page', { page: { body, contentType: 'text/html' }, cast: { body: fixture('input/recording.cast') } });
}

test('the element has its attributes, properties and events', async () => {
  const page = await embed(`size="10x2" zoom="1" font="cp437" palette="#102030" dialect="xterm" scrollback="9"
    browser-fonts="false" bell="flash" confirm-paste="false"`);
  const attributes = `src protocol timing encoding raw size zoom font palette dialect scrollback browser-fonts bell
    paused speed confirm-paste`.split(/\s+/);
  expect(await page.evaluate('element.constructor.observedAttributes')).toEqual(expect.arrayContaining(attributes));
  const properties = attributes.map((name) => name.replace(/-(.)/, (_, letter) => letter.toUpperCase()));
  expect(await page.evaluate(`${JSON.stringify(properties)}.filter((name) => !(name in element))`)).toEqual([]);

  await page.evaluate(String.raw`element.write('hi\x07\x1b]0;name\x07').then(() => element.type('a'))`);
  await eventually(() => page.evaluate('events')).toEqual({
    input: [97],
    bell: null,
    resize: { cols: 10, rows: 2 },
    title: 'name',
  });
  await eventually(() => page.evaluate('element.text()')).toEqual(['hi', '']);
  await page.evaluate(`element.reset(); element.zoom = 'large'`);
  await eventually(() => page.evaluate('[element.text(), events.error]')).toEqual([
    ['', ''],
    expect.stringContaining('zoom'),
  ]);
});

test('a recording of --record plays in the element', async () => {
  const page = await embed('src="cast" paused speed="100"');
  await eventually(() => page.evaluate('events.playback')).toMatchObject({ position: 0, paused: true, speed: 100 });
  await page.evaluate('element.play()');
  await eventually(() => shownIn(page)).toBe(String(fixture('output/recording.text')).trimEnd());
});

test('stored settings are all read', async () => {
  const stored = Object.entries(JSON.parse(String(fixture('local-storage.json'))));
  const localStorage = stored.map(([name, value]) => ({ name, value }));
  const page = await open('', { '': { path: 'dist/ttyd.html' }, token: { json: { token: '' } } }, localStorage);
  await page.getByRole('button', { name: 'Settings' }).click();
  const chosen = () => page.locator('option:checked').allTextContents();
  await eventually(chosen).toEqual(expect.arrayContaining(['80×50', '200%', 'Amber', 'Flash', 'On', 'vt102']));
  expect(await page.getByLabel('Ask before pasting').isChecked()).toBe(false);
});

test('an explorer link opens its bytes, dialects, size and step', async () => {
  const page = await open(`explorer/index.html${String(fixture('explorer-link.txt')).trim()}`);
  const pane = (name) => page.getByRole('region', { name, exact: true });
  expect(await page.getByRole('textbox', { name: 'Bytes' }).inputValue()).toBe('é & 1+1\\r\\n\\e[31mtwo\\e[2Send');
  await eventually(() => shownIn(pane('Console'))).toBe('é & 1+1\ntwo');
  // Only xterm has scrolled, and the last step is yet to come.
  await eventually(() => pane('Second console').locator('[data-screen] > *').allTextContents()).toEqual([
    '',
    '',
    '',
    '',
  ]);
  expect(await pane('Second console').getByLabel('Dialect').inputValue()).toBe('xterm');

  const entries = await page.locator('a[href^="#entry="]').evaluateAll((links) => links.map(({ hash }) => hash));
  expect(entries).toEqual(expect.arrayContaining(String(fixture('explorer-entries.txt')).trim().split('\n')));
  await page.goto(`${SITE}/explorer/index.html#entry=CSI+P`);
  await eventually(() => shownIn(pane('Console'))).toBe('abcghij');
});
