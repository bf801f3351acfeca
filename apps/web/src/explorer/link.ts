// A scene as the fragment of an address. Links are kept for ever: a change of meaning needs a new version.
import { DIALECT_NAMES, DISPLAYS, resolveDialect } from '@tty1/core';
import { entryFor, EXAMPLE_SIZE, type Entry } from '@tty1/catalogue';
import type { Size } from '@tty1/view';
import { MAX_SIZE, MAX_TEXT_LENGTH, sceneOf, WELCOME, type Scene } from './scene.ts';

const VERSION = '1';

export function writeSize({ cols, rows }: Size): string {
  return `${cols}x${rows}`;
}

export function readSize(text: string): Size {
  const [cols, rows] = (/^(\d+)x(\d+)$/.exec(text) ?? []).slice(1).map(Number);
  if (cols >= 1 && cols <= MAX_SIZE.cols && rows >= 1 && rows <= MAX_SIZE.rows) return { cols, rows };
  throw new RangeError(`its size must be from 1x1 to ${writeSize(MAX_SIZE)}`);
}

export function linkToEntry({ keys }: Entry): string {
  return `#${new URLSearchParams({ entry: keys[0] })}`;
}

export function writeLink({ text, dialects, display, size, offset, entry }: Scene): string {
  const fields = new URLSearchParams({ v: VERSION, bytes: text, dialect: dialects[0], size: writeSize(size) });
  if (dialects[1]) fields.set('beside', dialects[1]);
  if (display !== 'vga') fields.set('display', display);
  if (offset !== Infinity) fields.set('at', String(offset));
  if (entry) fields.set('entry', entry.keys[0]);
  return `#${fields}`;
}

/** Throws a RangeError that says what is wrong with the link. */
export function readLink(fragment: string): Scene {
  const {
    v = VERSION,
    bytes,
    dialect,
    beside,
    display = 'vga',
    size,
    at,
    entry: key,
  } = Object.fromEntries(new URLSearchParams(fragment.slice(1)));
  if (v !== VERSION) throw new RangeError('it comes from a newer explorer');
  const entry = entryFor(key);
  if (key !== undefined && bytes === undefined && !entry) throw new RangeError('the catalogue has no such entry');
  if (bytes?.length > MAX_TEXT_LENGTH) throw new RangeError(`it holds more than ${MAX_TEXT_LENGTH} characters`);
  if (at !== undefined && !/^\d+$/.test(at)) throw new RangeError('its offset is not a number');
  const base = bytes === undefined && entry ? sceneOf(entry) : WELCOME;
  const named = [dialect ?? 'linux', ...(beside === undefined ? [] : [beside])];
  return {
    text: bytes ?? base.text,
    dialects:
      (dialect ?? beside) === undefined
        ? base.dialects
        : named.map((name) => resolveDialect(readName('dialect', name, DIALECT_NAMES))),
    display: readName('display', display, DISPLAYS),
    size: size === undefined ? EXAMPLE_SIZE : readSize(size),
    offset: at === undefined ? Infinity : Number(at),
    entry,
  };
}

function readName<Name extends string>(field: string, text: string, names: readonly Name[]): Name {
  const name = names.find((known) => known === text);
  if (!name) throw new RangeError(`its ${field} must be one of ${names.join(', ')}`);
  return name;
}
