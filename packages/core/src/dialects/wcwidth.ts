// The widths that programs reckon with: glibc's `wcwidth`, as its differences from Linux 7.3.
// The two properties are the platform's. They have hardly changed since Unicode 15, which every supported one has.
import { widthIn73 } from './unicode-7.3.ts';

/** By width. The last that matches counts. */
const CORRECTIONS = [
  // The vowels and final consonants of Korean syllables
  /[\u1160-\u11ff\ud7b0-\ud7fb]/,
  // Marks that take room, signs that span numbers, and pictographs that are text unless a selector follows
  /[\p{Mc}\xad\u0600-\u0605\u06dd\u070f\u0890\u0891\u08e2\u2640\u2642\u26a7\u{110bd}\u{110cd}\u{1f000}-\u{1f0ff}\u{1f300}-\u{1fa6f}]/u,
  // Emoji, less the letters of flags, and a few signs of Chinese and Korean
  /(?!\p{RI})[\u302e\u302f\p{EPres}\u{16ff0}\u{16ff1}\u3248-\u324f]/u,
];

export function wcwidth(codePoint: number): number {
  const character = String.fromCodePoint(codePoint);
  const width = CORRECTIONS.findLastIndex((pattern) => pattern.test(character));
  return width < 0 ? widthIn73(codePoint) : width;
}
