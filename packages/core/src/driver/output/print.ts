// Puts one character on the screen, whatever the modes.
import { MISSING, REPLACEMENT, SPACE } from '../../fonts/glyph-map.ts';
import { DEL, EIGHT_BIT_CSI } from '../../parser/parser.ts';
import { INCOMPLETE } from '../../parser/utf8.ts';
import { LONG_TEXT, packCell, RAW_TEXT, swapColours, WIDE_TEXT } from '../../screen/cell.ts';
import { insertBlanks } from '../../screen/editing.ts';
import type { Screen } from '../../screen/screen.ts';
import type { Tty } from '../driver.ts';

const QUESTION_MARK = 0x3f;

/** Takes one byte of UTF-8. Returns false if it is, or completes, a control. */
export function printUtf8Byte(tty: Tty, byte: number): boolean {
  endCharacter(tty, byte);
  const codePoint = tty.charsets.decoder.push(byte);
  if (codePoint === INCOMPLETE) return true;
  if (codePoint < SPACE || codePoint === DEL || codePoint === EIGHT_BIT_CSI) return false;
  printCharacter(tty, codePoint);
  return true;
}

/** Shows U+FFFD if `byte` cuts a UTF-8 character short. */
export function endCharacter(tty: Tty, byte: number): void {
  if (tty.charsets.decoder.isCutShortBy(byte)) printCharacter(tty, REPLACEMENT);
}

export function printCharacter(tty: Tty, codePoint: number): void {
  const width = tty.rules.widthOf(codePoint);
  if (width === 0) return;
  const { screen } = tty;
  const { glyphs } = tty.typeface;
  let { attribute } = screen.pen;
  let glyph = glyphs.glyphOf(codePoint);
  if (glyph === MISSING) glyph = codePoint < 0x80 ? codePoint : glyphs.glyphOf(REPLACEMENT);
  if (glyph === MISSING) {
    glyph = glyphs.glyphOr(QUESTION_MARK, QUESTION_MARK);
    attribute = swapColours(attribute);
  }
  putCell(screen, packCell(width === 2 ? WIDE_TEXT : Math.min(codePoint, LONG_TEXT), glyph, attribute), codePoint);
  if (width === 2) putCell(screen, packCell(SPACE, glyphs.glyphOr(SPACE, SPACE), attribute), SPACE);
}

/** Prints a byte that a table has turned into `codePoint`. If the font lacks that, the byte is the glyph. */
export function printMappedByte(tty: Tty, byte: number, codePoint: number): void {
  if (tty.rules.widthOf(codePoint) === 0) return;
  const glyph = tty.typeface.glyphs.glyphOr(codePoint, byte);
  putCell(tty.screen, packCell(codePoint === byte ? byte : RAW_TEXT + byte, glyph, tty.screen.pen.attribute), byte);
}

export function putCell(screen: Screen, cell: number, codePoint: number): void {
  if (screen.wrapPending) screen.wrap();
  if (screen.insertMode) insertBlanks(screen, 1);
  screen.grid.setCell(screen.x, screen.y, cell, codePoint);
  screen.advance(1);
}
