import { CODE_POINT, LEFT_HALF, RIGHT_HALF, type Glyphs, type Surface } from '@tty1/core';

const MAX_CACHED = 8192;

/** Draws the characters that the console's font lacks with the browser's fonts, a cell at a time. */
export class BrowserGlyphs {
  /** For each code point, how much ink covers each pixel of two cells. */
  readonly #masks = new Map<number, Uint8ClampedArray>();
  #context?: CanvasRenderingContext2D;
  readonly #surface: Surface;
  readonly #glyphs: Glyphs;

  constructor(surface: Surface, glyphs: Glyphs) {
    this.#surface = surface;
    this.#glyphs = glyphs;
  }

  readonly draw = (start: number, character: number, ink: number, paper: number): void => {
    const { words, width } = this.#surface;
    const { cellWidth, height } = this.#glyphs;
    const mask = this.#maskOf(character);
    const left = character & RIGHT_HALF ? cellWidth : 0;
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < cellWidth; x++)
        words[start + y * width + x] = blend(ink, paper, mask[y * 2 * cellWidth + left + x]);
    }
  };

  #maskOf(character: number): Uint8ClampedArray {
    const cells = character & (LEFT_HALF | RIGHT_HALF) ? 2 : 1;
    const key = (character & CODE_POINT) * 2 + cells;
    let mask = this.#masks.get(key);
    if (!mask) {
      if (this.#masks.size === MAX_CACHED) this.#masks.clear();
      this.#masks.set(key, (mask = this.#render(String.fromCodePoint(character & CODE_POINT), cells)));
    }
    return mask;
  }

  #render(text: string, cells: number): Uint8ClampedArray {
    const { cellWidth, height } = this.#glyphs;
    const context = (this.#context ??= document
      .createElement('canvas')
      .getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D);
    context.clearRect(0, 0, 2 * cellWidth, height);
    context.font = `${Math.min(height, 2 * cellWidth) - 1}px monospace`;
    context.fillStyle = '#fff';
    context.textAlign = 'center';
    context.textBaseline = 'middle';
    context.fillText(text, (cells * cellWidth) / 2, height / 2, cells * cellWidth);
    // Brightness counts too, so that a coloured emoji keeps its features in one colour.
    const { data } = context.getImageData(0, 0, 2 * cellWidth, height);
    return Uint8ClampedArray.from({ length: data.length / 4 }, (_, at) => (data[4 * at + 1] * data[4 * at + 3]) / 255);
  }
}

function blend(ink: number, paper: number, coverage: number): number {
  let word = 0;
  for (let shift = 0; shift < 32; shift += 8) {
    word |= ((((ink >>> shift) & 255) * coverage + ((paper >>> shift) & 255) * (255 - coverage)) / 255) << shift;
  }
  return word;
}
