import { constants, deflateSync } from 'node:zlib';
import { pieces, ServerPacket, type ServerMessage } from '@tty1/protocol';
import type { Viewer } from './viewer.ts';

/** An echo goes out at once. After a packet of this size more is likely to follow, and is worth collecting. */
const BUSY_PACKET_BYTES = 2048;
const COLLECT_MILLISECONDS = 8;
const FULL_PACKET_BYTES = 128 << 10;
/** Snapshots take at most one part in this many of the server's time, however many viewers lag. */
const SNAPSHOT_TIME_SHARE = 4;
const MIN_SNAPSHOT_GAP_MILLISECONDS = 16;
const CALM_CHECK_MILLISECONDS = 250;
/** A console floods once it has written this much more than the calm rate allows. */
const FLOOD_BYTES = 128 << 10;
const CALM_BYTES_PER_MILLISECOND = 256;

/** Tells which consoles are flooding: a leaky bucket for each, which takes half a second to fall from full to calm. */
class FloodMeter {
  private readonly buckets = new Map<number, { level: number; at: number }>();

  add(console: number, length: number): void {
    const at = performance.now();
    this.buckets.set(console, { level: Math.min(this.level(console, at) + length, 2 * FLOOD_BYTES), at });
  }

  get flooding(): number[] {
    return [...this.buckets.keys()].filter((console) => this.level(console, performance.now()) > FLOOD_BYTES);
  }

  private level(console: number, now: number): number {
    const { level, at } = this.buckets.get(console) ?? { level: 0, at: now };
    return Math.max(0, level - (now - at) * CALM_BYTES_PER_MILLISECOND);
  }
}

export interface Snapshot {
  bytes: Uint8Array;
  /** What a viewer must know besides. */
  messages: ServerMessage[];
}

/**
 * Sends one stream of messages to many viewers. It never waits for one, and keeps nothing for one that lags: that one
 * skips to a snapshot. A flooding console's history is megabytes that are stale on arrival, so it follows afterwards.
 */
export class Feed {
  private readonly takeSnapshot: (abridged: number[]) => Snapshot;
  private readonly following = new Set<Viewer>();
  private readonly behind = new Set<Viewer>();
  private readonly packet = new ServerPacket();
  private readonly meter = new FloodMeter();
  private isFlushDue = false;
  private isBusy = false;
  private snapshotTimer?: NodeJS.Timeout;
  private calmTimer?: NodeJS.Timeout;
  private nextSnapshotAt = 0;

  constructor(takeSnapshot: (abridged: number[]) => Snapshot) {
    this.takeSnapshot = takeSnapshot;
  }

  add(viewer: Viewer): void {
    this.behind.add(viewer);
    viewer.on('idle', () => this.behind.has(viewer) && this.scheduleSnapshot());
    viewer.on('gone', () => this.following.delete(viewer) || this.behind.delete(viewer));
    this.scheduleSnapshot();
  }

  publish(message: ServerMessage): void {
    if (message.type === 'output') this.meter.add(message.console, message.bytes.length);
    if (this.following.size === 0) return;
    if (this.packet.add(message).length >= FULL_PACKET_BYTES) return this.flush();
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
    clearTimeout(this.snapshotTimer);
    this.flush();
    this.catchUp([...this.behind, ...[...this.following].filter(({ abridged }) => abridged.length > 0)], []);
  }

  private flush(): void {
    if (this.packet.length === 0) return;
    const packet = this.packet.take();
    this.isBusy = packet.length >= BUSY_PACKET_BYTES;
    for (const viewer of this.following) {
      if (viewer.isLagging) this.leaveBehind(viewer);
      else viewer.send(packet);
    }
  }

  private leaveBehind(viewer: Viewer): void {
    this.following.delete(viewer);
    this.behind.add(viewer);
  }

  /** Once a console is calm, those who lack its history get another snapshot. */
  private awaitCalm(): void {
    this.calmTimer ??= setTimeout(() => {
      this.calmTimer = undefined;
      const { flooding } = this.meter;
      for (const viewer of this.following) {
        if (viewer.abridged.some((console) => !flooding.includes(console))) this.leaveBehind(viewer);
        else if (viewer.abridged.length > 0) this.awaitCalm();
      }
      this.scheduleSnapshot();
    }, CALM_CHECK_MILLISECONDS).unref();
  }

  private scheduleSnapshot(): void {
    this.snapshotTimer ??= setTimeout(
      () => {
        this.snapshotTimer = undefined;
        this.flush();
        const ready = [...this.behind].filter((viewer) => viewer.isReadyForSnapshot);
        this.catchUp(ready, this.meter.flooding);
      },
      Math.max(0, this.nextSnapshotAt - performance.now()),
    );
  }

  private catchUp(viewers: Viewer[], abridged: number[]): void {
    if (viewers.length === 0) return;
    const [start, usage] = [performance.now(), process.cpuUsage()];
    const packets = snapshotPackets(this.takeSnapshot(abridged));
    // By the clock, a busy computer would make snapshots look dear just when viewers need them.
    const cost = Math.min(performance.now() - start, process.cpuUsage(usage).user / 1000);
    this.nextSnapshotAt = start + Math.max(SNAPSHOT_TIME_SHARE * cost, MIN_SNAPSHOT_GAP_MILLISECONDS);
    if (abridged.length > 0) this.awaitCalm();
    for (const viewer of viewers) {
      viewer.sendSnapshot(packets, abridged);
      this.behind.delete(viewer);
      this.following.add(viewer);
    }
  }
}

function snapshotPackets({ bytes: snapshot, messages }: Snapshot): Uint8Array[] {
  return pieces(deflateSync(snapshot, { level: constants.Z_BEST_SPEED })).map((bytes, index, all) => {
    const isLast = index === all.length - 1;
    const packet = new ServerPacket().add({ type: 'snapshot', bytes, isLast });
    if (isLast) for (const message of messages) packet.add(message);
    return packet.take();
  });
}
