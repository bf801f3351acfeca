import type { Section } from '../entry.ts';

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
        'Chinese, Japanese and Korean characters take two cells, the second a blank. Emoji and combining marks take one.',
      example: String.raw`|日本|\r\n|abcd|`,
    },
    {
      keys: ['no width'],
      title: 'Characters without width',
      syntax: 'U+200B to U+200F, U+FEFF',
      description: 'These take no cell and leave no trace.',
      example: String.raw`a\u200bb\ufeffc`,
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
      keys: ['not UTF-8'],
      title: 'Malformed UTF-8',
      syntax: 'a stray or missing byte',
      description: 'Each fault shows as U+FFFD. Latin-1 text looks like this until ESC % @ is sent.',
      example: String.raw`caf\xe9 au lait`,
    },
  ],
};
