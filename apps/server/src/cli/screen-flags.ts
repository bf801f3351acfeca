import { parseSize } from '@tty1/test';
import { usageError, type FlagTable } from './flags.ts';

export const SCREEN_FLAGS = {
  size: { value: 'COLSxROWS', help: "the screen's size (the file's own, else 80x25)" },
  font: { value: 'cp437|FILE', help: "the boot font, a PSF file, or a font's name as for setfont" },
  display: { value: 'D', help: 'vga or framebuffer (vga, unless the font is too large for it)' },
  dialect: { value: 'D', help: 'linux (6.12), linux-7.3, manual, vt102 or xterm (linux)' },
} as const satisfies FlagTable;

export function sizeFrom(text: string): { cols: number; rows: number } {
  try {
    return parseSize(text);
  } catch (error) {
    throw usageError(`--${(error as Error).message}`);
  }
}
