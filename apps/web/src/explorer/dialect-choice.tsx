import { DIALECTS, type DialectName } from '@tty1/core';
import type { ReactNode } from 'react';
import { chooseDialects, useExplorer } from './store.ts';

const SUMMARIES: Partial<Record<DialectName, string>> = {
  linux: 'what Linux 6.12 really does',
  'linux-7.3': 'what Linux 7.3 really does',
  manual: 'what its manual page says',
  vt102: "DEC's terminal of 1981",
  xterm: 'the common part of xterm',
};

export function DialectChoice({ side }: { side: number }): ReactNode {
  const dialects = useExplorer((state) => state.dialects);
  const [first] = dialects;
  return (
    <div className="row">
      <select
        aria-label="Dialect"
        value={dialects[side]}
        onChange={({ target }) => chooseDialects(dialects.with(side, target.value as DialectName))}
      >
        {DIALECTS.map((dialect) => (
          <option key={dialect}>{dialect}</option>
        ))}
      </select>
      <span className="quiet grow">{SUMMARIES[dialects[side]]}</span>
      {side === 0 && (
        <button
          type="button"
          onClick={() => chooseDialects(dialects[1] ? [first] : [first, first === 'xterm' ? 'linux' : 'xterm'])}
        >
          {dialects[1] ? 'Show only this' : 'Compare with another'}
        </button>
      )}
    </div>
  );
}
