import { Machine, type MachineOptions, type Tty } from '@tty1/core';
import { describeText } from './describe-text.ts';
import { describeControl, describeFragment, describeSequence, type Description } from './describe.ts';
import type { Flaw } from './entry.ts';
import { scan, type Token } from './scan.ts';

/** A run of text, a control or a sequence: the bytes from `start` up to `end`. */
export interface Step extends Description {
  start: number;
  end: number;
  /** The worst among its meanings. */
  flaw?: Flaw;
  /** What the console sent back to the program. */
  reply?: Uint8Array;
}

/** A change of the console's size, once the bytes up to `end` have been written. */
export interface Resize {
  end: number;
  cols: number;
  rows: number;
}

/** What a new console makes of `bytes`. The steps cover them in order, without a gap. */
export function* explain(
  bytes: Uint8Array,
  options: MachineOptions = {},
  resizes: readonly Resize[] = [],
): Generator<Step> {
  const vc = new Machine({ ...options, scrollback: 0 }).console(1);
  const { tty } = vc;
  const sent: number[] = [];
  vc.onInput((input) => sent.push(...input));
  let resized = 0;
  for (const token of scan(tty, bytes)) {
    const { name, entry, meanings } = describe(token, bytes, tty);
    const flaw = (meanings.find(({ flaw }) => flaw === 'garbled') ?? meanings.find(({ flaw }) => flaw))?.flaw;
    const canReply = token.kind === 'control' || token.kind === 'sequence';
    const reply = canReply && sent.length > 0 ? Uint8Array.from(sent.splice(0)) : undefined;
    yield { start: token.start, end: token.end, name, entry, meanings, flaw, reply };
    for (; resizes[resized]?.end <= token.end; resized++) vc.resize(resizes[resized].cols, resizes[resized].rows);
  }
}

function describe(token: Token, bytes: Uint8Array, tty: Tty): Description {
  const { start, end } = token;
  if (token.kind === 'text') return describeText(bytes.subarray(start, end), token.mode, tty);
  if (token.kind === 'control') return describeControl(bytes[start], token.interrupts, tty);
  if (token.kind === 'sequence') return describeSequence(token.source, tty);
  return describeFragment(token.kind, token.source, bytes[end]);
}
