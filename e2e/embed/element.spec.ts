import AxeBuilder from '@axe-core/playwright';
import { workload, WORKLOAD_NAMES } from '../bench/workloads.ts';
import { expectClearOf } from '../terminal.ts';
import { example, expect, expectRows, html, listen, SCRIPT, survivors, test } from './site.ts';

const TWO = `${SCRIPT}<input autofocus aria-label="Name">
  <tty1-console id="a" size="20x3"></tty1-console>
  <tty1-console id="b" size="30x4" dialect="xterm" palette="#102030, #ff0000" font="cp437" bell="off"></tty1-console>
  <div style="height: 3000px"></div>`;

const write = (element, data) => element.evaluate((element, data) => element.write(data), data);
const firstPixel = (element) =>
  element.locator('canvas').evaluate((canvas) => [...canvas.getContext('2d').getImageData(0, 0, 1, 1).data]);

test('two elements keep their own settings, output and events', async ({ page, show }) => {
  await show(TWO);
  const [a, b] = [page.locator('#a'), page.locator('#b')];
  const [inputA, inputB] = [await listen(a, 'input'), await listen(b, 'input')];
  const [bells, titles, sizes] = [await listen(b, 'bell'), await listen(b, 'title'), await listen(a, 'resize')];
  await write(a, 'first');
  await write(b, ' second\x07\x1b]2;A title\x07\x1b[6n');
  await expectRows(a, ['first']);
  await expectRows(b, [' second']);
  expect([await firstPixel(a), await firstPixel(b)]).toEqual([
    [0, 0, 0, 255],
    [0x10, 0x20, 0x30, 255],
  ]);
  expect([await bells(), await titles(), await inputB()]).toEqual([[null], ['A title'], ['\x1b[1;8R']]);

  await a.click();
  await page.keyboard.press('ArrowUp');
  await page.keyboard.insertText('é');
  await a.evaluate((element) => element.type('!'));
  await expect.poll(inputA).toEqual(['\x1b[A', 'é', '!']);
  expect(await inputB()).toHaveLength(1);

  await a.evaluate((element) => element.setAttribute('size', '10x2'));
  await expect.poll(async () => (await sizes()).at(-1)).toEqual({ cols: 10, rows: 2 });
  await expect.poll(() => a.evaluate((element) => element.text())).toEqual(['first', '']);
  await a.evaluate((element) => element.reset());
  await expectRows(a, []);
});

test('neither takes the focus or the scrolling of the page', async ({ page, show }) => {
  await show(TWO);
  const a = page.locator('#a');
  await write(a, '1\r\n2\r\n3\r\n4');
  await expectRows(a, ['2', '3', '4']);
  await expect(page.getByLabel('Name')).toBeFocused();
  await a.hover();
  await page.mouse.wheel(0, 500);
  await expect.poll(() => page.evaluate(() => scrollY)).toBe(500);
  await write(a, '\r\n5');
  await expectRows(a, ['3', '4', '5']);
  expect(await page.evaluate(() => scrollY)).toBe(500);
});

test('the keys that zoom are left to the browser, for the whole page', async ({ page, show }) => {
  await show(TWO);
  const a = page.locator('#a');
  const input = await listen(a, 'input');
  const taken = await page.evaluateHandle(() => {
    const taken = [];
    addEventListener('keydown', (event) => event.defaultPrevented && event.key.length === 1 && taken.push(event.key));
    return taken;
  });
  await a.click();
  for (const key of ['Equal', 'Minus', 'Digit0', 'Shift+Minus']) await page.keyboard.press(`Control+${key}`);
  await expect.poll(input).toEqual(['\x1f']);
  expect(await taken.jsonValue()).toEqual(['_']);
});

test('a move keeps the console, and removal ends its worker', async ({ page, show }) => {
  await show(TWO);
  const a = page.locator('#a');
  await write(a, 'kept');
  await expect.poll(() => page.workers().length).toBe(2);
  await a.evaluate((element) => document.body.prepend(element));
  await write(a, '!');
  await expectRows(a, ['kept!']);
  const removed = await a.evaluateHandle((element) => (element.remove(), element));
  await expect.poll(() => page.workers().length).toBe(1);
  expect(await removed.evaluate((element) => element.shadowRoot.childNodes.length)).toBe(0);

  await removed.evaluate((element) => void (element.write('again'), document.body.prepend(element)));
  await expectRows(a, ['again']);
});

test('properties that were set before the module loaded count', async ({ page, show }) => {
  await show(`<tty1-console></tty1-console>
    <script>Object.assign(document.querySelector('tty1-console'), { src: new Blob(['abcd']), size: { cols: 3, rows: 2 } })</script>
    ${SCRIPT}`);
  await expectRows(page.locator('tty1-console'), ['abc', 'd']);
});

test('a wrong setting is named, and a right one mends it', async ({ page, show }) => {
  await show(`${SCRIPT}<tty1-console size="10x2"></tty1-console>`);
  const element = page.locator('tty1-console');
  const errors = await listen(element, 'error');
  await write(element, 'kept');
  for (const [name, wrong, right, message] of [
    ['size', 'big', '10x2', /such as 80x25, not "big"/],
    ['palette', 'red', '#000000', /#rrggbb, not "red"/],
    ['speed', '0', '1', /speed must be above 0/],
    ['dialect', 'vt52', 'linux', /vt52/],
    ['font', 'comic', 'cp437', /comic/],
  ]) {
    await element.evaluate((element, [name, value]) => element.setAttribute(name, value), [name, wrong]);
    await expect.poll(async () => (await errors()).at(-1)).toMatch(message);
    await element.evaluate((element, [name, value]) => element.setAttribute(name, value), [name, right]);
  }
  await write(element, '!');
  await expectRows(element, ['kept!']);
});

test('a console that could not start does so once its setting is mended', async ({ page, show }) => {
  const complaint = page.waitForEvent('console', (message) => message.text().includes('not "vt52"'));
  await show(`${SCRIPT}<tty1-console size="10x2" dialect="vt52"></tty1-console>`);
  await complaint;
  const element = page.locator('tty1-console');
  await element.evaluate((element) => Object.assign(element, { dialect: 'vt102' }).write('well'));
  await expectRows(element, ['well']);
});

test('a wrong call that waited for the console is reported, and those after it run', async ({ page, show }) => {
  await show(SCRIPT);
  const errors = await page.evaluate(async () => {
    const element = document.createElement('tty1-console');
    const errors = [];
    element.addEventListener('error', ({ detail }) => errors.push(detail.message));
    element.type(5);
    const written = element.write('after');
    document.body.append(element);
    await written;
    return errors;
  });
  expect(errors).toEqual([expect.stringContaining('must be of type string')]);
  await expectRows(page.locator('tty1-console'), ['after']);
});

test('confirmPaste may be false, since a message to a frame cannot carry a function', async ({ page, show }) => {
  await show(`${SCRIPT}<tty1-console size="10x2"></tty1-console>`);
  const element = page.locator('tty1-console');
  const input = await listen(element, 'input');
  await element.evaluate((element) => void (element.confirmPaste = false));
  await element.locator('textarea').evaluate((field) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', 'a\nb');
    field.dispatchEvent(new ClipboardEvent('paste', { clipboardData }));
  });
  await expect.poll(input).toEqual(['a\rb']);
});

test('a page without a doctype gives the same heights', async ({ page, site }) => {
  const body = `${SCRIPT}<tty1-console size="20x3" zoom="1"></tty1-console><tty1-console></tty1-console>
    <tty1-console style="height: 100px"></tty1-console><tty1-console size="80x25" style="height: 100px"></tty1-console>`;
  const origin = await site({ 'standards.html': html(body), 'quirks.html': body });
  const heights = () =>
    page.locator('tty1-console').evaluateAll((all) => all.map((each) => each.shadowRoot?.firstChild?.offsetHeight));
  for (const name of ['standards.html', 'quirks.html']) {
    await page.goto(`${origin}/${name}`);
    await expect.poll(heights, { message: name }).toEqual([48, 400, 100, 100]);
  }
});

test('it loads from another origin under a strict policy, and axe finds no fault', async ({ page, site }) => {
  const other = await site(
    { 'a.cast': '{"version":2,"width":20,"height":2}\n[0,"o","far"]\n[99,"o","!"]\n' },
    { headers: { 'Access-Control-Allow-Origin': '*' } },
  );
  const body = `<h1>A page</h1><script type="module" src="${other}/element.js"></script><tty1-console src="${other}/a.cast"></tty1-console>`;
  const policy = `default-src 'none'; script-src ${other}; connect-src ${other}; worker-src blob:`;
  await page.goto(await site({ 'index.html': html(body) }, { headers: { 'Content-Security-Policy': policy } }));
  await expectRows(page.locator('tty1-console'), ['far']);
  await expect(page.locator('tty1-console')).toHaveCSS('display', 'grid');
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
});

test('the example that writes and reads', async ({ page, show }) => {
  await show(example('Write and read'));
  await expectRows(page.locator('tty1-console'), ['Type something:']);
  await page.locator('tty1-console').click();
  await page.keyboard.type('hi');
  await expectRows(page.locator('tty1-console'), ['Type something: hi']);
});

test('the example that loads a font', async ({ page, show }) => {
  const solidFont = Buffer.concat([Buffer.of(0x36, 0x04, 0, 8), Buffer.alloc(256 * 8, 0xff)]);
  await show(example('Load a font'), { 'font.psf': solidFont });
  await expectRows(page.locator('tty1-console'), ['Hello']);
  await expect(page.locator('canvas')).toHaveAttribute('height', '40');
  expect(await firstPixel(page.locator('tty1-console'))).toEqual([0xaa, 0xaa, 0xaa, 255]);
});

test('the example that connects to a shell, and a wrong token', async ({ page, site, serve }) => {
  const files = {};
  const origin = await site(files);
  const { url } = await serve(['--allow-origin', origin]);
  files['index.html'] = html(
    example('Connect to a shell')
      .replace('http://localhost:7681/element.js', new URL('element.js', url).href)
      .replace(/http:[^"]*TOKEN/, url),
  );
  await page.goto(origin);
  const element = page.locator('tty1-console');
  await expectRows(element, ['$']);
  await element.click();
  await page.keyboard.type('stty size\n');
  await expectRows(element, ['$ stty size', '25 98', '$']);
  await expect(write(element, 'x')).rejects.toThrow(/has a source|with a source/);

  const errors = await listen(element, 'error');
  await element.evaluate((element) => (element.src += 'x'));
  await expect(element.getByRole('status')).toContainText('Wrong or missing token');
  expect(await errors()).toEqual(['Wrong or missing token.']);
});

test("the element's compacted worker makes the same screens as the core", async ({ page, show }) => {
  await show(`${SCRIPT}<tty1-console size="80x25"></tty1-console>`);
  const element = page.locator('tty1-console');
  const tables = '\x1b(0lqk\x1b(B\x1b%@\x1b(U\x80\x1b%G ǅ ẞ e\u0301 ✓ 😀';
  const samples = WORKLOAD_NAMES.map((name) => Buffer.from(workload(name, 1)).toString().slice(0, 8000));
  for (const dialect of ['linux', 'linux-7.3', 'manual', 'vt102', 'xterm']) {
    const [shown, expected] = await element.evaluate(
      async (element, { dialect, output }) => {
        const { Machine } = await import('./core.js');
        const vc = new Machine({ dialect }).console(1);
        Object.assign(element, { dialect, browserFonts: false }).reset();
        const screens = [[], []];
        for (const [at, text] of output.entries()) {
          const marked = `${text}\x18\r\n<${dialect} ${at}>`;
          vc.write(marked);
          await element.write(marked);
          while (!element.text().join().includes(`<${dialect} ${at}>`)) await new Promise(requestAnimationFrame);
          [element, vc].forEach((from, side) => screens[side].push(from.text()));
        }
        return screens;
      },
      { dialect, output: [...samples, tables] },
    );
    expect(shown, dialect).toEqual(expected);
  }
});

test('a removed element is freed, whether or not its worker had started', async ({ page, show }) => {
  await show(SCRIPT);
  await page.evaluate(async () => {
    globalThis.refs = [];
    for (let count = 0; count < 8; count++) {
      const element = document.body.appendChild(document.createElement('tty1-console'));
      void element.write('text');
      while (count % 2 && !element.text()[0]) await new Promise(requestAnimationFrame);
      globalThis.refs.push(new WeakRef(element));
      element.remove();
    }
  });
  await expect.poll(() => survivors(page)).toBe(0);
});

test("an element's notices hide no row, and take none from a grid that fills it", async ({ page, show, serve }) => {
  const origin = await show(`${SCRIPT}<tty1-console protocol="tty1" style="width:360px;height:160px"></tty1-console>`);
  const server = await serve(['--allow-origin', origin], ['sh', '-c', 'seq 9; printf reason; exit 2']);
  const element = page.locator('tty1-console');
  await element.evaluate((element, url) => element.setAttribute('src', url), server.url);
  const notice = element.getByRole('status');
  for (const text of ['exited with status 2', 'The server was stopped']) {
    await expect(notice).toContainText(text);
    await expectClearOf(element.locator('canvas'), notice);
    await expectRows(element, [...'123456789', 'reason']);
    await server.stop();
  }
});
