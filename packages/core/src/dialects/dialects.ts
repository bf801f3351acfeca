import type { Dialect } from '../driver/driver.ts';
import { linux } from './linux.ts';
import { manual } from './manual.ts';
import { vt102 } from './vt102.ts';
import { xterm } from './xterm.ts';

export const DIALECTS = ['linux', 'manual', 'vt102', 'xterm'] as const;

export type DialectName = (typeof DIALECTS)[number];

export const DIALECT_TABLES: Readonly<Record<DialectName, Dialect>> = { linux, manual, vt102, xterm };

export function requireDialect(name: DialectName): void {
  if (!DIALECTS.includes(name)) throw new RangeError(`dialect must be one of ${DIALECTS.join(', ')}, not "${name}"`);
}
