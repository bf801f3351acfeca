import { KERNELS, LINUX_AND_MANUAL, garbled, ignored, NO_DIALECT, type Section } from '../entry.ts';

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
      syntax: 'CSI 38 : 5 : n m',
      dialects: NO_DIALECT,
      description:
        'A colon voids the whole sequence, so colours and curly underlines that are written this way are lost with all beside them.',
      example: String.raw`\e[1;38:5:9mplain \e[1;38;5;9mred`,
      says: () => ignored('A colon voids the whole sequence'),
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
