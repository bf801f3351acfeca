const DARK = ['black', 'red', 'green', 'brown', 'blue', 'magenta', 'cyan', 'light grey'];
const BRIGHT = [
  'dark grey',
  'bright red',
  'bright green',
  'yellow',
  'bright blue',
  'bright magenta',
  'bright cyan',
  'white',
];

/** In the order of SGR, as they look after boot. */
export const COLOUR_NAMES: readonly string[] = [...DARK, ...BRIGHT];
