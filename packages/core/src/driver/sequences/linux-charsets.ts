// How the kernel reads bytes: as UTF-8, or through the table in G0 or G1.
import type { Table } from '../../base/dispatch.ts';
import { byteMap, type ByteMapName } from '../../fonts/byte-maps.ts';
import { DEL, EIGHT_BIT_CSI } from '../../parser/parser.ts';
import type { TextMode, Tty } from '../driver.ts';
import { printUtf8Byte } from '../output/print.ts';

const BYTE_MAP_NAMES: Table<ByteMapName> = { B: 'latin1', 0: 'graphics', U: 'ibm', K: 'user' };

/** A bit for each code below 32 that is a control in 8-bit mode, and for each that stays one when controls are shown. */
const CONTROLS = 0x0d00ff81;
const CONTROLS_NEVER_SHOWN = 0x0800f501;

export function isPlainUtf8({ charsets, screen }: Tty): boolean {
  return charsets.utf8 && !charsets.displayControls && charsets.decoder.missing === 0 && !screen.insertMode;
}

export function kernelTextMode({ charsets: { utf8, displayControls, current } }: Tty): TextMode {
  return utf8 && !displayControls
    ? { isUtf8: true, set: 'latin1', ignoresSets: true }
    : { isUtf8: false, set: current };
}

export function printKernelByte(tty: Tty, byte: number): boolean {
  const { utf8, displayControls, toggleMeta } = tty.charsets;
  if (utf8 && !displayControls) return printUtf8Byte(tty, byte);
  return printThroughMap(tty, byte, toggleMeta ? byte | 0x80 : byte);
}

/** Prints entry `index` of the current table, unless `byte` is a control. */
export function printThroughMap(tty: Tty, byte: number, index: number): boolean {
  const { current, displayControls } = tty.charsets;
  const codePoint = byteMap(current, tty.shared.userMap)[index];
  if (codePoint === 0 || isControl(byte, displayControls)) return false;
  tty.rules.printMapped(tty, byte, codePoint);
  return true;
}

function isControl(byte: number, displayControls: boolean): boolean {
  if (byte < 0x20) return (((displayControls ? CONTROLS_NEVER_SHOWN : CONTROLS) >> byte) & 1) === 1;
  return byte === EIGHT_BIT_CSI || (byte === DEL && !displayControls);
}

/** SO and SI. Showing controls is what suspends UTF-8 while G1 is in use. */
export function shiftTo({ charsets }: Tty, index: number): void {
  charsets.invoke(index);
  charsets.displayControls = index === 1;
}

/** `ESC (` and `ESC )`. An unknown name designates the same table again. */
export function designateByteMap({ charsets }: Tty, [intermediate, name]: string): void {
  const index = '()'.indexOf(intermediate);
  if (index >= 0) charsets.designate(index, BYTE_MAP_NAMES[name] ?? charsets.sets[index]);
}
