// Counts the flaws that were seen on one console, and joins those of several into findings.
import { codePointName } from '@tty1/catalogue';
import { FINDING_KINDS, type Finding, type FindingKind } from './finding.ts';
import { notationOf, type Flaw, type CellRun, type Cause, type Words } from './flaw.ts';

/** Further subjects of a kind are counted together. */
export const MAX_SUBJECTS_PER_KIND = 30;
const MAX_NAMED_CHARACTERS = 6;
const MAX_SCENES = 12;
const MAX_MARKS_PER_SCENE = 2000;
const OTHERS = 'others';

/** A screen on which something was first seen. */
export interface Sighting {
  snapshot: Uint8Array;
  marks: (CellRun & { key: string })[];
}

interface Entry extends Words {
  kind: FindingKind;
  source: Cause;
  place: CellRun;
  count: number;
  codePoints: Set<number>;
  scene?: Sighting;
}

export class Tally {
  /** The console's name. */
  readonly name: string;
  readonly entries = new Map<string, Entry>();
  readonly scenes: Sighting[] = [];
  readonly #subjectCounts = new Map<FindingKind, number>();
  readonly #photograph?: () => Uint8Array;
  #scene?: Sighting;

  /** Without `photograph`, no scenes are kept. */
  constructor(name: string, photograph?: () => Uint8Array) {
    this.name = name;
    this.#photograph = photograph;
  }

  screenHasChanged(): void {
    this.#scene = undefined;
  }

  add(flaw: Flaw, place: CellRun): void {
    const isFull = (this.#subjectCounts.get(flaw.kind) ?? 0) >= MAX_SUBJECTS_PER_KIND;
    const ownKey = `${flaw.kind} ${flaw.subject}`;
    const key = isFull && !this.entries.has(ownKey) ? `${flaw.kind} ${OTHERS}` : ownKey;
    const entry = this.entries.get(key) ?? this.#open(key, flaw, place, isFull);
    entry.count++;
    if (flaw.codePoint && entry.codePoints.size <= MAX_NAMED_CHARACTERS) entry.codePoints.add(flaw.codePoint);
    const scene = this.#scene;
    if (scene && entry.scene === scene && scene.marks.length < MAX_MARKS_PER_SCENE) mark(scene, key, place);
  }

  #open(key: string, flaw: Flaw, place: CellRun, standsForOthers: boolean): Entry {
    const { kind, source } = flaw;
    const words = flaw.describe();
    if (standsForOthers) words.message = `There are more of this kind than can be listed. The first: ${words.message}`;
    if (this.#photograph && !this.#scene && this.scenes.length < MAX_SCENES) {
      this.scenes.push((this.#scene = { snapshot: this.#photograph(), marks: [] }));
    }
    const entry = { ...words, kind, source, place, count: 0, codePoints: new Set<number>(), scene: this.#scene };
    this.entries.set(key, entry);
    this.#subjectCounts.set(kind, (this.#subjectCounts.get(kind) ?? 0) + 1);
    return entry;
  }
}

function mark({ marks }: Sighting, key: string, place: CellRun): void {
  const last = marks.at(-1);
  if (last?.key === key && last.y === place.y && last.x + last.length === place.x) last.length += place.length;
  else marks.push({ ...place, key });
}

/** By the keys that scenes mark them with, in the order of their kinds. */
export function findingsOf(tallies: Tally[], ignored: readonly FindingKind[] = []): Map<string, Finding> {
  const keys = new Set(tallies.flatMap(({ entries }) => [...entries.keys()]));
  const findings = [...keys].map((key): [string, Finding] => [key, joinEntries(tallies, key)]);
  const rank = ([, { kind }]: [string, Finding]): number => FINDING_KINDS.indexOf(kind);
  return new Map(findings.filter(([, { kind }]) => !ignored.includes(kind)).sort((a, b) => rank(a) - rank(b)));
}

function joinEntries(tallies: Tally[], key: string): Finding {
  const seen = tallies.flatMap(({ name, entries }) => {
    const entry = entries.get(key);
    return entry ? [{ ...entry, name }] : [];
  });
  const [{ kind, message, advice, outcome = '', place, source }] = seen;
  const isAlike = seen.every((entry) => (entry.outcome ?? '') === outcome);
  const outcomes = isAlike ? outcome : seen.map((entry) => `${entry.outcome} on ${entry.name}`).join(', and ');
  const others = [...new Set(seen.flatMap(({ codePoints }) => [...codePoints]))].slice(1).map(codePointName);
  const list = others.length < MAX_NAMED_CHARACTERS ? others : [...others.slice(0, MAX_NAMED_CHARACTERS - 1), 'others'];
  return {
    kind,
    severity: kind === 'cursor-elsewhere' ? 'note' : 'failure',
    message: `${message}${outcomes && ' '}${outcomes}.${list.length > 0 ? ` Likewise ${list.join(', ')}.` : ''}`,
    advice,
    consoles: seen.map(({ name }) => name),
    row: place.y + 1,
    column: place.x + 1,
    bytes: notationOf(source.bytes),
    offset: source.offset,
    count: Math.max(...seen.map(({ count }) => count)),
  };
}
