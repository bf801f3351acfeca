import type { Step } from '@tty1/catalogue';
import { useMemo, useState, type ReactNode } from 'react';
import { CellCard, summariseCell } from './cell-card.tsx';
import { DialectChoice } from './dialect-choice.tsx';
import { GlyphCard } from './glyph-card.tsx';
import { InputCard, LatestInput, useInputLog } from './input-card.tsx';
import { LiveScreen, type CellPosition } from './live-screen.tsx';
import { PaletteCard } from './palette-card.tsx';
import { replay } from './replay.ts';
import { StateCard } from './state-card.tsx';
import { StepCaption, StepList } from './steps.tsx';
import { useExplorer } from './store.ts';

interface Props {
  /** 0, or 1 for the dialect that is compared with it. */
  side: number;
  bytes: Uint8Array;
  steps: Step[];
  offset: number;
}

/** One dialect's console, and all that can be said of it at `offset`. */
export function Pane({ side, bytes, steps, offset }: Props): ReactNode {
  const { dialects, display, size } = useExplorer();
  const dialect = dialects[side];
  const index = steps.findLastIndex(({ start }) => start < offset);
  const step: Step | undefined = steps[index];
  const start = step?.start ?? 0;
  const moment = useMemo(
    () => replay(bytes.subarray(0, offset), start, { ...size, dialect, display }),
    [bytes, offset, start, dialect, display, size],
  );
  const [pointer, setPointer] = useState<CellPosition>();
  const log = useInputLog();

  return (
    <section className="pane" aria-label={side === 0 ? 'Console' : 'Second console'}>
      <DialectChoice side={side} bytes={bytes} />
      <div className="stage">
        <div className="monitor">
          <LiveScreen moment={moment} log={log} pointer={pointer} onPoint={setPointer} />
          {/* The gist of two cards that may be out of sight. */}
          <p className="readout" aria-hidden="true">
            <span>{pointer ? summariseCell(moment, pointer) : 'Point at a cell, or click and type'}</span>
            <LatestInput log={log} />
          </p>
          <StepCaption bytes={bytes} step={step} offset={offset} moment={moment} />
        </div>
        <StepList bytes={bytes} steps={steps} index={index} />
      </div>
      <div className="cards">
        <StateCard moment={moment} />
        <CellCard moment={moment} pointer={pointer} />
        <InputCard log={log} />
        <PaletteCard moment={moment} />
        <GlyphCard machine={moment.machine} />
      </div>
    </section>
  );
}
