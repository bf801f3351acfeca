import { explain, readNotation } from '@tty1/catalogue';
import { useEffect, useMemo, useRef, type ReactNode } from 'react';
import { CatalogueList } from './catalogue-list.tsx';
import { Editor } from './editor.tsx';
import { Introduction } from './introduction.tsx';
import { Pane } from './pane.tsx';
import { ANSWERBACK, stopsOf } from './replay.ts';
import { useExplorer } from './store.ts';
import { Transport } from './transport.tsx';

export function ExplorerPage(): ReactNode {
  return (
    <>
      <div className="sidebar">
        <header>
          <h1>
            <a href="#">
              tty1 <span>explorer</span>
            </a>
          </h1>
          <button type="button" className="skip" onClick={() => document.getElementById('bytes')?.focus()}>
            Skip the catalogue
          </button>
        </header>
        <CatalogueList />
      </div>
      <Workbench />
    </>
  );
}

function Workbench(): ReactNode {
  const { text, dialects, display, size, offset: wanted, entry } = useExplorer();
  const { bytes, problem } = useMemo(() => readNotation(text), [text]);
  const stepLists = useMemo(
    () => dialects.map((dialect) => [...explain(bytes, { ...size, dialect, display, answerback: ANSWERBACK })]),
    [bytes, dialects, display, size],
  );
  const stops = useMemo(() => stopsOf(stepLists), [stepLists]);
  const position = stops.findLastIndex((stop) => stop <= wanted);
  const main = useRef<HTMLElement>(null);
  useEffect(() => void (entry && main.current?.scrollIntoView()), [entry]);
  return (
    <main ref={main}>
      <Introduction entry={entry} />
      <Editor problem={problem} />
      <Transport stops={stops} position={position} />
      <div className="panes">
        {stepLists.map((steps, side) => (
          <Pane key={side} side={side} bytes={bytes} steps={steps} offset={stops[position]} />
        ))}
      </div>
    </main>
  );
}
