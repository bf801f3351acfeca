import { expect, test } from 'vitest';
import { Player, readRecording } from './index.ts';

const CAST = '{"version":2,"width":9,"height":2}\n[1,"o","a"]\n[2,"o","b"]\n[3,"r","5x4"]\n[3,"o","c"]\n[5,"m",""]\n';

async function play(file = CAST) {
  const calls = [];
  const player = new Player(await readRecording(Buffer.from(file)), {
    reset: () => calls.push('reset'),
    write: (bytes) => calls.push(Buffer.from(bytes).toString()),
    resize: (cols, rows) => calls.push(`${cols}x${rows}`),
  });
  return { player, calls };
}

test('output comes when it is due', async () => {
  const { player, calls } = await play();
  player.advance(750);
  expect([calls, player.wait]).toEqual([[], 250]);
  player.advance(250);
  expect(calls).toEqual(['a']);
});

test('speed scales time, and a pause stops it', async () => {
  const { player, calls } = await play();
  player.speed = 4;
  expect(player.wait).toBe(250);
  player.advance(500);
  player.paused = true;
  player.advance(9000);
  expect([calls, player.position, player.wait]).toEqual([['ab'], 2, Infinity]);
});

test('seeking writes in bulk between resizes, and replays to go back', async () => {
  const { player, calls } = await play();
  player.seek(4);
  player.seek(3.5);
  player.seek(1.5);
  expect(calls).toEqual(['ab', '5x4', 'c', 'reset', 'a']);
});

test('it ends at the last event, of whatever kind', async () => {
  const { player } = await play();
  player.seek(4);
  expect([player.ended, player.wait]).toEqual([false, 1000]);
  player.seek(Infinity);
  expect([player.ended, player.position]).toEqual([true, 5]);
});

/** A recording that writes the byte `time` 64 Ki times each second. The stage's snapshot is the last byte written. */
function playLong(seconds, snapshotBytes) {
  const output = new Uint8Array(seconds << 16);
  const moments = Array.from({ length: seconds }, (_, time) => ({ time, end: (time + 1) << 16 }));
  for (const { time, end } of moments) output.fill(time, time << 16, end);
  const stage = {
    last: undefined,
    written: 0,
    reset: (snapshot) => (stage.last = snapshot?.[0]),
    write(bytes) {
      expect(bytes[0]).toBe((stage.last ?? -1) + 1);
      stage.last = bytes.at(-1);
      stage.written += bytes.length;
    },
    whenPlayed: (job) => job(() => new Uint8Array(snapshotBytes).fill(stage.last, 0, 1)),
  };
  const player = new Player({ output, moments, duration: seconds - 1 }, stage);
  player.seek(Infinity);
  const secondsReplayedFor = (time) => {
    stage.written = 0;
    player.seek(time);
    expect(stage.last).toBe(time);
    return stage.written >> 16;
  };
  return { player, secondsReplayedFor };
}

test('seeking starts from the last keyframe, in either direction', () => {
  const { secondsReplayedFor } = playLong(200, 1);
  expect([190, 1, 101, 103, 198].map(secondsReplayedFor)).toEqual([3, 2, 2, 2, 3]);
});

test('large keyframes are thinned out evenly, and a changed stage gets none of the old ones', () => {
  const { player, secondsReplayedFor } = playLong(200, 4 << 20);
  expect([190, 100, 30].map(secondsReplayedFor)).toEqual([31, 5, 31]);
  player.replay();
  expect(secondsReplayedFor(190)).toBe(160);
});

test('the markers of an asciicast are read', async () => {
  const { player } = await play(`${CAST}[6,"m","End"]\n`);
  expect(player.recording.markers).toEqual([
    { time: 5, label: '' },
    { time: 6, label: 'End' },
  ]);
});

test('a file without timing plays at once', async () => {
  const { player, calls } = await play('text');
  expect([player.ended, player.wait]).toEqual([false, 0]);
  player.advance(0);
  expect([player.ended, calls]).toEqual([true, ['text']]);
});
