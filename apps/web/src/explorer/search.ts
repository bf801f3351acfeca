import { explain, readNotation, SECTIONS, type Entry, type Section } from '@tty1/catalogue';

const ENTRIES = SECTIONS.flatMap(({ entries }) => entries);

/** The entries for the sequences in the query, or else those that have all its words, the best first. */
export function search(query: string): readonly Section[] {
  if (query.trim() === '') return SECTIONS;
  const entries = bySequence(query.trim()) ?? byWords(query);
  return entries.length > 0 ? [{ title: 'Matches', entries }] : [];
}

function bySequence(query: string): Entry[] | undefined {
  const steps = [...explain(readNotation(query).bytes)].filter(({ name }) => name !== 'text');
  const found = new Set(steps.flatMap(({ meanings }) => meanings.flatMap(({ entry }) => entry ?? [])));
  return found.size > 0 ? [...found] : undefined;
}

function byWords(query: string): Entry[] {
  const words = normalise(query).trim().split(/\s+/);
  const rankOf = ({ name = '', title, syntax, keys, description }: Entry): number => {
    const heading = `${name} ${title} ${syntax} ${keys.join(' ')}`;
    const hasAll = (text: string): boolean => words.every((word) => normalise(text).includes(word));
    const isExactly = [name, title, ...keys].some((text) => normalise(text) === words.join(' '));
    return [isExactly, hasAll(heading), hasAll(`${heading} ${description}`)].indexOf(true);
  };
  return ENTRIES.filter((entry) => rankOf(entry) >= 0).sort((a, b) => rankOf(a) - rankOf(b));
}

function normalise(text: string): string {
  return text.toLowerCase().replaceAll('colour', 'color').replaceAll('grey', 'gray');
}
