import { KERNELS, choosing, type Section } from '../entry.ts';

const STATUS = choosing({ 5: 'Ask whether the terminal is ready', 6: 'Ask where the cursor is' });

export const reports: Section = {
  title: 'Questions and lights',
  entries: [
    {
      keys: ['CSI n'],
      name: 'DSR',
      title: 'Status and cursor position',
      syntax: 'CSI 5 n, CSI 6 n',
      description:
        "5 is answered with CSI 0 n, and 6 with CSI row ; column R. In origin mode Linux adds the region's top to the row where it should subtract it.",
      example: String.raw`\e[5n\e[4;12H\e[6n`,
      says: STATUS,
    },
    {
      keys: ['CSI ?n'],
      name: 'DECDSR',
      title: 'Status, in private form',
      syntax: 'CSI ? 5 n, CSI ? 6 n',
      dialects: KERNELS,
      description: 'Linux answers as if the question mark were not there.',
      example: String.raw`\e[4;12H\e[?6n`,
      says: STATUS,
    },
    {
      keys: ['CSI c'],
      name: 'DA',
      title: 'Device attributes',
      syntax: 'CSI c',
      description:
        'Asks what terminal this is. Linux answers CSI ? 6 c, a VT102; xterm answers CSI ? 1 ; 2 c, a VT100 with more attributes.',
      example: String.raw`\e[c`,
      says: choosing(['Ask what terminal this is']),
    },
    {
      keys: ['ESC Z'],
      name: 'DECID',
      title: 'Identify',
      syntax: 'ESC Z',
      description: 'The older form of CSI c, with the same answer.',
      example: String.raw`\eZ`,
      says: () => 'Ask what terminal this is',
    },
    {
      keys: ['CSI q'],
      name: 'DECLL',
      title: 'Keyboard lights',
      syntax: 'CSI n q',
      description:
        'Lights Scroll Lock (1), Num Lock (2) or Caps Lock (3), or none (0); the locks do not change. On Linux each light puts the others out.',
      example: String.raw`\e[1q\e[2q\e[3q\e[0q`,
      says: choosing(['Put the lights out', 'Light Scroll Lock', 'Light Num Lock', 'Light Caps Lock']),
    },
  ],
};
