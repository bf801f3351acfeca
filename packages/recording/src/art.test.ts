import { Machine } from '@tty1/core';
import { expect, test } from 'vitest';
import { readRecording } from './index.ts';

const latin1 = (text) => Buffer.from(text, 'latin1');

function sauce(width, { comments = 0, flags = 0, font = '', type = [1, 1] } = {}) {
  const record = Buffer.alloc(128);
  record.write(`SAUCE00${'Sunset'.padEnd(35)}`);
  record.set([...type, width & 0xff, width >> 8], 94);
  record.set([comments, flags, ...latin1(font)], 104);
  return (comments ? `COMNT${'c'.repeat(64 * comments)}` : '') + record.toString('latin1');
}

async function rowsOf(file, options = {}) {
  const { cols, pictureRows, output } = await readRecording(latin1(file), options);
  const { active } = new Machine({ cols, rows: pictureRows });
  active.write(output);
  return active.text();
}

test.each([`\x1a${sauce(40)}`, `\x1a${sauce(40, { comments: 2 })}`, sauce(40, { comments: 1 })])(
  'the SAUCE record is hidden %#',
  async (tail) => {
    const file = `\x1b[31m\xdb\xb2\x03\n${tail}`;
    expect(await readRecording(latin1(file))).toMatchObject({ kind: 'art', cols: 40, title: 'Sunset' });
    expect(await rowsOf(file)).toEqual(['█▓♥']);
  },
);

test.each([
  ['its name', '\x82\xc9', { name: 'A.ANS' }, 'é╔'],
  ['its end-of-file mark', '\x1b[m\x82\x1a', {}, 'é'],
  ['its blocks', '\xb0\xb1\xb2\xdb', {}, '░▒▓█'],
])('art without a record is known by %s', async (_, file, options, text) => {
  expect(await rowsOf(file, options)).toEqual([text]);
});

test.each([
  ['may be in UTF-8', Buffer.from('█é').toString('latin1'), ['█é']],
  ['wraps as soon as a row is full', 'a\x1b[2Cb\x1b[1m\x1b[Ccde\r\nf', ['a  b', ' cde', '', 'f']],
  ['shows an ESC that starts no sequence', '\x1b a', ['← a']],
  ['hides a link', 'a\x1b]8;;http://x\x07b\x1b]8;;\x1b\\c', ['abc']],
  ['does not wrap at a tab', 'a\t\r\nb', ['a', 'b']],
  ['homes the cursor when it clears', 'a\r\nb\x1b[2Jc', ['c']],
  ['can go back up past a screenful', `${'\r\n'.repeat(30)}b\x1b[30Aa`, [' a', ...Array(29).fill(''), 'b']],
])('art %s', async (_, file, rows) => {
  expect(await rowsOf(file + sauce(4))).toEqual(rows);
});

test.each([
  [0, undefined, undefined],
  [1, 'framebuffer', undefined],
  [2, 'framebuffer', undefined],
  [4, undefined, undefined],
  [5, 'framebuffer', 9],
])("SAUCE's flags %i choose the display and the font", async (flags, ...expected) => {
  const { display, font } = await readRecording(latin1(sauce(4, { flags })));
  expect([display, font?.width]).toEqual(expected);
});

test("xterm's bright colours are drawn, and last until the next colour", async () => {
  const { output, display } = await readRecording(latin1(`\x1b[94ma\x1b[34;102mb\x1b[5;42mc${sauce(4)}`));
  const { active } = new Machine({ cols: 4, rows: 1, font: 'cp437' });
  active.write(output);
  const [, , , , , a, , b, , c] = active.vcsa();
  expect([display, a, b, c]).toEqual(['framebuffer', 0x09, 0xa1, 0x21]);
});

test.each([
  ['"Amiga Topaz 1" is drawn as IBM VGA', `a${sauce(4, { font: 'Amiga Topaz 1' })}`],
  ['sequences that DOS lacks', `a\x1b[2b${sauce(4)}`],
  ['colours are reduced', `\x1b]4;1;rgb:00/00/ff\x07a${sauce(4)}`],
  ['colours are reduced', `\x1b[1;200;10;10ta${sauce(4)}`],
])('what is not drawn as the artist meant is named: %s', async (message, file) => {
  expect((await readRecording(latin1(file))).warning.message).toMatch(message);
});

test.each([
  ['SAUCE record: the size', sauce(60_000)],
  ['taller than the limit', `\x1b[99999Ba${sauce(4)}`],
  ['XBin', 'XBIN\x1aP\0'],
  ['TundraDraw', '\x18TUNDRA24'],
  ['PCBoard', sauce(80, { type: [1, 4] })],
  ['BinaryText', '\xdb\x07'.repeat(80)],
])('what cannot be drawn is refused: %s', async (message, file) => {
  await expect(readRecording(latin1(file), { name: 'a.bin' })).rejects.toThrow(message);
});
