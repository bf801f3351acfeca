// The catalogue's claims, held against the interpreter's tables and against what it does.
import { describe, expect, test } from 'vitest';
import { DIALECT_TABLES, DIALECTS, encodeLatin1, Machine } from '@tty1/core';
import { LINUX_SETTINGS } from '../../core/src/driver/sequences/linux-settings.ts';
import { COMMANDS } from '../../core/src/driver/sequences/osc.ts';
import { Parser } from '../../core/src/parser/parser.ts';
import { ENTRIES } from './catalogue.ts';
import { dialectsOf, EXAMPLE_SIZE } from './entry.ts';
import { explain } from './explain.ts';
import { readNotation, writeNotation } from './notation.ts';

const BLANK_FONT = { glyphCount: 256, height: 1, bitmaps: new Uint8Array(256), mappings: [] };
/** Kinds of key that the interpreter has a table for. */
const TABLED = /^(control|CSI|mode|setting|OSC|ESC) /;
/** These are the parser's business, or a function's, so no table lists them. */
const UNTABLED = ['control 24', 'control 26', 'ESC ]P'];

const span = (first, last) => Array.from({ length: last - first + 1 }, (_, index) => first + index);
const letters = (first, last) => span(first, last).map((code) => String.fromCharCode(code));

function keysInTables(dialect) {
  const { controls, escapes, csi, modes, command } = DIALECT_TABLES[dialect];
  const keys = (kind, table) => Object.keys(table).flatMap((key) => (table[key] ? `${kind} ${key}` : []));
  return [
    ...keys('control', controls),
    ...keys('ESC', escapes),
    ...keys('CSI', csi),
    ...keys('mode', modes),
    ...keys('setting', csi[']'] ? LINUX_SETTINGS : {}),
    ...keys('OSC', command === DIALECT_TABLES.xterm.command ? COMMANDS : {}),
  ];
}

/** Whether `bytes` leave any trace on a machine that has had `before`: in its state, an event or a reply. */
function hasEffect(options, before, bytes) {
  const machine = new Machine({ scrollback: 0, answerback: 'here', ...options });
  const vc = machine.console(1);
  machine.console(2);
  vc.write(before);
  let isHeard = false;
  vc.onInput(() => (isHeard = true));
  for (const event of ['bell', 'switch', 'title']) machine.on(event, () => (isHeard = true));
  const state = () => {
    const { charsets, device } = vc.tty;
    const { parser } = machine.driver.shared.terminals[1];
    const { writes } = device;
    const font = {
      current: charsets.current,
      displayControls: charsets.displayControls,
      toggleMeta: charsets.toggleMeta,
    };
    machine.driver.shared.terminals[1].parser = new Parser();
    device.writes = 0;
    // Only the kernel's way of printing reads these.
    if (['vt102', 'xterm'].includes(machine.dialect)) charsets.selectFont(0);
    const snapshot = machine.snapshot();
    machine.driver.shared.terminals[1].parser = parser;
    device.writes = writes;
    Object.assign(charsets, font);
    return snapshot;
  };
  const old = state();
  vc.write(bytes);
  return isHeard || Buffer.compare(old, state()) !== 0;
}

describe.each(DIALECTS)('in the %s dialect', (dialect) => {
  test('the catalogue lists just what the tables hold', () => {
    const listed = ENTRIES.filter((entry) => dialectsOf(entry).includes(dialect)).flatMap(({ keys }) => keys);
    const tabled = listed.filter((key) => TABLED.test(key) && !UNTABLED.includes(key));
    expect(tabled.sort()).toEqual(keysInTables(dialect).sort());
  });

  test('a sequence is flagged as ignored exactly if it does nothing', () => {
    const options = { cols: 12, rows: 6, scrollback: 1, font: BLANK_FONT, dialect };
    // A sequence that acts does so from at least one of these.
    const starts = [
      '\x1b#8\x1b[2;5r\x1b[3;3Hx\x1bH\x1b[3;9H',
      '\x1b#8\x1b[12;2]\x1b[12;1]\x1b[9;5]\x1b[14;5]\x1b[10;5]\x1b[11;5]\x1b[16;99]\x1b[?5c\x1b[?5m\x1b[2q\x1b]P1123456' +
        '\x1b[?1;40;3;5;6;9;47;1006;2004h\x1b[?7;8;25l\x1b[4;20h\x1b=\x1b%@\x1b(0\x1b)0\x1b*0\x1b+0\x1b}\x0e\x1b[3h' +
        '\x1b[3;4H\x1bl\x1b[1;3;4;5;7;35;46m\x1b7\x1b[4;5H',
      '\x1b[?1049h\x1b)B\x1b[2m\x1b[3g',
      '\x13',
      '\n'.repeat(6),
    ].map(encodeLatin1);
    const probes = [
      ...letters(0, 31).filter((control) => control !== '\x1b'),
      '\x7f',
      ...['', '#', '%', '(', ')', '*', '+', '-', '.', '/', '$', '$)'].flatMap((middle) =>
        letters(0x30, 0x7e).map((final) => `\x1b${middle}${final}`),
      ),
      ...['', '?', '>', '=', '<'].flatMap((prefix) => letters(0x40, 0x7e).map((final) => `\x1b[${prefix}${final}`)),
      ...[...'JKcgnq'].flatMap((final) => span(1, 7).map((value) => `\x1b[${value}${final}`)),
      ...span(1, 110).map((value) => `\x1b[${value}m`),
      ...span(0, 18).map((setting) => `\x1b[${setting};1]`),
      ...ENTRIES.flatMap(({ keys }) => keys.filter((key) => key.startsWith('mode '))).flatMap((key) =>
        ['h', 'l'].map((final) => `\x1b[${key.slice(5)}${final}`),
      ),
      ...['2;2', '4;2', '2;3', '2;7'].map((rows) => `\x1b[${rows}r`),
    ].map(encodeLatin1);
    // The screen is never blank here, and console 1 is always in front.
    const idle = ['\\e[13;1]', '\\e[12;1]'];

    const wrong = probes.filter((probe) => {
      const [step, ...others] = [...explain(Uint8Array.of(...starts[0], ...probe), options)].filter(
        ({ end }) => end > starts[0].length,
      );
      if (step.flaw === 'garbled' || others.length > 0 || idle.includes(writeNotation(probe))) return false;
      const isIgnored = step.flaw === 'ignored';
      const tried = isIgnored ? starts.slice(0, 1) : starts;
      return isIgnored === tried.some((start) => hasEffect(options, start, probe));
    });
    expect(wrong.map(writeNotation)).toEqual([]);
  });
});

describe.each(ENTRIES.map((entry) => [entry.title, entry]))('the example of "%s"', (_, entry) => {
  const { bytes, problem } = readNotation(entry.example);
  const usesIn = (dialect) =>
    [...explain(bytes, { ...EXAMPLE_SIZE, dialect })].filter(
      ({ meanings, start, end }) =>
        meanings.some((meaning) => meaning.entry === entry) || isListOf(entry, bytes.subarray(start, end)),
    );

  test('is well written, and uses the entry in every dialect that has it', () => {
    expect(problem).toBeUndefined();
    const using = DIALECTS.filter((dialect) => usesIn(dialect).length > 0);
    expect(using).not.toEqual([]);
    expect(using).toEqual(expect.arrayContaining(dialectsOf(entry)));
  });

  test('changes nothing where it is flagged as ignored', () => {
    for (const dialect of DIALECTS) {
      const steps = [...explain(bytes, { ...EXAMPLE_SIZE, dialect })];
      const acting = steps
        .filter(({ meanings }) => meanings.every(({ flaw }) => flaw === 'ignored'))
        .filter(({ start, end }) =>
          hasEffect({ ...EXAMPLE_SIZE, dialect }, bytes.subarray(0, start), bytes.subarray(start, end)),
        );
      expect(acting, dialect).toEqual([]);
    }
  });
});

/** SGR and its like are explained by the entries of their parameters. */
function isListOf(entry, bytes) {
  const [, prefix, final] = /^\\e\[(\??)[\d;]*([hlm\]])$/.exec(writeNotation(bytes)) ?? [];
  return entry.keys.includes(`CSI ${prefix}${final}`);
}

test('no two entries share a key or a title', () => {
  const names = ENTRIES.flatMap(({ keys, title }) => [...keys, title]);
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
});
