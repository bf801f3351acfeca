// Four sets, G0 to G3, one of them invoked for the low bytes and one for the high.
import type { Table } from '../../base/dispatch.ts';
import { SPACE } from '../../fonts/glyph-map.ts';
import { doubleByteCharacter, singleByteCharacter, type SetName } from '../../fonts/iso-sets.ts';
import { DEL, EIGHT_BIT_CSI } from '../../parser/parser.ts';
import type { TextMode, Tty } from '../driver.ts';
import { endCharacter, printCharacter, printUtf8Byte } from '../output/print.ts';

const EIGHT_BIT_SHIFTS: Table<number> = { 0x8e: 2, 0x8f: 3 };
const KERNEL_NAMES: Table<SetName> = { '(B': 'latin1', '(0': 'graphics' };
/** `$` for a multibyte set, the intermediate that says where it goes, and its name. */
const DESIGNATION = /^(\$?)([()*+\-./]?)([ -/]*[0-~])$/;

export function designateIso2022({ charsets }: Tty, sequence: string, isKnown: (set: SetName) => boolean): void {
  const [, multibyte, target, name] = DESIGNATION.exec(sequence) ?? [];
  if (!multibyte && !target) return;
  const has96 = target >= '-';
  const set = `${multibyte ? '$' : has96 ? '-' : '('}${name}` as const;
  const known = KERNEL_NAMES[set] ?? set;
  if (isKnown(known)) charsets.designate(has96 ? ',-./'.indexOf(target) : '()*+'.indexOf(target), known);
}

/** G0 stays ASCII, and the others always have 96 characters. */
export function designateUnderIso4873(tty: Tty, sequence: string, isKnown: (set: SetName) => boolean): void {
  const same = sequence.replace(/^[)*+]/, (target) => '-./'[')*+'.indexOf(target)]);
  if (/^\$?[)*+\-./]/.test(same)) designateIso2022(tty, same, isKnown);
}

/** ISO 4873 has none: its low bytes are always G0. */
export function lockingShift({ charsets, shared }: Tty, index: number): void {
  if (!shared.settings.iso4873) charsets.invoke(index);
}

export function isPlainAscii({ charsets, screen }: Tty): boolean {
  const isMidCharacter = charsets.singleShift + charsets.leadByte + charsets.decoder.missing > 0;
  return charsets.utf8 && charsets.sets[charsets.left] === 'latin1' && !isMidCharacter && !screen.insertMode;
}

export function iso2022TextMode({ charsets, device: { isStopped } }: Tty): TextMode {
  const { utf8, sets, singleShift, left, right } = charsets;
  const set = sets[singleShift || left];
  const isShifted = singleShift > 0;
  const highSet = utf8 || isShifted ? undefined : sets[right];
  return { isUtf8: utf8 && !isShifted, set, highSet, isShifted, dropsDel: set[0] !== '-', isStopped };
}

/** High bytes are UTF-8 until `ESC % @`, except after a single shift. */
export function printIso2022Byte(tty: Tty, byte: number): boolean {
  const { charsets } = tty;
  const isHigh = byte >= 0x80;
  if (isHigh && charsets.utf8 && charsets.singleShift === 0) return printUtf8Byte(tty, byte);
  endCharacter(tty, byte);
  const code = byte & 0x7f;
  if (code < SPACE) {
    charsets.leadByte = 0;
    charsets.singleShift = EIGHT_BIT_SHIFTS[byte] ?? charsets.singleShift;
    return isHigh && byte !== EIGHT_BIT_CSI;
  }
  const set = charsets.sets[charsets.singleShift || (isHigh ? charsets.right : charsets.left)];
  const isMultibyte = set[0] === '$' && code !== SPACE && code !== DEL;
  if (isMultibyte && charsets.leadByte === 0) {
    charsets.leadByte = code;
    return true;
  }
  const codePoint = isMultibyte
    ? doubleByteCharacter(set, charsets.leadByte, code)
    : singleByteCharacter(set, code, isHigh);
  charsets.singleShift = charsets.leadByte = 0;
  if (codePoint !== DEL) printCharacter(tty, codePoint);
  return true;
}
