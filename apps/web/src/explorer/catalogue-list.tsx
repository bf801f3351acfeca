import { plural } from '@tty1/catalogue';
import { useEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { linkToEntry } from './link.ts';
import { reveal } from './reveal.ts';
import { search } from './search.ts';
import { useExplorer } from './store.ts';

const MAX_QUERY_LENGTH = 200;
const NEXT_FORM = /, | … [A-Z]/;

export function CatalogueList(): ReactNode {
  const current = useExplorer(({ entry }) => entry);
  const [query, setQuery] = useState('');
  const sections = useMemo(() => search(query), [query]);
  const count = sections.flatMap(({ entries }) => entries).length;
  const list = useRef<HTMLDivElement>(null);
  useEffect(() => reveal(list.current), [current, sections]);

  return (
    <nav aria-label="Catalogue">
      <input
        type="search"
        aria-label="Search the catalogue"
        placeholder="Search: erase, \e[2J"
        maxLength={MAX_QUERY_LENGTH}
        autoCapitalize="off"
        spellCheck={false}
        value={query}
        onChange={({ target }) => setQuery(target.value)}
        onKeyDown={({ key }) => key === 'Enter' && list.current?.querySelector('a')?.click()}
      />
      <p role="status" className="quiet">
        {count > 0
          ? `${plural(count, 'example')} to play`
          : 'Nothing matches. Try fewer words, or type it into the box.'}
      </p>
      <div className="entries" ref={list}>
        {sections.map(({ title, entries }) => (
          <div key={title}>
            <h2>{title}</h2>
            <ul>
              {entries.map((entry) => (
                <li key={entry.title}>
                  <a href={linkToEntry(entry)} aria-current={entry === current || undefined}>
                    <span>{entry.title}</span> <code>{entry.syntax.split(NEXT_FORM)[0]}</code>
                  </a>
                </li>
              ))}
            </ul>
          </div>
        ))}
      </div>
    </nav>
  );
}
