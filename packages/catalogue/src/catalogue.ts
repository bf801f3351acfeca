import { characterSets } from './entries/character-sets.ts';
import { controls } from './entries/controls.ts';
import { cursor } from './entries/cursor.ts';
import { editing } from './entries/editing.ts';
import { foreign } from './entries/foreign.ts';
import { modes } from './entries/modes.ts';
import { rendition } from './entries/rendition.ts';
import { reports } from './entries/reports.ts';
import { settings } from './entries/settings.ts';
import { strings } from './entries/strings.ts';
import { syntax } from './entries/syntax.ts';
import { text } from './entries/text.ts';
import type { Entry, Section } from './entry.ts';

export const SECTIONS: readonly Section[] = [
  rendition,
  cursor,
  editing,
  controls,
  modes,
  text,
  characterSets,
  reports,
  settings,
  strings,
  syntax,
  foreign,
];

export const ENTRIES: readonly Entry[] = SECTIONS.flatMap(({ entries }) => entries);

const BY_KEY = new Map(ENTRIES.flatMap((entry) => entry.keys.map((key) => [key, entry])));

export function entryFor(key: string): Entry | undefined {
  return BY_KEY.get(key);
}
