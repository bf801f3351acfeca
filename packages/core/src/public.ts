// `tty1/core`. Whatever is exported here must keep working in every later release.
export type { DialectName } from './dialects/dialects.ts';
export type { MachineEvents } from './driver/driver.ts';
export type { MouseModifiers } from './driver/mouse.ts';
export type { Font, GlyphMapping } from './fonts/font.ts';
export { readPsf } from './fonts/psf.ts';
export { Machine, type MachineOptions } from './machine.ts';
export type { Cursor, DisplayName } from './picture/displays.ts';
export type { VirtualConsole } from './virtual-console.ts';
