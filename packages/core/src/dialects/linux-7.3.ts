// What Linux 7.3 does differently from 6.12.
import type { Dialect } from '../driver/driver.ts';
import { setBracketedPaste } from '../driver/sequences/modes.ts';
import { defineDialect } from './define.ts';
import { linux } from './linux.ts';

export const linux73: Dialect = defineDialect(linux, {
  modes: { '?2004': setBracketedPaste },
});
