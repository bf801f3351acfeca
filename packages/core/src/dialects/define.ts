import { csiIndex, type CsiAction, type Dialect, type ModeAction, type Rules } from '../driver/driver.ts';
import type { Grammar } from '../parser/parser.ts';

export function defineDialect(
  base: Rules,
  differences: Partial<Omit<Rules, 'grammar'> & { grammar: Partial<Grammar> }> = {},
): Dialect {
  const csi = { ...base.csi, ...differences.csi };
  const csiByIndex = Array.from<CsiAction | undefined>({ length: csiIndex(0x3f, 0xff) + 1 });
  for (const [key, action] of Object.entries(csi)) {
    csiByIndex[csiIndex(key.length > 1 ? key.charCodeAt(0) : 0, key.charCodeAt(key.length - 1))] = action;
  }
  const modes = { ...base.modes, ...differences.modes };
  const modesByPrefix = {
    '': new Map<number, ModeAction | undefined>(),
    '?': new Map<number, ModeAction | undefined>(),
  };
  for (const [key, action] of Object.entries(modes))
    modesByPrefix[key[0] === '?' ? '?' : ''].set(Number(key.replace('?', '')), action);
  return {
    ...base,
    ...differences,
    grammar: { ...base.grammar, ...differences.grammar },
    controls: { ...base.controls, ...differences.controls },
    escapes: { ...base.escapes, ...differences.escapes },
    ioctls: { ...base.ioctls, ...differences.ioctls },
    modes,
    modesByPrefix,
    csi,
    csiByIndex,
  };
}
