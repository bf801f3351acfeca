import { Machine, type MachineOptions, type Tty, type VirtualConsole } from '@tty1/core';
import { describeText } from './describe-text.ts';
import { describeControl, describeFragment, describeSequence, type Description } from './describe.ts';
import type { Verdict } from './entry.ts';
import { Scanner, type Token } from './scan.ts';
import { skimFlawless } from './skim.ts';

/** A run of text, a control or a sequence. */
export interface Step extends Description, Pick<Token, 'start' | 'end' | 'bytes'> {
  /** The worst among its meanings. */
  flaw?: Verdict;
  /** What the console sent back to the program. */
  reply?: Uint8Array;
}

/** Says what a new console makes of a stream. Unless only flaws are wanted, the steps cover it without a gap. */
export class Explainer {
  readonly #vc: VirtualConsole;
  readonly #scanner: Scanner;
  readonly #onlyFlawed: boolean;
  readonly #sent: number[] = [];

  constructor(options: MachineOptions, onlyFlawed = false) {
    const { tty } = (this.#vc = new Machine({ ...options, scrollback: 0 }).console(1));
    this.#vc.onInput((input) => this.#sent.push(...input));
    this.#scanner = new Scanner(tty, onlyFlawed ? skimFlawless(tty) : undefined);
    this.#onlyFlawed = onlyFlawed;
  }

  /** The steps that end in the stream's next piece. Take them all before the next call. */
  *write(piece: Uint8Array, isLast = false): Generator<Step> {
    for (const token of this.#scanner.scan(piece, isLast)) {
      const { kind, start, end, bytes } = token;
      const { name, entry, meanings } = describe(token, this.#vc.tty);
      const flaw = (meanings.find(({ flaw }) => flaw === 'garbled') ?? meanings.find(({ flaw }) => flaw))?.flaw;
      const canReply = kind === 'control' || kind === 'interrupting' || kind === 'sequence';
      const reply = canReply && this.#sent.length > 0 ? Uint8Array.from(this.#sent.splice(0)) : undefined;
      if (flaw || !this.#onlyFlawed) yield { start, end, bytes, name, entry, meanings, flaw, reply };
    }
  }

  resize(cols: number, rows: number): void {
    this.#vc.resize(cols, rows);
  }
}

export function explain(bytes: Uint8Array, options: MachineOptions = {}): Generator<Step> {
  return new Explainer(options).write(bytes, true);
}

function describe({ kind, bytes, next, source, mode }: Token, tty: Tty): Description {
  if (kind === 'text') return describeText(bytes, mode, tty);
  if (kind === 'control' || kind === 'interrupting') return describeControl(bytes[0], kind !== 'control', tty);
  if (kind === 'sequence') return describeSequence(source, tty);
  return describeFragment(kind, source, next);
}
