// The expected events are those that gpm 1.20.7 sent on Linux 6.12.
import { once } from 'node:events';
import { connect } from 'node:net';
import {
  GPM_CLICKS,
  GPM_HOVERS,
  IOCTLS,
  Machine,
  Mouse,
  MOUSE_MOVE,
  MOUSE_RELEASE,
  NO_GPM,
  WHEEL_DOWN,
  WHEEL_UP,
} from '@tty1/core';
import { describe, expect, onTestFinished, test } from 'vitest';
import { until } from '../../test/helpers.ts';
import { Bridge } from '../bridge/bridge.ts';
import { NO_TERMINAL, OPERATION } from '../bridge/messages.ts';
import { LiveMachine } from '../live-machine.ts';
import { DOWN, DRAG, MOVE, Pointer, UP } from './events.ts';
import { MAX_CLIENTS } from './gpm.ts';
import { recipients } from './routing.ts';

const [LEFT, RIGHT] = [0, 2];
const [ALL, HARD] = [0xffff, 256];
const REPLY_BYTES = 12;
const EVENT_BYTES = 28;

function start() {
  const live = new LiveMachine(new Machine());
  onTestFinished(() => live.close());
  const { socketPath } = new Bridge(live, { name: 'unused', bytes: new Uint8Array(0) });
  const mouse = new Mouse();
  const { driver } = live.machine;
  const act = (action, x, y, keys = {}) => mouse.act(driver, action, x, y, keys).forEach((each) => live.apply(each));
  const takes = (wanted) => until(() => driver.shared.gpm === wanted);

  async function join(mask, console = 1, terminal = NO_TERMINAL) {
    const socket = connect(socketPath).on('error', () => {});
    const chunks = [];
    socket.on('data', (chunk) => chunks.push(chunk));
    socket.write(new Uint8Array(Uint32Array.of(0, 0, OPERATION.connectToGpm, 0, terminal, 0, 0, 0).buffer));
    await once(socket, 'data');
    const send = (events, pid, last) =>
      socket.write(new Uint8Array(Uint32Array.of(events, ALL << 16, pid, last).buffer));
    send(mask, 99, console);
    /** Waits for as many as are expected. */
    async function expectEvents(expected) {
      await until(() => Buffer.concat(chunks).length >= REPLY_BYTES + expected.length * EVENT_BYTES);
      const events = [];
      for (let rest = Buffer.concat(chunks).subarray(REPLY_BYTES); rest.length > 0; rest = rest.subarray(EVENT_BYTES)) {
        const [vc, dx, dy, x, y, type, , clicks, , , , , wheel] = new Int16Array(Uint8Array.from(rest).buffer, 2, 13);
        events.push(`b=${rest[0]} m=${rest[1]} vc=${vc} d=${dx},${dy} at=${x},${y} t=${type} c=${clicks} w=${wheel}`);
      }
      expect(events).toEqual(expected);
    }
    return { socket, send, expectEvents };
  }
  return { live, act, takes, join };
}

test('a client gets moves, presses, drags, releases and the wheel, and may ask for the size', async () => {
  const { act, takes, join } = start();
  const client = await join(ALL);
  await takes(GPM_HOVERS);
  act(MOUSE_MOVE, 4, 2);
  act(MOUSE_MOVE, 4, 2);
  act(RIGHT, 4, 2, { ctrl: true });
  act(MOUSE_MOVE, 3, 2);
  act(MOUSE_RELEASE, 3, 2);
  act(WHEEL_UP, 3, 2);
  act(WHEEL_DOWN, 3, 2, { alt: true });
  client.send(0, 0, 0);
  await client.expectEvents([
    'b=0 m=0 vc=1 d=0,0 at=1,1 t=1 c=0 w=0',
    'b=0 m=0 vc=1 d=4,2 at=5,3 t=1 c=0 w=0',
    'b=1 m=4 vc=1 d=0,0 at=5,3 t=20 c=0 w=0',
    'b=1 m=0 vc=1 d=-1,0 at=4,3 t=146 c=0 w=0',
    'b=1 m=0 vc=1 d=0,0 at=4,3 t=152 c=0 w=0',
    'b=0 m=0 vc=1 d=0,0 at=4,3 t=1 c=0 w=1',
    'b=0 m=8 vc=1 d=0,0 at=4,3 t=1 c=0 w=-1',
    'b=0 m=0 vc=1 d=80,25 at=4,3 t=3 c=0 w=0',
  ]);
});

test('a client that takes no moves gets the wheel as a button, and nothing while hidden or in graphics', async () => {
  const { live, act, takes, join } = start();
  const client = await join(DOWN | UP);
  await takes(GPM_CLICKS);
  const setMode = (arg) => live.apply({ type: 'ioctl', console: 1, ioctl: IOCTLS.KDSETMODE, arg, pid: 0 });
  setMode(1);
  act(WHEEL_UP, 0, 0);
  setMode(0);
  live.apply({ type: 'open', console: 2 });
  live.apply({ type: 'activate', console: 2 });
  expect(live.machine.driver.shared.gpm).toBe(NO_GPM);
  live.apply({ type: 'pointer', console: 1, action: LEFT, held: MOUSE_RELEASE, x: 0, y: 0, modifiers: 0 });
  live.apply({ type: 'activate', console: 1 });
  act(WHEEL_DOWN, 200, 0);
  await client.expectEvents(['b=32 m=0 vc=1 d=0,0 at=80,1 t=20 c=0 w=0', 'b=32 m=0 vc=1 d=0,0 at=80,1 t=24 c=0 w=0']);
});

test('a click counts as unread input until its client has read it, so that keys cannot overtake it', async () => {
  const { live, act, takes, join } = start();
  await join(DOWN);
  await takes(GPM_CLICKS);
  expect(live.hasUnreadInput(1)).toBe(false);
  act(LEFT, 0, 0);
  expect(live.hasUnreadInput(1)).toBe(true);
  await until(() => !live.hasUnreadInput(1));
});

test('the mouse is free again when its client stops taking events, or leaves', async () => {
  const { takes, join } = start();
  const client = await join(DOWN);
  await takes(GPM_CLICKS);
  client.send(0, 99, 1);
  await takes(NO_GPM);
  client.send(ALL, 99, 1);
  await takes(GPM_HOVERS);
  client.socket.destroy();
  await takes(NO_GPM);
});

test('turns away a console that cannot be, a default handler on another terminal, and one client too many', async () => {
  const { live, join } = start();
  const expectTurnedAway = ({ socket }) => until(() => socket.destroyed);
  await expectTurnedAway(await join(ALL, 99));
  await expectTurnedAway(await join(ALL, 0, 1_000_000));
  const admitted = [];
  while (admitted.length < MAX_CLIENTS) admitted.push(await join(DOWN));
  await expectTurnedAway(await join(DOWN));
  expect(admitted.filter(({ socket }) => socket.destroyed)).toEqual([]);
  await live.close();
  await Promise.all(admitted.map(expectTurnedAway));
});

test('quick clicks on one cell are single, double, triple and single again', () => {
  const pointer = new Pointer();
  const click = ([time, x = 0]) => {
    const intent = { console: 1, x, y: 0, modifiers: 0 };
    const press = pointer.eventsOf({ ...intent, action: LEFT, held: MOUSE_RELEASE }, time).at(-1);
    const [release] = pointer.eventsOf({ ...intent, action: MOUSE_RELEASE, held: LEFT }, time);
    return `${press.clicks}:${press.kind | press.flags},${release.kind | release.flags}`;
  };
  const [single, double, triple] = ['0:20,24', '1:36,40', '2:68,72'];
  const clicks = [[0], [249], [300], [350], [600], [601, 5]];
  expect(clicks.map(click)).toEqual([single, double, triple, single, single, single]);
});

describe('of two clients', () => {
  const client = (name, console, takes, passes, leastModifiers = 0, mostModifiers = ALL) => ({
    name,
    console,
    takes,
    passes,
    leastModifiers,
    mostModifiers,
  });
  test.for([
    ['the later may sink what it does not take', 1, [DOWN, 0], ['later', '']],
    ['the later may pass it on', 1, [DOWN, ALL], ['later', 'earlier']],
    ['one that needs a modifier is passed over', 1, [ALL, 0, 1, 1], ['earlier', 'earlier']],
    ['one on another console gets nothing', 2, [DOWN, ALL], ['later', '']],
    ['a default handler gets what is passed on', 0, [DOWN, ALL & ~HARD], ['later', 'earlier']],
    [
      'a default handler shares what is passed on hard',
      0,
      [MOVE | DRAG | DOWN | UP, DOWN | HARD],
      ['later,earlier', 'later'],
    ],
  ])('%s', ([, console, later, expected]) => {
    const clients = [client('earlier', console, ALL, 0), client('later', 1, ...later)];
    const names = (kind) => recipients(clients, 1, kind).map(({ name }) => name);
    expect([DOWN, UP].map((kind) => names(kind).join())).toEqual(expected);
  });
});
