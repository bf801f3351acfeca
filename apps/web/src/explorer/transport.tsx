import { DISPLAYS } from '@tty1/core';
import { useEffect, type ReactNode } from 'react';
import { readSize, writeSize } from './link.ts';
import { goTo, useExplorer } from './store.ts';

const SIZES = ['20x5', '40x10', '80x25'];
const STEP_MILLISECONDS = 550;
/** Many steps play faster, to end in about this time. */
const PLAY_MILLISECONDS = 12_000;

interface Props {
  stops: number[];
  position: number;
}

export function Transport({ stops, position }: Props): ReactNode {
  const { isPlaying, marksChanges, display, size } = useExplorer();
  const last = stops.length - 1;
  const move = (to: number): void => goTo(to >= last ? Infinity : stops[Math.max(to, 0)]);
  const play = (): void => useExplorer.setState({ isPlaying: last > 0, offset: position < last ? stops[position] : 0 });

  useEffect(() => {
    if (!isPlaying) return undefined;
    const next = position + 1;
    const timer = setTimeout(
      () => (next < last ? useExplorer.setState({ offset: stops[next] }) : goTo(Infinity)),
      Math.min(STEP_MILLISECONDS, PLAY_MILLISECONDS / last),
    );
    return () => clearTimeout(timer);
  }, [isPlaying, stops, position, last]);

  // A button that is really disabled would lose the focus at the last step.
  return (
    <div className="transport row">
      <button type="button" className="primary" onClick={isPlaying ? () => move(position) : play}>
        {isPlaying ? 'Pause' : 'Play'}
      </button>
      <button type="button" aria-disabled={position === 0} onClick={() => move(0)}>
        Start
      </button>
      <button type="button" aria-disabled={position === 0} onClick={() => move(position - 1)}>
        Back
      </button>
      <button type="button" aria-disabled={position === last} onClick={() => move(position + 1)}>
        Next
      </button>
      <input
        type="range"
        className="grow"
        aria-label="Step"
        max={last}
        value={position}
        onChange={({ target }) => move(target.valueAsNumber)}
      />
      <span className="count">
        Step {position} of {last}
      </span>
      <label>
        <input
          type="checkbox"
          checked={marksChanges}
          onChange={({ target }) => useExplorer.setState({ marksChanges: target.checked })}
        />
        Mark changed cells
      </label>
      <select
        aria-label="Size"
        value={writeSize(size)}
        onChange={({ target }) => useExplorer.setState({ size: readSize(target.value) })}
      >
        {[...new Set([...SIZES, writeSize(size)])].map((choice) => (
          <option key={choice}>{choice}</option>
        ))}
      </select>
      <select
        aria-label="Display"
        value={display}
        onChange={({ target }) => useExplorer.setState({ display: DISPLAYS[target.selectedIndex] })}
      >
        {DISPLAYS.map((choice) => (
          <option key={choice}>{choice}</option>
        ))}
      </select>
    </div>
  );
}
