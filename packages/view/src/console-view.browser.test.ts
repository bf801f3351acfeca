import { builtinFont } from '@tty1/core';
import { expect, onTestFinished, test, vi } from 'vitest';
import { userEvent } from 'vitest/browser';
import { mount } from '../test/mount.ts';
import { MAX_PASTE_LENGTH } from './input/clipboard.ts';

const rowsOf = (host) => [...host.querySelector('[data-screen]').children].map((row) => row.textContent);

test('writes appear in order, whatever their kind and length', async () => {
  const { host, view } = mount();
  void view.write('😀'.repeat(300_000).padStart(600_001));
  void view.write(new TextEncoder().encode('\x1bcone\r\n'));
  await view.write('two');
  await expect.poll(() => rowsOf(host)).toEqual(['one', 'two', '', '']);
});

test('a click gives the focus, and keys follow the modes that a program sets', async () => {
  const { view, field, input } = mount();
  expect(document.activeElement).not.toBe(field);
  await userEvent.click(view.canvas);
  await userEvent.keyboard('a{ArrowUp}');
  await view.write('\x1b[?1h');
  await userEvent.keyboard('{ArrowUp}');
  expect(await input()).toBe('a\x1b[A\x1bOA');
});

test('a grid without a size follows its host and its font', async () => {
  const onResize = vi.fn();
  const { host, view } = mount({ size: undefined, onResize });
  host.style.cssText = 'width:185px;height:100px';
  await expect.poll(() => onResize.mock.lastCall).toEqual([{ cols: 20, rows: 6 }]);
  view.update({ onResize, font: { ...builtinFont('cp437'), height: 8, bitmaps: new Uint8Array(256 * 8) } });
  await expect.poll(() => onResize.mock.lastCall).toEqual([{ cols: 20, rows: 12 }]);
});

test("a wide font chooses the framebuffer, whose pixels are the host's, until another display is named", async () => {
  const [onResize, onError] = [vi.fn(), vi.fn()];
  const font = { glyphCount: 256, width: 12, height: 24, bitmaps: new Uint8Array(256 * 48) };
  const { host, view } = mount({ size: undefined, font, onResize, onError });
  const shows = (grid, pixels) =>
    expect
      .poll(() => [Object.values(onResize.mock.lastCall?.[0] ?? {}), [view.canvas.width, view.canvas.height]])
      .toEqual([grid, pixels]);
  host.style.cssText = 'width:185px;height:100px';
  await shows([15, 4], [180, 96]);
  view.submit({ type: 'display', display: 'framebuffer' });
  view.submit({ type: 'font', font: builtinFont('cp437') });
  await shows([23, 6], [184, 96]);
  view.submit({ type: 'display', display: 'vga' });
  await shows([20, 6], [180, 96]);
  view.submit({ type: 'font', font });
  await expect.poll(() => onError.mock.lastCall?.[0].message).toContain('needs the framebuffer display');
});

test('a flood of bells is reported a few times', async () => {
  const onBell = vi.fn();
  const { view, input } = mount({ onBell, bell: 'off' });
  await view.write('\x07'.repeat(10_000));
  await input();
  expect(onBell.mock.calls.length).toBeGreaterThan(0);
  expect(onBell.mock.calls.length).toBeLessThan(100);
});

test('a paste that is too long, or a font that is wrong, is refused with a reason and harms nothing', async () => {
  const onError = vi.fn();
  const { host, view, input } = mount({ onError });
  await view.write('kept');
  await view.paste('x'.repeat(MAX_PASTE_LENGTH + 1));
  view.submit({ type: 'font', font: { glyphCount: 256, height: 199, bitmaps: new Uint8Array() } });
  expect(await input()).toBe('');
  expect(onError.mock.calls.map(([error]) => error.message)).toEqual([
    expect.stringContaining('Nothing was pasted'),
    expect.stringContaining('199'),
  ]);
  await expect.poll(() => rowsOf(host)[0]).toBe('kept');
});

test.each([
  [{ size: { cols: 0, rows: 1 } }, 'cols must be'],
  [{ source: { file: new ArrayBuffer(1) } }, 'a Blob or a Uint8Array, not [object ArrayBuffer]'],
  [{ scrollback: -1 }, 'scrollback must be'],
  [{ zoom: NaN }, 'zoom must be'],
  [{ palette: ['red'] }, '#rrggbb'],
  [{ palette: 5 }, 'a palette is a list'],
  [{ dialect: 5 }, 'dialect must be one of'],
  [{ font: {} }, '256 or 512 glyphs'],
  [{ font: () => {} }, 'font must be one of'],
  [{ speed: '2' }, 'speed must be of type number, not string'],
  [{ confirmPaste: false }, 'confirmPaste must be of type function'],
  [{ source: 'demo.cast' }, 'source must be of type object, not string'],
  [{ source: { url: 5 } }, 'url must be of type string'],
  [{ source: { file: new URL('http://127.0.0.1/') } }, 'not [object URL]'],
  [{ source: { file: 'a', encoding: 437 } }, 'encoding must be of type string'],
])('%o is refused', (options, message) => {
  expect(() => mount(options)).toThrow(message);
});

test.each([
  ['type', 5, 'must be of type string, not number'],
  ['type', Uint8Array.of(65), 'must be of type string, not object'],
  ['write', new DataView(new ArrayBuffer(1)), 'a string or a Uint8Array'],
  ['write', Uint16Array.of(0x141), 'a string or a Uint8Array'],
])('%s refuses %o, and the console goes on', async (method, argument, message) => {
  const { host, view } = mount();
  await view.write('kept');
  expect(() => view[method](argument)).toThrow(message);
  await view.write('!');
  await expect.poll(() => rowsOf(host)[0]).toBe('kept!');
});

test('type has the limit of a paste', () => {
  expect(() => mount().view.type('x'.repeat(MAX_PASTE_LENGTH + 1))).toThrow(`to ${MAX_PASTE_LENGTH}`);
});

test('bytes whose buffer has been detached hold up no later write', async () => {
  const { host, view } = mount();
  const bytes = Uint8Array.of(65);
  structuredClone(bytes, { transfer: [bytes.buffer] });
  await view.write(bytes);
  await view.write('after');
  await expect.poll(() => rowsOf(host)[0]).toBe('after');
});

test('a palette and a font may be proxies, as in Vue', async () => {
  const proxied = (value) => new Proxy(value, {});
  const font = (height) =>
    proxied({ glyphCount: 256, height, bitmaps: new Uint8Array(256 * height), mappings: proxied([proxied([65, 1])]) });
  const size = { cols: 2, rows: 1 };
  const { view } = mount({ size, palette: proxied(['#102030']), font: font(8) });
  const look = () => [view.canvas.height, ...view.canvas.getContext('2d').getImageData(9, 0, 1, 1).data];
  await expect.poll(look).toEqual([8, 0x10, 0x20, 0x30, 255]);
  view.update({ size, palette: proxied(['#405060']), font: font(6) });
  await expect.poll(look).toEqual([6, 0x40, 0x50, 0x60, 255]);
});

test.each(['file', 'local'])('"%s" is no protocol for a socket', async (protocol) => {
  const { view } = mount({ source: { url: 'ws://127.0.0.1/', protocol }, onError() {} });
  await expect.poll(() => view.state.status.reason).toBe(`The protocol "${protocol}" is none of tty1, ttyd, plain.`);
});

test('a console that cannot connect leaves the keys to the browser', async () => {
  const { view, field } = mount({ source: { url: 'ftp://127.0.0.1/' } });
  await expect.poll(() => view.state.status.state).toBe('failed');
  expect(field.dispatchEvent(new KeyboardEvent('keydown', { code: 'F5', key: 'F5', cancelable: true }))).toBe(true);
});

test('a crashed worker goes on from its last snapshot', async () => {
  const workers = [];
  let snapshots = 0;
  vi.spyOn(console, 'warn').mockImplementation(() => {});
  vi.stubGlobal(
    'Worker',
    class extends Worker {
      constructor(...args) {
        super(...args);
        workers.push(this);
        this.addEventListener('message', ({ data }) => data[2] instanceof Uint8Array && snapshots++);
      }
    },
  );
  onTestFinished(() => void (vi.unstubAllGlobals(), vi.restoreAllMocks()));
  const { host, view } = mount();
  await view.write('before');
  await expect.poll(() => rowsOf(host)[0]).toBe('before');
  await expect.poll(() => snapshots).toBeGreaterThan(0);
  workers[0].dispatchEvent(new ErrorEvent('error', { message: 'crash' }));
  await view.write(' after');
  await expect.poll(() => rowsOf(host)[0]).toBe('before after');
  expect(workers).toHaveLength(2);
});

test('destroy removes the elements and settles the writes that wait', async () => {
  const { host, view } = mount();
  const written = view.write(new Uint8Array(8 << 20));
  view.destroy();
  await written;
  expect(host.childNodes).toHaveLength(0);
});

test('a key overtakes output that is waiting', async () => {
  const { view, input } = mount({ size: { cols: 200, rows: 100 } });
  await input();
  void view.write(`${'\x1b#8'.repeat(20_000)}\x1b[c`);
  view.type('q');
  expect(await input()).toBe('q\x1b[?6c');
});

test('a flood of replies reaches the page whole, in few pieces', async () => {
  const pieces: Uint8Array[] = [];
  const { view } = mount({ onInput: (bytes) => pieces.push(bytes) });
  await view.write('\x1b[c'.repeat(10_000));
  await expect.poll(() => new Blob(pieces).text()).toBe('\x1b[?6c'.repeat(10_000));
  expect(pieces.length).toBeLessThan(100);
});
