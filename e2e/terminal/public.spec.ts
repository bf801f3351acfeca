import { readFileSync } from 'node:fs';
import { expect, test } from '../fixtures.ts';

test('both pages have an icon and a manifest that the browser takes', async ({ page, context, serve }) => {
  const { url } = await serve(['--base-path', '/base']);
  const browser = await context.newCDPSession(page);
  for (const address of [url, new URL('explorer/', url).href]) {
    await page.goto(address);
    const manifest = await browser.send('Page.getAppManifest');
    expect([manifest.errors, JSON.parse(manifest.data as string).name]).toEqual([[], 'tty1']);
    const icon = await page.locator('[rel=icon]').evaluate(async ({ href }: HTMLLinkElement) => {
      await Object.assign(new Image(), { src: href }).decode();
      return href;
    });
    expect(manifest.manifest.icons?.map(({ url }) => url)).toEqual([icon]);
  }
});

test('ttyd.html links to no file', () => {
  const links = readFileSync('dist/ttyd.html', 'utf8')
    .split('<script')[0]
    .match(/href="[^;"]*/g);
  expect(links).toEqual(['href="data:image/svg+xml']);
});

test('the sample recording is served, and plays', async ({ page, terminal, server }) => {
  const buffer = await (await page.request.get(new URL('demo.cast', server.url).href)).body();
  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(bytes)], 'demo.cast'));
      return transfer;
    },
    [...buffer],
  );
  await terminal.field.dispatchEvent('drop', { dataTransfer });
  await terminal.expectRow('$ ls --color');
});
