import {
  choosing,
  garbled,
  ignored,
  isIn,
  LINUX_AND_MANUAL,
  NO_DIALECT,
  VT102_AND_XTERM,
  XTERM,
  type Context,
  type Meaning,
  type Section,
} from '../entry.ts';
import { CHARACTER_SETS } from '../sets.ts';

export const characterSets: Section = {
  title: 'Character sets',
  entries: [
    {
      keys: ['ESC %G', 'ESC %8'],
      title: 'UTF-8',
      syntax: 'ESC % G, ESC % 8',
      description: 'Reads bytes as UTF-8, as the console does after boot.',
      example: String.raw`\e%@é \e%Gé`,
      says: () => 'Read bytes as UTF-8',
    },
    {
      keys: ['ESC %@'],
      title: '8-bit text',
      syntax: 'ESC % @',
      description: 'Reads each byte as one character, through the set that is in use.',
      example: String.raw`\xe9 \e%@\xe9`,
      says: () => 'Read each byte as one character',
    },
    {
      keys: ['designation ('],
      name: 'SCS',
      title: 'Designate G0',
      syntax: 'ESC ( set',
      description:
        "Chooses the usual set: B for Latin-1, 0 for line drawing, U for code page 437, K for the user's map. Linux uses it only while UTF-8 is off.",
      example: String.raw`\e(0lqqk\r\n\e%@lqqk\e(B lqqk`,
      says: describeDesignation,
    },
    {
      keys: ['designation )'],
      name: 'SCS',
      title: 'Designate G1',
      syntax: 'ESC ) set',
      description: 'Chooses the set that SO switches to. On Linux that is line drawing at first.',
      example: String.raw`\e)U\x0e\xc9\xcd\xbb\e)0 lqk\x0f lqk`,
      says: describeDesignation,
    },
    {
      keys: ['control 14'],
      name: 'SO',
      title: 'Shift out',
      syntax: '0x0E, ^N',
      description:
        'Switches to G1. On Linux it also suspends UTF-8, which is why a stray one turns a prompt into lines and corners.',
      example: String.raw`\e)0\x0elqqqk\r\nx   x\r\nmqqqj\x0f a box`,
      says: () => 'Use G1',
    },
    {
      keys: ['control 15'],
      name: 'SI',
      title: 'Shift in',
      syntax: '0x0F, ^O',
      description: 'Switches back to G0, and on Linux to UTF-8.',
      example: String.raw`\e)0\x0egarbled \x0freadable`,
      says: () => 'Use G0',
    },
    {
      keys: ['SGR 10', 'SGR 11', 'SGR 12'],
      title: "The PC's own characters",
      syntax: 'CSI 10 m, CSI 11 m, CSI 12 m',
      dialects: LINUX_AND_MANUAL,
      description:
        '11 reads bytes as code page 437 and shows controls as glyphs. 12 does the same with the high bit set, and 10 ends both.',
      example: String.raw`\e[11m\x01\xb0\xb1\xb2 \e[12mIM;\e[10m IM;`,
      says: choosing({
        10: 'Use the usual character set',
        11: 'Use code page 437',
        12: 'Use the upper half of code page 437',
      }),
    },
    {
      keys: ['designation *', 'designation +'],
      name: 'SCS',
      title: 'Designate G2 or G3',
      syntax: 'ESC * set, ESC + set',
      dialects: VT102_AND_XTERM,
      description: "Chooses the sets that single shifts use. Linux ends the sequence early and prints the set's name.",
      example: String.raw`\e*0\e+A\eNq \eO#`,
      says: describeDesignation,
    },
    {
      keys: ['ESC N'],
      name: 'SS2',
      title: 'Single shift 2',
      syntax: 'ESC N',
      dialects: VT102_AND_XTERM,
      description: 'Takes the next character, and only that, from G2.',
      example: String.raw`\e*0q\eNqq`,
    },
    {
      keys: ['ESC O'],
      name: 'SS3',
      title: 'Single shift 3',
      syntax: 'ESC O',
      dialects: VT102_AND_XTERM,
      description: 'Takes the next character, and only that, from G3.',
      example: String.raw`\e+A#\eO##`,
    },
    {
      keys: ['designation -', 'designation .', 'designation /'],
      name: 'SCS',
      title: 'Designate a set of 96',
      syntax: 'ESC - set, ESC . set, ESC / set',
      dialects: XTERM,
      description: 'Puts the upper half of a part of ISO 8859 into G1, G2 or G3.',
      example: String.raw`\e-F\x0eabcde\x0f \e-L\x0ePQRST\x0f`,
      says: describeDesignation,
    },
    {
      keys: ['designation $'],
      name: 'SCS',
      title: 'Designate a multibyte set',
      syntax: 'ESC $ set, ESC $ ( set … ESC $ + set',
      dialects: XTERM,
      description: 'Puts a Japanese, Korean or Chinese set, two bytes to a character, into one of G0 to G3.',
      example: String.raw`\e$BF|K\\8l\e(B is Japanese`,
      says: describeDesignation,
    },
    {
      keys: ['ESC &@'],
      name: 'IRR',
      title: 'Revised set',
      syntax: 'ESC & @',
      dialects: NO_DIALECT,
      description:
        'Announces that the next set is its 1990 revision. The xterm dialect needs no notice, and reads the revision anyway.',
      example: String.raw`\e&@\e$Bt%t&\e(B`,
    },
    {
      keys: ['ESC n'],
      name: 'LS2',
      title: 'Locking shift 2',
      syntax: 'ESC n',
      dialects: XTERM,
      description: 'Switches to G2 until the next shift.',
      example: String.raw`\e*0lqk \enlqk\x0f lqk`,
      says: () => 'Use G2',
    },
    {
      keys: ['ESC o'],
      name: 'LS3',
      title: 'Locking shift 3',
      syntax: 'ESC o',
      dialects: XTERM,
      description: 'Switches to G3 until the next shift.',
      example: String.raw`\e+A#1 \eo#1\x0f #1`,
      says: () => 'Use G3',
    },
    {
      keys: ['ESC ~'],
      name: 'LS1R',
      title: 'G1 for the high bytes',
      syntax: 'ESC ~',
      dialects: XTERM,
      description: 'Reads bytes from 0xA0 up through G1 while UTF-8 is off. That is so at first.',
      example: String.raw`\e%@\e-F\e}\xe1\xe2 \e~\xe1\xe2`,
    },
    {
      keys: ['ESC }'],
      name: 'LS2R',
      title: 'G2 for the high bytes',
      syntax: 'ESC }',
      dialects: XTERM,
      description: 'Reads bytes from 0xA0 up through G2 while UTF-8 is off.',
      example: String.raw`\e%@\e.L\xd0\xd1 \e}\xd0\xd1`,
    },
    {
      keys: ['ESC |'],
      name: 'LS3R',
      title: 'G3 for the high bytes',
      syntax: 'ESC |',
      dialects: XTERM,
      description: 'Reads bytes from 0xA0 up through G3 while UTF-8 is off.',
      example: String.raw`\e%@\e/F\xe1\xe2 \e|\xe1\xe2`,
    },
  ],
};

function describeDesignation(_: number[], { tty, text }: Context): string | Meaning {
  const [, multibyte, target = '(', name] = /^(\$?)([()*+\-./])?(.*)$/s.exec(text) as string[];
  const has96 = '-./'.includes(target);
  const index = (has96 ? ' -./' : '()*+').indexOf(target);
  const set = CHARACTER_SETS.get((multibyte || (has96 ? '-' : '(')) + name);
  if (!set) return ignored(`An unknown set for G${index}`);
  const meaning = `G${index} is ${set.title}`;
  if (!isIn(set.dialects, tty)) return ignored(`${meaning} (only in ${set.dialects.join(', ')})`);
  const isUnused = index === 0 && tty.rules.textMode(tty).ignoresSets;
  return isUnused && name !== 'B' ? garbled(`${meaning}, but Linux goes on reading UTF-8`) : meaning;
}
