// Puts one character on the screen, whatever the modes.
import { MISSING, REPLACEMENT, SPACE } from '../../fonts/glyph-map.ts';
import { DEL, EIGHT_BIT_CSI } from '../../parser/parser.ts';
import { INCOMPLETE } from '../../parser/utf8.ts';
import {
  attributeOf,
  FILLER_TEXT,
  LONG_TEXT,
  packCell,
  RAW_TEXT,
  swapColours,
  textOf,
  WIDE_TEXT,
  withText,
} from '../../screen/cell.ts';
import { insertBlanks } from '../../screen/editing.ts';
import { keptTextAt, startKeepingText } from '../../screen/kept-text.ts';
import type { Screen } from '../../screen/screen.ts';
import type { Tty } from '../driver.ts';

const QUESTION_MARK = 0x3f;
export const EMOJI_SELECTOR = 0xfe0f;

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
  const { rules } = tty;
  const width = rules.widthOf(codePoint);
  if (width === 0) return (rules.attachMark ?? printMark)(tty, codePoint);
  const shown = glyphAndAttribute(tty, codePoint);
  if (width === 2) keepText(tty);
  if (width === 2) rules.makeRoomForWide?.(tty.screen);
  putCell(tty.screen, packCell(textFor(codePoint, width), 0, 0) | shown, codePoint);
  if (width === 2) putFiller(tty, rules.filler, attributeOf(shown));
}

export function textFor(codePoint: number, width: number): number {
  return width === 2 ? WIDE_TEXT : Math.min(codePoint, LONG_TEXT);
}

/** For a character that the font lacks: a look-alike, else U+FFFD. */
export function glyphFor({ typeface: { glyphs }, rules }: Tty, codePoint: number): number {
  const glyph = glyphs.glyphOf(codePoint);
  if (glyph !== MISSING) return glyph;
  const ascii = codePoint < 0x80 ? codePoint : rules.lookAlikeOf(codePoint);
  return ascii > 0 ? glyphs.glyphOr(ascii, ascii) : glyphs.glyphOf(REPLACEMENT);
}

/** A cell without text. Where the font has no stand-in either, it is an inverse `?`. */
function glyphAndAttribute(tty: Tty, codePoint: number): number {
  const { glyphs } = tty.typeface;
  const { attribute } = tty.screen.pen;
  const glyph = glyphFor(tty, codePoint);
  if (codePoint > DEL && glyphs.glyphOf(codePoint) === MISSING) keepText(tty);
  if (glyph !== MISSING) return packCell(0, glyph, attribute);
  // With the map of a larger font, the glyph's ninth bit lands in the colours.
  if (tty.display.attributeShift && glyphs.replacement !== MISSING)
    return packCell(0, glyphs.replacement & 0xff, attribute | tty.display.ninthGlyphBit);
  return packCell(0, glyphs.glyphOr(QUESTION_MARK, QUESTION_MARK), swapColours(attribute));
}

/** On the alternate screen, Linux has no text until there is a character that its glyph cannot stand for. */
function keepText({ screen: { grid }, typeface }: Tty): void {
  if (!grid.keepsText) startKeepingText(grid, typeface.glyphs);
}

/** The blank second cell of a wide character, without an attribute. */
export function fillerCell({ typeface }: Tty, codePoint: number): number {
  return packCell(codePoint === SPACE ? SPACE : FILLER_TEXT, typeface.glyphs.glyphOr(SPACE, SPACE), 0);
}

function putFiller(tty: Tty, codePoint: number, attribute: number): void {
  putCell(tty.screen, fillerCell(tty, codePoint) | attribute, codePoint);
}

/**
 * A mark takes over a wide character's second cell, widens a narrow one, joins a letter, or is dropped. Linux goes by
 * the cells before the cursor, not by what it printed last.
 */
function printMark(tty: Tty, mark: number): void {
  const { screen, rules, typeface } = tty;
  const { grid, y } = screen;
  const last = screen.wrapPending ? screen.x : screen.x - 1;
  if (!rules.joinOf || last < 0 || !grid.keepsText) return;
  if (last > 0 && rules.widthOf(keptTextAt(grid, typeface.glyphs, last - 1, y)) === 2) {
    stepBack(screen);
    return putFiller(tty, mark, screen.pen.attribute);
  }
  const before = keptTextAt(grid, typeface.glyphs, last, y);
  if (mark === EMOJI_SELECTOR) {
    const cell = grid.cellAt(last, y);
    const isCharacter = textOf(cell) > SPACE && textOf(cell) <= LONG_TEXT;
    if (isCharacter) grid.setCell(last, y, withText(cell, WIDE_TEXT), grid.asideAt(last, y) || before);
    return putFiller(tty, mark, screen.pen.attribute);
  }
  const joined = rules.joinOf(before, mark);
  if (joined === undefined) return;
  stepBack(screen);
  printCharacter(tty, joined);
}

function stepBack(screen: Screen): void {
  if (!screen.wrapPending) screen.x--;
  screen.wrapPending = false;
}

/** If the font lacks the character, the byte is the glyph. */
export function printMappedByte(tty: Tty, byte: number, codePoint: number): void {
  if (tty.rules.widthOf(codePoint) === 0) return;
  putMapped(tty, byte, codePoint, packCell(0, tty.typeface.glyphs.glyphOr(codePoint, byte), tty.screen.pen.attribute));
}

/** If the font lacks the character, its code point is the glyph, where there are so many. Else it gets a stand-in. */
export function printMappedOrStandIn(tty: Tty, byte: number, codePoint: number): void {
  if (codePoint < SPACE) return;
  const { glyphs } = tty.typeface;
  const shown =
    codePoint < glyphs.glyphCount
      ? packCell(0, glyphs.glyphOr(codePoint, codePoint), tty.screen.pen.attribute)
      : glyphAndAttribute(tty, codePoint);
  putMapped(tty, byte, codePoint, shown);
}

function putMapped({ screen }: Tty, byte: number, codePoint: number, shown: number): void {
  putCell(screen, packCell(codePoint === byte ? byte : RAW_TEXT + byte, 0, 0) | shown, byte);
}

export function putCell(screen: Screen, cell: number, codePoint: number): void {
  if (screen.wrapPending) screen.wrap();
  if (screen.insertMode) insertBlanks(screen, 1);
  screen.grid.setCell(screen.x, screen.y, cell, codePoint);
  screen.advance(1);
}
