// Terminus, in sizes between the built-in font and its double. See LICENSE-TERMINUS.

/** No 256 glyphs hold every alphabet, and on the framebuffer a font of 512 costs bright backgrounds. */
const ALPHABETS = {
  Lat15: 'Western',
  Lat2: 'Central European',
  Greek: 'Greek',
  CyrSlav: 'Cyrillic',
  Uni2: 'all four, 8 backgrounds',
};

const HEIGHTS = [20, 24, 28];

const ADDRESSES = import.meta.glob<string>('./terminus/*.psf.gz', {
  query: '?url&no-inline',
  import: 'default',
  eager: true,
});

/** The label of each font, by the name that `setfont` knows it by. */
export const TERMINUS: Readonly<Record<string, string>> = Object.fromEntries(
  Object.entries(ALPHABETS).flatMap(([set, alphabet]) =>
    HEIGHTS.map((height) => [
      `${set}-Terminus${height}x${height / 2}`,
      `Terminus ${height / 2}×${height}, ${alphabet}`,
    ]),
  ),
);

export async function fetchTerminus(name: string): Promise<Blob> {
  const response = await fetch(ADDRESSES[`./terminus/${name}.psf.gz`]).catch(() => undefined);
  if (!response?.ok)
    throw new Error(response ? `the server answered ${response.status}` : 'the server does not answer');
  return response.blob();
}
