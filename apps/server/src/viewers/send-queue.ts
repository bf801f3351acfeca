import { encodeServerPacket } from '@tty1/protocol';
import type { Batch } from './batch.ts';
import { FIRST_WINDOW_BYTES, MAX_WINDOW_BYTES } from './pace.ts';
import type { Parcel } from './parcel.ts';
import type { Viewer } from './viewer.ts';

/** Output that has waited this long for the link is skipped, unless it is less than a snapshot would be. */
const STALE_MILLISECONDS = 120;
const SNAPSHOT_BYTES = 8 << 10;

interface Waiting {
  batch: Batch;
  since: number;
  /** How many of its parcels have gone. */
  taken: number;
}

/** What waits for room on one viewer's link: parcels that must go, and then batches that may still be skipped. */
export class SendQueue {
  private readonly viewer: Viewer;
  private readonly parcels: Parcel[] = [];
  /** Into the first parcel's bytes. */
  private offset = 0;
  private readonly batches: Waiting[] = [];
  private batchBytes = 0;

  constructor(viewer: Viewer) {
    this.viewer = viewer;
  }

  get isEmpty(): boolean {
    return this.parcels.length + this.batches.length === 0;
  }

  get isLagging(): boolean {
    if (this.batchBytes <= SNAPSHOT_BYTES) return false;
    return this.batchBytes > MAX_WINDOW_BYTES || performance.now() - this.batches[0].since > STALE_MILLISECONDS;
  }

  /** Only while no batch waits, since these would overtake it. */
  addParcels(parcels: Parcel[]): void {
    this.parcels.push(...parcels);
    this.pump();
  }

  addBatch(batch: Batch): void {
    this.batches.push({ batch, since: performance.now(), taken: 0 });
    this.batchBytes += batch.packet.length;
    this.pump();
  }

  /** Returns the batches of which some or all will now never be sent. */
  dropBatches(): Batch[] {
    this.batchBytes = 0;
    return this.batches.splice(0).map(({ batch }) => batch);
  }

  /** Sends as much as there is room for, or everything. */
  pump(isForced = false): void {
    while (!this.isEmpty && (isForced || this.viewer.hasRoom())) {
      if (this.parcels.length > 0) this.sendPiece();
      else this.takeFromBatch();
    }
  }

  /** Output is compressed only for a viewer that is far away. One nearby would spend longer inflating it. */
  private takeFromBatch(): void {
    const [waiting] = this.batches;
    const { packet, parcels } = waiting.batch;
    const { isFar, window } = this.viewer.pace;
    if (waiting.taken === 0 && !isFar && packet.length <= window) {
      this.batches.shift();
      this.batchBytes -= packet.length;
      return this.viewer.send(packet);
    }
    const parcel = parcels[waiting.taken++];
    this.batchBytes -= parcel.packet.length;
    if (waiting.taken === parcels.length) this.batches.shift();
    if (isFar || parcel.packet.length > FIRST_WINDOW_BYTES) this.parcels.push(parcel);
    else this.viewer.send(parcel.packet);
  }

  private sendPiece(): void {
    const [{ packet, bytes: whole }] = this.parcels;
    const bytes = whole.subarray(this.offset, this.offset + this.viewer.pace.pieceBytes);
    this.offset += bytes.length;
    const [isLast, isDeflated] = [this.offset === whole.length, whole !== packet];
    if (isLast) {
      this.parcels.shift();
      this.offset = 0;
    }
    if (!isDeflated && bytes.length === packet.length) return this.viewer.send(packet);
    this.viewer.send(encodeServerPacket([{ type: 'piece', bytes, isLast, isDeflated }]), isLast ? packet.length : 0);
  }
}
