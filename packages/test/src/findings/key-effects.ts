// What a key did to the screen: the difference between the screens before and after it.
import { backgroundOf, CODE_POINT, foregroundOf, pictureOf, type Picture, type Tty } from '@tty1/core';
import { harmless, quote, type CellRun, type ReportFlaw, type Cause } from './flaw.ts';
import { cellsOf, isBlank, lettered, placeOf, runsOf, textOfRun, type Run } from './view.ts';

/** One letter in other colours is more likely a drawn cursor than a highlight. */
const MIN_HIGHLIGHT_CELLS = 2;

const KEY_ADVICE =
  "Read keys by terminfo, or learn the console's own: F1 to F5 are \\e[[A to \\e[[E, Home \\e[1~ and End \\e[4~.";
const MODIFIER_ADVICE =
  'Since Linux 7.1, keys with modifiers send what they do in xterm: read or skip such sequences whole.';

export interface Keystroke {
  name: string;
  source: Cause;
  before: Picture;
  cursor: { x: number; y: number };
}

export function keystrokeOn(tty: Tty, name: string, source: Cause): Keystroke {
  return { name: harmless(name), source, before: pictureOf(tty), cursor: { x: tty.screen.x, y: tty.screen.y } };
}

/** Returns whether the end of the key's sequence has appeared as text. */
export function reportMisreadKey(key: Keystroke, after: Picture, report: ReportFlaw): boolean {
  const { name, source, before } = key;
  if (!/^\x1b[[O]./.test(source.bytes) || before.cols !== after.cols || before.rows !== after.rows) return false;
  for (let y = 0; y < after.rows; y++) {
    const run = changeIn(before, after, y);
    const text = run && appearance(key, after, run);
    if (!run || !text) continue;
    const words = {
      message: `${name} types ${quote(text)}`,
      advice: source.bytes.includes(';') ? MODIFIER_ADVICE : KEY_ADVICE,
    };
    const place: CellRun = placeOf(after, { start: run.end - text.length, end: run.end });
    report({ kind: 'misread-key', subject: name, source, describe: () => words }, place);
    return true;
  }
  return false;
}

/** What is new in a row, whether it was written over the old text or pushed that aside. */
function changeIn(before: Picture, after: Picture, y: number): Run | undefined {
  let [start, end] = [y * after.cols, (y + 1) * after.cols];
  while (start < end && before.characters[start] === after.characters[start]) start++;
  while (end > start && before.characters[end - 1] === after.characters[end - 1]) end--;
  const [old, now] = [before, after].map((picture) => textOfRun(picture, { start, end }).trimEnd());
  end = start + (old && now.endsWith(old) ? now.length - old.length : now.length);
  while (start < end && isBlank(after, start)) start++;
  return start < end ? { start, end } : undefined;
}

function appearance({ source: { bytes }, before, cursor }: Keystroke, after: Picture, run: Run): string | undefined {
  const text = textOfRun(after, run);
  const echo = `^[${bytes.slice(1)}`;
  const word = text.slice(text.lastIndexOf(' ') + 1);
  const hadEcho = before.text().some((row) => row.includes(echo));
  if (text === echo || (text.endsWith(echo) && !hadEcho)) return echo;
  if (!bytes.endsWith(word) || (word !== text && !word.startsWith('['))) return undefined;
  if (word.length > 1) return word;
  // A lone A is more often a program's own text. It counts after F1 to F5, where it was typed or nothing was.
  const isTypedHere = run.start === cursor.y * after.cols + cursor.x || isBlank(before, run.start);
  return isTypedHere && (word === '~' || bytes.startsWith('\x1b[[')) ? word : undefined;
}

/** A highlight has moved if unchanged text in one place has exchanged colours with unchanged text in another. */
export function reportCursorElsewhere({ name, source, before, cursor }: Keystroke, tty: Tty, report: ReportFlaw): void {
  const after = pictureOf(tty);
  if (tty.screen.x !== cursor.x || tty.screen.y !== cursor.y || before.cols !== after.cols) return;
  const colours = ({ looks }: Picture, at: number): number => looks[at] & 0xff;
  const changeAt = (at: number): number | undefined =>
    (before.characters[at] & CODE_POINT) === (after.characters[at] & CODE_POINT) &&
    colours(before, at) !== colours(after, at)
      ? (colours(before, at) << 8) | colours(after, at)
      : undefined;
  const runs = runsOf(after, changeAt).filter((run) => lettered(after, cellsOf(run)).length >= MIN_HIGHLIGHT_CELLS);
  const changes = new Set(runs.map(({ start }) => changeAt(start)));
  const exchanged = runs.filter(({ start }) => changes.has((colours(after, start) << 8) | colours(before, start)));
  if (exchanged.length === 0) return;
  const highlight = exchanged.reduce((best, run) => (contrastOf(after, run) > contrastOf(after, best) ? run : best));
  const words = {
    message: `${name} moves the highlight to ${quote(textOfRun(after, highlight))}, but the cursor stays, so a screen reader says nothing`,
    advice: 'Put the cursor on the highlighted item, even if the cursor is hidden.',
  };
  report({ kind: 'cursor-elsewhere', subject: 'highlight', source, describe: () => words }, placeOf(after, highlight));
}

/** How much a run stands out from the rows near it. Another background counts for more than another foreground. */
function contrastOf({ cols, looks }: Picture, { start }: Run): number {
  const own = looks[start];
  const near = [-2, -1, 1, 2].map((rows) => looks[start + rows * cols]).filter((look) => look !== undefined);
  const contrasts = near.map((look) =>
    backgroundOf(look) !== backgroundOf(own) ? 4 : Number(foregroundOf(look) !== foregroundOf(own)),
  );
  return contrasts.reduce((sum, contrast) => sum + contrast, 0) / near.length;
}
