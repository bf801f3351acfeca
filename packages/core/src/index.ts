// What the other packages use. Users get only `public.ts`.
export * from './public.ts';
export * from './base/bytes.ts';
export * from './base/limits.ts';
export { asKernel, displayAfter, type Change, type Intent } from './changes.ts';
export { DIALECT_NAMES, DIALECT_TABLES, DIALECTS, resolveDialect, type MainDialectName } from './dialects/dialects.ts';
export { needsClock } from './driver/blanking.ts';
export { isSameSize, type WindowSize } from './driver/consoles.ts';
export type { Driver, TextMode, Tty } from './driver/driver.ts';
export * as IOCTLS from './driver/ioctls/numbers.ts';
export { Keyboard } from './driver/keys/keyboard.ts';
export { keycodeNamed } from './driver/keys/names.ts';
export { strokeFor } from './driver/keys/strokes.ts';
export {
  LINES_PER_STEP,
  Mouse,
  MOUSE_MOVE,
  MOUSE_RELEASE,
  takesWheel,
  WHEEL_DOWN,
  WHEEL_UP,
  type PointerIntent,
} from './driver/mouse.ts';
export { interpret } from './driver/output/interpret.ts';
export { EMOJI_SELECTOR, endCharacter, putCell } from './driver/output/print.ts';
export { HAND_OVER } from './driver/sequences/reset.ts';
export { builtinFont, resolveFont } from './fonts/builtin.ts';
export { CP437 } from './fonts/byte-maps.ts';
export * from './fonts/font.ts';
export { isControlCode, isDirectGlyph, MISSING, REPLACEMENT, SPACE } from './fonts/glyph-map.ts';
export type { SetName } from './fonts/iso-sets.ts';
export { MAX_PSF_BYTES } from './fonts/psf.ts';
export {
  CONTROL,
  DEL,
  EIGHT_BIT_CSI,
  MAX_PARAMETERS,
  MAX_STRING_LENGTH,
  NOTHING,
  PALETTE,
  Parser,
} from './parser/parser.ts';
export { INCOMPLETE, isContinuation, LAST_CODE_POINT, Utf8Decoder } from './parser/utf8.ts';
export * from './picture/displays.ts';
export * from './picture/picture.ts';
export * from './picture/pixels.ts';
export { attributeOf, glyphOf, swapColours } from './screen/cell.ts';
export { DEFAULT_PALETTE, vgaToAnsi } from './screen/colours.ts';
export { firstFlowedLine, wrapOfLine } from './screen/flow.ts';
export { foldColour, foldIndexedColour } from './screen/folding.ts';
export { BLINK, BOLD, DIM, ITALIC, REVERSE, UNDERLINE } from './screen/pen.ts';
export { CAPS_LOCK, K_UNICODE, NUM_LOCK, SCROLL_LOCK } from './state/key-modes.ts';
export { GPM_CLICKS, GPM_HOVERS, NO_GPM } from './state/shared.ts';
export * from './state/snapshot.ts';
export type { Terminal } from './state/terminal.ts';
