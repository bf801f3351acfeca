import { ansiToVga, BRIGHT } from '../../screen/colours.ts';
import { foldColour, foldIndexedColour } from '../../screen/folding.ts';
import { BLINK, BOLD, BRIGHT_COLOUR, DIM, ITALIC, REVERSE, UNDERLINE, type Pen } from '../../screen/pen.ts';
import type { Tty } from '../driver.ts';

const FOREGROUND_FOLLOWS = 38;
const BACKGROUND_FOLLOWS = 48;
const DIRECT = 2;
const INDEXED = 5;

/** By SGR value, the styles that it turns on and those that it turns off. */
const STYLES_ON = Uint8Array.from(
  Object.assign(Array<number>(30), { 1: BOLD, 2: DIM, 3: ITALIC, 4: UNDERLINE, 5: BLINK, 7: REVERSE, 21: UNDERLINE }),
);
const STYLES_OFF = Uint8Array.from(
  Object.assign(Array<number>(30), {
    1: DIM,
    2: BOLD,
    22: BOLD | DIM,
    23: ITALIC,
    24: UNDERLINE,
    25: BLINK,
    27: REVERSE,
  }),
);

export function selectGraphicRendition(tty: Tty): void {
  const { parameters, count } = tty.parser;
  const { pen } = tty.screen;
  const { hasBrightColours } = tty.rules;
  for (let index = 0; index < count; index++) {
    const value = parameters[index];
    if (value !== FOREGROUND_FOLLOWS && value !== BACKGROUND_FOLLOWS) {
      selectOne(tty, value, hasBrightColours);
      continue;
    }
    const kind = parameters[++index];
    let folded: number;
    if (kind === INDEXED && index + 1 < count) folded = foldIndexedColour(parameters[++index]);
    else if (kind === DIRECT && index + 3 < count)
      folded = foldColour(parameters[++index], parameters[++index], parameters[++index]);
    else continue;
    if (value === BACKGROUND_FOLLOWS) pen.setBackground(folded >> 4);
    else setFoldedForeground(pen, folded & 0x0f, hasBrightColours);
  }
  pen.refresh();
}

function selectOne(tty: Tty, value: number, hasBrightColours: boolean): void {
  const { pen } = tty.screen;
  if (value === 0) pen.reset();
  else if (value >= 10 && value <= 12) tty.charsets.selectFont(value - 10);
  else if (value < 30) pen.styles = (pen.styles & ~STYLES_OFF[value]) | STYLES_ON[value];
  else if (value <= 37) pen.setForeground(ansiToVga(value - 30));
  else if (value === 39) pen.setForeground(pen.defaultColours & 0x0f);
  else if (value <= 47) pen.setBackground(ansiToVga(value - 40));
  else if (value === 49) pen.setBackground(pen.defaultColours >> 4);
  else if (value >= 90 && value <= 97) setFoldedForeground(pen, ansiToVga(value - 90) | BRIGHT, hasBrightColours);
  else if (value >= 100 && value <= 107) pen.setBackground(ansiToVga(value - 100));
}

export function setFoldedForeground(pen: Pen, colour: number, hasBrightColours: boolean): void {
  pen.setForeground(colour & ~BRIGHT);
  if (!hasBrightColours) pen.setIntensity(colour & BOLD);
  else if (colour & BRIGHT) pen.styles |= BRIGHT_COLOUR;
}
