import { MAX_COLS, MAX_ROWS } from '@tty1/core';
import { usageError, type FlagTable } from './flags.ts';

export const SCREEN_FLAGS = {
  size: { value: 'COLSxROWS', help: "the screen's size (the file's own, else 80x25)" },
  font: { value: 'cp437|FILE', help: "the boot font, a PSF file, or a font's name as for setfont" },
  display: { value: 'D', help: 'vga or framebuffer (vga, unless the font is too large for it)' },
  dialect: { value: 'D', help: 'linux (6.12), linux-7.3, manual, vt102 or xterm (linux)' },
} as const satisfies FlagTable;

export function sizeFrom(text: string): { cols: number; rows: number } {
  const [cols, rows] = (/^(\d+)[x×](\d+)$/i.exec(text) ?? []).slice(1).map(Number);
  if (cols >= 1 && cols <= MAX_COLS && rows >= 1 && rows <= MAX_ROWS) return { cols, rows };
  throw usageError(`--size must be columns and rows, from 1x1 to ${MAX_COLS}x${MAX_ROWS}, not "${text}"`);
}
