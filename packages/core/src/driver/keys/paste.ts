import { encodeLatin1 } from '../../base/bytes.ts';
import { isControlCode } from '../../fonts/glyph-map.ts';
import { K_UNICODE } from '../../state/key-modes.ts';
import type { Shared } from '../../state/shared.ts';

const [TAB, CR] = [0x09, 0x0d];
const [START, END] = ['\x1b[200~', '\x1b[201~'].map(encodeLatin1);

/** Pasted bytes, between the marks of mode 2004 if the program in front has asked for those. */
export function bracketed({ active }: Shared, bytes: Uint8Array): Uint8Array {
  if (!active.keyModes.bracketsPaste || bytes.length === 0) return bytes;
  const whole = new Uint8Array(START.length + bytes.length + END.length);
  whole.set(START);
  whole.set(bytes, START.length);
  whole.set(END, START.length + bytes.length);
  return whole;
}

/** ESC and CSI could spell the closing mark, and controls such as Ctrl+C end a paste by way of the line discipline. */
export function couldEndPaste({ active, userMap }: Shared, codePoint: number): boolean {
  const sent = active.keyModes.encoding === K_UNICODE ? codePoint : userMap.toByte(codePoint);
  return isControlCode(sent) && sent !== TAB && sent !== CR;
}
