import { clamp } from '../base/limits.ts';
import { SPACE } from '../fonts/glyph-map.ts';
import { attributeOf, packCell, RAW_TEXT, swapColours } from './cell.ts';
import { endOfText } from './flow.ts';
import type { Screen } from './screen.ts';

const LETTER_E = 0x45;

const TO_END = 0;
const FROM_START = 1;
const ALL = 2;
const ALL_AND_HISTORY = 3;

export function eraseLine(screen: Screen, mode: number): void {
  if (mode > ALL) return;
  const { grid, x, y } = screen;
  grid.fill(y, mode === TO_END ? x : 0, mode === FROM_START ? x + 1 : grid.cols, screen.pen.blank);
  screen.wrapPending = false;
}

export function eraseDisplay(screen: Screen, mode: number): void {
  if (mode > ALL_AND_HISTORY) return;
  if (mode >= ALL || (mode === TO_END && screen.x + screen.y === 0)) keepInHistory(screen);
  if (mode === ALL_AND_HISTORY) screen.grid.clearHistory();
  fillRows(screen, mode === TO_END ? screen.y + 1 : 0, mode === FROM_START ? screen.y : screen.grid.rows);
  eraseLine(screen, Math.min(mode, ALL));
}

/** Unless the last clearing kept the same, or a program is only drawing it again for a new size. */
function keepInHistory({ grid, mainGrid, redraw, pen }: Screen): void {
  if (mainGrid || grid.scrollback === 0) return;
  const end = redraw?.isFullScreen || redraw?.lines.length ? 0 : endOfText(grid);
  const hash = end > 0 ? grid.hash() : grid.clearedHash || 1;
  if (end > 0 && (hash !== grid.clearedHash || grid.clearedAt !== grid.topLine)) {
    grid.markWrap(end - 1, 0);
    for (let y = 0; y < end; y++) grid.scrollIntoHistory(grid.rows, pen.blank);
  }
  grid.clearedAt = grid.topLine;
  grid.clearedHash = hash;
}

export function clearScreen(screen: Screen): void {
  eraseDisplay(screen, ALL);
}

export function fillWithE(screen: Screen): void {
  fillRows(screen, 0, screen.grid.rows, packCell(RAW_TEXT + SPACE, LETTER_E, attributeOf(screen.pen.blank)));
  screen.wrapPending = false;
}

function fillRows({ grid, pen }: Screen, from: number, to: number, cell = pen.blank): void {
  for (let y = from; y < to; y++) grid.fill(y, 0, grid.cols, cell);
}

export function eraseCharacters(screen: Screen, count: number): void {
  screen.grid.fill(screen.y, screen.x, screen.x + withinRow(screen, count), screen.pen.blank);
  screen.wrapPending = false;
}

export function insertBlanks(screen: Screen, count: number): void {
  const { grid, x, y } = screen;
  const inserted = withinRow(screen, count);
  grid.moveCells(y, x, x + inserted, grid.cols - x - inserted);
  eraseCharacters(screen, inserted);
}

export function deleteCharacters(screen: Screen, count: number): void {
  const { grid, x, y } = screen;
  const deleted = withinRow(screen, count);
  grid.moveCells(y, x + deleted, x, grid.cols - x - deleted);
  grid.fill(y, grid.cols - deleted, grid.cols, screen.pen.blank);
  screen.wrapPending = false;
}

/** Inserts up to `most` lines at the cursor's row; how many fit is the dialect's rule. */
export function insertLines(screen: Screen, count: number, most: number): void {
  if (most > 0) screen.scrollDown(screen.y, clamp(count, 1, most));
  screen.wrapPending = false;
}

export function deleteLines(screen: Screen, count: number, most: number): void {
  if (most > 0) screen.scrollUp(screen.y, clamp(count, 1, most));
  screen.wrapPending = false;
}

export function setReverseScreen({ grid, pen }: Screen, reversed: boolean): void {
  if (pen.reverseScreen === reversed) return;
  pen.reverseScreen = reversed;
  pen.refresh();
  grid.mapScreen(swapColours);
}

function withinRow({ grid, x }: Screen, count: number): number {
  return clamp(count, 1, grid.cols - x);
}
