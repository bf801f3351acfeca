import {
  choosing,
  counting,
  isIn,
  ignored,
  XTERM,
  type Context,
  type Meaning,
  type Says,
  type Section,
} from '../entry.ts';

export const editing: Section = {
  title: 'Erasing and scrolling',
  entries: [
    {
      keys: ['CSI J'],
      name: 'ED',
      title: 'Erase in display',
      syntax: 'CSI n J',
      description:
        'Erases from the cursor on (0), up to the cursor (1), the screen (2), or the screen and its history (3). In xterm, 3 erases only the history. The cursor stays where it is.',
      example: String.raw`\e#8\e[5;20H\e[J\e[3;10H\e[1J\e[44m\e[2J`,
      says: (parameters, context) =>
        choosing([
          'Erase from the cursor to the end of the screen',
          'Erase from the start of the screen to the cursor',
          'Erase the screen',
          isIn(XTERM, context.tty) ? 'Erase the history' : 'Erase the screen and its history',
        ])(parameters, context),
    },
    {
      keys: ['CSI K'],
      name: 'EL',
      title: 'Erase in line',
      syntax: 'CSI n K',
      description:
        'Erases the row from the cursor on (0), up to and including the cursor (1), or all of it (2), in the current background colour.',
      example: String.raw`\e#8\e[2;20H\e[K\e[4;20H\e[1K\e[6H\e[41m\e[2K`,
      says: choosing(['Erase to the end of the row', 'Erase from the start of the row to the cursor', 'Erase the row']),
    },
    {
      keys: ['CSI X'],
      name: 'ECH',
      title: 'Erase characters',
      syntax: 'CSI n X',
      description: 'Blanks n cells from the cursor on. Nothing moves.',
      example: String.raw`abcdefghij\e[4G\e[3X`,
      says: counting('Erase #', 'cell'),
    },
    {
      keys: ['CSI @'],
      name: 'ICH',
      title: 'Insert blanks',
      syntax: 'CSI n @',
      description: 'Opens a gap of n cells at the cursor. What is pushed past the right edge is lost.',
      example: String.raw`abcdefghij\e[4G\e[3@`,
      says: counting('Insert #', 'blank'),
    },
    {
      keys: ['CSI P'],
      name: 'DCH',
      title: 'Delete characters',
      syntax: 'CSI n P',
      description: 'Removes n cells at the cursor and pulls the rest of the row left.',
      example: String.raw`abcdefghij\e[4G\e[3P`,
      says: counting('Delete #', 'cell'),
    },
    {
      keys: ['CSI L'],
      name: 'IL',
      title: 'Insert lines',
      syntax: 'CSI n L',
      description:
        "Pushes the cursor's row and those below it down by n. Linux does nothing on the region's last row, and acts even above its top.",
      example: String.raw`one\r\ntwo\r\nthree\e[2H\e[2L`,
      says: editingLines('Insert #'),
    },
    {
      keys: ['CSI M'],
      name: 'DL',
      title: 'Delete lines',
      syntax: 'CSI n M',
      description:
        "Removes n rows at the cursor and pulls the rest up. Linux does nothing on the region's last row, and acts even above its top.",
      example: String.raw`one\r\ntwo\r\nthree\e[2H\e[M\e[10Hlast\e[M`,
      says: editingLines('Delete #'),
    },
    {
      keys: ['CSI r'],
      name: 'DECSTBM',
      title: 'Scrolling region',
      syntax: 'CSI top ; bottom r',
      description:
        'Limits scrolling to these rows, two or more, and moves the cursor home. Without parameters the region is the whole screen.',
      example: String.raw`heading\e[3;5r\e[3Hone\r\ntwo\r\nthree\r\nfour\r\nfive`,
      says: describeRegion,
    },
    {
      keys: ['CSI S'],
      name: 'SU',
      title: 'Scroll up',
      syntax: 'CSI n S',
      dialects: XTERM,
      description: "Moves the region's contents up n rows. The cursor stays.",
      example: String.raw`\e[4Hone\r\ntwo\e[2S`,
      says: counting('Scroll up #', 'row'),
    },
    {
      keys: ['CSI T'],
      name: 'SD',
      title: 'Scroll down',
      syntax: 'CSI n T',
      dialects: XTERM,
      description: "Moves the region's contents down n rows. The cursor stays.",
      example: String.raw`one\r\ntwo\e[2T`,
      says: counting('Scroll down #', 'row'),
    },
    {
      keys: ['CSI b'],
      name: 'REP',
      title: 'Repeat',
      syntax: 'CSI n b',
      dialects: XTERM,
      description: 'Prints the character before the cursor n more times.',
      example: String.raw`=\e[19b`,
      says: counting('Repeat the last character #', 'time'),
    },
    {
      keys: ['ESC l'],
      title: 'Memory lock',
      syntax: 'ESC l',
      dialects: XTERM,
      description: "Keeps the rows above the cursor from scrolling, as on HP's terminals.",
      example: String.raw`heading\r\n\el\e[10Hone\r\ntwo\r\nthree`,
    },
    {
      keys: ['ESC m'],
      title: 'Memory unlock',
      syntax: 'ESC m',
      dialects: XTERM,
      description: 'Lets the locked rows scroll again.',
      example: String.raw`heading\r\n\el\e[10Hone\r\n\emtwo\r\n`,
    },
    {
      keys: ['ESC #8'],
      name: 'DECALN',
      title: 'Alignment pattern',
      syntax: 'ESC # 8',
      description:
        'Fills the screen with the letter E, once used to adjust a tube. A VT102 and xterm also reset the region and move the cursor home.',
      example: String.raw`\e#8`,
      says: () => 'Fill the screen with E',
    },
    {
      keys: ['ESC c'],
      name: 'RIS',
      title: 'Reset',
      syntax: 'ESC c',
      description:
        'Clears the screen and resets modes, attributes, tab stops and character sets. The palette and the history stay.',
      example: String.raw`\e[41m\e[2J\x0ewhat a mess\ecclean`,
    },
  ],
};

function editingLines(phrase: string): Says {
  return (parameters, context) => {
    const { screen, rules } = context.tty;
    if (rules.editableRows(screen) > 0) return counting(phrase, 'line')(parameters, context);
    if (screen.y === screen.bottom - 1)
      return ignored("Linux neither inserts nor deletes lines on the region's last row");
    return ignored('The cursor is outside the region');
  };
}

function describeRegion([top, bottom]: number[], { tty }: Context): string | Meaning {
  const { rows } = tty.screen.grid;
  const [first, asked] = [top || 1, bottom || rows];
  const last = tty.rules.clampsRegion ? Math.min(asked, rows) : asked;
  if (first < last && last <= rows) return `Scroll only rows ${first} to ${last}`;
  return ignored(`Rows ${first} to ${asked} are no region on a screen of ${rows}`);
}
