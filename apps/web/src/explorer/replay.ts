import { Machine, pictureOf, type DialectName, type DisplayName, type Picture, type VirtualConsole } from '@tty1/core';
import { changedCells, type Step } from '@tty1/catalogue';
import type { Size } from '@tty1/view';

export const ANSWERBACK = 'tty1';

/** What a machine of the explorer starts as. */
export interface Setup extends Size {
  dialect: DialectName;
  display: DisplayName;
}

/** A console at some offset in the bytes, and what the step that led there did. */
export interface ReplayState {
  machine: Machine;
  vc: VirtualConsole;
  /** The same console before the step. */
  earlier: VirtualConsole;
  picture: Picture;
  changed: Set<number>;
  hasRung: boolean;
}

/** A new machine, once console 1 has had `bytes`. There is a second, so that switching has somewhere to go. */
export function machineAfter(bytes: Uint8Array, setup: Setup): Machine {
  const machine = new Machine({ ...setup, scrollback: 0, answerback: ANSWERBACK });
  machine.console(2).write('This is console 2.');
  machine.console(1).write(bytes);
  return machine;
}

/** The step runs from `start` to the end of `bytes`. */
export function replay(bytes: Uint8Array, start: number, setup: Setup): ReplayState {
  const before = machineAfter(bytes.subarray(0, start), setup);
  const machine = Machine.restore(before.snapshot());
  const [earlier, vc] = [before.console(1), machine.console(1)];
  let hasRung = false;
  machine.on('bell', () => (hasRung = true));
  vc.write(bytes.subarray(start));
  const picture = pictureOf(vc.tty);
  return { machine, vc, earlier, picture, changed: changedCells(pictureOf(earlier.tty), picture), hasRung };
}

/** Whether the bytes leave another screen, or the cursor elsewhere, in the `other` dialect. */
export function showsOtherwise(bytes: Uint8Array, setup: Setup, other: DialectName): boolean {
  const [one, two] = [setup.dialect, other].map((dialect) => machineAfter(bytes, { ...setup, dialect }).console(1));
  const hasMoved = one.cursor.x !== two.cursor.x || one.cursor.y !== two.cursor.y;
  return hasMoved || changedCells(pictureOf(one.tty), pictureOf(two.tty)).size > 0;
}

/** 0, and each offset at which a step ends in any of the dialects. */
export function stopsOf(stepLists: Step[][]): number[] {
  return [...new Set([0, ...stepLists.flat().map(({ end }) => end)])].sort((a, b) => a - b);
}
