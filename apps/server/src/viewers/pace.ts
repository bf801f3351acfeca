import { clamp } from '@tty1/core';

/** The most that a viewer may have to work through, however fast its link is and however well that compresses. */
export const MAX_WINDOW_BYTES = 512 << 10;
const MIN_WINDOW_BYTES = 2 << 10;
/** Enough for a first screen to need no second round trip. */
export const FIRST_WINDOW_BYTES = 16 << 10;
/** The window is what the link carries in this many round trips, or in the least time if that is longer. */
const ROUND_TRIPS = 1.75;
const LEAST_MILLISECONDS = 100;
/** A packet this small, with none ahead of it, times the round trip and not the link's rate. */
const PROBE_BYTES = 256;
const ROUND_TRIP_SAMPLES = 8;
/** From this round trip on, a link is taken to be slower than compression. */
const FAR_MILLISECONDS = 20;

interface Sent {
  length: number;
  work: number;
  at: number;
  /** All that was in flight with it. */
  load: number;
}

/** Learns from a viewer's answers how much may be on its way to it. All of that comes before the answer to a key. */
export class Pace {
  window = FIRST_WINDOW_BYTES;
  private inFlight = 0;
  private work = 0;
  private readonly packets: Sent[] = [];
  private roundTrips: number[] = [];

  get isFar(): boolean {
    return this.roundTrips.length > 0 && this.roundTrip >= FAR_MILLISECONDS;
  }

  /** The longest packet to send. A page takes a link that delivers none for some seconds to be dead. */
  get pieceBytes(): number {
    return this.window >> 2;
  }

  private get roundTrip(): number {
    return Math.min(...this.roundTrips);
  }

  hasRoom(share: number): boolean {
    return this.inFlight < share * this.window && this.work < share * MAX_WINDOW_BYTES;
  }

  noteSent(length: number, work: number): void {
    this.inFlight += length;
    this.work += work;
    this.packets.push({ length, work, at: performance.now(), load: this.inFlight });
  }

  /** Packets are answered in order, each with its length. */
  noteApplied(length: number): void {
    while (this.packets.length > 0 && length >= this.packets[0].length) {
      const packet = this.packets.shift() as Sent;
      length -= packet.length;
      this.inFlight -= packet.length;
      this.work -= packet.work;
      this.learn(packet.load, performance.now() - packet.at);
    }
  }

  private learn(load: number, elapsed: number): void {
    if (load <= PROBE_BYTES || elapsed < this.roundTrip) {
      this.roundTrips = [elapsed, ...this.roundTrips].slice(0, ROUND_TRIP_SAMPLES);
    }
    const allowed = Math.max(ROUND_TRIPS * this.roundTrip, LEAST_MILLISECONDS);
    const carried = (load * allowed) / elapsed;
    // A packet that was on time shows only that the link carries at least so much.
    const [least, most] = elapsed > allowed ? [this.window / 2, this.window] : [this.window, 2 * this.window];
    // Nearby, a late answer means a busy computer, which smaller pieces would not help.
    const smallest = this.isFar ? MIN_WINDOW_BYTES : FIRST_WINDOW_BYTES;
    this.window = clamp(clamp(carried, least, most), smallest, MAX_WINDOW_BYTES);
  }
}
