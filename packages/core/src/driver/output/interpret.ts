import { COMMAND, CONTROL, CSI, ESCAPE, PALETTE } from '../../parser/parser.ts';
import { csiIndex, type Tty } from '../driver.ts';
import { runFastPath } from './fast-path.ts';
import { followRedraw } from './redraw.ts';
import { showInWindow, WINDOW_SIZE } from './window.ts';

/** Prints the text in `bytes` and carries out the sequences between it. They may end anywhere. */
export function interpret(tty: Tty, bytes: Uint8Array): void {
  if (bytes.length === 0) return;
  tty.device.writes++;
  tty.shared.selection.clearOn(tty.number);
  for (let start = 0; start < bytes.length; start += WINDOW_SIZE) {
    const piece = bytes.length > WINDOW_SIZE ? bytes.subarray(start, start + WINDOW_SIZE) : bytes;
    const outer = showInWindow(piece);
    try {
      interpretPiece(tty, piece);
    } finally {
      showInWindow(outer);
    }
  }
}

function interpretPiece(tty: Tty, bytes: Uint8Array): void {
  const { parser, rules, screen } = tty;
  let at = 0;
  while (at < bytes.length) {
    if (parser.isIdle && !screen.redraw && rules.isPlain(tty)) at = runFastPath(tty, at);
    if (at === bytes.length) return;
    if (parser.isIdle && rules.printByte(tty, bytes[at])) {
      screen.redraw = undefined;
      at++;
    } else {
      at = parser.parse(bytes, at, rules.grammar);
      if (!screen.redraw || !followRedraw(tty, screen.redraw)) dispatch(tty);
    }
  }
}

function dispatch(tty: Tty): void {
  const { rules } = tty;
  const { found, final, prefix, parameters, intermediates, text } = tty.parser;
  switch (found) {
    case CSI:
      return rules.csiByIndex[csiIndex(prefix, final)]?.(tty, parameters[0], parameters[1]);
    case CONTROL:
      return rules.controls[final]?.(tty);
    case ESCAPE: {
      const sequence = intermediates + String.fromCharCode(final);
      const action = rules.escapes[sequence];
      return action ? action(tty) : rules.designate(tty, sequence);
    }
    case PALETTE:
      return rules.setPalette(tty, text);
    case COMMAND:
      return rules.command(tty, text);
  }
}
