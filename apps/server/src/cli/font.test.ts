import { execFileSync } from 'node:child_process';
import { requireFont } from '@tty1/core';
import { fontFrom } from '@tty1/test';
import { describe, expect, test } from 'vitest';
import { whyMissing } from '../../../../scripts/system-tools.js';
import { fontAndDisplayFrom } from './font.ts';

describe.skipIf(whyMissing('console-setup-linux'))('--font', () => {
  test("takes every font of Debian's console-setup by its name", () => {
    const names = String(execFileSync('dpkg', ['-L', 'console-setup-linux'])).match(/[^/]+(?=\.psf\.gz$)/gm);
    expect(names.length).toBeGreaterThan(300);
    for (const name of names) {
      const font = fontFrom(name);
      requireFont(font);
      const [height, width = 8] = name.match(/(\d+)(?:x(\d+))?$/).slice(1);
      expect([font.name, font.width ?? 8, font.height]).toEqual([name, Number(width), Number(height)]);
    }
  }, 60_000);

  test('must suit a display that is named', () => {
    expect(() => fontAndDisplayFrom({ font: 'Lat15-Terminus32x16', display: 'vga' })).toThrow(
      'Lat15-Terminus32x16: the font is 16x32 pixels, which needs the framebuffer display, not vga',
    );
    expect(() => fontAndDisplayFrom({ display: 'ega' })).toThrow(/--display.*vga.*framebuffer/);
    expect(() => fontFrom('Lat15-Nothing')).toThrow('cannot read the font Lat15-Nothing');
  });
});
