import { SCROLL_LOCK } from '@tty1/core';
import { describeLosses, describeStatus, isFinal, type ConsoleState } from '@tty1/view';
import { useEffect, useRef, useSyncExternalStore, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { consoleStore, usePage } from './page.ts';

const NARROW = matchMedia('(width < 860px)');

function watchWidth(onChange: () => void): () => void {
  NARROW.addEventListener('change', onChange);
  return () => NARROW.removeEventListener('change', onChange);
}

/** Whether the bar has no room for the status line. */
export const useIsNarrow = (): boolean => useSyncExternalStore(watchWidth, () => NARROW.matches);

/** Why a console that is well may not look so. */
function hintFor({ darkness, isScrolledBack, leds }: ConsoleState): [what: string, next: string] | undefined {
  if (darkness === 'blank') return ['The screen is blanked.', 'Press a key to wake it.'];
  if (darkness === 'graphics') return ['Graphics mode.', 'The text returns when the program gives the console back.'];
  if (isScrolledBack) return ['History.', 'Type, or scroll down, to return.'];
  return leds & SCROLL_LOCK ? ['Scroll Lock.', 'If output has stopped, press Ctrl+Q.'] : undefined;
}

export function StatusLine(): ReactNode {
  const state = useStore(consoleStore);
  const trouble = isFinal(state.status) ? undefined : describeStatus(state.status);
  const [what, next] = trouble ?? hintFor(state) ?? [];
  return (
    <p role="status" className="status" data-state={state.status.state}>
      {what && (
        <span>
          <b>{what}</b> {next}
        </span>
      )}
    </p>
  );
}

/** A strip above the bar. The console's picture makes way for it. */
export function Notices(): ReactNode {
  const { status, view } = useStore(consoleStore);
  const message = usePage((page) => page.message);
  const isNarrow = useIsNarrow();
  const strip = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => view?.keepClear(contentRect.height));
    observer.observe(strip.current as HTMLElement);
    return () => observer.disconnect();
  }, [view]);

  const [what, next] = (isFinal(status) ? describeStatus(status) : describeLosses(status)) ?? [];
  return (
    <div ref={strip} className="notices">
      <div role="alert">
        {what && (
          <p>
            <b>{what}</b> {next}
          </p>
        )}
        {message && <p>{message}</p>}
      </div>
      {isNarrow && <StatusLine />}
    </div>
  );
}
