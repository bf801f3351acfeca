import { blinks, drawCells, inksOf, Picture, type Brush, type Cursor, type Surface } from '@tty1/core';
import { applyDiff, movedRows, type Frame, type Move } from '../frames/frame.ts';
import { BrowserGlyphs } from './browser-glyphs.ts';

/** Paints frames on a canvas, one canvas pixel to each of the display's, and touches only the cells that changed. */
export class Painter {
  picture = new Picture(0, 0);
  /** A blinking cell has been painted since `showBlinkingText` last looked for any. */
  hasBlinkingText = false;
  readonly #context: CanvasRenderingContext2D;
  /** The first frame brings the glyphs and the inks. */
  readonly #brush = {} as Brush;
  #cursor?: Cursor;
  /** One row of cells. Spans are drawn here and then put on the canvas. */
  #strip = new ImageData(1, 1);
  #surface: Surface = { words: new Int32Array(), width: 0 };

  constructor(canvas: HTMLCanvasElement) {
    this.#context = canvas.getContext('2d', { alpha: false }) as CanvasRenderingContext2D;
    canvas.addEventListener('contextrestored', () => this.#paintAll());
  }

  paint(frame: Frame): void {
    const { cols, rows, glyphs, palette, move, spans } = frame;
    const isResized = cols !== this.picture.cols || rows !== this.picture.rows;
    const isAllNew = isResized || glyphs || palette;
    // The old cursor goes first, or a move would carry it along.
    if (isAllNew) this.#brush.cursor = undefined;
    else this.showCursor(false);
    if (isResized) this.picture = new Picture(cols, rows);
    if (glyphs) this.#brush.glyphs = glyphs;
    if (palette) this.#brush.inks = inksOf(palette);
    if (isResized || glyphs) this.#resizeCanvas();
    applyDiff(this.picture, frame);
    this.#cursor = frame.cursor;

    if (isAllNew) this.#paintAll();
    else {
      if (move) this.#move(move);
      for (let span = 0; span < spans.length; span += 2) this.#paintSpan(spans[span], spans[span + 1]);
    }
    this.showCursor(true);
  }

  showCursor(isLit: boolean): void {
    const cursor = this.#cursor;
    if (isLit === (this.#brush.cursor !== undefined)) return;
    this.#brush.cursor = isLit ? cursor : undefined;
    if (cursor?.scanLines) this.#paintSpan(cursor.y * this.picture.cols + cursor.x, 1);
  }

  showBlinkingText(isLit: boolean): void {
    if (isLit === !this.#brush.hidesBlinkingText) return;
    this.#brush.hidesBlinkingText = !isLit;
    this.hasBlinkingText = false;
    const { looks, cols } = this.picture;
    for (let start = 0; start < looks.length; start++) {
      let end = start;
      while (blinks(looks[end]) && (end === start || end % cols > 0)) end++;
      if (end > start) this.#paintSpan(start, end - start);
      start = Math.max(start, end - 1);
    }
  }

  #resizeCanvas(): void {
    const { canvas } = this.#context;
    const { glyphs } = this.#brush;
    const [width, height] = [this.picture.cols * glyphs.cellWidth, this.picture.rows * glyphs.height];
    // Setting a size clears the canvas and lays the page out, even if the size is the same.
    if (canvas.width !== width) canvas.width = width;
    if (canvas.height !== height) canvas.height = height;
    this.#strip = new ImageData(width, glyphs.height);
    this.#surface = { words: new Int32Array(this.#strip.data.buffer), width };
    this.#brush.drawOutsideFont = new BrowserGlyphs(this.#surface, glyphs).draw;
  }

  #move(move: Move): void {
    const { from, to, count } = movedRows(move);
    const { canvas } = this.#context;
    const { height } = this.#brush.glyphs;
    const size = [canvas.width, count * height] as const;
    this.#context.drawImage(canvas, 0, from * height, ...size, 0, to * height, ...size);
  }

  #paintAll(): void {
    const { cols, rows } = this.picture;
    for (let y = 0; y < rows; y++) this.#paintSpan(y * cols, cols);
  }

  #paintSpan(start: number, length: number): void {
    const { cols, looks } = this.picture;
    const { cellWidth, height } = this.#brush.glyphs;
    this.hasBlinkingText ||= looks.subarray(start, start + length).some(blinks);
    drawCells(this.#surface, this.picture, start, length, this.#brush);
    const [left, top] = [(start % cols) * cellWidth, Math.floor(start / cols) * height];
    this.#context.putImageData(this.#strip, left, top, 0, 0, length * cellWidth, height);
  }
}
