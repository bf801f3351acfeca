import { foldColour, foldIndexedColour, vgaToAnsi } from '@tty1/core';
import { COLOUR_NAMES } from '../colours.ts';
import { choosing, garbled, range, type Says, type Section } from '../entry.ts';

export const rendition: Section = {
  title: 'Colours and attributes',
  entries: [
    {
      keys: ['CSI m'],
      name: 'SGR',
      title: 'Select attributes',
      syntax: 'CSI n ; … m',
      description:
        'Sets colours and styles for the text that follows. Each parameter is one of the attributes below, and all of them end up in one VGA byte for each cell.',
      example: String.raw`\e[1;33;44m bold yellow on blue \e[m plain`,
    },
    {
      keys: ['SGR 0'],
      title: 'Reset attributes',
      syntax: 'CSI 0 m',
      description: 'Goes back to the default colours with no style. An empty parameter does the same.',
      example: String.raw`\e[1;35mloud\e[0m quiet`,
    },
    {
      keys: ['SGR 1'],
      title: 'Bold',
      syntax: 'CSI 1 m',
      description: 'Shows the bright version of the foreground; the glyphs get no thicker. It replaces dim.',
      example: String.raw`\e[31mred \e[1mbold red`,
    },
    {
      keys: ['SGR 2'],
      title: 'Dim',
      syntax: 'CSI 2 m',
      description: 'Shows text in dark grey, whatever its colour. It replaces bold.',
      example: String.raw`\e[32mgreen \e[2mdim green`,
    },
    {
      keys: ['SGR 3'],
      title: 'Italic',
      syntax: 'CSI 3 m',
      description: 'Shows text in green, because the card cannot slant it. It wins over underline and dim.',
      example: String.raw`upright \e[3mitalic`,
    },
    {
      keys: ['SGR 4', 'SGR 21'],
      title: 'Underline',
      syntax: 'CSI 4 m, CSI 21 m',
      description: 'Shows text in cyan, because the card draws no line in colour modes. It wins over dim.',
      example: String.raw`plain \e[4munderlined`,
    },
    {
      keys: ['SGR 5'],
      title: 'Blink',
      syntax: 'CSI 5 m',
      description: 'Sets the top bit of the attribute, which makes the text blink.',
      example: String.raw`steady \e[5mblinking`,
    },
    {
      keys: ['SGR 7'],
      title: 'Reverse',
      syntax: 'CSI 7 m',
      description: 'Swaps foreground and background. Brightness stays with the foreground.',
      example: String.raw`\e[33;44m normal \e[7m reversed \e[1m and bold \e[m`,
    },
    {
      keys: ['SGR 22', 'SGR 23', 'SGR 24', 'SGR 25', 'SGR 27'],
      title: 'End a style',
      syntax: 'CSI 22 m … CSI 27 m',
      description: '22 ends bold and dim, 23 italic, 24 underline, 25 blink and 27 reverse.',
      example: String.raw`\e[1;4;7mall\e[27m two\e[24m one\e[22m none`,
      says: choosing({
        22: 'Normal intensity',
        23: 'Italic off',
        24: 'Underline off',
        25: 'Blink off',
        27: 'Reverse off',
      }),
    },
    {
      keys: range('SGR', 30, 37),
      title: 'Foreground colour',
      syntax: 'CSI 30 m … CSI 37 m',
      description: 'Picks black, red, green, brown, blue, magenta, cyan or light grey for the text.',
      example: String.raw`\e[31mred \e[32mgreen \e[33mbrown \e[34mblue`,
      says: ([value]) => `Foreground ${COLOUR_NAMES[value - 30]}`,
    },
    {
      keys: range('SGR', 40, 47),
      title: 'Background colour',
      syntax: 'CSI 40 m … CSI 47 m',
      description: 'Picks one of the same eight colours for the background. Erasing fills cells with it too.',
      example: String.raw`\e[41m red \e[42m green \e[44m blue\e[K`,
      says: ([value]) => `Background ${COLOUR_NAMES[value - 40]}`,
    },
    {
      keys: ['SGR 39', 'SGR 49'],
      title: 'Default colour',
      syntax: 'CSI 39 m, CSI 49 m',
      description: '39 restores the default foreground and 49 the default background. Styles stay.',
      example: String.raw`\e[33;44m both \e[39m background \e[49m neither`,
      says: choosing({ 39: 'Default foreground', 49: 'Default background' }),
    },
    {
      keys: range('SGR', 90, 97),
      title: 'Bright foreground',
      syntax: 'CSI 90 m … CSI 97 m',
      description:
        'Picks a bright colour. Linux does so by turning bold on, so the next colour is bright too; the other dialects keep them apart.',
      example: String.raw`\e[91mbright red \e[32mgreen`,
      says: ([value]) => `Foreground ${COLOUR_NAMES[value - 82]}`,
    },
    {
      keys: range('SGR', 100, 107),
      title: 'Bright background',
      syntax: 'CSI 100 m … CSI 107 m',
      description: 'Gives the same backgrounds as 40 to 47: the bit that would brighten them means blink.',
      example: String.raw`\e[44m 44 \e[m \e[104m 104 \e[m`,
      says: ([value]) => `Background ${COLOUR_NAMES[value - 92]}, shown as ${COLOUR_NAMES[value - 100]}`,
    },
    {
      keys: ['SGR 38'],
      title: '256-colour or 24-bit foreground',
      syntax: 'CSI 38 ; 5 ; n m, CSI 38 ; 2 ; r ; g ; b m',
      description:
        'Folds the colour into one of the 16. A channel counts if it is above half the strongest, and a strong colour turns bold on.',
      example: String.raw`\e[38;5;208morange \e[38;2;90;20;160mpurple`,
      says: extendedColour('Foreground', 0),
    },
    {
      keys: ['SGR 48'],
      title: '256-colour or 24-bit background',
      syntax: 'CSI 48 ; 5 ; n m, CSI 48 ; 2 ; r ; g ; b m',
      description: 'Folds the colour into one of the eight backgrounds, by the top bit of each channel.',
      example: String.raw`\e[48;5;208m orange \e[48;2;90;20;160m purple \e[m`,
      says: extendedColour('Background', 4),
    },
  ],
};

/** `shift` is the colour's place in an attribute. */
function extendedColour(side: string, shift: number): Says {
  return ([, , ...values]) => {
    if (values.length === 0) return garbled(`${side} colour is incomplete, so any numbers left are read as attributes`);
    const [first, green, blue] = values;
    const [asked, attribute] =
      values.length === 1
        ? [`${first} of 256`, foldIndexedColour(first)]
        : [`rgb(${values.join(', ')})`, foldColour(first, green, blue)];
    return `${side} ${asked}, shown as ${COLOUR_NAMES[vgaToAnsi((attribute >> shift) & 0x0f)]}`;
  };
}
