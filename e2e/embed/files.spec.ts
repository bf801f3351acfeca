import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { FILES, SAMPLES, tallArt } from '../../packages/recording/test/samples.ts';
import { Terminal } from '../terminal.ts';
import { cast, DEMO_CAST, example, expect, expectRows, listen, SCRIPT, test } from './site.ts';

/** Long enough that no test sees it move on by itself. */
const SLOW_CAST = cast([0, 'o', 'one\r\n'], [300, 'o', 'two\r\n'], [400, 'r', '12x3'], [600, 'o', 'three']);
const TYPESCRIPT = 'Script started on 2024-01-01 [TERM="linux" COLUMNS="20" LINES="3"]\nearly\r\nlate';
const TIMING = '0.0 7\n500.0 4\n';

const set = (element, settings) =>
  element.evaluate((element, settings) => void Object.assign(element, settings), settings);

test('the example that plays a recording, at its own size', async ({ page, show }) => {
  await show(example('Embedding'));
  await expectRows(page.locator('tty1-console'), ['one', 'two', 'three']);
  await expect(page.getByText('0:02 / 0:02')).toBeVisible();
  await expect(page.getByLabel('Speed')).toHaveValue('2');
  await expect(page.locator('canvas')).toHaveAttribute('width', String(30 * 9));
});

test('the bar pauses, seeks both ways and changes the speed', async ({ page, show }) => {
  await show(`${SCRIPT}<tty1-console src="slow.cast"></tty1-console>`, { 'slow.cast': SLOW_CAST });
  const element = page.locator('tty1-console');
  await page.getByRole('button', { name: 'Pause' }).click();
  await expect(page.getByRole('button')).toHaveText('Play');
  await expectRows(element, ['one']);
  const playback = await listen(element, 'playback');

  await page.getByLabel('Position').fill('450');
  await expectRows(element, ['one', 'two']);
  await expect(page.locator('canvas')).toHaveAttribute('width', String(12 * 9));
  await page.getByLabel('Position').fill('10');
  await expectRows(element, ['one']);
  await expect(page.locator('canvas')).toHaveAttribute('width', String(30 * 9));
  await page.getByLabel('Speed').selectOption('8×');
  await expect
    .poll(async () => (await playback()).at(-1))
    .toEqual({ position: 10, duration: 600, paused: true, speed: 8 });

  await page.locator('canvas').click();
  await page.keyboard.press('Space');
  await expect(page.getByRole('button')).toHaveText('Pause');
  await page.keyboard.press('Tab');
  await expect(page.getByRole('button')).toBeFocused();
  await set(element, { speed: 1000 });
  await expectRows(element, ['one', 'two', 'three']);
  await expect(page.getByRole('button')).toHaveText('Play');

  await set(element, { speed: 1 });
  await page.getByRole('button').click();
  await expectRows(element, ['one']);
});

test('a seek before the file has arrived counts, and a new size or dialect plays it again', async ({ page, show }) => {
  await show(`${SCRIPT}<tty1-console paused size="4x6"></tty1-console>`, {
    'slow.cast': SLOW_CAST,
    'lines.txt': '\x1b(0q',
  });
  const element = page.locator('tty1-console');
  await element.evaluate((element) => Object.assign(element, { src: 'slow.cast' }).seek(600));
  await expectRows(element, ['one', 'two', 'thre', 'e']);
  await set(element, { size: '8x6' });
  await expectRows(element, ['one', 'two', 'three']);
  await set(element, { src: 'lines.txt' });
  await expectRows(element, ['q']);
  await expect(page.getByLabel('Position')).toBeHidden();
  await set(element, { dialect: 'manual' });
  await expectRows(element, ['─']);
});

test('files as people have them give the clean screen', async ({ page, show }) => {
  const text = 'café\nnaïve\n';
  const art = Buffer.concat([Buffer.from('\xdb\xdb\xdb\xb0\x1a', 'latin1'), Buffer.alloc(128)]);
  art.write('SAUCE00', 5);
  art.set([1, 1, 3], 5 + 94);
  const samples = [
    ['crlf.txt', `\ufeff${text.replaceAll('\n', '\r\n')}`, {}, ['café', 'naïve']],
    ['art.ans', art, {}, ['███', '░']],
    ['utf16.txt', Buffer.from(`\ufeff${text}`, 'utf16le'), {}, ['café', 'naïve']],
    ['demo.cast.gz', gzipSync(DEMO_CAST.replaceAll('\n', '\r\n')), { speed: 100 }, ['one', 'two', 'three']],
    ['latin.txt', Buffer.from(text, 'latin1'), { encoding: 'windows-1252' }, ['café', 'naïve']],
    ['stairs.txt', text, { raw: true }, ['café', '    naïve']],
    ['typescript', TYPESCRIPT, { timing: 'timing', paused: true }, ['early']],
  ];
  await show(`${SCRIPT}<tty1-console></tty1-console>`, { timing: TIMING, ...Object.fromEntries(samples) });
  for (const [src, , settings, rows] of samples) {
    await set(page.locator('tty1-console'), { src, encoding: null, raw: false, ...settings });
    await expectRows(page.locator('tty1-console'), rows);
  }
});

test('a file that cannot be played says why', async ({ page, show, site }) => {
  await show(`${SCRIPT}<tty1-console></tty1-console>`, {
    'broken.cast': `${DEMO_CAST}oops\n`,
    'cut.cast': `${DEMO_CAST}[3, "o`,
    'latin.txt': Buffer.from('café au lait', 'latin1'),
  });
  const element = page.locator('tty1-console');
  const errors = await listen(element, 'error');
  for (const [src, message] of [
    ['broken.cast', 'broken.cast: line 5: not valid JSON.'],
    ['latin.txt', 'line 1: byte 0xe9 is not UTF-8; name the encoding, as in encoding="windows-1252"'],
    ['missing.cast', 'the server answered 404'],
    [`${await site({ 'a.txt': 'a' })}/a.txt`, 'CORS'],
  ]) {
    await set(element, { src });
    await expect(element.getByRole('status')).toContainText(message);
    expect((await errors()).at(-1)).toContain(message);
  }
  await element.evaluate(
    (element) => void (element.src = new Blob(Array(257).fill(new Blob([new Uint8Array(1 << 20)])))),
  );
  await expect(element.getByRole('status')).toContainText('larger than the limit of 256 MiB');
  await set(element, { src: 'cut.cast', speed: 100 });
  await expect(element.getByRole('status')).toContainText('line 5 is cut short');
  await expectRows(element, ['one', 'two', 'three']);
});

test('a worker that is busy with a file is not taken for hung', async ({ page, show }) => {
  await page.clock.install();
  await show(`${SCRIPT}<tty1-console src="demo.cast" paused></tty1-console>`);
  await expectRows(page.locator('tty1-console'), ['one']);
  const [worker] = page.workers();
  await worker.evaluate(() => {
    setTimeout(() => {
      for (const end = Date.now() + 1000; Date.now() < end;);
    });
  });
  await page.clock.runFor(30_000);
  await page.getByLabel('Position').fill('1');
  await expectRows(page.locator('tty1-console'), ['one', 'two']);
  expect(page.workers()).toEqual([worker]);
});

test('a file that is dropped on the terminal page plays beside the shell', async ({ page, terminal }) => {
  const dialog = page.getByRole('dialog');
  const drop = async (files) => {
    const dataTransfer = await page.evaluateHandle((files) => {
      const transfer = new DataTransfer();
      for (const [name, letters] of Object.entries(files)) {
        transfer.items.add(new File([Uint8Array.from(letters, (letter) => letter.charCodeAt(0))], name));
      }
      return transfer;
    }, files);
    await page.locator('body').dispatchEvent('drop', { dataTransfer });
  };
  await drop({ 'b.log': TIMING, 'a.log': TYPESCRIPT });
  await expectRows(dialog, ['early']);
  await dialog.getByLabel('Position').fill('500');
  await expectRows(dialog, ['early', 'late']);

  // Its request for a report must not be answered to the shell.
  await drop({ 'latin.txt': 'café au lait\x1b[6n' });
  await expect(dialog.getByRole('status')).toContainText('not UTF-8');
  await dialog.getByLabel('Encoding').selectOption('windows-1252');
  await expectRows(dialog, ['café au lait']);
  await page.keyboard.press('Escape');
  await expect(dialog).toHaveCount(0);
  await expect(terminal.field).toBeFocused();
  await terminal.run('echo back');
  await expectRows(page.locator('main'), ['$ echo back', 'back', '$']);

  await drop({ 'a.txt': 'a', 'b.txt': 'b' });
  await expect(page.getByRole('alert')).toContainText('Drop one file');
});

test('asciinema-player and the element both play what --record writes', async ({ page, serve, show }) => {
  const server = await serve(['--record', 'session.cast']);
  const terminal = new Terminal(page);
  await terminal.open(server.url);
  await terminal.run("clear; printf '\\e[1;31mжук\\e[m %d\\n' $((6*7))");
  await terminal.expectRow('жук 42');
  await terminal.expectPrompt();
  await server.stop();

  const player = `<div id="player"></div><script src="player.js"></script>
    <script>AsciinemaPlayer.create('session.cast', player, { autoPlay: true, speed: 20 })</script>`;
  await show(`${player}${SCRIPT}<tty1-console src="session.cast" speed="20"></tty1-console>`, {
    'player.js': readFileSync('node_modules/asciinema-player/dist/bundle/asciinema-player.min.js'),
    'session.cast': readFileSync(join(server.folder, 'session.cast')),
  });
  await expectRows(page.locator('tty1-console'), ['жук 42', '$']);
  await expect(page.locator('#player .ap-line').first()).toHaveText(/^жук\s*42\s*$/);
});

test('a recording plays on the console that it notes, unless the page or a wide font chooses', async ({
  page,
  show,
}) => {
  const recording = (tty1) => `${JSON.stringify({ version: 2, width: 10, height: 1, tty1 })}\n[0, "o", "\\u001b(0q"]\n`;
  await show(`${SCRIPT}<tty1-console src="noted.cast"></tty1-console>`, {
    'noted.cast': recording({ dialect: 'vt102', display: 'framebuffer' }),
    'vga.cast': recording({ dialect: 'linux-7.3', display: 'vga' }),
  });
  const element = page.locator('tty1-console');
  const expectShown = async (text, cellWidth) => {
    await expectRows(element, [text]);
    await expect(page.locator('canvas')).toHaveAttribute('width', String(10 * cellWidth));
  };
  await expectShown('─', 8);
  await element.evaluate((element) => element.setAttribute('display', 'vga'));
  await set(element, { dialect: 'linux-6.12' });
  await expectShown('q', 9);
  await set(element, { dialect: undefined, display: undefined });
  await expectShown('─', 8);
  await set(element, { src: 'vga.cast' });
  await expectShown('q', 9);
  await element.evaluate((element) => {
    Object.assign(element, { font: { glyphCount: 256, width: 12, height: 1, bitmaps: new Uint8Array(512) } });
  });
  await expectShown('q', 12);
});

test('each kind of file gives its screen, and its warning', async ({ page, show }) => {
  const padded = Buffer.concat([gzipSync('one\n'), gzipSync('two\n'), Buffer.alloc(512)]);
  await show(`${SCRIPT}<tty1-console speed="100" size="40x41"></tty1-console>`, { ...FILES, 'padded.gz': padded });
  const element = page.locator('tty1-console');
  for (const { name, rows, timing = null, warning } of [...SAMPLES, { name: 'padded.gz', rows: ['one', 'two'] }]) {
    await set(element, { src: name, timing });
    if (rows) await expectRows(element, rows.filter(Boolean));
    if (warning) await expect(element.getByRole('status')).toContainText(warning);
  }
});

test('art has its iCE colours and its letter spacing', async ({ page, show }) => {
  const spaced = Buffer.from(FILES['ice.ans']);
  spaced[spaced.length - 23] |= 4;
  await show(`${SCRIPT}<tty1-console></tty1-console>`, { 8: FILES['ice.ans'], 9: spaced });
  const canvas = page.locator('canvas');
  for (const cellWidth of [8, 9]) {
    await set(page.locator('tty1-console'), { src: String(cellWidth) });
    await expect(canvas).toHaveAttribute('width', String(20 * cellWidth));
    const corner = () => canvas.evaluate((canvas) => [...canvas.getContext('2d').getImageData(0, 0, 1, 1).data]);
    await expect.poll(corner).toEqual([255, 255, 255, 255]);
  }
});

test('tall art starts at its top, and scrolls to its end', async ({ page, show }) => {
  await show(`${SCRIPT}<tty1-console src="a.ans" size="20x2"></tty1-console>`, { 'a.ans': tallArt(6000) });
  const element = page.locator('tty1-console');
  await expectRows(element, ['█ 1', '█ 2']);
  await page.locator('canvas').click();
  await page.mouse.wheel(0, 1e7);
  await expectRows(element, ['█ 5999', '█ 6000']);
});
