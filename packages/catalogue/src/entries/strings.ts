import { encodeLatin1 } from '@tty1/core';
import { ignored, NO_DIALECT, XTERM, type Says, type Section } from '../entry.ts';
import { writeNotation } from '../notation.ts';

const MAX_QUOTED_BYTES = 80;

export const strings: Section = {
  title: 'Strings',
  entries: [
    {
      keys: ['string ]'],
      name: 'OSC',
      title: 'Operating system command',
      syntax: 'ESC ] n ; text ST',
      dialects: NO_DIALECT,
      description:
        'Carries a command for the window, up to BEL or ST. Linux skips one that starts with a digit and prints most of any other; the manual dialect prints them all.',
      example: String.raw`a\e]777;skipped\ab\e]lprinted\e\\`,
      says: () => 'A command without a number',
    },
    {
      keys: ['OSC 0', 'OSC 1', 'OSC 2'],
      title: 'Title',
      syntax: 'ESC ] 0 ; text ST; also 1 and 2',
      dialects: XTERM,
      description: "Names the window, which here is the browser's tab. The title is cut at 256 characters.",
      example: String.raw`\e]0;Hello from a program\a$ `,
      says: (_, { text }) => `Set the title to ${quote(text)}`,
    },
    {
      keys: ['OSC 4'],
      title: 'Set a colour',
      syntax: 'ESC ] 4 ; n ; colour ST',
      dialects: XTERM,
      description:
        'Changes one of the 16 colours, given as rgb:rr/gg/bb, #rrggbb or a common name. Questions get no answer.',
      example: String.raw`\e[31mred, or is it?\e]4;1;rgb:ff/88/00\a`,
      says: unlessAsking('Set colours:'),
    },
    {
      keys: ['OSC 10'],
      title: 'Set the text colour',
      syntax: 'ESC ] 10 ; colour ST',
      dialects: XTERM,
      description: 'Changes the palette entry of the default foreground. Questions get no answer.',
      example: String.raw`amber\e]10;#ffb000\a`,
      says: unlessAsking('Set the text colour to'),
    },
    {
      keys: ['OSC 104'],
      title: 'Reset the colours',
      syntax: 'ESC ] 104 ST',
      dialects: XTERM,
      description: 'Brings back the whole default palette.',
      example: String.raw`\e]10;orange\aamber\e]104\a`,
    },
    {
      keys: ['OSC 50'],
      title: 'Choose a font',
      syntax: 'ESC ] 50 ; name ST',
      dialects: XTERM,
      description: 'Switches to default, cp437 or a font that has been loaded under that name.',
      example: String.raw`Россия\e]50;cp437\a`,
      says: (_, { tty, text }) =>
        tty.shared.fonts.find(text) ? `Use the font ${quote(text)}` : ignored(`No font is called ${quote(text)}`),
    },
    {
      keys: ['OSC 46'],
      title: 'Log file',
      syntax: 'ESC ] 46 ; name ST',
      dialects: NO_DIALECT,
      description: 'Would make xterm log to a file. Here it is read to its end, and nothing is ever written.',
      example: String.raw`a\e]46;session.log\ab`,
    },
    {
      keys: ['string P'],
      name: 'DCS',
      title: 'Device control string',
      syntax: 'ESC P text ST',
      dialects: NO_DIALECT,
      description:
        'Carries pictures, fonts or questions for other terminals. It is skipped, except in the manual dialect, which prints it.',
      example: String.raw`a\eP+q544e\e\\b`,
    },
    {
      keys: ['string ^'],
      name: 'PM',
      title: 'Privacy message',
      syntax: 'ESC ^ text ST',
      dialects: NO_DIALECT,
      description: 'A string that nothing reads. It is skipped, except in the manual dialect, which prints it.',
      example: String.raw`a\e\^private\e\\b`,
    },
    {
      keys: ['string _'],
      name: 'APC',
      title: 'Application program command',
      syntax: 'ESC _ text ST',
      dialects: NO_DIALECT,
      description:
        'Carries pictures for some other terminals. It is skipped, except in the manual dialect, which prints it.',
      example: String.raw`a\e_Gi=1\e\\b`,
    },
    {
      keys: ['string X'],
      name: 'SOS',
      title: 'Start of string',
      syntax: 'ESC X text ST',
      dialects: NO_DIALECT,
      description: 'A string that a VT102 and xterm skip. Linux does not know it, and prints the contents.',
      example: String.raw`a\eXleaks\e\\b`,
    },
    {
      keys: ['ESC \\'],
      name: 'ST',
      title: 'String terminator',
      syntax: 'ESC \\',
      dialects: NO_DIALECT,
      description: 'Ends a string. On its own it does nothing.',
      example: String.raw`a\e\\b`,
      says: () => ignored('There is no string to end'),
    },
  ],
};

function quote(text: string): string {
  return `"${writeNotation(encodeLatin1(text.slice(0, MAX_QUOTED_BYTES)))}${text.length > MAX_QUOTED_BYTES ? '…' : ''}"`;
}

function unlessAsking(phrase: string): Says {
  return (_, { text }) =>
    /^(\d+;)?\?$/.test(text) ? ignored('A question about a colour gets no answer') : `${phrase} ${quote(text)}`;
}
