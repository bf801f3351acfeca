import { backgroundOf, blinks, CODE_POINT, foregroundOf, LEFT_HALF, pictureOf, RIGHT_HALF } from '@tty1/core';
import type { Picture, VirtualConsole } from '@tty1/core';
import { cssColours } from '../cells.ts';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };
const STYLE = `pre { width: fit-content; font: 16px/1.15 'DejaVu Sans Mono', Menlo, Consolas, monospace; }
pre { direction: ltr; unicode-bidi: bidi-override; }
.wide { display: inline-block; width: 2ch; }
@keyframes blink { 50% { color: transparent; } }
@media (prefers-reduced-motion: no-preference) { .blink { animation: blink 0.5s step-end infinite; } }`;

/** A page with no script and no outside file. Colours are inline, so the `pre` can be pasted elsewhere. */
export function toHtml(vc: VirtualConsole, rowsAbove = 0): string {
  const palette = cssColours(vc.palette);
  const picture = pictureOf(vc.tty, rowsAbove);
  const rows = Array.from({ length: picture.rows }, (_, y) => rowToHtml(picture, y, palette));
  return `<!doctype html>
<html>
<meta charset="utf-8">
<title>${escapeHtml(vc.title || `tty${vc.number}`)}</title>
<style>
${STYLE}
</style>
<pre style="background:${palette[0]}">${rows.join('\n')}</pre>
</html>
`;
}

function rowToHtml({ cols, looks, characters }: Picture, y: number, palette: string[]): string {
  const runs: { attributes: string; text: string }[] = [];
  characters.subarray(y * cols, (y + 1) * cols).forEach((character, x) => {
    if (character & RIGHT_HALF && x > 0) return;
    const look = looks[y * cols + x];
    const [foreground, background] = [palette[foregroundOf(look)], palette[backgroundOf(look)]];
    const attributes = `style="color:${foreground};background:${background}"${blinks(look) ? ' class="blink"' : ''}`;
    const letter = character & RIGHT_HALF ? ' ' : escapeHtml(String.fromCodePoint(character & CODE_POINT));
    const text = character & LEFT_HALF && x + 1 < cols ? `<span class="wide">${letter}</span>` : letter;
    const last = runs.at(-1);
    if (last?.attributes === attributes) last.text += text;
    else runs.push({ attributes, text });
  });
  return runs.map(({ attributes, text }) => `<span ${attributes}>${text}</span>`).join('');
}

export function escapeHtml(text: string): string {
  return text.replace(/[&<>\p{Cc}]/gu, (letter) => ENTITIES[letter] ?? '\ufffd');
}
