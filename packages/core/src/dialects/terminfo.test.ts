// Each capability and key in the terminfo entry of a dialect's TERM is tried, or is an exception with a reason.
import { describe, expect, test } from 'vitest';
import { whyMissing } from '../../../../scripts/system-tools.js';
import { boot, bytesOf, history } from '../../test/helpers.ts';
import { readEntry, tput } from '../../test/terminfo.ts';
import { DIALECT_TABLES, Keyboard, keycodeNamed, MISSING, MOUSE_RELEASE } from '../index.ts';

/** By TERM, the capabilities that do not hold, and why. */
const EXCEPTIONS = {
  linux: {
    'kcbt kcbt2': "the kernel's default keymap sends Tab for Shift+Tab",
  },
  vt102: {
    'mc0 mc4 mc5 mc5i': 'there is no printer',
  },
  xterm: {
    'mc0 mc4 mc5 mc5i': 'there is no printer',
    'invis smxx rmxx': 'a VGA attribute cannot conceal or cross out',
    'Ss Se Cs Cr': "the cursor is the display's own",
    Ms: 'no program may write to the clipboard',
    'smglp smglr smgrp mgc': 'there are no left and right margins',
    'smm rmm': 'Alt always sends ESC, since a high bit would break UTF-8',
    'kLFT3 kRIT3 kf49 kf50 kf51 kf52 kf53 kf54 kf55 kf56 kf57 kf58 kf59 kf60': 'these switch consoles',
    'kPRV kNXT': 'these scroll the history',
    kDC7: 'the keymap has Ctrl+Alt+Delete as Boot',
    kpCMA: 'the default keymap has no comma on the keypad',
  },
};

/** These describe the terminal, and ask nothing of it. */
const DESCRIPTIVE = 'cols lines pairs vt xon npc OTbs XT lf1 lf2 lf3 lf4'.split(' ');

const START = 'abcde\r\nfghij\r\nklmno\x1b[2;3H';
const rows = ({ vc }) => (vc.write('*'), vc.text().join('|'));
const attribute = ({ vc }) => (vc.write('\x1b[H*'), vc.vcsa()[5]);
const reply = ({ input }) => input();
const isCursorShown = ({ vc }) => vc.tty.cursorStyle.visible;
const red = ({ vc }) => vc.palette[3];
const afterKey = (chord) => (console) => (press(console, chord), console.input());
const afterPaste = ({ machine }) => Buffer.from(new Keyboard().paste(machine.driver, 'p')[0].bytes).toString();
const afterClick = ({ machine, input }) => (machine.mouse(0, 1, 2), machine.mouse(MOUSE_RELEASE, 1, 2), input());
const DISORDER = '\x1b[2;3r\x1b[?7l\x1b[7m\x1b[?1h\x1b=';
const orderliness = (console) => [
  afterKey('NumpadEnter')(console),
  console.vc.cols,
  console.vc.tty.screen.top,
  console.vc.tty.screen.autowrap,
];

/**
 * The capabilities that a row tries, what is written after START, what is looked at, and what must be found there.
 * `{name parameters}` is a capability, and `{}` is the one being tried. `rows` has a star at the cursor.
 */
// prettier-ignore
const TRIALS = [
  ['cr', '{}', rows, 'abcde|*ghij|klmno'],
  ['cub1', '{}', rows, 'abcde|f*hij|klmno'],
  ['cuf1', '{}', rows, 'abcde|fgh*j|klmno'],
  ['cuu1', '{}', rows, 'ab*de|fghij|klmno'],
  ['cud1', '{}', rows, 'abcde|fghij|kl*no'],
  ['cub', '{cub 2}', rows, 'abcde|*ghij|klmno'],
  ['cuf', '{cuf 2}', rows, 'abcde|fghi*|klmno'],
  ['cuu', '{cud1}{cuu 2}', rows, 'ab*de|fghij|klmno'],
  ['cud', '{cuu1}{cud 2}', rows, 'abcde|fghij|kl*no'],
  ['cup', '{cup 2 1}', rows, 'abcde|fghij|k*mno'],
  ['hpa', '{hpa 4}', rows, 'abcde|fghi*|klmno'],
  ['vpa', '{vpa 0}', rows, 'ab*de|fghij|klmno'],
  ['home', '{}', rows, '*bcde|fghij|klmno'],
  ['nel', '{}', rows, 'abcde|fghij|*lmno'],
  ['sc rc', '{sc}{home}{rc}', rows, 'abcde|fg*ij|klmno'],
  ['ht it', '{ht}', rows, 'abcde|fghij   *|klmno'],
  ['cbt', '{cuf 8}{}', rows, 'abcde|fghij   *|klmno'],
  ['hts', '{}{cr}{ht}', rows, 'abcde|fg*ij|klmno'],
  ['tbc', '{}{ht}', ({ vc }) => vc.cursor.x, 79],
  ['am xenl', '{cup 0 79}x{cup 1 79}y', ({ vc }) => [vc.cursor.y, rows({ vc }).split('|')[2]], [1, '*lmno']],
  ['rmam', '{}{cup 0 79}xy', ({ vc }) => vc.cursor.y, 0],
  ['smam', '{rmam}{}{cup 0 79}xy', ({ vc }) => vc.cursor.y, 1],

  ['clear', '{}', rows, '*||'],
  ['ed', '{}', rows, 'abcde|fg*|'],
  ['el', '{}', rows, 'abcde|fg*|klmno'],
  ['el1', '{}', rows, 'abcde|  *ij|klmno'],
  ['ech', '{ech 2}', rows, 'abcde|fg* j|klmno'],
  ['eo', ' ', rows, 'abcde|fg *j|klmno'],
  ['dch1', '{}', rows, 'abcde|fg*j|klmno'],
  ['dch', '{dch 2}{cuf1}', rows, 'abcde|fgj*|klmno'],
  ['ich1', '{}', rows, 'abcde|fg*hij|klmno'],
  ['ich', '{ich 2}', rows, 'abcde|fg* hij|klmno'],
  ['smir mir', '{smir}{cuf1}', rows, 'abcde|fgh*ij|klmno'],
  ['rmir', '{smir}{}', rows, 'abcde|fg*ij|klmno'],
  ['rep', '{rep 120 3}', rows, 'abcde|fgxxx*|klmno'],
  ['il1', '{cr}{}', rows, 'abcde|*|fghij'],
  ['dl1', '{cr}{}', rows, 'abcde|*lmno|'],
  ['il', '{home}{il 2}', rows, '*||abcde'],
  ['dl', '{home}{dl 2}', rows, '*lmno||'],
  ['ind', '{cup 2 0}{}', rows, 'fghij|klmno|*'],
  ['ri', '{home}{}', rows, '*|abcde|fghij'],
  ['indn', '{indn 2}', rows, 'klmno|  *|'],
  ['rin', '{rin 2}', rows, '|  *|abcde'],
  ['csr', '{csr 0 1}{cup 1 0}{ind}', rows, 'fghij|*|klmno'],
  ['meml', '{}{cup 2 0}{ind}', rows, 'abcde|klmno|*'],
  ['memu', '{meml}{}{cup 2 0}{ind}', rows, 'fghij|klmno|*'],
  ['smcup', '{}', rows, '|  *|'],
  ['rmcup', '{smcup}{home}x{}', rows, 'abcde|fg*ij|klmno'],
  ['E3', '\n\n\n{}', ({ vc }) => history(vc), []],

  // Underline, italic and dim are colours on this card, as ncv says of two of them.
  ['bold', '{}', attribute, 0x0f],
  ['blink', '{}', attribute, 0x87],
  ['dim', '{}', attribute, 0x08],
  ['smul', '{}', attribute, 0x03],
  ['sitm', '{}', attribute, 0x02],
  ['ncv', '{setaf 1}{smul}', attribute, 0x03],
  ['rev smso', '{}', attribute, 0x70],
  ['msgr', '{smso}{cup 1 1}', attribute, 0x70],
  ['rmso', '{smso}{}', attribute, 0x07],
  ['rmul', '{smul}{}', attribute, 0x07],
  ['ritm', '{sitm}{}', attribute, 0x07],
  ['sgr0', '{bold}{rev}{}', attribute, 0x07],
  ['sgr', '{smul}{sgr 0 0 1 1 0 1 0 0 0}', attribute, 0xf8],
  ['setaf setab colors', '{setaf 1}{setab 6}', attribute, 0x34],
  ['setf setb', '{setf 1}{setb 6}', attribute, 0x61],
  ['op AX', '{setaf 1}{setab 6}{op}', attribute, 0x07],
  ['bce', '{setab 4}{clear}', ({ vc }) => vc.vcsa().at(-1), 0x17],
  ['initc ccc', '{initc 1 200 0 0}', red, 51],
  ['oc', '{initc 1 200 0 0}{}', red, 0xaa],
  ['smacs enacs', '{enacs}{smacs}q{rmacs}', rows, 'abcde|fg─*j|klmno'],
  ['rmacs', '{enacs}{smacs}{}q', rows, 'abcde|fgq*j|klmno'],
  ['U8', '\xe2\x94\x80', rows, 'abcde|fg─*j|klmno'],
  ['smpch rmpch', '{smpch}\xb0{rmpch}\xc2\xb0', rows, 'abcde|fg░°*|klmno'],

  ['bel', '{}', ({ bells }) => bells.length, 1],
  ['civis', '{}', isCursorShown, false],
  ['cnorm cvvis', '{civis}{}', isCursorShown, true],
  ['rmkx', '{smkx}{}', afterKey('ArrowUp'), '\x1b[A'],
  ['smkx', '{}', afterKey('ArrowUp'), '\x1bOA'],
  ['km', '', afterKey('Alt+KeyA'), '\x1ba'],
  ['BE PS PE', '{BE}', afterPaste, ({ PS, PE }) => `${PS}p${PE}`],
  ['BD', '{BE}{}', afterPaste, 'p'],
  // xm has a last semicolon that xterm itself does not send.
  ['XM xm', '{XM 1}', afterClick, () => ['1', '0'].map((isDown) => tput('xterm', 'xm', ['1', '2', '0', isDown]).replace(/;(?=m)/i, '')).join('')],
  ['u6 u7', '{u7}', reply, ({ u6 }) => u6.replace('%i%d', 2).replace('%d', 3)],
  ['u8 u9', '{u9}', reply, ({ u8 }) => expect.stringMatching(u8.replace('[?', '\\[\\?').replace(/%(\[.*\])/, '$1+'))],
  ['is2 rs1 rs2', `${DISORDER}{}`, orderliness, ['\r', 80, 0, true]],
];

// prettier-ignore
const LINE_DRAWING = {
  '+': '→', ',': '←', '-': '↑', '.': '↓', 0: '█', '`': '◆', a: '▒', f: '°', g: '±', h: '░', i: '␋', j: '┘', k: '┐', l: '┌',
  m: '└', n: '┼', o: '⎺', p: '⎻', q: '─', r: '⎼', s: '⎽', t: '├', u: '┤', v: '┴', w: '┬', x: '│', y: '≤', z: '≥', '{': 'π',
  '|': '≠', '}': '£', '~': '·',
};

// prettier-ignore
const MODIFIED_KEYS = {
  UP: 'ArrowUp', DN: 'ArrowDown', LFT: 'ArrowLeft', RIT: 'ArrowRight',
  HOM: 'Home', END: 'End', IC: 'Insert', DC: 'Delete', PRV: 'PageUp', NXT: 'PageDown',
};
const MODIFIERS = { '': 'Shift', 3: 'Alt', 4: 'Shift+Alt', 5: 'Control', 6: 'Shift+Control', 7: 'Control+Alt' };
// prettier-ignore
const KEYS = {
  kcuu1: 'ArrowUp', kcud1: 'ArrowDown', kcub1: 'ArrowLeft', kcuf1: 'ArrowRight', kri: 'Shift+ArrowUp', kind: 'Shift+ArrowDown',
  khome: 'Home', kend: 'End', kich1: 'Insert', kdch1: 'Delete', kpp: 'PageUp', knp: 'PageDown',
  kbs: 'Backspace', kcbt: 'Shift+Tab', kcbt2: 'Shift+Tab', kspd: 'Control+KeyZ', kent: 'NumpadEnter',
  ka1: 'Numpad7', ka2: 'Numpad8', ka3: 'Numpad9', kb1: 'Numpad4', kb2: 'Numpad5', kb3: 'Numpad6',
  kc1: 'Numpad1', kc2: 'Numpad2', kc3: 'Numpad3', kpZRO: 'Numpad0', kpDOT: 'NumpadDecimal', kpCMA: 'NumpadComma',
  kpADD: 'NumpadAdd', kpSUB: 'NumpadSubtract', kpMUL: 'NumpadMultiply', kpDIV: 'NumpadDivide',
  kbeg: 'Shift+Numpad5', kp5: 'Shift+Numpad5',
};
/** terminfo names other keys of the VT102's keypad than the corners. */
const VT102_KEYS = {
  ka1: 'Numpad1',
  kb2: 'Numpad2',
  ka3: 'Numpad3',
  kc1: 'Numpad0',
  kc3: 'NumpadDecimal',
  kf0: 'Numpad9',
};

function chordOf(term, name) {
  const [, key, modifiers] = /^k([A-Z]+)(\d?)$/.exec(name) ?? [];
  if (key) return `${MODIFIERS[modifiers]}+${MODIFIED_KEYS[key]}`;
  const number = Number(/^kf([1-9]\d*)$/.exec(name)?.[1]);
  if (!number) return (term === 'vt102' && VT102_KEYS[name]) || KEYS[name];
  if (term === 'linux' && number > 12) return `Shift+F${number - 10}`;
  const held = ['', 'Shift+', 'Control+', 'Shift+Control+', 'Alt+', 'Shift+Alt+'][Math.floor((number - 1) / 12)];
  return `${held}F${((number - 1) % 12) + 1}`;
}

function press(console, chord) {
  console.press(...chord.split('+').map((name) => keycodeNamed(name) ?? keycodeNamed(`${name}Left`)));
}

describe.skipIf(whyMissing('ncurses-bin')).each(['linux', 'linux-7.3', 'vt102', 'xterm'])('in %s', (dialect) => {
  const { term } = DIALECT_TABLES[dialect];
  const entry = whyMissing('ncurses-bin') ? {} : readEntry(term);
  const exceptions = Object.keys(EXCEPTIONS[term]).flatMap((names) => names.split(' '));
  const promised = Object.keys(entry).filter((name) => !exceptions.includes(name) && !DESCRIPTIVE.includes(name));
  const keys = promised.filter((name) => chordOf(term, name));
  const trials = TRIALS.flatMap(([names, ...rest]) => names.split(' ').map((name) => [name, ...rest]));

  function after(template) {
    const console = boot('80x3', { dialect, font: 'cp437' });
    const bells = console.events('bell');
    const output = template.replace(/\{(\w+) ?([\d ]*)\}/g, (_, name, parameters) =>
      parameters ? tput(term, name, parameters.split(' ')) : (entry[name] ?? ''),
    );
    console.vc.write(bytesOf(START + output));
    return { ...console, bells };
  }

  function sentBy(name) {
    const console = after('{smkx}');
    press(console, chordOf(term, name));
    return console.input();
  }

  test('no capability goes untried', () => {
    const tried = [...keys, ...trials.map(([name]) => name), 'acsc', 'flash', 'kmous'];
    expect(promised.filter((name) => !tried.includes(name))).toEqual([]);
  });

  test.each(trials.filter(([name]) => promised.includes(name)))('%s', (name, template, observe, expected) => {
    const found = observe(after(template.replace('{}', `{${name}}`)));
    expect(found).toEqual(typeof expected === 'function' ? expected(entry) : expected);
  });

  test('each key sends its string, unless it is an exception', () => {
    const wrong = Object.keys(entry).filter((name) => chordOf(term, name) && sentBy(name) !== entry[name]);
    expect(wrong).toEqual(Object.keys(entry).filter((name) => chordOf(term, name) && !keys.includes(name)));
  });

  test('acsc', () => {
    const pairs = entry.acsc.match(/../g);
    const { vc } = after('{clear}{enacs}{smacs}');
    vc.write(pairs.map(([, sent]) => sent).join(''));
    const glyphs = pairs.map(([meant]) => vc.tty.typeface.glyphs.glyphOf(LINE_DRAWING[meant].codePointAt(0)));
    const wrong = pairs.filter((_, x) => glyphs[x] !== MISSING && glyphs[x] !== vc.vcsa()[4 + 2 * x]);
    expect(wrong).toEqual([]);
    expect(glyphs.filter((glyph) => glyph !== MISSING).length).toBeGreaterThan(20);
  });

  test.skipIf(!entry.flash)('flash', () => {
    const { vc } = after('');
    const halves = entry.flash.match(/.\[[^[]*[hl]/g);
    expect(halves.map((half) => (vc.write(half), vc.vcsa()[5]))).toEqual([0x70, 0x07]);
  });

  test.skipIf(!entry.kmous)('kmous', () => {
    const report = afterClick(after(entry.XM ? '{XM 1}' : '\x1b[?1000h'));
    expect(report.slice(0, entry.kmous.length)).toBe(entry.kmous);
  });
});
