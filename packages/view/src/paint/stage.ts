import type { WindowSize } from '@tty1/core';
import { append } from '../dom.ts';
import type { Frame, Position } from '../frames/frame.ts';
import type { ConsoleOptions } from '../options.ts';
import { fit, pixelSize, place, type Area, type Size } from './layout.ts';

type Sizing = Pick<ConsoleOptions, 'size' | 'zoom'>;

const STANDARD: Size = { cols: 80, rows: 25 };
/** Stands in until the first frame says how large a cell is. */
const STANDARD_CELL: Area = { width: 9, height: 16 };
const FLASH_MILLISECONDS = 350;

/** A console's elements, and where they lie. Within `picture`, a CSS pixel is one of the display's. */
export class Stage {
  readonly root: HTMLElement;
  readonly picture: HTMLElement;
  readonly canvas: HTMLCanvasElement;
  /** In the picture's pixels. */
  cell = STANDARD_CELL;
  /** Each console's grid follows from the window's pixels, whatever cell this one has. */
  countsPixels = false;
  /** There is history to scroll back to. */
  hasLinesAbove = false;
  #sizing: Sizing;
  /** Gives the console a size in a host that has none of its own. */
  readonly #strut: HTMLElement;
  readonly #thumb: HTMLElement;
  readonly #onChange: () => void;
  /** In CSS pixels. */
  #box: Area = { width: 0, height: 0 };
  #grid: Size;
  #fitted?: WindowSize;
  #covered = 0;

  /** `onChange` is called when `wantedSize` may have changed. */
  constructor(host: ParentNode, sizing: Sizing, onChange: () => void, signal: AbortSignal) {
    this.#sizing = sizing;
    this.#grid = sizing.size ?? STANDARD;
    this.#onChange = onChange;
    this.root = append(
      host,
      'div',
      'position:relative;height:100%;overflow:hidden;overflow:clip;background:#000;direction:ltr;text-align:left;' +
        'cursor:text;-webkit-user-select:none;user-select:none;-webkit-tap-highlight-color:#0000',
    );
    this.#strut = append(this.root, 'div', 'max-width:100%');
    // Sizes are rounded to CSS pixels in places, but a transform is exact.
    this.picture = append(this.root, 'div', 'position:absolute;left:0;top:0;transform-origin:0 0');
    this.canvas = append(this.picture, 'canvas', 'display:block;max-width:none', { 'aria-hidden': 'true' });
    this.#thumb = append(this.root, 'div', 'position:absolute;right:2px;width:4px;border-radius:2px;background:#888c');

    this.#arrange();
    this.#box = { width: this.root.clientWidth, height: this.root.clientHeight };
    const observer = new ResizeObserver(([{ contentRect }]) => {
      this.#box = contentRect;
      this.#rearrange();
    });
    observer.observe(this.root);
    this.#watchPixelRatio(signal);
    signal.addEventListener('abort', () => {
      observer.disconnect();
      this.root.remove();
    });
  }

  get wantedSize(): WindowSize {
    const { size, zoom } = this.#sizing;
    if (size) return { cols: size.cols, rows: size.rows };
    if (this.#box.width && this.#box.height)
      return (this.#fitted = fit(this.#room, this.cell, pixelSize(devicePixelRatio, zoom)));
    // A host that is not displayed has no size to fit.
    return { ...this.#fitted, ...this.#grid };
  }

  get #room(): Area {
    return { width: this.#box.width * devicePixelRatio, height: this.#box.height * devicePixelRatio };
  }

  /** The cell under a point of the window, counted on beyond the edges, and in fractions. */
  cellAt({ clientX, clientY }: { clientX: number; clientY: number }): { x: number; y: number } {
    const { left, top, width, height } = this.canvas.getBoundingClientRect();
    return { x: ((clientX - left) / width) * this.#grid.cols, y: ((clientY - top) / height) * this.#grid.rows };
  }

  /** Follows a frame that has been painted. */
  show({ cols, rows, glyphs, palette, position }: Frame): void {
    if (palette) this.root.style.background = `rgb(${palette.subarray(0, 3).join()})`;
    this.hasLinesAbove = position.top > position.first;
    this.#showThumb(position, rows);
    if (cols === this.#grid.cols && rows === this.#grid.rows && !glyphs) return;
    this.#grid = { cols, rows };
    if (glyphs) {
      this.cell = { width: glyphs.cellWidth, height: glyphs.height };
      this.countsPixels = !glyphs.isCard;
    }
    this.#rearrange();
  }

  setSizing(sizing: Sizing): void {
    this.#sizing = sizing;
    this.#arrange();
  }

  /** A notice lies over this many CSS pixels at the bottom. The picture makes way: a smaller grid would lose text. */
  keepClear(height: number): void {
    if (height === this.#covered) return;
    this.#covered = height;
    this.#arrange();
  }

  /** The visible bell. A new one does not begin during the last, so that it never flickers. */
  flash(): void {
    if (this.root.getAnimations().length === 0)
      this.root.animate({ filter: ['invert(0.25)', 'none'] }, FLASH_MILLISECONDS);
  }

  #arrange(): void {
    const { size, zoom } = this.#sizing;
    const ratio = devicePixelRatio;
    const pixel = pixelSize(ratio, zoom);
    const picture = { width: this.#grid.cols * this.cell.width, height: this.#grid.rows * this.cell.height };
    const { style } = this.#strut;
    style.width = `${((size ? picture.width : STANDARD.cols * STANDARD_CELL.width) * pixel) / ratio}px`;
    style.height = size ? '' : `${(STANDARD.rows * STANDARD_CELL.height * pixel) / ratio}px`;
    style.aspectRatio = size ? `${picture.width}/${picture.height}` : '';

    // A grid that is about to be fitted anew is cut off for a moment, which is calmer than shrinking it.
    const { scale, left, top } = place(this.#room, picture, size && !zoom ? Infinity : pixel, this.#covered * ratio);
    this.picture.style.transform = `translate(${left / ratio}px,${top / ratio}px) scale(${scale / ratio})`;
    this.canvas.style.imageRendering = Number.isInteger(scale) ? 'pixelated' : 'auto';
    // Where the grid leaves much of the room empty, a hairline shows its edge.
    this.canvas.style.outline =
      left > this.cell.width * scale || top > this.cell.height * scale ? '1px solid #8883' : '';
  }

  #rearrange(): void {
    this.#arrange();
    this.#onChange();
  }

  #showThumb({ first, top, live }: Position, rows: number): void {
    const { style } = this.#thumb;
    if (top === live && !style.height) return;
    const share = Math.max(rows / (live - first + rows), 0.05);
    style.height = top < live ? `${100 * share}%` : '';
    style.top = `${(100 * (1 - share) * (top - first)) / (live - first || 1)}%`;
  }

  /** The ratio changes with the browser's zoom, and on the way to another monitor. */
  #watchPixelRatio(signal: AbortSignal): void {
    const changed = (): void => {
      this.#watchPixelRatio(signal);
      this.#rearrange();
    };
    matchMedia(`(resolution:${devicePixelRatio}dppx)`).addEventListener('change', changed, { signal, once: true });
  }
}
