import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DIALECTS, firstFlowedLine, wrapOfLine, IOCTLS, Machine, Picture, readLines } from '../src/index.ts';
import { Parser } from '../src/parser/parser.ts';
import { boot, bytesOf, concat, ints, shorts, withoutFastPath } from './helpers.ts';
import { fragment } from './mixtures.ts';

const RUNS = { seed: 1991, numRuns: 150 };

const iso2022 = fc.constantFrom(
  '\x1b$B',
  '\x1b$)C',
  '\x1b-H',
  '\x1b%@',
  '\x13',
  '\x11',
  '\x05',
  '\x1b]2;title\x07',
  '\x1b]50;default\x07',
);
const output = fc
  .array(fc.oneof({ weight: 8, arbitrary: fragment }, iso2022), { maxLength: 60, size: 'max' })
  .map((parts) => bytesOf(parts.join('')));
const options = fc.record({
  cols: fc.integer({ min: 1, max: 20 }),
  rows: fc.integer({ min: 1, max: 6 }),
  scrollback: fc.integer({ min: 0, max: 9 }),
  dialect: fc.constantFrom(...DIALECTS),
  font: fc.constant('cp437'),
});

/** Everything but the count of writes, and what the parser last found. */
function stateOf(machine) {
  for (const { device, parser } of machine.driver.shared.allocated) {
    device.writes = parser.found = 0;
    if (parser.isIdle) Object.assign(parser, new Parser());
  }
  return Buffer.from(machine.snapshot()).toString('latin1');
}

function historyAndScreen(vc) {
  const { grid } = vc.tty.screen;
  const first = firstFlowedLine(grid);
  const { looks, characters, rows } = readLines(vc.tty, first, new Picture(vc.cols, grid.topLine - first + vc.rows));
  const wraps = Array.from({ length: rows }, (_, y) => wrapOfLine(grid, first + y));
  const lines = [grid.firstLine, looks.join(), characters.join(), wraps.join()];
  return [...lines, JSON.stringify(vc.cursor), vc.palette.join(), vc.title];
}

function run(machine, ...pieces) {
  const vc = machine.console(1);
  const input = [];
  vc.onInput((bytes) => input.push(...bytes));
  pieces.forEach((piece) => vc.write(piece));
  return { input, shown: historyAndScreen(vc), state: stateOf(machine) };
}

test('any split of the output gives the same state', () => {
  const property = fc.property(options, output, fc.array(fc.nat(), { maxLength: 30 }), (settings, bytes, places) => {
    const cuts = [0, ...places.map((place) => place % (bytes.length + 1)).sort((a, b) => a - b)];
    const pieces = cuts.map((cut, index) => bytes.subarray(cut, cuts[index + 1]));
    expect(run(new Machine(settings), ...pieces)).toEqual(run(new Machine(settings), bytes));
  });
  fc.assert(property, RUNS);
});

test('the fast path changes nothing', () => {
  const property = fc.property(options, output, (settings, bytes) => {
    expect(run(withoutFastPath(new Machine(settings)), bytes)).toEqual(run(new Machine(settings), bytes));
  });
  fc.assert(property, RUNS);
});

test('the fast path reads colours as the parser does, whole or not', () => {
  const level = fc.oneof({ weight: 6, arbitrary: fc.nat(255) }, fc.constantFrom('', '007', 256, 999, 1000, '1:2'));
  const colour = fc
    .tuple(fc.constantFrom(38, 48, 38, 48, 58, 8), fc.constantFrom([5, 1], [2, 3], [5, 1], [2, 3], [2, 2], [5, 2]))
    .chain(([layer, [kind, count]]) => fc.tuple(...[layer, kind].map(fc.constant), ...Array(count).fill(level)));
  const sequence = fc
    .tuple(fc.array(colour, { minLength: 1, maxLength: 3 }), fc.constantFrom('m', 'm', 'm', ';1m', ';m', 'H', ''))
    .map(([colours, end]) => `\x1b[${colours.flat().join(';')}${end}x`);
  const sequences = fc.array(fc.oneof({ weight: 4, arbitrary: sequence }, fragment), { minLength: 20, maxLength: 40 });
  const property = fc.property(options, sequences, (settings, parts) => {
    const bytes = bytesOf(parts.join(''));
    expect(run(withoutFastPath(new Machine(settings)), bytes)).toEqual(run(new Machine(settings), bytes));
  });
  fc.assert(property, RUNS);
});

test.each([0x0a, 0x0d])("the fast path asks the dialect's table what control %i means", (control) => {
  const { machine, vc } = boot('4x2');
  const { rules } = machine.driver;
  Object.defineProperty(machine.driver, 'rules', {
    value: { ...rules, controls: { ...rules.controls, [control]: undefined } },
  });
  vc.write(`a${String.fromCharCode(control)}b`);
  expect(vc.text()).toEqual(['ab', '']);
});

test('a snapshot taken at any byte continues as the machine does', () => {
  const property = fc.property(options, output, fc.nat(), (settings, bytes, place) => {
    const cut = place % (bytes.length + 1);
    const machine = new Machine(settings);
    machine.console(1).write(bytes.subarray(0, cut));
    const replica = Machine.restore(machine.snapshot());
    // Input that XOFF holds back is left out of a snapshot.
    const rest = (each) => ({ ...run(each, bytes.subarray(cut)), ...(settings.dialect === 'vt102' && { input: [] }) });
    expect(rest(replica)).toEqual(rest(machine));
  });
  fc.assert(property, RUNS);
});

test('no ioctl throws, whatever its argument, and a replica follows each one', () => {
  const words = fc.array(fc.oneof(fc.nat(9), fc.constantFrom(16, 32, 63, 256, 512, 0x27f, 0xffff)), { maxLength: 8 });
  const buffer = fc
    .tuple(
      fc.array(fc.nat(20), { maxLength: 1 }),
      fc.constantFrom(shorts, ints),
      words,
      fc.constantFrom(0, 3, 40, 17_000),
    )
    .map(([subcode, pack, values, rest]) => concat(subcode, pack(...values), new Uint8Array(rest).fill(2)));
  const call = fc.tuple(fc.constantFrom(...Object.values(IOCTLS)), fc.oneof(fc.nat(9), fc.integer(), buffer, buffer));
  const property = fc.property(fc.array(call, { maxLength: 40, size: 'max' }), output, (calls, bytes) => {
    const machine = new Machine({ cols: 10, rows: 4, font: 'cp437' });
    const apply = (target, [request, arg]) => target.console(1).ioctl(request, structuredClone(arg), 7);
    calls.slice(0, 20).forEach((each) => apply(machine, each));
    const replica = Machine.restore(machine.snapshot());
    for (const each of calls.slice(20)) expect(apply(replica, each)).toBe(apply(machine, each));
    expect(run(replica, bytes).state).toBe(run(machine, bytes).state);
    for (let keycode = 0; keycode < 128; keycode++) machine.key(keycode, 1);
  });
  fc.assert(property, { ...RUNS, numRuns: 60 });
});

test.each(DIALECTS)('in %s, a string or a sequence that never ends holds no more memory', (dialect) => {
  for (const start of ['\x1b]2;', '\x1bP', '\x1b[', '\x1b(']) {
    const { machine, vc } = boot('10x2', { dialect, scrollback: 0 });
    const before = machine.snapshot().length;
    vc.write(start + '!'.repeat(100_000));
    expect(machine.snapshot().length - before).toBeLessThan(5000);
  }
});
