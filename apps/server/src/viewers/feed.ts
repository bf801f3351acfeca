import { consolePart, hollowPart, takeParts, type Font, type Machine } from '@tty1/core';
import type { LiveMachine } from '@tty1/host';
import { isSecret, type ServerMessage } from '@tty1/protocol';
import { Batch } from './batch.ts';
import { Follower } from './follower.ts';
import { Parcel } from './parcel.ts';
import type { Viewer } from './viewer.ts';

/** An echo goes out at once. After a batch of this size more is likely to follow, and is worth collecting. */
const BUSY_BATCH_BYTES = 2048;
const COLLECT_MILLISECONDS = 8;
const FULL_BATCH_BYTES = 120 << 10;
/** Snapshots take at most one part in this many of the server's time, however many viewers lag. */
const SNAPSHOT_TIME_SHARE = 4;
const MIN_SNAPSHOT_GAP_MILLISECONDS = 16;
/** These may change the cells of any console. */
const SWEEPING = ['ioctl', 'font', 'display', 'dialect'];

/**
 * Sends one machine to many viewers, and never waits for one. Each gets the screen in front, then every change, and in
 * the gaps the other screens and the history. One that lags skips to the present.
 */
export class Feed {
  private readonly machine: Machine;
  private readonly programs: () => ServerMessage[];
  private readonly followers = new Set<Follower>();
  /** Those that wait for something that they are owed, in the order of their turns. */
  private readonly ready = new Set<Follower>();
  private batch = new Batch();
  private font: Font;
  /** Of the last snapshot. A part that stays the same is not compressed or sent again. */
  private parts: (Parcel | undefined)[] = [];
  private isFlushDue = false;
  private isBusy = false;
  private isSliceDue = false;
  private snapshotTimer?: NodeJS.Timeout;
  private nextSnapshotAt = 0;

  /** `programs` tells what a viewer must know besides a snapshot. */
  constructor(live: LiveMachine, programs: () => ServerMessage[]) {
    const { machine } = live;
    this.machine = machine;
    this.programs = programs;
    this.font = machine.font;
    live.on('change', (change) => isSecret(change) || this.publish(change));
    machine.on('resize', (number) => this.batch.renumbered.add(number));
    machine.on('deallocate', (number) => this.batch.renumbered.add(number));
    machine.on('switch', () => this.batch.shown.add(machine.active.number));
  }

  add(viewer: Viewer): void {
    // What happened while nobody was looking is of no use to this one.
    if (this.followers.size === 0) this.batch = new Batch();
    const follower = new Follower(viewer, this.machine, () => this.attend(follower));
    this.followers.add(follower);
    viewer.on('gone', () => {
      this.followers.delete(follower);
      this.ready.delete(follower);
    });
    this.attend(follower);
  }

  /** A change must be published before it is applied. */
  publish(message: ServerMessage): void {
    if (this.followers.size === 0) return;
    if (this.batch.length >= FULL_BATCH_BYTES) this.flush();
    const { terminals } = this.machine.driver.shared;
    this.batch.add(message);
    if (message.type === 'output' || message.type === 'memory') this.batch.touch(terminals[message.console]);
    else if (SWEEPING.includes(message.type)) for (const terminal of terminals) this.batch.touch(terminal);
    if (this.isFlushDue) return;
    this.isFlushDue = true;
    const flushWhenDue = (): void => {
      this.isFlushDue = false;
      this.flush();
    };
    if (this.isBusy) setTimeout(flushWhenDue, COLLECT_MILLISECONDS);
    else setImmediate(flushWhenDue);
  }

  /** Brings every viewer up to date, whether it is ready or not. */
  finish(): void {
    this.flush();
    this.catchUp([...this.followers].filter(({ isBehind }) => isBehind));
    for (const follower of this.followers) follower.finish();
  }

  private flush(): void {
    const { batch } = this;
    if (batch.length === 0) return;
    // Output too can load a font, which on a VGA card may change the cells of every console.
    if (this.font !== this.machine.font) for (const each of this.machine.driver.shared.allocated) batch.touch(each);
    this.font = this.machine.font;
    this.isBusy = batch.length >= BUSY_BATCH_BYTES;
    this.batch = batch.seal();
    for (const follower of this.followers) follower.offer(batch);
  }

  private attend(follower: Follower): void {
    if (!this.followers.has(follower)) return;
    if (follower.isReadyForSnapshot) this.scheduleSnapshot();
    if (!follower.isReadyForOwed) return;
    this.ready.add(follower);
    this.scheduleSlice();
  }

  /** One piece for one viewer, and then whatever else the server has to do. */
  private scheduleSlice(): void {
    if (this.isSliceDue || this.ready.size === 0) return;
    this.isSliceDue = true;
    setImmediate(() => {
      this.isSliceDue = false;
      this.flush();
      const [follower] = this.ready;
      if (!this.ready.delete(follower)) return;
      if (follower.isReadyForOwed) follower.sendOwed();
      this.attend(follower);
      this.scheduleSlice();
    });
  }

  private scheduleSnapshot(): void {
    this.snapshotTimer ??= setTimeout(
      () => {
        this.flush();
        this.snapshotTimer = undefined;
        this.catchUp([...this.followers].filter(({ isReadyForSnapshot }) => isReadyForSnapshot));
      },
      Math.max(0, this.nextSnapshotAt - performance.now()),
    );
  }

  private catchUp(followers: Follower[]): void {
    if (followers.length === 0) return;
    const [start, usage] = [performance.now(), process.cpuUsage()];
    this.refreshParts();
    for (const follower of followers) follower.catchUp(this.parts, this.programs());
    // By the clock, a busy computer would make snapshots look dear just when viewers need them.
    const cost = Math.min(performance.now() - start, process.cpuUsage(usage).user / 1000);
    this.nextSnapshotAt = start + Math.max(SNAPSHOT_TIME_SHARE * cost, MIN_SNAPSHOT_GAP_MILLISECONDS);
    for (const follower of followers) this.attend(follower);
  }

  private refreshParts(): void {
    const { shared } = this.machine.driver;
    const parts = takeParts(shared, (terminal) => (terminal === shared.active ? consolePart : hollowPart)(terminal));
    this.parts = parts.map((bytes, index) => {
      const [last, part] = [this.parts[index], bytes && Parcel.of({ type: 'part', index, bytes })];
      return last && part && Buffer.compare(last.packet, part.packet) === 0 ? last : part;
    });
  }
}
