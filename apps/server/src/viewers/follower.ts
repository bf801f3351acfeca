import type { Machine, Terminal } from '@tty1/core';
import type { ServerMessage } from '@tty1/protocol';
import type { Batch } from './batch.ts';
import { Holdings } from './holdings.ts';
import type { Parcel } from './parcel.ts';
import { SendQueue } from './send-queue.ts';
import type { Viewer } from './viewer.ts';

/** Screens and history that a viewer is owed leave the rest of the window to whatever is live. */
const OWED_SHARE = 0.7;
/** With this share of the window in flight, nothing waits at the link's slowest point. */
const DRAINED_SHARE = 0.5;
/** More than an echo or a prompt, in one batch. */
const FLOOD_BYTES = 1 << 10;
/** A flooding console's history is stale on arrival, so it waits until the viewer has kept up for this long. */
const CALM_MILLISECONDS = 400;

/** One viewer's place in a feed. It is given every batch for as long as it can take them, and then a snapshot. */
export class Follower {
  /** Why it needs a snapshot: it `lacks` what the next batch builds on, or it `lags`. */
  private need?: 'lacks' | 'lags' = 'lacks';
  private readonly viewer: Viewer;
  private readonly queue: SendQueue;
  private readonly holdings: Holdings;
  /** The consoles whose output it has just skipped. */
  private readonly flooding = new Set<number>();
  private calmTimer?: NodeJS.Timeout;
  private readonly onReady: () => void;

  /** `onReady` comes when it may have become ready for a snapshot, or for something that it is owed. */
  constructor(viewer: Viewer, machine: Machine, onReady: () => void) {
    this.viewer = viewer;
    this.queue = new SendQueue(viewer);
    this.holdings = new Holdings(machine);
    this.onReady = onReady;
    viewer.on('gone', () => clearTimeout(this.calmTimer));
    viewer.on('applied', () => {
      if (this.queue.isLagging) this.fallBehind('lags');
      this.queue.pump();
      onReady();
    });
  }

  get isBehind(): boolean {
    return this.need !== undefined;
  }

  /** One that lags must first deal with most of what it was sent, or the snapshot too would be old on arrival. */
  get isReadyForSnapshot(): boolean {
    return this.isBehind && this.queue.isEmpty && this.viewer.hasRoom(this.need === 'lags' ? DRAINED_SHARE : 1);
  }

  get isReadyForOwed(): boolean {
    return !this.isBehind && this.queue.isEmpty && this.viewer.hasRoom(OWED_SHARE) && this.owed !== undefined;
  }

  private get owed(): Terminal | undefined {
    return this.holdings.nextOwed(this.flooding);
  }

  offer(batch: Batch): void {
    if (!this.need && !this.holdings.canApply(batch)) this.fallBehind('lacks');
    if (this.need) return this.miss(batch);
    this.queue.addBatch(batch);
    if (this.queue.isLagging) this.fallBehind('lags');
  }

  /** This and `sendOwed` read the machine, so every change so far must have been offered. */
  catchUp(parts: (Parcel | undefined)[], programs: ServerMessage[]): void {
    const hasLagged = this.need === 'lags';
    this.need = undefined;
    this.queue.addParcels(this.holdings.snapshot(parts, programs, this.viewer.pace.pieceBytes));
    if (!hasLagged) return this.flooding.clear();
    this.calmTimer = setTimeout(() => {
      this.flooding.clear();
      this.onReady();
    }, CALM_MILLISECONDS);
    // A flood leaves no gap, and must not keep the other consoles' history away for ever.
    this.sendOwed();
  }

  sendOwed(): void {
    const { owed } = this;
    if (owed) this.queue.addParcels([this.holdings.pay(owed, this.viewer.pace.pieceBytes)]);
  }

  /** Sends all that is left, whether there is room or not. */
  finish(): void {
    this.flooding.clear();
    for (this.queue.pump(true); this.owed; this.queue.pump(true)) this.sendOwed();
  }

  private fallBehind(need: 'lacks' | 'lags'): void {
    this.need = need;
    clearTimeout(this.calmTimer);
    this.flooding.clear();
    for (const batch of this.queue.dropBatches()) this.miss(batch);
    this.onReady();
  }

  private miss(batch: Batch): void {
    this.holdings.miss(batch);
    for (const [number, length] of batch.written) if (length >= FLOOD_BYTES) this.flooding.add(number);
  }
}
