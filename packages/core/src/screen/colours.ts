export const BRIGHT = 8;

/** SGR and palettes count red as 1 and blue as 4; a VGA attribute does the opposite. */
export function vgaToAnsi(colour: number): number {
  return (colour & 0b1010) | ((colour & 1) << 2) | ((colour >> 2) & 1);
}

export const ansiToVga = vgaToAnsi;

export function rgb(red: number, green: number, blue: number): number {
  return ((red & 0xff) << 16) | ((green & 0xff) << 8) | (blue & 0xff);
}

/** Red, green and blue of the 16 colours after boot, in SGR order. */
export const DEFAULT_PALETTE: Readonly<Uint8Array> = /* @__PURE__ */ Uint8Array.from({ length: 48 }, (_, index) => {
  const [colour, channel] = [Math.floor(index / 3), index % 3];
  const isBrownsGreen = colour === 3 && channel === 1;
  return isBrownsGreen ? 0x55 : ((colour >> channel) & 1) * 0xaa + (colour >> 3) * 0x55;
});

export function setPaletteColour(palette: Uint8Array, index: number, colour: number): void {
  palette[index * 3] = colour >> 16;
  palette[index * 3 + 1] = colour >> 8;
  palette[index * 3 + 2] = colour;
}
