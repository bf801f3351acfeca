import { builtinFont, type Font } from '@tty1/core';
import { asLetters } from './bytes.ts';
import { Canvas } from './canvas.ts';
import { builtinDecoder, decoderFor, findNonUtf8, type FindDecoder, type NonUtf8 } from './encodings.ts';
import type { Reader, Reading } from './reading.ts';
import { checkSize, fail } from './recording.ts';

const MAX_ART_BYTES = 32 << 20;
const END_OF_FILE = 0x1a;
const SAUCE_BYTES = 128;
const COMMENT_BYTES = 64;
const DEFAULT_WIDTH = 80;
/** SAUCE's types of data, and the types of file among characters that are not ANSI. */
const [CHARACTERS, BINARY_TEXT] = [1, 5];
const OTHER_FORMATS: Record<number, string> = { 3: 'RIPscrip', 4: 'PCBoard', 5: 'Avatar', 8: 'TundraDraw' };
/** By their first bytes, or by the ending of their names. */
const OTHER_ART: Record<string, RegExp> = {
  XBin: /^XBIN\x1a/,
  'iCE Draw': /^\x041\.4/,
  TundraDraw: /^\x18TUNDRA/,
  Artworx: /\.adf$/i,
  PCBoard: /\.pcb$/i,
  RIPscrip: /\.rip$/i,
  Avatar: /\.avt$/i,
};
/** SAUCE's flags. */
const [ICE, EIGHT_PIXELS, NINE_PIXELS] = [1, 2, 4];
const MORE_COLOURS = /\x1b(\[([\d;]*[34]8;[25];|[01](;\d+){3}t)|\]4;)/;
const BRIGHT_BACKGROUND = /\x1b\[([\d;]*;)?10[0-7][;m]/;
/** Sequences that move or change text, and that the canvas lacks. */
const EDITING = /\x1b\[[\d;]*[@EFLPSTXbd]/;
const NOT_OF_DOS = /\x1b(?!\[([\d;=]*[A-DHJKfhlmsu]|\?7h))/;

export interface ArtOptions {
  readonly name?: string;
  readonly encoding?: string;
  readonly findDecoder?: FindDecoder;
  /** The width of art that states none. */
  readonly cols?: number;
  /** The question is what Linux makes of the file's own sequences. Art is left undrawn, and TERM chooses no dialect. */
  readonly asksLinux?: boolean;
}

export function hasSauce(bytes: Uint8Array): boolean {
  return bytes.length >= SAUCE_BYTES && asLetters(bytes.subarray(-SAUCE_BYTES, 6 - SAUCE_BYTES)) === 'SAUCE0';
}

/** Art has a telling name or an end-of-file mark, or is mostly blocks and lines that are not UTF-8. */
export function looksLikeArt(letters: string, name: string, fault?: NonUtf8): boolean {
  const sample = letters.slice(0, 1 << 16);
  if (/\.(ans|asc|diz|ice|nfo)(\.gz)?$/i.test(name)) return fault?.isCommon || !NOT_OF_DOS.test(sample);
  if (!fault?.isCommon) return false;
  if (letters.endsWith('\x1a') && sample.includes('\x1b[')) return true;
  const blocks = sample.replace(/[^\xb0-\xb3\xba\xc4\xcd\xdb-\xdf]/g, '').length;
  const others = sample.replace(/[\0-\x7f]/g, '').length - blocks;
  return blocks > others && /[\xb0-\xb2\xc4\xcd\xdb-\xdf]{3}/.test(sample);
}

export function refuseFormat(format: string): never {
  return fail(`the file is ${format}, which tty1 does not read`);
}

/** Glyphs and attributes in turn, with no sequence. */
export function looksLikeBinaryText(letters: string, name: string): boolean {
  return /\.bin$/i.test(name) && /([\xb0-\xb2\xdb-\xdf][\0-\x7f]){4}/.test(letters) && !letters.includes('\x1b[');
}

export function refuseOtherArt(letters: string, name: string): void {
  const format = Object.keys(OTHER_ART).find((key) => OTHER_ART[key].test(`${letters.slice(0, 9)} ${name}`));
  if (format) refuseFormat(format);
}

/** It is read whole, since what describes it comes last. */
export async function* readArt({ input, timeline, warn }: Reading, options: ArtOptions): Reader {
  const { encoding, findDecoder = builtinDecoder, asksLinux } = options;
  let bytes = await input.all(MAX_ART_BYTES, 'the picture');
  const isDescribed = hasSauce(bytes);
  const sauce = isDescribed ? bytes.subarray(-SAUCE_BYTES) : new Uint8Array(SAUCE_BYTES);
  const field = (start: number, end?: number): string =>
    decoderFor('cp437')(sauce.subarray(start, end)).replace(/\0.*/s, '').trim();
  const [dataType, fileType, widthLow, widthHigh] = sauce.subarray(94);
  const [flags, fontName] = [sauce[105], field(106)];
  const isBinary = dataType === BINARY_TEXT;
  if (dataType > CHARACTERS && !isBinary) refuseFormat(`of SAUCE's data type ${dataType}`);
  if (dataType === CHARACTERS && OTHER_FORMATS[fileType]) refuseFormat(OTHER_FORMATS[fileType]);
  if (isDescribed) {
    bytes = bytes.subarray(0, -SAUCE_BYTES);
    const comments = -5 - sauce[104] * COMMENT_BYTES;
    if (asLetters(bytes.subarray(comments)).startsWith('COMNT')) bytes = bytes.subarray(0, comments);
  }
  if (!isBinary && bytes.includes(END_OF_FILE)) bytes = bytes.subarray(0, bytes.indexOf(END_OF_FILE));
  const width = isBinary ? 2 * fileType : dataType && fileType <= 2 && widthLow | (widthHigh << 8);
  const cols = width || (options.cols ?? DEFAULT_WIDTH);
  checkSize(cols, 1, 'the SAUCE record');

  const page = /^Amiga/.test(fontName) ? '819' : (/^IBM \S+ (\w+)/.exec(fontName)?.[1] ?? '437');
  const decodePage = findDecoder(`cp${page}`);
  if (fontName && !(/^IBM VGA\b/.test(fontName) && decodePage)) warn(`the font "${fontName}" is drawn as IBM VGA`);
  // A few CP437 blocks can be valid UTF-8 by chance, but never spell a block or a byte-order mark.
  const unicode = decoderFor('utf-8')(bytes);
  const fault = findNonUtf8(bytes);
  const isUtf8 = !isBinary && !fault?.isCommon && (!isDescribed || bytes[0] === 0xef || /[─-▟]/.test(unicode));
  const decode = encoding ? decoderFor(encoding, findDecoder) : (decodePage ?? decoderFor('cp437'));
  const decoded = isUtf8 && !encoding ? unicode : decode(bytes);
  const text = decoded.includes('\n') || isBinary ? decoded : decoded.replaceAll('\r', '\n');

  const hasMoreColours = MORE_COLOURS.test(text);
  const isBright = !hasMoreColours && BRIGHT_BACKGROUND.test(text);
  const canvas = new Canvas(cols);
  if (isBinary) for (let at = 1; at < bytes.length; at += 2) canvas.put(text[at - 1] ?? ' ', bytes[at]);
  else canvas.draw(isBright ? withIceColours(text) : text, isUtf8 && !isDescribed && !decoded.includes('\r'));
  if (hasMoreColours) warn("the picture's colours are reduced to the console's 16");
  if (EDITING.test(text)) warn('the picture is drawn without the sequences that DOS lacks', ['raw']);
  // Only the framebuffer has bright backgrounds and cells of 8 pixels. It cannot blink.
  const isOnFramebuffer = isBright ? ICE : flags & (ICE | EIGHT_PIXELS);
  const mask = isOnFramebuffer === EIGHT_PIXELS ? 0x7f : 0xff;
  timeline.add(asksLinux && !isBinary ? text.replace(/\r?\n/g, '\r\n') : canvas.print(mask));
  yield {
    kind: 'art',
    cols,
    pictureRows: canvas.rows.length,
    title: field(7, 42) || undefined,
    display: isOnFramebuffer ? 'framebuffer' : undefined,
    font: flags & ICE && flags & NINE_PIXELS ? ninePixelFont() : undefined,
  };
}

/** SGR 100 to 107 become the blink that stands for a bright background. Real blinking is dropped. */
function withIceColours(text: string): string {
  return text.replace(/\x1b\[[\d;]*m/g, (sgr) =>
    sgr
      .replace(/\b2?5(?!\d)/g, '99')
      .replace(/\b4\d/g, '$&;25')
      .replace(/\b10(\d)/g, '4$1;5'),
  );
}

/** The default font as a VGA card spaces it: the glyphs of lines and blocks repeat their last column. */
function ninePixelFont(): Font {
  const font = builtinFont('default');
  const bitmaps = new Uint8Array(2 * font.bitmaps.length);
  font.bitmaps.forEach((line, at) => bitmaps.set([line, (at / font.height) >> 5 === 6 ? line << 7 : 0], 2 * at));
  return { ...font, width: 9, bitmaps };
}
