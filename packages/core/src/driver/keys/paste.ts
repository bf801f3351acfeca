import { encodeLatin1 } from '../../base/bytes.ts';
import { isControlCode } from '../../fonts/glyph-map.ts';
import { K_UNICODE } from '../../state/key-modes.ts';
import type { Shared } from '../../state/shared.ts';
import type { Terminal } from '../../state/terminal.ts';

const [TAB, CR] = [0x09, 0x0d];
const [START, END] = ['\x1b[200~', '\x1b[201~'].map(encodeLatin1);

/** Pasted bytes, between the marks of mode 2004 if the console's program has asked for those. */
export function bracketed({ keyModes }: Terminal, bytes: Uint8Array): Uint8Array {
  if (!keyModes.bracketsPaste || bytes.length === 0) return bytes;
  return Uint8Array.from([...START, ...bytes, ...END]);
}

/** ESC and CSI could spell the closing mark, and controls such as Ctrl+C end a paste by way of the line discipline. */
export function couldEndPaste({ active, userMap }: Shared, codePoint: number): boolean {
  const sent = active.keyModes.encoding === K_UNICODE ? codePoint : userMap.toByte(codePoint);
  return isControlCode(sent) && sent !== TAB && sent !== CR;
}
