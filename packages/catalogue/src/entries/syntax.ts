import { KERNELS, LINUX_73, LINUX_AND_MANUAL, garbled, ignored, NO_DIALECT, type Section } from '../entry.ts';

export const syntax: Section = {
  title: 'How sequences are read',
  entries: [
    {
      keys: ['interrupted'],
      title: 'Controls inside a sequence',
      syntax: 'ESC, CSI or 0x9B, then a control',
      description:
        'ESC starts a sequence, and ESC [ or the character 0x9B starts one with parameters. A control in the middle acts at once, and the sequence goes on.',
      example: String.raw`one\e[3\r\n1mtwo \u009b32mthree`,
    },
    {
      keys: ['unfinished'],
      title: 'Sequences without an end',
      syntax: 'ESC, then ESC',
      description:
        'A new ESC drops the sequence that has begun. A string that is never ended swallows all text up to the next ESC.',
      example: String.raw`\e[31\e[32mgreen \e]0;no end, so this is lost`,
    },
    {
      keys: ['colon'],
      title: 'Parameters with colons',
      syntax: 'CSI 4 : 3 m',
      dialects: NO_DIALECT,
      description:
        'A colon voids the whole sequence, so a curly underline is lost with all beside it. In Linux 6.12 so is a colour that is written with colons.',
      example: String.raw`\e[31;4:3mplain \e[1;38:5:9mred or plain`,
      says: () => ignored('A colon voids the whole sequence'),
    },
    {
      keys: ['colour colon'],
      title: 'Colours with colons',
      syntax: 'CSI 38 : 5 : n m, CSI 38 : 2 : r : g : b m',
      dialects: LINUX_73,
      since: '7.1',
      description:
        'From a colon after 38, 48 or 58 on, colons count as semicolons. So the standard form 38:2::r:g:b goes wrong: its empty field is read as red, and b as the next attribute.',
      example: String.raw`\e[38:5:9mred \e[38:2::0:255:0mmeant to be green`,
      says: (_, { text }) =>
        /(^|;)[34]8:2(:\d*){4}/.test(text)
          ? garbled('The field for a colour space is read as red, and blue as the next attribute')
          : 'Colons count as semicolons',
    },
    {
      keys: ['too many'],
      title: 'More than 16 parameters',
      syntax: 'CSI n ; … ; n',
      dialects: NO_DIALECT,
      description: 'A seventeenth parameter voids the whole sequence.',
      example: String.raw`\e[1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;31mplain`,
      says: () => ignored('More than 16 parameters void the sequence'),
    },
    {
      keys: ['overflow'],
      title: 'Huge parameters',
      syntax: 'CSI 4294967296 …',
      dialects: KERNELS,
      description: 'On Linux a parameter wraps around at 32 bits. In the other dialects it stops growing at 65535.',
      example: String.raw`\e[4294967327mred`,
      says: () => garbled('A parameter wrapped around at 32 bits'),
    },
    {
      keys: ['intermediate'],
      title: 'Longer escape sequences',
      syntax: 'ESC, bytes from 0x20 to 0x2F, a final byte',
      dialects: LINUX_AND_MANUAL,
      description:
        'Linux knows only #, %, ( and ) as bytes in the middle, and only one of them. Any other ends the sequence, and what was left of it is printed.',
      example: String.raw`\e F \e*B \e$(B`,
    },
    {
      keys: ['function key'],
      title: 'Echoed function key',
      syntax: 'CSI [ x',
      dialects: NO_DIALECT,
      description:
        "Linux's F1 to F5 send this, so the console skips it when it is echoed. A VT102 and xterm print the last byte.",
      example: String.raw`a\e[[Ab`,
    },
  ],
};
