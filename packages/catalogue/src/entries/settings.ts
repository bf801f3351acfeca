import { COLOUR_NAMES } from '../colours.ts';
import { ignored, LINUX_AND_MANUAL, plural, type Says, type Section } from '../entry.ts';

const SHAPES = ['default', 'none', 'underline', 'lower third', 'lower half', 'two thirds'];

export const settings: Section = {
  title: "Linux's own",
  entries: [
    {
      keys: ['ESC ]P'],
      title: 'Set a palette colour',
      syntax: 'ESC ] P n rr gg bb',
      dialects: LINUX_AND_MANUAL,
      description:
        'Gives colour n new red, green and blue, all in hexadecimal, and recolours what is on the screen. It has no terminator, so a real xterm waits for one.',
      example: String.raw`\e[31mred, or is it?\e]P1ff8800\e]P0102040`,
      says: (_, { text }) => `Colour ${parseInt(text[0], 16)} becomes #${text.slice(1)}`,
    },
    {
      keys: ['ESC ]R'],
      title: 'Reset the palette',
      syntax: 'ESC ] R',
      dialects: LINUX_AND_MANUAL,
      description: 'Brings back the default palette.',
      example: String.raw`\e]P0004060a blue-green screen\e]R`,
    },
    {
      keys: ['CSI ?c'],
      title: 'Cursor shape',
      syntax: 'CSI ? shape ; toggle ; set c',
      dialects: LINUX_AND_MANUAL,
      description:
        "Shape 1 is none, 2 an underline, and 3 to 6 grow to a block. Adding 16 gives a software cursor, which sets and toggles bits of its cell's attribute.",
      example: String.raw`block \e[?6c\r\nhalf \e[?4c\r\nred \e[?17;0;64c`,
      says: ([shape]) =>
        `Cursor shape: ${SHAPES[shape & 15] ?? 'block'}${shape & 16 ? ', with a software cursor' : ''}`,
    },
    {
      keys: ['CSI ?m'],
      title: "Mouse pointer's colours",
      syntax: 'CSI ? mask m',
      dialects: LINUX_AND_MANUAL,
      description:
        "Chooses the bits of the attribute that gpm's pointer flips. Programs that mean it as xterm's question about modified keys change the pointer by accident.",
      example: String.raw`\e[?112m`,
      says: ([mask]) =>
        mask ? `The mouse pointer flips attribute bits 0x${(mask & 0xff).toString(16)}` : 'Default mouse pointer',
    },
    {
      keys: ['CSI ]'],
      title: 'Change a setting',
      syntax: 'CSI n ; value ]',
      dialects: LINUX_AND_MANUAL,
      description: 'Changes the setting with number n, as setterm does. No other terminal has these.',
      example: String.raw`\e[1;5]\e[4munderlined, in magenta`,
    },
    {
      keys: ['setting 1'],
      title: 'Colour for underline',
      syntax: 'CSI 1 ; colour ]',
      dialects: LINUX_AND_MANUAL,
      description: 'Chooses which of the 16 colours stands in for underlining.',
      example: String.raw`\e[4mcyan \e[1;11]yellow`,
      says: standIn('Underlined'),
    },
    {
      keys: ['setting 2'],
      title: 'Colour for dim',
      syntax: 'CSI 2 ; colour ]',
      dialects: LINUX_AND_MANUAL,
      description: 'Chooses which of the 16 colours stands in for dim text.',
      example: String.raw`\e[2mdark grey \e[2;4]blue`,
      says: standIn('Dim'),
    },
    {
      keys: ['setting 8'],
      title: 'Keep these colours as the default',
      syntax: 'CSI 8 ]',
      dialects: LINUX_AND_MANUAL,
      description: 'Makes the current colours those that a reset of the attributes goes back to.',
      example: String.raw`\e[30;47m\e[8]\e[2J\e[31mred \e[mdefault`,
    },
    {
      keys: ['setting 9'],
      title: 'Blank timeout',
      syntax: 'CSI 9 ; minutes ]',
      dialects: LINUX_AND_MANUAL,
      description: 'Darkens the screen after so many idle minutes, at most 60. With 0 it never does.',
      example: String.raw`\e[9;1]Dark in a minute.`,
      says: timeout('Blank the screen'),
    },
    {
      keys: ['setting 10'],
      title: 'Bell pitch',
      syntax: 'CSI 10 ; hertz ]',
      dialects: LINUX_AND_MANUAL,
      description: "Sets the bell's frequency. Without a value it is 750 Hz again.",
      example: String.raw`\e[10;440]A\a\e[10;660] E\a`,
      says: ([hertz]) => (hertz === undefined ? 'Default bell pitch' : `The bell rings at ${hertz} Hz`),
    },
    {
      keys: ['setting 11'],
      title: 'Bell length',
      syntax: 'CSI 11 ; milliseconds ]',
      dialects: LINUX_AND_MANUAL,
      description: 'Sets how long the bell rings; 0, or 2000 and more, silence it. Without a value it is 125 ms again.',
      example: String.raw`\e[11;600]long\a`,
      says: (_, { tty: { bell } }) =>
        bell.milliseconds ? `The bell rings for ${bell.milliseconds} ms` : 'Silence the bell',
    },
    {
      keys: ['setting 12'],
      title: 'Switch consoles',
      syntax: 'CSI 12 ; n ]',
      dialects: LINUX_AND_MANUAL,
      description:
        'Brings console n to the front, if it is allocated. Output still goes to the console that it was written to.',
      example: String.raw`This is console 1.\e[12;2]\e[12;1]`,
      says: ([number = 0]) => `Bring console ${number} to the front, if it is allocated`,
    },
    {
      keys: ['setting 13'],
      title: 'Unblank the screen',
      syntax: 'CSI 13 ]',
      dialects: LINUX_AND_MANUAL,
      description: 'Lights a blanked screen, and starts the timeout afresh.',
      example: String.raw`\e[9;1]Awake.\e[13]`,
    },
    {
      keys: ['setting 14'],
      title: 'Power-down timeout',
      syntax: 'CSI 14 ; minutes ]',
      dialects: LINUX_AND_MANUAL,
      description: 'Sets how long a blanked monitor waits before it powers down, at most 60 minutes.',
      example: String.raw`\e[14;5]`,
      says: timeout('Power the blanked monitor down'),
    },
    {
      keys: ['setting 15'],
      title: 'Back to the previous console',
      syntax: 'CSI 15 ]',
      dialects: LINUX_AND_MANUAL,
      description: 'Brings the console that was last in front back.',
      example: String.raw`This is console 1.\e[12;2]\e[15]`,
    },
    {
      keys: ['setting 16'],
      title: 'Cursor blink rate',
      syntax: 'CSI 16 ; milliseconds ]',
      dialects: LINUX_AND_MANUAL,
      description: "Sets the time between the cursor's blinks. Anything outside 50 to 65535 gives the default, 200.",
      example: String.raw`\e[?6cslowly \e[16;1000]`,
      says: (_, { tty }) => `The cursor blinks every ${tty.cursorStyle.blinkInterval} ms`,
    },
  ],
};

function standIn(style: string): Says {
  return ([colour = 0]) =>
    colour < COLOUR_NAMES.length ? `${style} text is ${COLOUR_NAMES[colour]}` : ignored(`There is no colour ${colour}`);
}

function timeout(action: string): Says {
  return ([minutes]) => (minutes ? `${action} after ${plural(Math.min(minutes, 60), 'minute')}` : `${action}: never`);
}
