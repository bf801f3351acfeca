// From a control or a sequence to its entries in the catalogue, and what they say of it.
import { EIGHT_BIT_CSI, MAX_PARAMETERS, PALETTE, type Tty } from '@tty1/core';
import { entryFor } from './catalogue.ts';
import { dialectsOf, garbled, ignored, isIn, type Entry, type Meaning } from './entry.ts';
import { isString } from './scan.ts';

export interface Description {
  /** The mnemonic, or else the kind of sequence. */
  name: string;
  entry?: Entry;
  /** One for each attribute or mode, if the sequence lists several. */
  meanings: Meaning[];
}

const CONTROL_NAMES =
  'NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US'.split(
    ' ',
  );
const CSI_PARTS = /^(?:\x1b\[|\x9b)([<=>?]?)([\d;:]*)([ -/]*)([^])$/;
/** By the parameter after SGR 38 or 48, how many more belong to the colour. */
const COLOUR_LENGTHS: Record<number, number | undefined> = { 2: 3, 5: 1 };
const LARGEST_PARAMETER = 0xffffffff;

/** What the entry for `key` says, marked as ignored if the console's dialect lacks it. */
function say(key: string, parameters: number[], tty: Tty, text = ''): Meaning {
  const entry = entryFor(key);
  if (!entry)
    return ignored(
      `Unknown ${/^(mode|SGR|setting|OSC) /.test(key) ? key : key.startsWith('control') ? 'control' : 'sequence'}`,
    );
  const said = entry.says?.(parameters, { tty, text }) ?? entry.title;
  const meaning = typeof said === 'string' ? { text: said, entry } : { ...said, entry };
  const dialects = dialectsOf(entry);
  if (isIn(dialects, tty) || (dialects.length === 0 && meaning.flaw)) return meaning;
  const where = dialects.length > 0 ? ` (only in ${dialects.join(', ')})` : '';
  return { text: (meaning.flaw ? entry.title : meaning.text) + where, flaw: 'ignored', entry };
}

export function isFlawless(key: string, parameters: number[], tty: Tty): boolean {
  return !say(key, parameters, tty).flaw;
}

function single(kind: string, meaning: Meaning): Description {
  return { name: meaning.entry?.name ?? kind, entry: meaning.entry, meanings: [meaning] };
}

function about(key: string, meaning: Meaning): Meaning {
  return { ...meaning, entry: entryFor(key) };
}

export function describeControl(code: number, interrupts: boolean, tty: Tty): Description {
  const meaning = say(`control ${code}`, [Number(interrupts)], tty);
  return { name: CONTROL_NAMES[code] ?? 'DEL', entry: meaning.entry, meanings: [meaning] };
}

/** The start of a sequence that has not ended. `next` is the byte after it. */
export function describeFragment(
  fate: 'interrupted' | 'abandoned' | 'unfinished',
  source: string,
  next?: number,
): Description {
  const name = isString(source) ? 'string' : 'ESC';
  if (fate === 'interrupted')
    return single(name, about('interrupted', { text: 'Begin a sequence; a control comes before its end' }));
  if (fate === 'unfinished') {
    const text = isString(source)
      ? 'A string that never ends, and swallows all that follows'
      : 'The stream ends inside a sequence';
    return single(name, about('unfinished', garbled(text)));
  }
  const isCutByText = isString(source) && next === EIGHT_BIT_CSI;
  const meaning = isCutByText
    ? garbled('The byte 0x9B ends the string and starts a CSI sequence')
    : ignored('Dropped, because another sequence starts before its end');
  return single(name, about('unfinished', meaning));
}

export function describeSequence(source: string, tty: Tty): Description {
  if (/^(\x1b\[|\x9b)/.test(source)) return describeCsi(source, tty);
  const text = source.slice(1);
  if (text.startsWith(']P')) {
    const isWhole = tty.parser.found === PALETTE;
    const broken = garbled('A palette entry needs seven hexadecimal digits; the byte in their place is lost');
    return single('OSC', isWhole ? say('ESC ]P', [], tty, text.slice(2)) : about('ESC ]P', broken));
  }
  if (text === ']R') return single('OSC', say('ESC ]R', [], tty));
  if (/^[\]PX^_]/.test(text)) return describeString(text, tty);
  // ECMA-35 lets any number of these come before the final byte. Linux ends the sequence at the first or second.
  if (/[ -/]$/.test(text)) {
    return single('ESC', about('intermediate', garbled('The sequence ends too early, so its last bytes are printed')));
  }
  const key = [`ESC ${text}`, `designation ${text[0]}`].find(entryFor) ?? `ESC ${text}`;
  return single('ESC', say(key, [], tty, text));
}

function describeString(text: string, tty: Tty): Description {
  const [opener] = text;
  const key = `string ${opener}`;
  if (/[\x18\x1a]$/.test(text)) return single('string', about(key, ignored('A string that CAN or SUB cancels')));
  if (!/.(\x07|\\)$/s.test(text) || text === ']\\') {
    return single('string', about(key, garbled('Not read as a string, so its contents are printed')));
  }
  const contents = text.slice(1).replace(/(\x07|\x1b?\\)$/, '');
  const [, number, argument = ''] = (opener === ']' && /^(\d+)(?:;(.*))?$/s.exec(contents)) || [];
  return number ? single('OSC', say(`OSC ${Number(number)}`, [], tty, argument)) : single('string', say(key, [], tty));
}

function describeCsi(source: string, tty: Tty): Description {
  const voided = (key: string): Description => single('CSI', say(key, [], tty));
  if (tty.rules.grammar.skipsFunctionKeys && /^(\x1b\[|\x9b)\[/.test(source)) return voided('function key');
  const [, prefix, list, intermediates, final] = CSI_PARTS.exec(source) ?? [];
  if (!final) return single('CSI', ignored('A malformed sequence'));
  const written = list.split(/[;:]/).map(Number);
  const beforeColon = /(\d*):/.exec(list)?.[1];
  if (beforeColon !== undefined && !tty.rules.grammar.colonsAfter.includes(Number(beforeColon) >>> 0))
    return voided('colon');
  if (written.length > MAX_PARAMETERS) return voided('too many');

  const key = `CSI ${prefix}${intermediates}${final}`;
  const parameters = intermediates ? written : [...tty.parser.parameters.subarray(0, tty.parser.count)];
  const outer = say(key, parameters, tty);
  const meanings = outer.flaw ? [outer] : (describeList(key, parameters, tty) ?? [outer]);
  const wraps = tty.rules.grammar.largestParameter === LARGEST_PARAMETER;
  if (!outer.flaw && wraps && written.some((value) => value > LARGEST_PARAMETER)) {
    meanings.push(say('overflow', [], tty));
  }
  if (!outer.flaw && beforeColon) meanings.push(say('colour colon', [], tty, list));
  const entry = (meanings.length === 1 && meanings[0].entry) || outer.entry;
  return { name: entry?.name ?? outer.entry?.name ?? 'CSI', entry, meanings };
}

/** For the sequences whose parameters have entries of their own. */
function describeList(key: string, parameters: number[], tty: Tty): Meaning[] | undefined {
  if (key === 'CSI m') return describeRendition(parameters, tty);
  if (key === 'CSI ]') return [say(`setting ${parameters[0]}`, parameters.slice(1), tty)];
  const [, prefix, final] = /^CSI (\??)([hl])$/.exec(key) ?? [];
  return final ? parameters.map((mode) => say(`mode ${prefix}${mode}`, [Number(final === 'h')], tty)) : undefined;
}

function describeRendition(parameters: number[], tty: Tty): Meaning[] {
  const meanings: Meaning[] = [];
  for (let at = 0; at < parameters.length;) {
    const length = lengthOfAttribute(parameters, at, parameters.length);
    meanings.push(say(`SGR ${parameters[at]}`, parameters.slice(at, (at += length)), tty));
  }
  return meanings;
}

/** How many of SGR's `count` parameters belong together, from `at` on. An incomplete colour takes two. */
export function lengthOfAttribute(parameters: ArrayLike<number>, at: number, count: number): number {
  if (parameters[at] !== 38 && parameters[at] !== 48) return 1;
  const whole = 2 + (COLOUR_LENGTHS[parameters[at + 1]] ?? 0);
  return at + whole <= count ? whole : 2;
}
