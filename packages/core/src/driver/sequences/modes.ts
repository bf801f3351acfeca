// Setting modes, and reporting on them.
import { encodeLatin1 } from '../../base/bytes.ts';
import { NO_REPORTS } from '../../state/terminal.ts';
import { send, type Tty } from '../driver.ts';

const STATUS = 5;
const CURSOR_POSITION = 6;

/** Sets or resets each mode among the parameters. */
export function setModes(tty: Tty, prefix: '' | '?', isOn: boolean): void {
  const { parameters, count } = tty.parser;
  const modes = tty.rules.modesByPrefix[prefix];
  for (let index = 0; index < count; index++) modes.get(parameters[index])?.(tty, isOn);
}

export function setOriginMode({ screen }: Tty, isOn: boolean): void {
  screen.originMode = isOn;
  screen.address(0, 0);
}

/** Resetting any kind of report ends them all. */
export function setMouseMode(tty: Tty, reports: number, isOn: boolean): void {
  tty.mouseModes.reports = isOn ? reports : NO_REPORTS;
}

export function setBracketedPaste({ keyModes }: Tty, isOn: boolean): void {
  keyModes.bracketsPaste = isOn;
}

export function reply(tty: Tty, text: string): void {
  send(tty, encodeLatin1(text));
}

/** DSR. `rowOffset` is added to the cursor's row: dialects disagree on it in origin mode. */
export function reportStatus(tty: Tty, kind: number, rowOffset: number): void {
  if (kind === STATUS) reply(tty, '\x1b[0n');
  if (kind === CURSOR_POSITION) reply(tty, `\x1b[${tty.screen.y + rowOffset + 1};${tty.screen.x + 1}R`);
}
