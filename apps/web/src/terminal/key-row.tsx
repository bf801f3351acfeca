import type { Latch } from '@tty1/view';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { keepFocus } from './bar.tsx';
import { consoleStore, say } from './page.ts';

const ARROWS = { Left: '←', Down: '↓', Up: '↑', Right: '→' };
/** Labels, by `KeyboardEvent.code`. */
const MORE_KEYS = {
  ...Object.fromEntries(Array.from({ length: 12 }, (_, index) => [`F${index + 1}`, `F${index + 1}`])),
  ...{ Home: 'Home', End: 'End', PageUp: 'PgUp', PageDown: 'PgDn', Delete: 'Del' },
};
const REPEATING_KEYS = /^(Arrow|Page|Delete)/;
const REPEAT_DELAY_MILLISECONDS = 400;
const REPEAT_GAP_MILLISECONDS = 50;

/** The keys that a phone's keyboard lacks. The style sheet shows them only on a touch screen. */
export function KeyRow(): ReactNode {
  const view = useStore(consoleStore, (state) => state.view);
  const [latch, setLatch] = useState<Latch>({});
  const [showsMore, setShowsMore] = useState(false);
  useEffect(() => view?.latch(latch, () => setLatch({})), [view, latch]);

  const press = (code: string): void => {
    // A held key keeps the modifiers that it began with.
    view?.latch(latch, () => setLatch({}));
    view?.tap(code);
  };
  const key = (code: string, label: string, name?: string): ReactNode => (
    <Key key={code} label={label} name={name} repeats={REPEATING_KEYS.test(code)} onPress={() => press(code)} />
  );
  const modifier = (name: keyof Latch, label: string): ReactNode => (
    <button aria-pressed={latch[name] ?? false} onClick={() => setLatch({ ...latch, [name]: !latch[name] })}>
      {label}
    </button>
  );
  const paste = async (): Promise<void> => {
    try {
      await view?.paste(await navigator.clipboard.readText());
    } catch {
      say("The browser keeps its clipboard from this page. Paste with your keyboard's own button.");
    }
  };

  return (
    <section
      className="key-row"
      aria-label="Keys"
      onMouseDown={keepFocus}
      onContextMenu={(event) => event.preventDefault()}
    >
      {showsMore && (
        <div className="more">
          {Object.entries(MORE_KEYS).map(([code, label]) => key(code, label))}
          <button onClick={paste}>Paste</button>
        </div>
      )}
      {key('Escape', 'Esc')}
      {key('Tab', 'Tab')}
      {modifier('ctrl', 'Ctrl')}
      {modifier('alt', 'Alt')}
      {Object.entries(ARROWS).map(([name, label]) => key(`Arrow${name}`, label, name))}
      <button aria-expanded={showsMore} onClick={() => setShowsMore(!showsMore)}>
        Fn
      </button>
    </section>
  );
}

interface KeyProps {
  label: string;
  name?: string;
  repeats: boolean;
  onPress(): void;
}

/** A short press acts as a click does, which is also how a screen reader presses it. */
function Key({ label, name, repeats, onPress }: KeyProps): ReactNode {
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  const hasRepeated = useRef(false);
  const stop = (): void => clearTimeout(timer.current);
  useEffect(() => stop, []);

  const repeat = (): void => {
    hasRepeated.current = true;
    onPress();
    timer.current = setTimeout(repeat, REPEAT_GAP_MILLISECONDS);
  };
  const hold = (): void => {
    stop();
    hasRepeated.current = false;
    if (repeats) timer.current = setTimeout(repeat, REPEAT_DELAY_MILLISECONDS);
  };
  return (
    <button
      aria-label={name}
      onPointerDown={({ button }) => button === 0 && hold()}
      onPointerUp={stop}
      onPointerLeave={stop}
      onPointerCancel={stop}
      // The click that ends a long press adds nothing. One that no pointer has made has no count.
      onClick={({ detail }) => (hasRepeated.current && detail > 0) || onPress()}
    >
      {label}
    </button>
  );
}
