import { DIALECTS, type DialectName } from '@tty1/core';
import { useMemo, type ReactNode } from 'react';
import { showsOtherwise } from './replay.ts';
import { chooseDialects, useExplorer } from './store.ts';

const SUMMARIES: Partial<Record<DialectName, string>> = {
  linux: 'what Linux 6.12 really does',
  'linux-7.3': 'what Linux 7.3 really does',
  manual: 'what its manual page says',
  vt102: "DEC's terminal of 1981",
  xterm: 'the common part of xterm',
};

const OTHER_KERNEL: Partial<Record<DialectName, DialectName>> = { linux: 'linux-7.3', 'linux-7.3': 'linux' };

export function DialectChoice({ side, bytes }: { side: number; bytes: Uint8Array }): ReactNode {
  const { dialects, display, size } = useExplorer();
  const [first, second] = dialects;
  const kernel = second ? undefined : OTHER_KERNEL[first];
  const kernelsDiffer = useMemo(
    () => kernel && showsOtherwise(bytes, { ...size, dialect: first, display }, kernel),
    [bytes, size, first, display, kernel],
  );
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
      {kernel && kernelsDiffer && (
        <button type="button" className="primary" onClick={() => chooseDialects([first, kernel])}>
          The kernels differ: show both
        </button>
      )}
      {side === 0 && (
        <button
          type="button"
          onClick={() => chooseDialects(second ? [first] : [first, first === 'xterm' ? 'linux' : 'xterm'])}
        >
          {second ? 'Show only this' : 'Compare with another'}
        </button>
      )}
    </div>
  );
}
