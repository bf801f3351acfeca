import { createHash } from 'node:crypto';
import { decodeServerPacket } from '@tty1/protocol';
import { describe, expect, test } from 'vitest';
import { history } from '../../../../packages/core/test/helpers.ts';
import { DIAL_UP, LOOPBACK, SimulatedLink, SLOW, unpack } from '../../test/simulated-link.ts';

let serial = 0;
/** Lines that hardly compress, and are the same in every run. */
function noise(lines, width = 76) {
  const line = () => createHash('shake256', { outputLength: width }).update(`${serial++}`).digest('base64');
  return Array.from({ length: lines }, () => `${line().slice(0, width)}\r\n`).join('');
}

/** Connects to a machine whose first consoles have a full history. */
function connected(speed, consoles = 1, options = {}) {
  serial = 0;
  const link = new SimulatedLink(speed, { scrollback: 600, ...options });
  for (let number = 1; number <= consoles; number++) link.print(number, noise(options.scrollback ?? 700));
  link.connect();
  return link;
}

const digest = (machine) => createHash('md5').update(machine.snapshot()).digest('hex');
const shows = (link, text) => link.machine.active.text().join('\n').includes(text);
const sentSince = (link, count = 0) => unpack(link.packets.slice(count)).flat();
const bytesSince = (link, count = 0) => link.packets.slice(count).reduce((sum, { length }) => sum + length, 0);

async function expectEqualInTheEnd(link) {
  await link.settle();
  const contents = ({ consoles }) => consoles.map((vc) => [...history(vc), ...vc.text()].join('\n'));
  expect(contents(link.machine)).toEqual(contents(link.live.machine));
  expect(digest(link.machine)).toBe(digest(link.live.machine));
  expect(link.isHistoryDue).toBe(false);
}

describe('the order of sending', () => {
  test('is the screen in front, its history, the other screens, and their histories', async () => {
    const link = connected(SLOW, 3);
    await link.until(() => link.snapshots === 1);
    expect(link.machine.active.text()).toEqual(link.live.machine.active.text());
    expect(link.machine.find(2).text().join('')).not.toContain(link.live.machine.find(2).text()[0]);
    expect(history(link.machine.active).length).toBeLessThan(100);
    expect(link.isHistoryDue).toBe(true);
    await expectEqualInTheEnd(link);
    const order = sentSince(link).flatMap(({ type, console, piece }) =>
      type === 'filling' || piece?.rows.lengths.length ? `${type} ${console ?? piece.console}` : [],
    );
    const runs = order.filter((what, at) => what !== order[at - 1]);
    expect(runs).toEqual(['history 1', 'filling 2', 'filling 3', 'history 2', 'history 3']);
  });

  test('puts an echo ahead of the history', async () => {
    const link = connected(SLOW, 4);
    await link.run(600);
    link.print(1, 'echo');
    expect(await link.until(() => shows(link, 'echo'))).toBeLessThan(1.5 * SLOW.roundTrip);
    expect([history(link.machine.find(4)), link.snapshots]).toEqual([[], 1]);
  });

  test('changes when another console is asked for, which is never shown without its text', async () => {
    const link = connected(SLOW, 4);
    await link.until(() => link.snapshots === 1);
    link.live.apply({ type: 'activate', console: 4 });
    await link.until(() => link.machine.active.number === 4);
    expect(link.machine.active.text()).toEqual(link.live.machine.active.text());
    await link.until(() => !link.isHistoryDue);
    expect([4, 2].map((number) => history(link.machine.find(number)).length)).toEqual([600, 0]);
    await expectEqualInTheEnd(link);
  });

  test('lets the history in front through while a program redraws that screen faster than the link', async () => {
    const link = connected(SLOW, 1, { scrollback: 200 });
    await link.run(6000, () => link.print(1, `\x1b[H${noise(20)}`));
    expect(history(link.machine.active)).toEqual(history(link.live.machine.active));
  });

  test("lets the history through a flood that never ends, but for the flood's own", async () => {
    const link = connected(SLOW, 2, { scrollback: 200 });
    await link.run(4000, () => link.print(1, noise(30)));
    expect(history(link.machine.find(2))).toEqual(history(link.live.machine.find(2)));
    await expectEqualInTheEnd(link);
  });
});

describe('what is in flight', () => {
  test.each([SLOW, DIAL_UP, { roundTrip: 600, bytesPerSecond: 50_000 }])(
    'under a flood is what %o carries in about two round trips, and the end of the flood shows soon',
    async (speed) => {
      const link = connected(speed, 0);
      const flood = () => link.print(1, noise(Math.ceil(speed.bytesPerSecond / 5000)));
      await link.run(4000, flood);
      link.peakInFlight = 0;
      await link.run(3000, flood);
      const roundTripBytes = (speed.roundTrip * speed.bytesPerSecond) / 1000;
      expect(link.peakInFlight).toBeGreaterThan(roundTripBytes);
      expect(link.peakInFlight).toBeLessThan(2.5 * roundTripBytes);
      link.print(1, 'ready>');
      const snapshotTime = (12_000 * 1000) / speed.bytesPerSecond;
      expect(await link.until(() => shows(link, 'ready>'))).toBeLessThan(4 * speed.roundTrip + snapshotTime);
      expect(link.snapshots).toBeGreaterThan(2);
    },
  );

  test('shrinks when the link slows down', async () => {
    const link = connected({ ...SLOW, bytesPerSecond: 500_000 }, 0);
    const flood = () => link.print(1, noise(50));
    await link.run(1500, flood);
    expect(link.peakInFlight).toBeGreaterThan(75_000);
    link.speed = SLOW;
    await link.run(2000, flood);
    link.peakInFlight = 0;
    await link.run(1000, flood);
    expect(link.peakInFlight).toBeLessThan(47_000);
  });

  test('comes in packets that 64 kbit/s delivers in about half a second, even for a large screen', async () => {
    const link = new SimulatedLink(DIAL_UP, { cols: 240, rows: 67 });
    link.print(1, noise(100, 239));
    link.connect();
    await expectEqualInTheEnd(link);
    expect(Math.max(...link.packets.map(({ length }) => length))).toBeLessThan(4200);
  });

  test('comes in small pieces of a history that was written in a wider window', async () => {
    const link = new SimulatedLink(DIAL_UP, { cols: 240, rows: 20 });
    link.print(1, noise(500, 239));
    link.live.apply({ type: 'resize', cols: 30, rows: 20 });
    link.connect();
    await link.run(8000);
    for (const key of 'abcde') {
      link.print(1, `<${key}>`);
      expect(await link.until(() => shows(link, `<${key}>`))).toBeLessThan(4 * DIAL_UP.roundTrip);
      await link.run(300);
    }
    expect(link.isHistoryDue).toBe(true);
  });

  test('on loopback is every byte of a burst, as it is', async () => {
    const link = connected(LOOPBACK);
    await link.settle();
    const count = link.packets.length;
    for (let read = 0; read < 100; read++) link.print(1, noise(50));
    await expectEqualInTheEnd(link);
    const types = link.packets.slice(count).flatMap(decodeServerPacket);
    expect(types.map(({ type }) => type)).toEqual(Array(100).fill('output'));
  });
});

describe('a skip', () => {
  test('sends nothing again of the fonts or of consoles that were quiet', async () => {
    const link = connected(SLOW, 3);
    await link.settle();
    const count = link.packets.length;
    await link.run(1000, () => link.print(2, noise(30)));
    await expectEqualInTheEnd(link);
    expect(link.snapshots).toBeGreaterThan(1);
    const subjects = sentSince(link, count).flatMap(
      ({ console, index, piece }) => console ?? index ?? piece?.console ?? [],
    );
    expect(new Set(subjects)).toEqual(new Set([2]));
  });

  test('keeps the history of a console in front that is typed into meanwhile', async () => {
    const link = connected(SLOW, 2);
    await link.settle();
    let steps = 0;
    await link.run(1500, () => {
      link.print(2, noise(30));
      if (steps++ % 20 === 0) link.print(1, `line ${steps}\r\n`);
      expect(link.machine.active.tty.screen.grid.history).toBe(600);
    });
    expect(link.snapshots).toBeGreaterThan(2);
    await expectEqualInTheEnd(link);
  });

  test('does not end the wait for a history that is still arriving', async () => {
    const link = connected(SLOW, 2);
    await link.until(() => link.snapshots === 1);
    link.setHistoryDue = (isDue) => expect(isDue).toBe(link.machine.active.tty.screen.grid.history < 600);
    await link.run(1500, () => link.print(2, noise(30)));
    expect(link.snapshots).toBeGreaterThan(2);
  });

  test('takes the place of a resize only while the history is incomplete', async () => {
    const link = connected(SLOW, 2);
    await link.until(() => link.snapshots === 1);
    link.live.apply({ type: 'resize', cols: 50, rows: 40 });
    await link.until(() => link.machine.active.cols === 50);
    expect([link.snapshots, link.machine.active.vcsa()]).toEqual([2, link.live.machine.active.vcsa()]);
    await expectEqualInTheEnd(link);
    link.live.apply({ type: 'resize', cols: 90, rows: 20 });
    await expectEqualInTheEnd(link);
    expect(link.snapshots).toBe(2);
  });
});

describe('compression', () => {
  test('lets a slow link follow output that repeats', async () => {
    const link = connected(SLOW, 0);
    await link.settle();
    const count = link.packets.length;
    await link.run(500, () => link.print(1, 'the same again\r\n'.repeat(200)));
    await expectEqualInTheEnd(link);
    expect(link.snapshots).toBe(1);
    expect(bytesSince(link, count)).toBeLessThan(32_000);
  });

  test('makes a history of plain text smaller than that text', async () => {
    const bytesFor = async (consoles) => {
      const link = connected(SLOW, consoles);
      await link.settle();
      return bytesSince(link);
    };
    expect((await bytesFor(1)) - (await bytesFor(0))).toBeLessThan(noise(600).length);
  });

  test("takes as many bytes whether or not one console repeats another's text", async () => {
    const bytesFor = async (guessOf) => {
      const link = connected(SLOW, 0);
      const secret = noise(60);
      const printBoth = () => (link.print(1, secret), link.print(2, guessOf(secret)), link.settle());
      await printBoth();
      await printBoth();
      return bytesSince(link);
    };
    const [right, wrong] = [await bytesFor((secret) => secret), await bytesFor(() => noise(60))];
    expect(right / wrong).toBeCloseTo(1, 2);
  });
});

test("a lost shell's text goes above a history that arrives late, and stays off the screen at a resize", async () => {
  const link = connected(SLOW, 0);
  link.print(1, 'old text');
  await link.settle();
  link.reboot({ scrollback: 600 });
  link.print(1, noise(300));
  const expectOldText = async () => {
    await link.settle();
    expect(history(link.machine.active)).toEqual(['old text', ...history(link.live.machine.active)]);
    expect(link.machine.active.vcsa()).toEqual(link.live.machine.active.vcsa());
  };
  link.connect();
  await link.until(() => link.snapshots === 2);
  link.connect();
  await expectOldText();
  for (const size of [
    { cols: 60, rows: 20 },
    { cols: 100, rows: 400 },
  ]) {
    link.live.apply({ type: 'resize', ...size });
    await expectOldText();
  }
  expect(link.snapshots).toBe(3);
});
