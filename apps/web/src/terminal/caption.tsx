import { useEffect, useState, type ReactNode } from 'react';
import { consoleStore } from './page.ts';

const CAPTION_MILLISECONDS = 3000;
/** Alt and a function key reach the consoles up to this one. */
export const LAST_ALT_CONSOLE = 12;

/** Names the console for a moment after a switch, and the way back: to someone who did not mean it, their work seems gone. */
export function Caption(): ReactNode {
  const [change, setChange] = useState<{ from: number; to: number }>();
  useEffect(
    () =>
      consoleStore.subscribe(({ active }, old) => {
        // Before a connection, the console in front is only a guess.
        if (active !== old.active && old.status.state !== 'connecting') setChange({ from: old.active, to: active });
      }),
    [],
  );
  useEffect(() => {
    const timer = change && setTimeout(() => setChange(undefined), CAPTION_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [change]);

  return (
    <p className="caption" aria-live="polite">
      {change && <b>Console {change.to}</b>}
      {change && change.from <= LAST_ALT_CONSOLE && <span> · Alt+F{change.from} goes back</span>}
    </p>
  );
}
