import { CAPS_LOCK, NUM_LOCK, SCROLL_LOCK } from '@tty1/core';
import type { MouseEvent, ReactNode } from 'react';
import { useStore } from 'zustand';
import { Caption, LAST_ALT_CONSOLE } from './caption.tsx';
import { CAN_GO_FULL_SCREEN, toggleFullScreen } from './full-screen.ts';
import { StatusLine, useIsNarrow } from './notices.tsx';
import { consoleStore, currentView, focusConsole, usePage } from './page.ts';
import { openSearch } from './search-box.tsx';

const LEDS = { Num: NUM_LOCK, Caps: CAPS_LOCK, Scroll: SCROLL_LOCK };

const ICONS = {
  search: 'M11 7a4 4 0 1 1-8 0 4 4 0 0 1 8 0Zm-1 3 3.5 3.5',
  fullScreen: 'M2.5 6V2.5H6m4 0h3.5V6m0 4v3.5H10m-4 0H2.5V10',
  settings: 'M2 4.5h12M2 11.5h12M6 2v5m4 2v5',
};

/** A press on a button leaves the focus, and a phone's keyboard, with the console. */
export function keepFocus(event: MouseEvent): void {
  if ((event.target as Element).closest('button')) event.preventDefault();
}

export function Bar(): ReactNode {
  const isNarrow = useIsNarrow();
  return (
    <footer className="bar" onMouseDown={keepFocus}>
      <Consoles />
      <div className="middle">
        <Caption />
        {!isNarrow && <StatusLine />}
      </div>
      <Leds />
      <Tool name="Search" keys="Ctrl+Shift+F" icon={ICONS.search} onClick={openSearch} />
      {CAN_GO_FULL_SCREEN && <Tool name="Full screen" icon={ICONS.fullScreen} onClick={toggleFullScreen} />}
      <Tool name="Settings" icon={ICONS.settings} onClick={() => usePage.setState({ showsSettings: true })} />
    </footer>
  );
}

function Consoles(): ReactNode {
  const { consoles, active } = useStore(consoleStore);
  const switchTo = (console: number): void => {
    currentView()?.submit({ type: 'activate', console });
    focusConsole();
  };
  if (consoles.length < 2) return null;
  return (
    <nav aria-label="Consoles">
      {consoles.map(({ number, hasNews }) => (
        <button
          key={number}
          className={hasNews ? 'news' : undefined}
          aria-label={`Console ${number}${hasNews ? ', new output' : ''}`}
          aria-current={number === active}
          title={number <= LAST_ALT_CONSOLE ? `Alt+F${number}` : undefined}
          onClick={() => switchTo(number)}
        >
          {number}
        </button>
      ))}
    </nav>
  );
}

function Leds(): ReactNode {
  const leds = useStore(consoleStore, (state) => state.leds);
  return Object.entries(LEDS).map(([name, bit]) => {
    const label = `${name} Lock ${leds & bit ? 'on' : 'off'}`;
    return (
      <span key={name} role="img" className={leds & bit ? 'led lit' : 'led'} aria-label={label} title={label}>
        <span>{name}</span>
      </span>
    );
  });
}

interface ToolProps {
  name: string;
  keys?: string;
  icon: string;
  onClick(): void;
}

function Tool({ name, keys, icon, onClick }: ToolProps): ReactNode {
  return (
    <button aria-label={name} title={keys ? `${name} (${keys})` : name} onClick={onClick}>
      <svg viewBox="0 0 16 16" aria-hidden="true">
        <path d={icon} />
      </svg>
    </button>
  );
}
