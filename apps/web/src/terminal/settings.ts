import { DIALECTS, DISPLAYS } from '@tty1/core';
import type { Size } from '@tty1/view';
import { create } from 'zustand';
import { PALETTES } from './palettes.ts';
import { TERMINUS } from './terminus.ts';

const STORAGE_KEY = 'tty1.settings';
const VERSION = 1;
export const MAX_ZOOM = 4;

export const SIZES = {
  'Fit the window': undefined,
  '80×25': { cols: 80, rows: 25 },
  '80×50': { cols: 80, rows: 50 },
  '132×43': { cols: 132, rows: 43 },
} satisfies Record<string, Size | undefined>;

const namesOf = <Table extends object>(table: Table): (keyof Table)[] => Object.keys(table) as (keyof Table)[];

/** The values that each setting can have, its default first. */
export const CHOICES = {
  size: namesOf(SIZES),
  palette: namesOf(PALETTES),
  bell: ['sound', 'flash', 'off'],
  browserFonts: ['auto', 'on', 'off'],
  confirmsPaste: [true, false],
  sendsAltArrows: [false, true],
  // These three are only for a machine that lives in the page. A server's has its own.
  dialect: ['linux-7.3', ...DIALECTS],
  display: [undefined, ...DISPLAYS],
  font: ['default', ...Object.keys(TERMINUS)],
} as const;

export type PageSettings = { [Name in keyof typeof CHOICES]: (typeof CHOICES)[Name][number] } & {
  /** Absent for automatic. */
  zoom?: number;
};

/** Whatever is missing, corrupt or of another version gets its default. */
export function parseSettings(text: string | null): PageSettings {
  const stored = parseRecord(text);
  const chosen = Object.entries<readonly unknown[]>(CHOICES).map(([name, values]) => [
    name,
    values.includes(stored[name]) ? stored[name] : values[0],
  ]);
  const { zoom } = stored;
  const isZoom = typeof zoom === 'number' && zoom > 0 && zoom <= MAX_ZOOM;
  return { ...Object.fromEntries(chosen), zoom: isZoom ? zoom : undefined };
}

function parseRecord(text: string | null): Record<string, unknown> {
  try {
    const record = JSON.parse(text ?? '');
    return record.version === VERSION ? record : {};
  } catch {
    return {};
  }
}

function load(): PageSettings {
  try {
    return parseSettings(localStorage.getItem(STORAGE_KEY));
  } catch {
    return parseSettings(null);
  }
}

export const useSettings = create<PageSettings>(load);

export function changeSettings(change: Partial<PageSettings>): void {
  useSettings.setState(change);
  try {
    // Another tab may have changed other settings since this one read them.
    const stored = parseRecord(localStorage.getItem(STORAGE_KEY));
    // Defaults are left out, so that a later release does not take them for choices.
    localStorage.setItem(STORAGE_KEY, JSON.stringify({ ...stored, version: VERSION, ...change }));
  } catch {
    // With storage blocked or full, the change lasts as long as the page.
  }
}
