// What /sys says of the console. The names are mirrored in preload/paths.c, which knows their folders.
import type { Machine } from '@tty1/core';

const paletteChannel = (channel: number) => (machine: Machine) =>
  machine.driver.shared.defaultPalette.filter((_, index) => index % 3 === channel).join();

export const SYS_FILES = {
  active: (machine: Machine) => `tty${machine.active.number}`,
  consoleblank: (machine: Machine) => machine.driver.shared.blanking.interval / 1000,
  default_red: paletteChannel(0),
  default_grn: paletteChannel(1),
  default_blu: paletteChannel(2),
  // Only a write to the file changes these.
  color: () => 7,
  cur_default: () => 2,
  default_utf8: () => 1,
  global_cursor_default: () => 1,
  italic: () => 2,
  underline: () => 3,
};

export type SysName = keyof typeof SYS_FILES;

export const isSysName = (name: string): name is SysName => Object.hasOwn(SYS_FILES, name);
