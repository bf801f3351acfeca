import { clamp, consolePart, historyGrid, historyPiece, type Machine, type Terminal } from '@tty1/core';
import type { ServerMessage } from '@tty1/protocol';
import type { Batch } from './batch.ts';
import { Parcel } from './parcel.ts';

/** A piece of history has about as many cells as a packet has bytes. The most take a millisecond or two to pack. */
const MIN_PIECE_CELLS = 1 << 10;
const MAX_PIECE_CELLS = 16 << 10;
const WHOLE = -Infinity;

/** A console whose cells a replica has. */
interface Holding {
  /** It has the history from this line on, or the `WHOLE` of it. */
  from: number;
  /** Set if it has missed changes, which have left the lines before this one alone. */
  missedAt?: number;
}

/** How many rows above line `before` make a piece. Those that were written in a wider window count for more. */
function rowsThatFit(terminal: Terminal, pieceBytes: number, before: number): number {
  const grid = historyGrid(terminal);
  let room = clamp(pieceBytes, MIN_PIECE_CELLS, MAX_PIECE_CELLS);
  for (let count = 0; ; count++) {
    const line = before - count - 1;
    room -= Math.max(grid.cols, line < grid.firstLine ? 0 : grid.textLength(line - grid.topLine));
    if (room < 0) return Math.max(count, 1);
  }
}

/** What one replica has of a machine, once it has applied all that it was given, and what it is still owed. */
export class Holdings {
  private readonly shared: Machine['driver']['shared'];
  /** The other consoles are hollow. */
  private readonly consoles = new Map<number, Holding>();
  private parts: (Parcel | undefined)[] = [];
  /** The console that missed so few lines before the last snapshot that it has kept its history. */
  private bridged?: number;

  constructor(machine: Machine) {
    this.shared = machine.driver.shared;
  }

  /** A hollow console cannot be shown, and the outcome of a resize depends on the history. */
  canApply({ shown, renumbered }: Batch): boolean {
    for (const number of shown) if (!this.consoles.has(number)) return false;
    for (const number of renumbered) if (this.consoles.get(number)?.from !== WHOLE) return false;
    return true;
  }

  miss({ touched, renumbered }: Batch): void {
    for (const number of renumbered) this.consoles.delete(number);
    for (const [number, topLine] of touched) {
      const holding = this.consoles.get(number);
      if (holding) holding.missedAt ??= topLine;
    }
  }

  /** Brings the replica to the present. Of the `parts`, only the console in front has cells. */
  snapshot(parts: (Parcel | undefined)[], programs: ServerMessage[], pieceBytes: number): Parcel[] {
    const { active } = this.shared;
    const { topLine, firstLine } = historyGrid(active);
    const front = this.consoles.get(active.number);
    for (const [number, { missedAt }] of this.consoles) {
      if (missedAt !== undefined || !this.shared.terminals[number]) this.consoles.delete(number);
    }
    const message: ServerMessage = { type: 'snapshot', kept: [...this.consoles.keys()], reused: 0 };
    const rest = [...programs];
    if (!this.consoles.has(active.number)) {
      let from = topLine;
      if (front?.missedAt !== undefined && topLine - front.missedAt <= rowsThatFit(active, pieceBytes, topLine)) {
        from = Math.max(front.from, firstLine);
        message.bridge = historyPiece(active, topLine - front.missedAt);
        message.reused = Math.max(message.bridge.rows.line - from, 0);
      }
      rest.push(this.hold(active, from));
    }
    const changed = parts.filter((part, index): part is Parcel => part !== undefined && part !== this.parts[index]);
    this.parts = parts;
    this.bridged = message.bridge?.console;
    return [...changed, Parcel.of(message, ...rest)];
  }

  /**
   * The history of the console in front comes first, then the other screens, and then their histories. Nothing is owed
   * of a console that is `flooding`, unless it scrolls so little that its history outlasts a skip.
   */
  nextOwed(flooding: ReadonlySet<number>): Terminal | undefined {
    const { allocated, active } = this.shared;
    const isStale = (number: number): boolean => flooding.has(number) && number !== this.bridged;
    const owed = allocated.filter(({ number }) => this.consoles.get(number)?.from !== WHOLE && !isStale(number));
    return owed.includes(active) ? active : (owed.find(({ number }) => !this.consoles.has(number)) ?? owed[0]);
  }

  /** The console's screen, or the next piece of its history. */
  pay(terminal: Terminal, pieceBytes: number): Parcel {
    const holding = this.consoles.get(terminal.number);
    if (holding) return Parcel.of(this.history(terminal, holding, rowsThatFit(terminal, pieceBytes, holding.from)));
    const screen: ServerMessage = { type: 'filling', console: terminal.number, bytes: consolePart(terminal) };
    return Parcel.of(screen, this.hold(terminal, historyGrid(terminal).topLine));
  }

  /** Returns a piece without rows, which says whether there are any more. */
  private hold(terminal: Terminal, from: number): ServerMessage {
    const holding = { from };
    this.consoles.set(terminal.number, holding);
    return this.history(terminal, holding, 0);
  }

  private history(terminal: Terminal, holding: Holding, count: number): ServerMessage {
    const piece = historyPiece(terminal, count, holding.from);
    const isLast = piece.rows.line <= historyGrid(terminal).firstLine;
    holding.from = isLast ? WHOLE : piece.rows.line;
    return { type: 'history', piece, isLast };
  }
}
