import type { BackendSink } from './backend.ts';
import { ForeignBackend } from './foreign.ts';
import type { Closing } from './link.ts';

const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** Packets are the program's bytes and nothing else, as with websocketd and xterm.js's attach add-on. */
export class PlainBackend extends ForeignBackend {
  constructor(url: string, sink: BackendSink) {
    super(url, sink);
    this.start();
  }

  protected start(): void {
    this.link.open();
  }

  protected receive(packet: Uint8Array): void {
    this.output(packet);
  }

  /** An exit and a lost connection look alike. */
  protected closed({ wasOpen }: Closing): void {
    if (wasOpen) this.exit();
    else this.reconnect();
  }

  /** Answers in kind: a server that sends text may take nothing else, and websocketd adds a line feed to text. */
  protected sendInput(bytes: Uint8Array): void {
    let packet: string | Uint8Array;
    try {
      packet = this.link.speaksText ? utf8.decode(bytes) : bytes;
    } catch {
      packet = bytes;
    }
    this.link.send(packet);
  }
}
