import { plural, writeNotation, type Meaning, type Step } from '@tty1/catalogue';
import { useEffect, useRef, type ReactNode } from 'react';
import { Arrival } from './introduction.tsx';
import type { ReplayState } from './replay.ts';
import { reveal } from './reveal.ts';
import { changesOfState } from './state-card.tsx';
import { goTo, useExplorer } from './store.ts';

const MAX_SHOWN_BYTES = 120;
/** The list holds the current step's page and its two neighbours. */
const PAGE_LENGTH = 50;

function Bytes({ bytes, step: { start, end, name } }: { bytes: Uint8Array; step: Step }): ReactNode {
  const shown = writeNotation(bytes.subarray(start, Math.min(end, start + MAX_SHOWN_BYTES)));
  return (
    <code className={name === 'text' ? 'text' : undefined}>{end - start > MAX_SHOWN_BYTES ? `${shown}…` : shown}</code>
  );
}

function Meanings({ meanings }: { meanings: Meaning[] }): ReactNode {
  return meanings.map(({ text, flaw }, index) => (
    <span key={index}>
      {index > 0 && ' · '}
      {flaw && <b className={`flag ${flaw}`}>{flaw}</b>} {text}
    </span>
  ));
}

interface CaptionProps {
  bytes: Uint8Array;
  step?: Step;
  offset: number;
  moment: ReplayState;
}

export function StepCaption({ bytes, step, offset, moment }: CaptionProps): ReactNode {
  const { isPlaying, entry } = useExplorer();
  const changedCount = moment.changed.size;
  const idle = bytes.length > 0 ? 'A new console. Next writes the first step.' : 'Type something into the box above.';
  return (
    <div className="caption" role="status" aria-live={isPlaying ? 'off' : 'polite'}>
      {step ? (
        <>
          <p className="row">
            <Bytes bytes={bytes} step={step} /> <span className="quiet grow">{step.name}</span>{' '}
            <span className={changedCount > 0 ? 'changes' : 'quiet'}>
              {offset < step.end && `${offset - step.start} of ${step.end - step.start} bytes read, `}
              {changedCount > 0 ? plural(changedCount, 'cell') : 'no cell'} changed
            </span>
          </p>
          <p>
            <Meanings meanings={step.meanings} />
            {step.reply && (
              <>
                . The console answers <code>{writeNotation(step.reply)}</code>
              </>
            )}
          </p>
          <p className="changes">{changesOfState(moment).join(' · ')}</p>
          {step.name !== 'text' && step.entry !== entry && (
            <p className="quiet">
              {step.entry?.description} <Arrival since={step.entry?.since} />
            </p>
          )}
        </>
      ) : (
        <p className="quiet">{idle}</p>
      )}
    </div>
  );
}

export function StepList({ bytes, steps, index }: { bytes: Uint8Array; steps: Step[]; index: number }): ReactNode {
  const list = useRef<HTMLOListElement>(null);
  useEffect(() => {
    if (index < 0) list.current?.scrollTo(0, 0);
    else reveal(list.current);
  }, [steps, index]);
  const first = Math.max(Math.floor(index / PAGE_LENGTH) - 1, 0) * PAGE_LENGTH;
  const shown = steps.slice(first, first + 3 * PAGE_LENGTH);
  const next = steps[first + shown.length];
  return (
    <div className="steps">
      <ol ref={list} aria-label="Steps">
        {first > 0 && <More label={`${plural(first, 'earlier step')}…`} step={steps[first - 1]} />}
        {shown.map((step, at) => (
          <li key={step.start}>
            <button
              type="button"
              className={first + at > index ? 'ahead' : undefined}
              aria-current={first + at === index ? 'step' : undefined}
              onClick={() => goTo(step.end)}
            >
              <Bytes bytes={bytes} step={step} />{' '}
              <span>
                <Meanings meanings={step.meanings} />
              </span>
            </button>
          </li>
        ))}
        {next && <More label={`${plural(steps.length - first - shown.length, 'later step')}…`} step={next} />}
      </ol>
    </div>
  );
}

function More({ label, step }: { label: string; step: Step }): ReactNode {
  return (
    <li>
      <button type="button" className="more" onClick={() => goTo(step.end)}>
        {label}
      </button>
    </li>
  );
}
