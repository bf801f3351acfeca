import { gzipSync } from 'node:zlib';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { FILES, SAMPLES, tallArt } from '../../../../packages/recording/test/samples.ts';
import { dump, subcommand } from '../../test/dump.ts';

const latin1 = (text) => Buffer.from(text, 'latin1');
const colourAt = ({ data, width }, x, y) => [...data.subarray(4 * (y * width + x)).subarray(0, 3)];

test.concurrent.each(SAMPLES)('$name gives its screen', async ({ name, rows, timing, warning }) => {
  const result = await dump([...(timing ? ['--timing', timing] : []), name], { files: FILES });
  expect(result).toMatchObject({ status: 0, stderr: warning ? expect.stringContaining(warning) : '' });
  if (rows) expect(result.rows).toEqual(rows);
});

test('iCE colours are bright backgrounds that do not blink', async () => {
  const html = (await dump(['--format', 'html', 'ice.ans'], { files: FILES })).bytes.toString();
  expect(html).toContain('<span style="color:#000000;background:#ffffff"> black on white </span>');
});

test('art is whole past the largest screen, unless a size is given', async () => {
  const run = (...args) => dump([...args, 'a.ans'], { files: { 'a.ans': tallArt(600) } });
  const [text, html, png, sized] = await Promise.all(
    [[], ['--format', 'html'], ['--format', 'png'], ['--size', '9x2']].map((args) => run(...args)),
  );
  expect(text.rows).toEqual(Array.from({ length: 600 }, (_, y) => `█ ${y + 1}`));
  expect(html.bytes.toString().match(/█/g)).toHaveLength(600);
  const image = PNG.sync.read(png.bytes);
  expect([image.height, colourAt(image, 0, 0), colourAt(image, 0, 9599)]).toEqual([9600, [170, 0, 0], [0, 0, 170]]);
  expect(sized.rows).toEqual(['█ 599', '█ 600']);
});

test("the user's dialect overrules the recording's terminal, and explain and check ask Linux", async () => {
  const args = ['xterm-cast.cast'];
  const [chosen, explained, checked] = await Promise.all([
    dump(['--dialect', 'linux', ...args], { files: FILES }),
    subcommand('explain')(args, { files: FILES }),
    subcommand('check')(args, { files: FILES }),
  ]);
  expect(chosen.rows).toEqual(['page one', 'page two', '$ done']);
  expect(explained.rows.at(-1)).toContain('in the linux dialect: 2 ignored');
  expect(checked.bytes.toString()).toContain('1049');
});

test.concurrent.each([
  ['cp949', '\x8c\x63\xb0\xa1', '똠가'],
  ['cp850', '\x9b\xd0', 'øð'],
  ['cp852', '\x9f\xe7', 'čš'],
  ['iso-8859-16', '\xaa\xa4', 'Ș€'],
])('the encoding %s is read whole', async (encoding, bytes, text) => {
  expect((await dump(['--encoding', encoding, '-'], { input: latin1(bytes) })).rows).toEqual([text]);
});

test('gzip may have several members and padding, but not a cut', async () => {
  const input = Buffer.concat([gzipSync('one\n'), gzipSync('two\n'), Buffer.alloc(200_000)]);
  expect(await dump(['-'], { input })).toMatchObject({ rows: ['one', 'two'], status: 0 });
  expect((await dump(['-'], { input: input.subarray(0, 40) })).stderr).toContain('gzip data is damaged or cut short');
});
