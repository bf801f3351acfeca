import { encodeLatin1 } from '@tty1/core';
import { describe, expect, test } from 'vitest';
import { EXIT, findingsAfter, placesAfter } from '../../test/watch.ts';

const messagesAfter = (...args) => findingsAfter(...args).map(({ message }) => message);
const ofKind = (kind, ...args) => findingsAfter(...args).filter((finding) => finding.kind === kind);

describe('missing-glyph', () => {
  test('has a place, bytes, a count and advice that the font can follow', () => {
    expect(findingsAfter(['\r\nok ✔ ✔'])).toEqual([
      {
        kind: 'missing-glyph',
        severity: 'failure',
        message: 'The font lacks U+2714 ✔, which shows as ■.',
        advice: 'Use √, which the font has, when TERM is linux.',
        consoles: ['linux-6.12'],
        row: 2,
        column: 4,
        bytes: '✔',
        offset: 5,
        count: 2,
      },
    ]);
  });

  test('a family of characters is one finding', () => {
    expect(findingsAfter(['⠁⠂⠃⠄⠅⠆⠇⠈⠉'])).toMatchObject([
      { count: 9, message: expect.stringContaining('Likewise U+2802, U+2803, U+2804, U+2805, U+2806, others.') },
    ]);
  });

  test('is not found where it has the colour of its background', () => {
    expect(placesAfter(['\x1b[30;40m▔▔▔'])).toEqual([]);
  });

  test('depends on the font', () => {
    expect(placesAfter(['┌─é░→ Жж'])).toEqual(['missing-glyph 1,7']);
    expect(placesAfter(['┌─é░→ Жж'], { font: 'default' })).toEqual([]);
  });

  test.for(['a\xe9b', 'a\xe9\x1b[mb', 'a\x80'])('bytes that are not UTF-8: %j', (bytes) => {
    expect(findingsAfter([encodeLatin1(bytes)])).toMatchObject([
      { column: 2, message: expect.stringContaining('not UTF-8'), count: 1 },
    ]);
  });
});

describe('on Linux 7.3', () => {
  test.for([
    ['╭', ['The font lacks U+256D ╭, which shows as +.']],
    ['non\u2011breaking\u2009space', []],
    ['cafe\u0301!', []],
    ['🚀 go', ['The font lacks U+1F680 🚀, which shows as ■.']],
    ['\x1b[38:5:1mred', []],
    ['\x1b[38:2::200:0:100mred', [expect.stringContaining('as other colours')]],
  ])('%j', ([output, messages]) => expect(messagesAfter([output], { dialect: 'linux-7.3' })).toEqual(messages));
});

describe('invisible-text', () => {
  test.for([
    ['\x1b[30;100m', 'black on black'],
    ['\x1b[38;5;17;48;5;20m', 'blue on blue'],
    ['\x1b[47m', 'grey on'],
    ['\x1b[30m', 'black on black'],
    ['\x1b[3;37;42m', 'green on green'],
    ['\x1b[38;2;0;0;0;48;2;90;90;90m', 'black on black'],
  ])('%j', ([colours, shown]) => {
    const found = ofKind('invisible-text', [`a ${colours}two words\x1b[m`]);
    expect(found).toMatchObject([{ column: 3, count: 1, message: expect.stringContaining(shown) }]);
  });

  test.for(['\x1b[30;40mmeant', '\x1b[8;47msecret', '\x1b[30;100m   ', '\x1b[1;30;40mgrey', '\x1b[30;100m▄▄'])(
    'is not found in %j',
    (output) => expect(placesAfter([output])).toEqual([]),
  );
});

describe('lost-highlight', () => {
  const menu = (selected, others = '') => `${others}one\r\n${selected}two\x1b[K\x1b[m\r\n${others}three\x1b[m`;

  test.for([
    [menu('\x1b[48;5;237m'), '#3a3a3a'],
    [menu('\x1b[100m'), '#555555'],
    [menu('\x1b[48:2::0:0:200m'), '#0000c8'],
    [menu('\x1b[9m'), 'crossed-out'],
    [menu('\x1b[36;4m', '\x1b[36m'), 'underlined'],
    [menu('\x1b[1;97m', '\x1b[97m'), 'bold'],
    [`\x1b[44m\x1b[2J${menu('\x1b[104m')}`.replace('three', '\x1b[44mthree'), '#5555ff'],
  ])('%j', ([output, lost]) => {
    expect(findingsAfter([output])).toMatchObject([
      { kind: 'lost-highlight', row: 2, column: 1, message: expect.stringMatching(`^"two".*${lost}`) },
    ]);
  });

  test.for([
    menu('\x1b[7m'),
    menu('\x1b[44m'),
    menu('\x1b[40m'),
    menu('\x1b[4m'),
    '\x1b[4;7;35ma string with \x1b[31m%d\x1b[35m in it',
    '\x1b[96mimport \x1b[1m{\x1b[22m name',
    menu('\x1b[1;48;5;237m'),
    menu('\x1b[48;2;8;8;8m'),
    '\x1b[48;5;235m\x1b[2Jone\r\ntwo\x1b[m\x1b[6Hstatus\x1b[K',
  ])('is not found in %j', (output) => expect(placesAfter([output])).toEqual([]));
});

describe('garbled-sequence', () => {
  test.for([
    ['\x1bktitle\x1b\\', 'prints the rest'],
    ['\x1bXnote\x1b\\', 'prints the rest'],
    ['\x1b$(B', 'prints the rest'],
    ['\x1b]Ltitle\x07', 'prints the rest'],
    ['\x1b]0;国 and more\x07', '0x9B'],
    ['\x1b]P1ffhello', 'swallows'],
    ['\x1b]0;title and the rest', 'never ended'],
    ['\x1b]0;title\r\nlost\x1b[m', 'never ended'],
    ['\x1b(0\x0flqqk\x1b(B', 'ignores \\e(0'],
    ['\x0eé\x0f', 'a byte at a time'],
    ['\x1b[58;5;1mtext', 'other colours'],
    ['\x1b[5b', 'repeated'],
    ['\x1b[2S', 'out of place'],
  ])('%j', ([output, said]) => {
    expect(ofKind('garbled-sequence', [`a${output}`])).toMatchObject([
      { row: 1, count: 1, offset: 1, message: expect.stringContaining(said) },
    ]);
  });

  test.for([
    '\x1b]0;title\x07\x1b]8;;https://example.com\x1b\\link\x1b]8;;\x1b\\',
    '\x1b[2 q\x1b[?2026h\x1b[>4;2m\x1b[22;0t\x1b[!p\x1b[4:3mtext\x1b[38:5:1m',
    '\x1bPzz\x1b\\\x1b[0%m\x1b_Gi=1\x1b\\\x1b]P1ff0000\x1b]Rtext',
    '\x1b)0\x0elqqk\x0f\x1b(0\x1b(B\u009b1mtext',
    '\x1bktitle\x1b\\\r\x1b[K',
    '\x1b[2Scut short \x1b[3',
  ])('is not found in %j', (output) => expect(placesAfter([output])).toEqual([]));
});

describe('width-mismatch', () => {
  test.for([
    ['🚀 go', 'U+1F680 🚀 is out of place: wcwidth gives it 2 cells, but it takes 1'],
    ['🚀\x1b[31m│', 'U+1F680'],
    ['e\u0301!', 'U+0301 is out of place: wcwidth gives it 0 cells'],
  ])('%j', ([output, said]) => {
    expect(ofKind('width-mismatch', [output])).toMatchObject([{ message: expect.stringContaining(said) }]);
  });

  test.for(['go 🚀  \r\nnext', '🚀\x1b[3Ggo', '日本 go', '🚀\ufe0f go', '\u{1fae9} is new', '☰ has changed'])(
    'is not found in %j',
    (output) => expect(ofKind('width-mismatch', [output])).toEqual([]),
  );
});

describe('left-behind', () => {
  test.for([
    ['\x1b[?25l', 'cursor hidden'],
    ['\x1b[?1c', 'cursor hidden'],
    ['\x1b[31m', 'red on black'],
    ['\x1b]P1123456', 'palette'],
    ['\x1b[?1h', 'cursor keys'],
    ['\x1b=', 'keypad'],
    ['\x0e', 'character set'],
    ['\x1b[11m', 'character set'],
  ])('%j, unless it is a file that stops there', ([output, left]) => {
    expect(findingsAfter([`a${output}b\x1b[H`, EXIT])).toMatchObject([
      { kind: 'left-behind', offset: 1, message: expect.stringContaining(left) },
    ]);
    expect(placesAfter([`a${output}b`])).toEqual([]);
  });

  test('bold that a bright colour has left', () => {
    expect(findingsAfter(['\x1b[90mhint\x1b[39m', EXIT])).toMatchObject([
      { advice: expect.stringContaining('SGR 39') },
    ]);
  });

  test('the last frame, unless it was cleared or the console has an alternate screen', () => {
    const run = (ending) => ['$ run\r\n\x1b[?1049h\x1b[3;2Hframe', 100, `${ending}\x1b[?1049lbye`, EXIT];
    expect(placesAfter(run(''))).toEqual(['left-behind 3,2']);
    expect(placesAfter(run('\x1b[2J'))).toEqual([]);
    expect(placesAfter(run(''), { dialect: 'xterm' })).toEqual([]);
  });

  test('the last frame on Linux 7.3, only if the program stays on the alternate screen', () => {
    expect(placesAfter(['\x1b[?1049hframe\x1b[?1049l', EXIT], { dialect: 'linux-7.3' })).toEqual([]);
    expect(placesAfter(['\x1b[?1049hframe', EXIT], { dialect: 'linux-7.3' })).toEqual(['left-behind 1,1']);
  });

  test('is not found if the program tidies up', () => {
    expect(placesAfter(['\x1b[?25l\x1b=\x1b[44m\x1b]P1123456a\x1b]R\x1b[m\x1b>\x1b[?25h', EXIT])).toEqual([]);
  });
});

describe('unanswered-query', () => {
  test.for(['\x1b]11;?\x07', '\x1b[>c', '\x1b[?2026$p', '\x1bP+q544e\x1b\\', '\x1b[?u', '\x1b[18t'])('%j', (query) => {
    expect(placesAfter([`hi${query}`, 1000, 'there'])).toEqual(['unanswered-query 1,3']);
  });

  test.for([
    [['\x1b]11;?\x07', 100, 'a short wait']],
    [['\x1b]11;?\x07goes on', 1000]],
    [['\x1b]11;?\x07\x1b[c', 1000]],
    [['\x1b[6n', 1000]],
    [['\x1b[Ha\r\nwhole\r\nscreen\x1b[>c', 1000]],
  ])('is not found in %j', ([events]) => expect(placesAfter(events)).toEqual([]));
});

describe('misread-key', () => {
  const F1 = ['F1', '\x1b[[A'];

  test.for([
    [['> ', F1, '[A'], 'F1 types "[A".'],
    [['> ', F1, 'A'], 'F1 types "A".'],
    [['> ', F1, '^[[[A'], 'F1 types "^[[[A".'],
    [['> ', F1, ['x', 'x'], '[A'], 'F1 types "[A".'],
    [['> hint\x1b[3G', F1, 'A\x1b[K'], 'F1 types "A".'],
    [['> end\x1b[3G', ['Home', '\x1b[1~'], '\x1b[@~'], 'Home types "~".'],
  ])('%j', ([events, message]) => expect(messagesAfter(events)).toEqual([message]));

  test.for([
    [['Plan B', ['Up', '\x1b[A'], '\bA']],
    [['Plan B', F1, '\bA']],
    [['', F1, 'Help: [A]bout']],
    [['> ', F1, ['A', 'A'], 'A']],
  ])('is not found in %j', ([events]) => expect(placesAfter(events)).toEqual([]));
});

describe('cursor-elsewhere', () => {
  const moved = (row) => ['\x1b[7mone\x1b[m\r\ntwo\x1b[H', ['Down', '\x1b[B'], `one\r\n\x1b[7mtwo\x1b[m\x1b[${row}H`];

  test('is a note, if the cursor stays', () => {
    expect(findingsAfter(moved(1))).toMatchObject([{ kind: 'cursor-elsewhere', severity: 'note', row: 2 }]);
    expect(placesAfter(moved(2))).toEqual([]);
  });

  test('names the highlight, though the backdrop has its colour', () => {
    const menu = (row) =>
      `\x1b[30;47m\x1b[Hone\r\ntwo\r\nsix\r\nten\x1b[${row}H\x1b[37;44m${row === 1 ? 'one' : 'two'}\x1b[6H`;
    expect(placesAfter([`\x1b[44m\x1b[2J${menu(1)}`, ['Down', '\x1b[B'], menu(2)])).toEqual(['cursor-elsewhere 2,1']);
  });
});
