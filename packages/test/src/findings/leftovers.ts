// What a program that has ended leaves for the shell after it.
import { describeColours } from '@tty1/catalogue';
import { K_UNICODE, looksOn, type Tty } from '@tty1/core';
import type { ReportFlaw, Cause } from './flaw.ts';
import { PLAIN } from './style.ts';
import { isBlank, placeOf, runsOf, type View } from './view.ts';

const LIGHT_GREY_ON_BLACK = 0x07;
const NO_CURSOR = 1;

/** Each is a test, what is left if it holds, and how to undo that. */
const STATES: [isLeft: (tty: Tty) => boolean, what: string, remedy: string][] = [
  [({ cursorStyle }) => !cursorStyle.visible, 'the cursor hidden', 'Send \\e[?25h'],
  [({ cursorStyle }) => (cursorStyle.type & 0x0f) === NO_CURSOR, 'the cursor hidden by its shape', 'Send \\e[?0c'],
  [({ screen }) => screen.pen.reverseScreen, 'the screen in reverse video', 'Send \\e[?5l'],
  [
    ({ screen }) => screen.pen.defaultColours !== LIGHT_GREY_ON_BLACK,
    'other default colours',
    'Send \\e[0;37;40m\\e[8]',
  ],
  [
    ({ palette, shared }) => palette.some((level, at) => level !== shared.defaultPalette[at]),
    'its palette',
    'Send \\e]R',
  ],
  [({ keyModes }) => keyModes.encoding !== K_UNICODE, 'the keyboard out of Unicode mode', 'Restore it with KDSKBMODE'],
  [({ keyModes }) => keyModes.applicationCursor, 'the cursor keys in application mode', 'Send \\e[?1l'],
  [({ keyModes }) => keyModes.applicationKeypad, 'the keypad in application mode', 'Send \\e>'],
  [({ keyModes }) => keyModes.newline, 'the keyboard in new line mode', 'Send \\e[20l'],
  [({ keyModes }) => !keyModes.autorepeat, 'the keyboard without autorepeat', 'Send \\e[?8h'],
  [({ mouseModes }) => mouseModes.reports !== 0, 'mouse reports on', 'Send \\e[?1000l'],
  [({ device }) => device.graphics, 'the console in graphics mode', 'Restore KD_TEXT with KDSETMODE'],
  [({ screen }) => screen.top > 0 || screen.bottom < screen.grid.rows, 'a scrolling region', 'Send \\e[r'],
  [(tty) => !tty.rules.textMode(tty).isUtf8, 'another character set than UTF-8', 'Send \\x0f\\e[10m\\e%G'],
];

export class Leftovers {
  readonly #tty: Tty;
  readonly #wereSet: boolean[];
  /** By state, what has set it. */
  readonly #causes: (Cause | undefined)[] = [];
  /** What first took the colours from the default. */
  #rendition?: Cause;

  constructor(tty: Tty) {
    this.#tty = tty;
    this.#wereSet = STATES.map(([isLeft]) => isLeft(tty));
  }

  /** Call it after anything that may have changed a mode. */
  follow(source: Cause): void {
    this.followRendition(source);
    STATES.forEach(([isLeft], index) => {
      this.#causes[index] = isLeft(this.#tty) ? (this.#causes[index] ?? source) : undefined;
    });
  }

  /** The quick way, for a sequence that changes nothing but colours. */
  followRendition(source: Cause): void {
    const { attribute, defaultColours } = this.#tty.screen.pen;
    this.#rendition = attribute === defaultColours ? undefined : (this.#rendition ?? source);
  }

  report(report: ReportFlaw): void {
    const tty = this.#tty;
    const { x, y, pen } = tty.screen;
    const leaves = (subject: string, source: Cause, remedy: string, outcome = subject): void => {
      const words = { message: 'The program ends and leaves', outcome, advice: `${remedy} before the program ends.` };
      report({ kind: 'left-behind', subject, source, describe: () => words }, { x, y, length: 1 });
    };
    STATES.forEach(([, what, remedy], index) => {
      const cause = this.#causes[index];
      if (cause && !this.#wereSet[index]) leaves(what, cause, remedy);
    });
    const look = looksOn(tty)(pen.attribute);
    if (pen.reverseScreen || look === looksOn(tty)(pen.defaultColours)) return;
    const remedy = 'SGR 39 does not undo a bright colour here: send \\e[0m';
    leaves(
      'colours',
      this.#rendition ?? PLAIN.source,
      pen.colours === pen.defaultColours ? remedy : 'Send \\e[0m',
      `the colours ${describeColours(look)}`,
    );
  }
}

/** Reports text that was drawn for the alternate screen, and is still there. `source` is the last switch of screens. */
export function reportLastFrame({ picture, origins }: View, report: ReportFlaw, source = PLAIN.source): void {
  const [first] = runsOf(picture, (at) => (origins[at]?.isOnAlternate && !isBlank(picture, at)) || undefined);
  if (!first) return;
  const words = source.bytes.endsWith('h')
    ? {
        message: 'The program ends on the alternate screen, so its last frame stays',
        advice: 'Clear the screen and send \\e[?1049l before the program ends.',
      }
    : {
        message: 'The last frame stays, since this console has no such alternate screen',
        advice: 'Clear the screen (\\e[H\\e[2J) before leaving the alternate screen.',
      };
  report({ kind: 'left-behind', subject: 'last frame', source, describe: () => words }, placeOf(picture, first));
}
