import { encodeText, HAND_OVER, type Machine } from '@tty1/core';
import type { Intent } from '@tty1/protocol';
import { Losses, type Backend, type BackendSink, type Loss, type Status } from './backend.ts';
import { Backlog } from './backlog.ts';
import { Link, type Closing } from './link.ts';

const CONSOLE = 1;
const CARRIAGE_RETURN = 13;
/** Keys that are typed before the first connection opens are kept for it, up to this many. */
const MAX_EARLY_INPUTS = 4096;

/** A server that only carries the bytes of one program. The sink's machine is the only one. */
export abstract class ForeignBackend implements Backend {
  protected readonly sink: BackendSink;
  protected readonly link: Link;
  protected readonly backlog = new Backlog(
    (bytes) => this.sink.apply({ type: 'output', console: CONSOLE, bytes }),
    () => this.regulate?.(),
  );
  protected isHeld = false;
  readonly #losses = new Losses();
  #hasDroppedKeys = false;
  #hasExited = false;
  #hasHadProgram = false;
  #earlyInput?: Uint8Array[] = [];
  #watched?: Machine;
  #subscriptions: (() => void)[] = [];

  constructor(url: string, sink: BackendSink, subprotocol?: string) {
    this.sink = sink;
    this.link = new Link({
      url,
      subprotocol,
      onOpen: () => this.#opened(),
      onPacket: (packet) => this.receive(packet),
      onClose: (closing) => this.closed(closing),
      onForbidden: (reason) => this.giveUp({ state: 'failed', reason }),
    });
    this.#watchMachine();
  }

  protected abstract start(): void;
  protected abstract receive(packet: Uint8Array): void;
  protected abstract closed(closing: Closing): void;
  protected abstract sendInput(bytes: Uint8Array): void;
  // A protocol need not have words for these three.
  protected greet?(): void;
  protected sendSize?(): void;
  /** Called when `backlog` or `isHeld` has changed. */
  protected regulate?(): void;

  submit(intent: Intent): void {
    this.#watchMachine();
    // Input does not queue behind a flood of output: it may be the Ctrl+C that ends it.
    if (intent.type !== 'input') void this.sink.apply(intent);
    else if (!this.#hasExited) this.#input(intent.bytes);
    else if (intent.bytes.includes(CARRIAGE_RETURN)) this.#restart();
  }

  close(): void {
    this.link.close();
    for (const unsubscribe of this.#subscriptions) unsubscribe();
  }

  protected output(bytes: Uint8Array): void {
    this.#watchMachine();
    if (!this.backlog.add(bytes)) this.#tell('output');
    this.regulate?.();
  }

  /** Waits for Enter: connecting again would run the program again unasked. */
  protected exit(status: Status = { state: 'exited', restartable: true }): void {
    this.#hasExited = true;
    this.sink.setStatus(status);
  }

  protected reconnect(): void {
    this.sink.setStatus({ state: 'reconnecting' });
    this.link.retry(() => this.start());
  }

  protected giveUp(status: Status): void {
    if (this.link.isClosed) return;
    this.close();
    this.sink.setStatus(status);
  }

  #opened(): void {
    if (this.#hasHadProgram) this.output(encodeText(`${HAND_OVER}\r\n`));
    this.#hasHadProgram = true;
    this.greet?.();
    // Input is kept only for a program that the user has asked for.
    this.#tell(this.#earlyInput ? undefined : 'connection');
    if (this.#hasDroppedKeys) this.#tell('keys');
    for (const bytes of this.#earlyInput ?? []) this.sendInput(bytes);
    this.#earlyInput = undefined;
    this.#hasDroppedKeys = false;
  }

  #tell(loss?: Loss): void {
    if (loss) this.#losses.add(loss);
    this.sink.setStatus({ state: 'connected', readOnly: false, losses: this.#losses.list });
  }

  #input(bytes: Uint8Array): void {
    if (this.link.isOpen) {
      this.sendInput(bytes);
      if (this.#losses.noteTyping()) this.#tell();
    } else if (this.#earlyInput && this.#earlyInput.length < MAX_EARLY_INPUTS) this.#earlyInput.push(bytes.slice());
    else this.#hasDroppedKeys = true;
  }

  #restart(): void {
    this.#hasExited = this.#hasDroppedKeys = false;
    this.#losses.list = undefined;
    this.#earlyInput = [];
    this.sink.setStatus({ state: 'connecting' });
    this.start();
  }

  /** The sink may have been given another machine since the last look. */
  #watchMachine(): void {
    const { machine } = this.sink;
    if (machine === this.#watched || this.link.isClosed) return;
    this.#watched = machine;
    for (const unsubscribe of this.#subscriptions) unsubscribe();
    this.#subscriptions = [
      machine.console(CONSOLE).onInput((bytes) => this.sendInput(bytes)),
      machine.on('resize', () => this.sendSize?.()),
      machine.on('hold', (_, isHeld) => {
        this.isHeld = isHeld;
        this.regulate?.();
      }),
    ];
  }
}
