import type { Machine } from '@tty1/core';
import { eventsOf, type Timeline } from '@tty1/recording';
import { MAX_FRAMERATE, type Film } from './film.ts';

/** Plays all of it on console 1 without waiting, and fills the film. With `keepsSize`, its resizes are passed over. */
export async function playRecording(
  parts: AsyncIterable<Timeline> | Iterable<Timeline>,
  machine: Machine,
  { keepsSize, film }: { keepsSize?: boolean; film?: Film },
): Promise<void> {
  const vc = machine.console(1);
  const step = 1 / MAX_FRAMERATE;
  let [frame, duration] = [0, 0];
  for await (const part of parts) {
    for (const { time, bytes, size } of eventsOf(part)) {
      if (film && Math.ceil(time / step) > frame) film.capture(machine, 1000 * frame * step);
      frame = Math.ceil(time / step);
      vc.write(bytes);
      if (size && !keepsSize) vc.resize(size.cols, size.rows);
    }
    ({ duration } = part);
  }
  film?.capture(machine, 1000 * frame * step);
  film?.finish(machine, 1000 * duration);
}
