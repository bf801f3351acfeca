// Options come from plain JavaScript and from messages. A wrong one must be refused here: in the worker it is a crash.
import { DIALECT_NAMES, displayFor, DISPLAYS, MAX_SCROLLBACK, requireSize, requireWithin } from '@tty1/core';
import { MAX_MARKERS } from './backends/backend.ts';
import type { ConsoleOptions } from './options.ts';
import { readPoster, secondsIn } from './worker-options.ts';

const MAX_ZOOM = 16;
const MAX_SPEED = 1000;
const MAX_COLOURS = 16;

const TYPES = {
  source: 'object',
  url: 'string',
  encoding: 'string',
  raw: 'boolean',
  zoom: 'number',
  browserFonts: 'boolean',
  paused: 'boolean',
  speed: 'number',
  confirmPaste: 'function',
};

export function requireType(name: string, value: unknown, type: string): void {
  if (typeof value !== type) throw new TypeError(`${name} must be of type ${type}, not ${typeof value}`);
}

/** Unlike instanceof, this also knows the objects of another window. */
function kindOf(value: unknown): string {
  return Object.prototype.toString.call(value);
}

function isMarker(marker: unknown): boolean {
  const [time, label = ''] = [marker].flat();
  return typeof time === 'number' && time >= 0 && typeof label === 'string';
}

function requirePositive(name: string, value: number, max: number): void {
  if (!(value > 0 && value <= max)) throw new RangeError(`${name} must be above 0 and at most ${max}, not ${value}`);
}

function requireForm(name: string, value: unknown, isRight: boolean, form: string): void {
  if (value !== undefined && !isRight) throw new RangeError(`${name} must be ${form}, not "${value}"`);
}

function requireOneOf(name: string, value: unknown, choices: readonly unknown[]): void {
  requireForm(name, value, choices.includes(value), `one of ${choices.join(', ')}`);
}

function requireFile(name: string, value: unknown): void {
  if (!/ (String|Blob|File|Uint8Array)]/.test(kindOf(value))) {
    throw new TypeError(`${name} must be a URL as a string, a Blob or a Uint8Array, not ${kindOf(value)}`);
  }
}

function isColour(colour: unknown): boolean {
  return typeof colour === 'string' && /^#[\da-f]{6}$/i.test(colour);
}

export function checkOptions(options: ConsoleOptions): void {
  const { source, size, font, zoom = 1, speed = 1, scrollback = 0, palette = [] } = options;
  const given: Record<string, unknown> = { ...options, ...source };
  for (const [name, type] of Object.entries(TYPES)) if (given[name] !== undefined) requireType(name, given[name], type);
  if (source && (given.file !== undefined || given.url === undefined)) requireFile('a file', given.file);
  if (given.timing) requireFile('a timing file', given.timing);
  if (font && typeof font === 'object') displayFor(font, options.display);
  else requireOneOf('font', font, ['default', 'cp437']);
  requireOneOf('dialect', options.dialect, DIALECT_NAMES);
  requireOneOf('display', options.display, DISPLAYS);
  requireOneOf('bell', options.bell, ['sound', 'flash', 'off']);
  requireWithin('scrollback', scrollback, 0, MAX_SCROLLBACK);
  if (size) requireSize(size.cols, size.rows);
  requirePositive('zoom', zoom, MAX_ZOOM);
  requirePositive('speed', speed, MAX_SPEED);
  const { loop, startAt = 0, poster, markers } = options;
  requireForm('loop', loop, /^(true|false|\d+)$/.test(`${loop}`), 'true, false or a count');
  requireForm('startAt', startAt, secondsIn(startAt) >= 0, 'a time, such as 2:03');
  requireForm('poster', poster, readPoster(poster) !== undefined, 'npt:TIME or data:text/plain,TEXT');
  const areMarkers = Array.isArray(markers) && markers.length <= MAX_MARKERS && markers.every(isMarker);
  requireForm('markers', markers, areMarkers, `a list of up to ${MAX_MARKERS} times or [time, label]`);
  if (!Array.isArray(palette) || palette.length > MAX_COLOURS || !palette.every(isColour)) {
    throw new RangeError(`a palette is a list of up to ${MAX_COLOURS} colours as #rrggbb, not "${palette}"`);
  }
}
