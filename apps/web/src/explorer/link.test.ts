import { entryFor, SECTIONS } from '@tty1/catalogue';
import { expect, test } from 'vitest';
import { linkToEntry, readLink, writeLink } from './link.ts';

test('a link of version 1 keeps its meaning', () => {
  expect(readLink('#v=1&bytes=%5Ce%5B2K+a%0A&dialect=manual&size=20x5&beside=vt102&at=4&entry=CSI+K')).toEqual({
    text: '\\e[2K a\n',
    dialects: ['manual', 'vt102'],
    display: 'vga',
    size: { cols: 20, rows: 5 },
    offset: 4,
    entry: entryFor('CSI K'),
  });
});

test('a link holds the kernels and the display, and one that names neither is of 6.12 on the VGA card', () => {
  const scene = readLink('#v=1&bytes=a&dialect=linux-6.12&beside=linux-7.3&display=framebuffer');
  expect(readLink(writeLink(scene))).toMatchObject({ dialects: ['linux', 'linux-7.3'], display: 'framebuffer' });
  expect(readLink('#v=1&bytes=a')).toMatchObject({ dialects: ['linux'], display: 'vga' });
});

test("every entry's link opens its example, and so does the link that is then copied", () => {
  for (const entry of SECTIONS.flatMap(({ entries }) => entries)) {
    const scene = readLink(linkToEntry(entry));
    expect([scene.entry, scene.text]).toEqual([entry, entry.example]);
    expect(readLink(writeLink(scene))).toEqual(scene);
  }
});

test.each([
  ['CSI K', ['linux']],
  ['CSI g', ['linux', 'xterm']],
  ['control 5', ['linux', 'vt102']],
  ['string X', ['linux', 'xterm']],
  ['OSC 8', ['linux']],
  ['mode ?2004', ['linux', 'linux-7.3']],
])('the example of %s is shown in %j', (key, dialects) => {
  expect(readLink(linkToEntry(entryFor(key))).dialects).toEqual(dialects);
});

test.each([
  ['#v=2', 'newer explorer'],
  ['#entry=constructor', 'no such entry'],
  ['#size=0x5', 'size must be'],
  ['#beside=vt52', 'dialect must be'],
  ['#display=cga', 'display must be'],
  ['#at=-1', 'offset'],
  [`#bytes=${'x'.repeat(200_001)}`, 'more than 200000'],
])('a broken link is refused (%#)', (link, cause) => {
  expect(() => readLink(link)).toThrow(cause);
});
