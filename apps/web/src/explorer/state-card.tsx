import { factsOf, modesOf } from '@tty1/catalogue';
import type { ReactNode } from 'react';
import { Card, Facts } from './card.tsx';
import type { ReplayState } from './replay.ts';

export function changesOfState({ vc, earlier }: ReplayState): string[] {
  const before: Record<string, string | boolean> = { ...factsOf(earlier), ...modesOf(earlier) };
  return Object.entries({ ...factsOf(vc), ...modesOf(vc) })
    .filter(([label, value]) => value !== before[label])
    .map(([label, value]) => `${label}: ${typeof value === 'string' ? value : value ? 'on' : 'off'}`);
}

export function StateCard({ moment: { vc, earlier } }: { moment: ReplayState }): ReactNode {
  const earlierModes = modesOf(earlier);
  return (
    <Card title="State" className="state">
      <Facts facts={factsOf(vc)} earlier={factsOf(earlier)} />
      <ul className="chips" aria-label="Modes">
        {Object.entries(modesOf(vc)).map(([mode, isOn]) => (
          <li key={mode} className={`${isOn ? 'on' : 'off'} ${isOn === earlierModes[mode] ? '' : 'changed'}`}>
            {mode}
            <span className="unseen">{isOn ? ' on' : ' off'}</span>
          </li>
        ))}
      </ul>
    </Card>
  );
}
