import { joinBytes, takesWheel, type Machine } from '@tty1/core';
import type { FileState, Status } from '../backends/backend.ts';
import type { ConsoleState } from '../state.ts';
import type { Viewport } from './viewport.ts';

/** Bells closer together than this sound as one. */
const BELL_GAP_MILLISECONDS = 50;

/** More pieces of input than this, as from a flood of requests for reports, reach the page as one. */
const MAX_INPUT_PIECES = 64;

export type Tone = [hertz: number, milliseconds: number];

/** What the page must know besides the picture. Unlike frames, reports also reach a hidden tab. */
export interface Report {
  state?: ConsoleState;
  /** What the program would read. */
  input?: Uint8Array[];
  bell?: Tone;
  tone?: Tone;
  /** The selection is gone, so there is nothing to copy. */
  isDeselected?: boolean;
  /** Why the machine would not do as the page asked. */
  refusal?: Error;
}

/** Notices output on consoles that are not in front. */
class Activity {
  readonly #writes = new Map<number, number>();
  readonly #unseen = new Set<number>();

  /** What a machine holds already is no news. */
  startFrom({ driver }: Machine): void {
    for (const { number, device } of driver.shared.allocated) this.#writes.set(number, device.writes);
  }

  list({ driver, active }: Machine): ConsoleState['consoles'] {
    return driver.shared.allocated.map(({ number, device: { writes } }) => {
      if (number === active.number) this.#unseen.delete(number);
      else if (writes > (this.#writes.get(number) ?? 0)) this.#unseen.add(number);
      this.#writes.set(number, writes);
      return { number, hasNews: this.#unseen.has(number) };
    });
  }
}

/** Gathers a machine's events, so that a flood of them costs the page one message. */
export class Reporter {
  status: Status = { state: 'connecting' };
  /** From a backend, for as long as no program sets one. */
  title = '';
  file?: FileState;
  readonly #send: (report: Report) => void;
  readonly #activity = new Activity();
  #report: Report = {};
  #sentState = '';
  #hadSelection = false;
  #lastBell = -Infinity;

  constructor(send: (report: Report) => void) {
    this.#send = send;
  }

  /** Returns the functions that end the watch. */
  watch(machine: Machine): (() => void)[] {
    this.#activity.startFrom(machine);
    return [
      machine.on('tone', (...tone) => (this.#report.tone = tone)),
      machine.on('bell', (_, ...bell) => {
        if (performance.now() - this.#lastBell < BELL_GAP_MILLISECONDS) return;
        this.#lastBell = performance.now();
        this.#report.bell = bell;
      }),
    ];
  }

  input(bytes: Uint8Array): void {
    (this.#report.input ??= []).push(bytes.slice());
  }

  refuse(error: Error): void {
    this.#report.refusal = error;
  }

  flush(machine: Machine, viewport: Viewport): void {
    const report = this.#report;
    const state = this.#stateOf(machine, viewport);
    const stateText = JSON.stringify(state);
    if (stateText !== this.#sentState) report.state = state;
    if (this.#hadSelection && !viewport.selection) report.isDeselected = true;
    if (report.input && report.input.length > MAX_INPUT_PIECES) report.input = [joinBytes(report.input)];
    this.#sentState = stateText;
    this.#hadSelection = viewport.selection !== undefined;
    this.#report = {};
    if (Object.keys(report).length > 0) this.#send(report);
  }

  #stateOf(machine: Machine, { position }: Viewport): ConsoleState {
    const vc = machine.active;
    return {
      status: this.status,
      file: this.file,
      cols: vc.cols,
      rows: vc.rows,
      active: vc.number,
      consoles: this.#activity.list(machine),
      leds: machine.leds,
      title: vc.title || this.title,
      dialect: machine.dialect,
      display: machine.display,
      fontName: vc.font.name ?? '',
      darkness: vc.tty.device.graphics ? 'graphics' : machine.blanked ? 'blank' : undefined,
      isScrolledBack: position.top < position.live,
      hasMouse: vc.tty.mouseModes.reports + vc.tty.shared.gpm > 0,
      hasWheel: takesWheel(vc.tty),
      hasCustomKeymap: vc.tty.shared.keyboard.keymap.isCustom,
    };
  }
}
