// Art is drawn as under DOS, but on a sheet of any length, and then sent to the console a row at a time.
import { clamp, CP437, DIALECT_TABLES, Machine, vgaToAnsi } from '@tty1/core';
import { fail } from './recording.ts';

const MAX_PICTURE_ROWS = 20_000;
const MAX_PICTURE_CELLS = 4_000_000;
const SCREEN_ROWS = 25;
const GREY = 0x07;
const BLANK = (0x20 << 8) | GREY;
const TAB_STOP = 8;
const PICTURES = CP437.replace('▶◀', '►◄').replace('\0', ' ');
/** A sequence, a command string such as a link, or a character. */
const PIECES = /\x1b\[([0-?]*)[ -/]*([@-~])|\x1b\]\d+;[ -~]*(?:\x07|\x1b\\)|[^]/gu;

export class Canvas {
  /** A cell is a code point above a VGA attribute. The code point is 0 in the second half of a wide character. */
  rows: number[][] = [];
  readonly #cols: number;
  #x = 0;
  #y = 0;

  constructor(cols: number) {
    this.#cols = cols;
  }

  /** DOS has a picture for each control code, and wraps as soon as a row is full. */
  put(letter: string, attribute: number): void {
    const code = letter.codePointAt(0) as number;
    const shown = code < 0x80 ? PICTURES.charCodeAt(code) : code;
    const width = DIALECT_TABLES.linux.widthOf(shown) || Number(code < 0x100);
    for (let half = 0; half < width; half++) {
      this.#wrap();
      this.#row[this.#x++] = ((half ? 0 : shown) << 8) | attribute;
    }
  }

  /** With `wrapsLate`, a full row waits for a character before it wraps, as on today's terminals. */
  draw(text: string, wrapsLate: boolean): void {
    // This console only keeps the colours.
    const vc = new Machine({ cols: 1, rows: 1, dialect: 'xterm' }).console(1);
    const { pen } = vc.tty.screen;
    const cols = this.#cols;
    let saved = [0, 0];
    for (const [piece, parameters, final] of text.matchAll(PIECES)) {
      if (!wrapsLate) this.#wrap();
      let [x, y] = [this.#x, this.#y];
      if (final) {
        const [first, second] = parameters.split(';').map(Number);
        const count = first || 1;
        // A colour card has no dim, italic or underlined text.
        if (final === 'm') vc.write(/[34]8;/.test(piece) ? piece : piece.replace(/\b[2-4](?!\d)/g, '99'));
        if (final === 'A') y -= count;
        if (final === 'B') y += count;
        if (final === 'C') x += count;
        if (final === 'D') x -= count;
        if (final === 'G') x = count - 1;
        if (final === 'H' || final === 'f') [x, y] = [(second || 1) - 1, count - 1];
        if (final === 's') saved = [x, y];
        if (final === 'u') [x, y] = saved;
        if (final === 'J' && first === 2) [x, y, this.rows] = [0, 0, []];
        if (final === 'J' && !first) this.rows.splice(y + 1);
        if (final === 'K' || (final === 'J' && !first))
          this.rows[y]?.fill(BLANK, first ? 0 : x, first === 1 ? x + 1 : cols);
      } else if (piece === '\n') [x, y] = [0, y + 1];
      else if (piece === '\r') x = 0;
      else if (piece === '\t') x = Math.min(x + TAB_STOP - (x % TAB_STOP), cols - 1);
      else if (!piece[2]) {
        this.put(piece, pen.attribute);
        continue;
      }
      [this.#x, this.#y] = [clamp(x, 0, cols), Math.max(y, 0)];
    }
  }

  /** Output that shows the picture, and leaves the cursor where DOS did. `mask` is for the attributes. */
  print(mask: number): string {
    let current = GREY;
    const lines = Array.from(this.rows, (row = []) => {
      let line = '';
      for (const cell of Array.from(row, (cell = BLANK) => cell)) {
        const attribute = cell & mask;
        if (attribute !== current) line += rendition((current = attribute));
        if (cell >> 8) line += String.fromCodePoint(cell >> 8);
      }
      // A row that scrolls in takes the background.
      return current >> 4 ? line + rendition((current = GREY)) : line;
    });
    return lines.join('\r\n') + (this.#y < SCREEN_ROWS ? `\x1b[${this.#y + 1};${this.#x + 1}H` : '\x1b[?25l');
  }

  get #row(): number[] {
    const most = Math.min(MAX_PICTURE_ROWS, Math.floor(MAX_PICTURE_CELLS / this.#cols));
    if (this.#y >= most) fail(`the picture is taller than the limit of ${most} rows`);
    return (this.rows[this.#y] ??= []);
  }

  #wrap(): void {
    if (this.#x >= this.#cols) [this.#x, this.#y] = [0, this.#y + 1];
  }
}

function rendition(attribute: number): string {
  const [bold, blink] = [attribute & 8 ? '1;' : '', attribute >> 7 ? '5;' : ''];
  return `\x1b[0;${bold}${blink}3${vgaToAnsi(attribute & 7)};4${vgaToAnsi((attribute >> 4) & 7)}m`;
}
