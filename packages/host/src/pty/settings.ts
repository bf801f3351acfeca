// Gives a PTY the terminal settings of a new console, where they differ from the binding's or from a PTY's own.
import { ioctl } from './libc.ts';

const [TCGETS, TCSETS] = [0x5401, 0x5402];
/** The kernel's `struct termios`, in bytes. */
const [INPUT_FLAGS, CONTROL_FLAGS, CHARACTERS, SIZE] = [0, 8, 17, 36];
const [BRKINT, IXANY, IMAXBEL, IUTF8] = [0x2, 0x800, 0x2000, 0x4000];
const HUPCL = 0x400;
const [VERASE, VEOL, VEOL2] = [2, 11, 16];

/** It touches nothing else, since a program may already have set raw mode. */
export function useConsoleSettings(master: number, backspace?: string): void {
  const settings = Buffer.alloc(SIZE);
  if (process.platform !== 'linux' || ioctl(master, TCGETS, settings) < 0) return;
  // With IXANY any key would undo Ctrl+S. Without IUTF8, Backspace would erase one byte of a character.
  settings.writeInt32LE((settings.readInt32LE(INPUT_FLAGS) & ~(BRKINT | IXANY | IMAXBEL)) | IUTF8, INPUT_FLAGS);
  settings.writeInt32LE(settings.readInt32LE(CONTROL_FLAGS) | HUPCL, CONTROL_FLAGS);
  settings[CHARACTERS + VEOL] = settings[CHARACTERS + VEOL2] = 0;
  if (backspace) settings[CHARACTERS + VERASE] = backspace.charCodeAt(0);
  ioctl(master, TCSETS, settings);
}
