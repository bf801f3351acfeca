import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { bytesOf, screenAfter } from '../../../test/helpers.ts';

const read = (text, options) => screenAfter('200x1', bytesOf(text), { dialect: 'xterm', ...options })[0];
const iconv = (from, to, input) => execFileSync('iconv', ['-f', from, '-t', to], { input });

test.each([
  ['ISO 646', '\x1b(@$~', '¤‾'],
  ['Cuban', '\x1b(!A[\\|', '¡Ññ'],
  ['African', '\x1b(M"G~!', 'ƁŊǁ\ufffd'],
  ['JIS Roman', '\x1b(J\\~', '¥‾'],
  ['Kana', '\x1b(I1_`', 'ｱﾟ\ufffd'],
  ['DEC graphics', '\x1b(0+_hq', '+ ␤─'],
  ['96 characters for the low bytes', '\x1b-B\x0e!\x7f\x0f!', 'Ą˙!'],
  ['Latin-1 for the high bytes, at first', '\x1b%@\xe9', 'é'],
  ['LS2R, LS3R and LS1R', '\x1b%@\x1b-H\x1b.F\x1b/L\xe1\x1b}\xe1\x1b|\xe1\x1b~\xe1', 'בαсב'],
  ['a single shift, whatever the high bit', '\x1b.F\x1bNa\x1bN\xe1a', 'ααa'],
  ['UTF-8 for the high bytes until ESC % @', '\x1b-H\xc3\xa9', 'é'],
  ['Japanese', '\x1b$BF| K\\\x1b(B!', '日 本!'],
  ['the revised Japanese set', '\x1b&@\x1b$Bt&', '熙'],
  ['the supplementary Japanese set', '\x1b$(D0!', '丂'],
  ['Korean in G0', '\x1b$(CGQ', '한'],
  ['Chinese after a single shift', '\x1b$*A\x1bNVPa', '中a'],
  ['EUC-JP', '\x1b%@\x1b$)B\x1b*I\xc6\xfc\x8e\xb1', '日ｱ'],
  ['half a character before a control', '\x1b$BF\rK\\', '本'],
  ['an unassigned pair', '\x1b$B/!', '\ufffd'],
  ['unknown sets', '\x1b(%5a\x1b$(Zb\x1b-~c\x1b !!!!!Fd', 'abcd'],
])('%s', (_, output, shown) => {
  expect(read(output)).toBe(shown);
});

test.each([
  ['ISO-2022-JP', '日本語、カタカナ〜‖−¢£¬ ABC ¥'],
  ['ISO-2022-JP-2', '日本 한국 丂 é'],
  ['ISO-2022-KR', '한국어 漢字 €®㉾ abc'],
  ['ISO-2022-CN', '中文・― abc'],
])('text that iconv writes as %s reads back the same', (encoding, text) => {
  expect(read(iconv('UTF-8', encoding, text).toString('latin1'))).toBe(text);
});

test.each(Object.entries({ A: 1, B: 2, D: 4, L: 5, M: 9, V: 10, Y: 13, _: 14, b: 15, f: 16 }))(
  'ESC - %s is the right half of ISO 8859-%i',
  (name, part) => {
    const half = Buffer.from(Array.from({ length: 96 }, (_, index) => 0xa0 + index));
    expect(read(`\x1b%@\x1b-${name}${half.toString('latin1')}`)).toBe(String(iconv(`ISO-8859-${part}`, 'UTF-8', half)));
  },
);

test('under ISO 4873 the low bytes are always ASCII, and every other set has 96 characters', () => {
  expect(read('\x1b%@\x1b(0\x1b$B\x1b)B\x1b*F\x0eq\x1bnq\xa1\x1bNa', { iso4873: true })).toBe('qqĄα');
});
