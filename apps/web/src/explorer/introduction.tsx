import { DIALECTS } from '@tty1/core';
import { dialectsOf, type Entry } from '@tty1/catalogue';
import type { ReactNode } from 'react';

const ABBREVIATIONS = { CSI: '\\e[', ESC: '\\e', ST: '\\e\\\\', SP: 'a space' };

export function Arrival({ since }: Pick<Entry, 'since'>): ReactNode {
  return since && <b>It arrived in Linux {since}.</b>;
}

export function Introduction({ entry }: { entry?: Entry }): ReactNode {
  if (!entry) {
    return (
      <div className="introduction">
        <h2>How the Linux console reads its bytes</h2>
        <p>
          Programs colour text and move the cursor by mixing <em>escape sequences</em> into what they print. Press Play
          to watch these act one by one, change them, or pick an example from the catalogue.
        </p>
      </div>
    );
  }
  const { title, name, syntax, description, since } = entry;
  const acting = dialectsOf(entry);
  const used = Object.entries(ABBREVIATIONS).filter(([word]) => syntax.split(/[ ,;]/).includes(word));
  return (
    <div className="introduction">
      <h2>
        {title} {name && <small>{name}</small>}
      </h2>
      <ul className="chips" aria-label="Dialects that act on it">
        {DIALECTS.map((dialect) => (
          <li key={dialect} className={acting.includes(dialect) ? 'on' : 'off'}>
            <span className="unseen">{acting.includes(dialect) ? '' : 'not '}</span>
            {dialect}
          </li>
        ))}
      </ul>
      <p className="syntax">
        <code>{syntax}</code>{' '}
        <span className="quiet">{used.map(([word, bytes]) => `${word} is ${bytes}`).join(', ')}</span>
      </p>
      <p>
        {description} <Arrival since={since} />
      </p>
    </div>
  );
}
