// What the other packages use. Users get only `public.ts`.
export * from './public.ts';
export type { Change, Request } from './changes.ts';
export { CP437 } from './charsets/cp437.ts';
export { isWide } from './charsets/width.ts';
export { DIALECTS, terminalName } from './dialects/names.ts';
export { builtinFont } from './fonts/builtin.ts';
export { fontNameOf, MAX_FONT_HEIGHT, MAX_FONT_NAME_LENGTH, requireFont } from './fonts/font.ts';
export { MAX_PSF_BYTES } from './fonts/psf.ts';
export * as REQUESTS from './ioctls/requests.ts';
export { CAPS_LOCK, K_UNICODE, NUM_LOCK, SCROLL_LOCK } from './keyboard/key-modes.ts';
export {
  clamp,
  MAX_ANSWERBACK,
  MAX_COLS,
  MAX_CONSOLES,
  MAX_ROWS,
  MAX_SCROLLBACK,
  requireSize,
  requireWithin,
} from './limits.ts';
export { isBytes, joinBytes } from './platform.ts';
export { CELL_WIDTH, drawGlyph, fillScanLines, type Glyphs, type Surface } from './raster/glyph.ts';
export { inksOf } from './raster/inks.ts';
export { attributeOf, backgroundOf, blinks, foregroundOf, glyphOf } from './screen/cell.ts';
export { DEFAULT_PALETTE } from './screen/colours.ts';
export { HAND_OVER } from './sequences/hand-over.ts';
