/** Pairs of first and last code point. */
// prettier-ignore
const WIDE = Int32Array.of(
  0x1100, 0x115f, 0x2329, 0x232a, 0x2e80, 0x303e, 0x3040, 0xa4cf, 0xac00, 0xd7a3, 0xf900, 0xfaff,
  0xfe10, 0xfe19, 0xfe30, 0xfe6f, 0xff00, 0xff60, 0xffe0, 0xffe6, 0x20000, 0x2fffd, 0x30000, 0x3fffd,
);

/** Emoji and combining marks take one cell. */
export function widthIn612(codePoint: number): number {
  if (codePoint < 0x20 || (codePoint >= 0x200b && codePoint <= 0x200f) || codePoint === 0xfeff) return 0;
  for (let index = 0; index < WIDE.length && codePoint >= WIDE[index]; index += 2) {
    if (codePoint <= WIDE[index + 1]) return 2;
  }
  return 1;
}
