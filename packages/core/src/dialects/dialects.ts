import type { Dialect } from '../driver/driver.ts';
import { linux73 } from './linux-7.3.ts';
import { linux } from './linux.ts';
import { manual } from './manual.ts';
import { vt102 } from './vt102.ts';
import { xterm } from './xterm.ts';

/** Each dialect once, by the name that a machine reports. */
export const DIALECTS = ['linux', 'linux-7.3', 'manual', 'vt102', 'xterm'] as const;
/** Every name that is accepted. */
export const DIALECT_NAMES = ['linux', 'linux-6.12', 'linux-7.3', 'manual', 'vt102', 'xterm'] as const;

export type DialectName = (typeof DIALECT_NAMES)[number];
export type MainDialectName = (typeof DIALECTS)[number];

export const DIALECT_TABLES: Readonly<Record<MainDialectName, Dialect>> = {
  linux,
  'linux-7.3': linux73,
  manual,
  vt102,
  xterm,
};

/** The one of `DIALECTS` that a name stands for. Refuses an unknown name. */
export function resolveDialect(name: DialectName): MainDialectName {
  if (DIALECT_NAMES.includes(name)) return name === 'linux-6.12' ? 'linux' : name;
  throw new RangeError(`dialect must be one of ${DIALECT_NAMES.join(', ')}, not "${name}"`);
}
