import { LINUX_73, type Section } from '../entry.ts';

export const text: Section = {
  title: 'Text',
  entries: [
    {
      keys: ['text'],
      title: 'Printing',
      syntax: 'any other byte',
      description:
        'Text is UTF-8 after boot. Filling the last column leaves the cursor there; only the next character starts a new row.',
      example: String.raw`Grüße, Ελλάδα, Россия ┌─┐\e[3;36Hfills\e[1m, then wraps`,
    },
    {
      keys: ['wide'],
      title: 'Wide characters',
      syntax: 'U+1100 to U+115F, U+2E80 to U+303E, …',
      description:
        'Chinese, Japanese and Korean characters take two cells, the second a blank. Emoji take one in Linux 6.12, and two since 6.16 and in xterm.',
      example: String.raw`|日本|\r\n|abcd|`,
    },
    {
      keys: ['no width'],
      title: 'Characters without width',
      syntax: 'U+200B to U+200F, U+FEFF',
      description:
        'These take no cell. Combining marks take one in Linux 6.12, and none since 6.16. In xterm they take none, and stay in the text of the character before them.',
      example: String.raw`a\u200bb\ufeffc`,
    },
    {
      keys: ['joined'],
      title: 'Accents that join their letter',
      syntax: 'a letter, then U+0300 to U+0327',
      dialects: LINUX_73,
      since: '6.16',
      description:
        'The accented letters of Latin-1, Greek vowels with a tonos, and Й and Ў are made from a letter and its mark. Other marks are dropped, unless they follow a wide character, whose second cell keeps the last of them.',
      example: String.raw`cafe\u0301 n\u0303 s\u030c|`,
    },
    {
      keys: ['widened'],
      title: 'Emoji presentation',
      syntax: 'U+FE0F',
      dialects: LINUX_73,
      since: '6.16',
      description: 'Gives the narrow character before it a second cell, which is blank.',
      example: String.raw`|\u2665|\r\n|\u2665\ufe0f|`,
    },
    {
      keys: ['direct glyph'],
      title: 'Glyphs by number',
      syntax: 'U+F000 + n',
      description: 'Shows glyph n of the font, whatever character it stands for.',
      example: String.raw`\uf001 \uf003 \uf00e \uf0db \uf1a0`,
    },
    {
      keys: ['no glyph'],
      title: 'Characters outside the font',
      syntax: 'any that the font does not map',
      description: 'The cell shows the glyph for U+FFFD, but remembers the character, so that copying gives it back.',
      example: String.raw`snowman: ☃`,
    },
    {
      keys: ['look-alike'],
      title: 'Look-alikes',
      syntax: 'letters, signs and lines that the font does not map',
      dialects: LINUX_73,
      since: '6.16',
      description:
        'Some 3,600 characters show as an ASCII character that looks or sounds like them. The cell still remembers the real one.',
      example: String.raw`Việt Nam ✔ გამარჯობა`,
    },
    {
      keys: ['not UTF-8'],
      title: 'Malformed UTF-8',
      syntax: 'a stray or missing byte',
      description: 'Each fault shows as U+FFFD. Latin-1 text looks like this until ESC % @ is sent.',
      example: String.raw`caf\xe9 au lait`,
    },
  ],
};
