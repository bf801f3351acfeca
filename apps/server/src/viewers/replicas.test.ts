// Whatever a tab shows, at any moment, is something that its server has had.
import { createHash } from 'node:crypto';
import { builtinFont, consolePart, historyGrid, IOCTLS } from '@tty1/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { history, shorts } from '../../../../packages/core/test/helpers.ts';
import { DIAL_UP, LOOPBACK, SimulatedLink, SLOW } from '../../test/simulated-link.ts';

const RUNS = { seed: 1, numRuns: Number(process.env.RUNS ?? 15), endOnFailure: true };
const SCROLLBACK = 60;
const SEQUENCES = ['\x1b[3J', '\x1b[2J', '\x1b[H\x1b[J', '\x1b[?1049h', '\x1b[?1049l', '\x1bc', '\x1b[3', '\x1b[12;2]', '\r\x1b[A\x1b[K', '\x1b[2;3r', '\x1b[?40h\x1b[?3h']; // prettier-ignore
const FONTS = [builtinFont('cp437'), { ...builtinFont('cp437'), height: 8, bitmaps: new Uint8Array(256 * 8) }];

const digest = (bytes) => createHash('md5').update(bytes).digest('hex');
/** Of any length up to a few rows, with a wide character. They hardly compress. */
const lines = (count, seed) =>
  Array.from({ length: count }, (_, at) => {
    const text = createHash('shake256', { outputLength: 120 }).update(`${seed} ${at}`).digest('base64');
    return `${text.slice(0, (text.charCodeAt(0) * 7) % 160).replace('A', '漢')}\r\n`;
  }).join('');

const console = fc.integer({ min: 1, max: 3 });
const [cols, rows] = [fc.integer({ min: 20, max: 90 }), fc.integer({ min: 3, max: 30 })];
const change = (type, fields) => fc.record({ type: fc.constant(type), ...fields });
const ioctl = (name, arg) => arg.map((arg) => ({ type: 'ioctl', console: 1, ioctl: IOCTLS[name], arg, pid: 0 }));
const step = fc.oneof(
  { weight: 3, arbitrary: fc.record({ console, lines: fc.constantFrom(1, 8, 200) }) },
  { weight: 2, arbitrary: fc.record({ console, text: fc.constantFrom(...SEQUENCES) }) },
  { weight: 3, arbitrary: change('resize', { cols, rows }) },
  change('activate', { console }),
  fc.oneof(
    change('font', { font: fc.constantFrom(...FONTS) }),
    change('close', { console }),
    ioctl('VT_DISALLOCATE', console),
    ioctl('VT_RESIZE', fc.tuple(rows, cols).map((size) => shorts(...size, 0))), // prettier-ignore
  ),
  { weight: 4, arbitrary: fc.record({ wait: fc.constantFrom(5, 100, 400, 1500) }) },
  fc.record({ wait: fc.constantFrom(5, 100), reconnects: fc.nat(1) }),
);
const steps = fc.array(step, { minLength: 25, maxLength: 40 });
const speed = fc.constantFrom(SLOW, DIAL_UP, LOOPBACK);
const options = fc.record({
  scrollback: fc.constant(SCROLLBACK),
  dialect: fc.constantFrom('linux', 'linux-7.3', 'xterm'),
});

/** Calls `onChange` after each step that changes the server's machine. */
async function play(tabs, steps, onChange = () => {}) {
  const [link] = tabs;
  for (const [at, step] of steps.entries()) {
    if (step.wait) await link.run(step.wait);
    else {
      if (step.type) link.live.apply(step);
      else link.print(step.console, step.text ?? lines(step.lines, at));
      onChange();
    }
    tabs[step.reconnects]?.connect();
  }
  await link.settle();
}

/** The rows of the history in front as they are stored, the newest first. */
function storedRows({ driver }) {
  const grid = historyGrid(driver.shared.active);
  return Array.from({ length: grid.history }, (_, up) => {
    const { cells, wraps } = grid.pack(-up - 1, -up);
    return `${wraps} ${digest(cells)}`;
  }).join();
}

test('two tabs never diverge, through floods, switches, resizes and reconnections', async () => {
  const property = fc.asyncProperty(speed, speed, options, steps, async (first, second, options, steps) => {
    const link = new SimulatedLink(first, options);
    const tabs = [link, new SimulatedLink(second, link)];
    for (const number of [1, 2]) link.print(number, lines(SCROLLBACK + 30, number));
    const screenOf = ({ driver }) => digest(consolePart(driver.shared.active));
    const historiesByScreen = new Map();
    const remember = () => {
      const screen = screenOf(link.live.machine);
      historiesByScreen.set(screen, [...(historiesByScreen.get(screen) ?? []), storedRows(link.live.machine)]);
    };
    remember();
    for (const tab of tabs) {
      tab.onPacket = () => {
        if (tab.snapshots === 0) return;
        const [histories, part] = [historiesByScreen.get(screenOf(tab.machine)), storedRows(tab.machine)];
        expect(histories, 'a screen that the server has had').toBeDefined();
        expect(histories.some((whole) => whole.startsWith(part)), 'the end of its history').toBe(true); // prettier-ignore
      };
      tab.connect();
    }
    await play(tabs, steps, remember);
    for (const { machine, isHistoryDue } of tabs) {
      expect([digest(machine.snapshot()), isHistoryDue]).toEqual([digest(link.live.machine.snapshot()), false]);
    }
  });
  await fc.assert(property, RUNS);
});

test("a lost shell's text changes no screen, and nothing but the start of a history", async () => {
  const property = fc.asyncProperty(speed, options, steps, async (speed, options, steps) => {
    const link = new SimulatedLink(speed, options);
    for (const number of [1, 2]) link.print(number, `${'~'.repeat(100)}\r\n`.repeat(20));
    link.connect();
    await link.settle();
    link.reboot(options);
    link.connect();
    await play([link], steps);
    for (const { number } of link.live.machine.consoles) {
      const [ours, theirs] = [link.machine.find(number), link.live.machine.find(number)];
      expect(ours.vcsa()).toEqual(theirs.vcsa());
      const [ourHistory, theirHistory] = [ours, theirs].map((vc) => history(vc).join('').replaceAll(' ', ''));
      expect(ourHistory.slice(ourHistory.length - theirHistory.length)).toBe(theirHistory);
    }
  });
  await fc.assert(property, RUNS);
});
