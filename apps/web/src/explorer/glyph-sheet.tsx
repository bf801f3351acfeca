import { backgroundOf, drawGlyph, foregroundOf, inksOf, type Glyphs } from '@tty1/core';
import { useEffect, useRef, type CanvasHTMLAttributes, type ReactNode } from 'react';

/** Pixels around each glyph. */
const MARGIN = 1;

interface Props extends CanvasHTMLAttributes<HTMLCanvasElement> {
  glyphs: Glyphs;
  palette: Uint8Array;
  look: number;
  first: number;
  cols?: number;
  rows?: number;
}

/** Consecutive glyphs of a font, as the display draws them. */
export function GlyphSheet({ glyphs, palette, look, first, cols = 1, rows = 1, ...rest }: Props): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [pitchX, pitchY] = [glyphs.cellWidth + 2 * MARGIN, glyphs.height + 2 * MARGIN];
  const [width, height] = [cols * pitchX, rows * pitchY];
  useEffect(() => {
    const image = new ImageData(width, height);
    const inks = inksOf(palette);
    const [foreground, background] = [inks[foregroundOf(look)], inks[backgroundOf(look)]];
    const surface = { words: new Int32Array(image.data.buffer).fill(background), width };
    for (let at = 0; at < cols * rows; at++) {
      const start = (Math.floor(at / cols) * pitchY + MARGIN) * width + (at % cols) * pitchX + MARGIN;
      drawGlyph(surface, start, glyphs, first + at, foreground, background);
    }
    canvas.current?.getContext('2d')?.putImageData(image, 0, 0);
  });
  return <canvas ref={canvas} role="img" width={width} height={height} {...rest} />;
}
