import { constants, deflateSync } from 'node:zlib';
import { encodeServerPacket, type ServerMessage } from '@tty1/protocol';

/** Less than this gains too little to be worth the viewer's time. */
const MIN_DEFLATED_BYTES = 512;

/**
 * A packet that is compressed on its own, once, when the first viewer needs it. How well two texts compress together
 * tells an eavesdropper how alike they are. So a parcel never holds the text of two consoles, and shares no dictionary.
 */
export class Parcel {
  readonly packet: Uint8Array;
  private smallest?: Uint8Array;

  constructor(packet: Uint8Array) {
    this.packet = packet;
  }

  static of(...messages: ServerMessage[]): Parcel {
    return new Parcel(encodeServerPacket(messages));
  }

  /** The packet itself, unless it is shorter deflated. */
  get bytes(): Uint8Array {
    const { packet } = this;
    if (packet.length < MIN_DEFLATED_BYTES) return packet;
    if (this.smallest) return this.smallest;
    const deflated = deflateSync(packet, { level: constants.Z_BEST_SPEED });
    return (this.smallest = deflated.length < packet.length ? deflated : packet);
  }
}
