// The kernel's tables from bytes to code points.

/** U+F000 plus a glyph's number shows that glyph, whatever the map says. */
export const DIRECT_GLYPHS = 0xf000;

/** The IBM PC's code page: the character of each byte, which is also that of each glyph in the font that Linux boots with. */
export const CP437: string =
  '\0☺☻♥♦♣♠•◘○◙♂♀♪♫☼▶◀↕‼¶§▬↨↑↓→←∟↔▲▼' +
  String.fromCharCode(...Array.from({ length: 95 }, (_, index) => 0x20 + index)) +
  '⌂ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐' +
  '└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xa0';

export type ByteMapName = 'latin1' | 'graphics' | 'ibm' | 'user';

/** Latin-1, with runs of other characters from the given bytes on. */
export function patchLatin1(runs: Record<number, string>): Uint16Array {
  const map = Uint16Array.from({ length: 256 }, (_, byte) => byte);
  for (const [start, run] of Object.entries(runs)) {
    [...run].forEach((character, index) => (map[Number(start) + index] = character.charCodeAt(0)));
  }
  return map;
}

export const FIXED_MAPS = {
  latin1: patchLatin1({}),
  graphics: patchLatin1({ 0x2b: '→←↑↓', 0x30: '█', 0x5f: '\xa0◆▒␉␌␍␊°±░␋┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·' }),
  ibm: patchLatin1({ 0: CP437 }),
};

/** The fourth table, which `mapscrn` loads. The keyboard's 8-bit mode uses it too. */
export class UserMap {
  codePoints: Uint16Array = Uint16Array.from({ length: 256 }, (_, byte) => DIRECT_GLYPHS | byte);

  toCodePoint(byte: number): number {
    return this.codePoints[byte] === (DIRECT_GLYPHS | byte) ? byte : this.codePoints[byte];
  }

  /** -1 if no byte stands for it. */
  toByte(codePoint: number): number {
    return this.codePoints.findIndex((entry, byte) => entry === codePoint || this.toCodePoint(byte) === codePoint);
  }
}

/** Latin-1 for a set that the kernel lacks. */
export function byteMap(name: string, userMap: UserMap): Uint16Array {
  if (name === 'user') return userMap.codePoints;
  return name === 'graphics' || name === 'ibm' ? FIXED_MAPS[name] : FIXED_MAPS.latin1;
}
