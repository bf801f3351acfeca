import { writeNotation } from '@tty1/catalogue';
import { useState, type KeyboardEvent, type MouseEvent, type ReactNode } from 'react';
import { Card, hex } from './card.tsx';

const MAX_EVENTS = 5;
const MAX_SHOWN_BYTES = 24;
const MODIFIER_KEYS = ['Control', 'Alt', 'AltGraph', 'Shift', 'Meta'];
const BUTTONS = ['Left', 'Middle', 'Right'];

interface Sent {
  id: number;
  cause: string;
  /** Up to one more than can be shown. */
  bytes: number[];
}

/** The latest things that the user did to a console, the newest first, and what each sent. */
export interface InputLog {
  events: Sent[];
  onKey(event: KeyboardEvent): void;
  onClick(event: MouseEvent): void;
  onPaste(): void;
  onInput(bytes: Uint8Array): void;
}

function modifiersOf({ ctrlKey, altKey, shiftKey }: KeyboardEvent | MouseEvent): string {
  return `${ctrlKey ? 'Ctrl+' : ''}${altKey ? 'Alt+' : ''}${shiftKey ? 'Shift+' : ''}`;
}

function nameOfKey({ key, code }: KeyboardEvent): string {
  if (code.startsWith('Numpad')) return `Keypad ${code.slice('Numpad'.length)}`;
  return key === ' ' ? 'Space' : key;
}

export function useInputLog(): InputLog {
  const [events, setEvents] = useState<Sent[]>([]);
  const begin = (cause: string): void =>
    setEvents((old) => [{ id: (old[0]?.id ?? 0) + 1, cause, bytes: [] }, ...old].slice(0, MAX_EVENTS));
  return {
    events,
    onKey: (event) => MODIFIER_KEYS.includes(event.key) || begin(modifiersOf(event) + nameOfKey(event)),
    onClick: (event) => begin(`${modifiersOf(event)}${BUTTONS[event.button] ?? 'Other'} click`),
    onPaste: () => begin('Paste'),
    onInput: (input) =>
      setEvents(([latest = { id: 1, cause: 'Text', bytes: [] }, ...older]) => {
        const bytes = [...latest.bytes, ...input.subarray(0, MAX_SHOWN_BYTES + 1 - latest.bytes.length)];
        return [{ ...latest, bytes }, ...older];
      }),
  };
}

function Written({ bytes }: { bytes: number[] }): ReactNode {
  if (bytes.length === 0) return <span className="quiet">nothing</span>;
  const written = writeNotation(Uint8Array.from(bytes.slice(0, MAX_SHOWN_BYTES)));
  return <code>{bytes.length > MAX_SHOWN_BYTES ? `${written}…` : written}</code>;
}

export function LatestInput({
  log: {
    events: [latest],
  },
}: {
  log: InputLog;
}): ReactNode {
  return (
    latest && (
      <span>
        {latest.cause} sent <Written bytes={latest.bytes} />
      </span>
    )
  );
}

export function InputCard({ log: { events } }: { log: InputLog }): ReactNode {
  return (
    <Card title="Sent to the program" className="sent">
      <p className="quiet">Click the console and press keys. Ctrl+Shift+M leaves it.</p>
      <ol aria-live="polite">
        {events.map(({ id, cause, bytes }) => (
          <li key={id}>
            <span>{cause}</span> <Written bytes={bytes} />{' '}
            <span className="quiet">
              {bytes
                .slice(0, MAX_SHOWN_BYTES)
                .map((byte) => hex(byte))
                .join(' ')}
            </span>
          </li>
        ))}
      </ol>
    </Card>
  );
}
