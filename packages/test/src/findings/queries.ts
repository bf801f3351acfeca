// Questions that a program asks of its terminal, and waits for in vain.
import { notationOf, type CellRun, type ReportFlaw, type Cause } from './flaw.ts';

/** Shorter waits are not noticed, and are how a program should ask. */
const NOTICEABLE_WAIT_MILLISECONDS = 300;

const QUERIES: [sequence: RegExp, asksFor: string][] = [
  [/^\x1b\[[>=]0?c$|^\x1b\[>0?q$/, "the terminal's version"],
  [/^\x1b\[\??\d+\$p$/, 'the state of a mode'],
  [/^\x1b\[\?\d*[um]$/, 'the keyboard protocol'],
  [/^\x1b\[(1[1345689]|2[01])(;\d*)?t$/, "the window's size or title"],
  [/^\x1b\[\??\d+n$/, 'a status report'],
  [/^\x1b\[\?[\d;]+S$|^\x1b_G.*a=q/, 'graphics support'],
  [/^\x1b\](4;\d+|1\d);\?/, 'a colour'],
  [/^\x1b\]52;\w*;\?/, 'the clipboard'],
  [/^\x1bP[$+]q/, 'a setting or a capability'],
];
const ANY_QUERY = new RegExp(QUERIES.map(([sequence]) => sequence.source).join('|'));

export class Queries {
  readonly #report: ReportFlaw;
  #open?: { source: Cause; place: CellRun; waited: number };

  constructor(report: ReportFlaw) {
    this.#report = report;
  }

  get isOpen(): boolean {
    return this.#open !== undefined;
  }

  /** For a sequence that the console has not answered. */
  unanswered(source: Cause, { x, y }: { x: number; y: number }): void {
    if (ANY_QUERY.test(source.bytes)) this.#open = { source, place: { x, y, length: 1 }, waited: 0 };
  }

  /** The program has printed, or has had an answer or a key, so it is not waiting. */
  close(): void {
    this.#open = undefined;
  }

  wait(milliseconds: number): void {
    if (!this.#open || (this.#open.waited += milliseconds) < NOTICEABLE_WAIT_MILLISECONDS) return;
    const { source, place } = this.#open;
    const subject = QUERIES.find(([sequence]) => sequence.test(source.bytes))?.[1] as string;
    const words = {
      message: `The program asks for ${subject} with ${notationOf(source.bytes)} and waits, but no answer ever comes`,
      advice: 'Send \\e[c after the question, and stop waiting at its answer, which every terminal gives.',
    };
    this.#report({ kind: 'unanswered-query', subject, source, describe: () => words }, place);
    this.close();
  }
}
