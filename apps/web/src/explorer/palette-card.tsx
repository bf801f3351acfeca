import type { VirtualConsole } from '@tty1/core';
import { COLOUR_NAMES } from '@tty1/catalogue';
import type { ReactNode } from 'react';
import { Card, hex } from './card.tsx';
import type { ReplayState } from './replay.ts';

function colourOf({ palette }: VirtualConsole, index: number): string {
  return Array.from(palette.subarray(3 * index, 3 * index + 3), (level) => hex(level)).join('');
}

export function PaletteCard({ moment: { vc, earlier } }: { moment: ReplayState }): ReactNode {
  return (
    <Card title="Palette" className="palette">
      <ol>
        {COLOUR_NAMES.map((name, index) => {
          const colour = colourOf(vc, index);
          return (
            <li key={name} title={`${index}: ${name}`}>
              <i style={{ background: `#${colour}` }} />
              <span className="quiet">{index}</span>{' '}
              <code>{colour === colourOf(earlier, index) ? colour : <mark>{colour}</mark>}</code>
            </li>
          );
        })}
      </ol>
    </Card>
  );
}
