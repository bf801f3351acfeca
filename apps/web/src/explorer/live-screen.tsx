import { glyphsOf } from '@tty1/core';
import { createConsoleStore, LinuxConsole } from '@tty1/react';
import { useEffect, useState, type CSSProperties, type PointerEvent, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { useStore } from 'zustand';
import type { InputLog } from './input-card.tsx';
import type { ReplayState } from './replay.ts';
import { useExplorer } from './store.ts';

export interface CellPosition {
  x: number;
  y: number;
}

interface Props {
  moment: ReplayState;
  log: InputLog;
  pointer?: CellPosition;
  onPoint(place?: CellPosition): void;
}

/** A console that takes keys and clicks, and is made a copy of the moment's machine whenever that changes. */
export function LiveScreen({ moment, log, pointer, onPoint }: Props): ReactNode {
  const [store] = useState(createConsoleStore);
  const view = useStore(store, (state) => state.view);
  const front = useStore(store, (state) => state.active);
  const { cols, rows } = moment.vc;
  const { cellWidth, height } = glyphsOf(moment.machine.font, moment.machine.driver.display);

  useEffect(() => {
    view?.reset(moment.machine.snapshot());
    if (moment.hasRung) void view?.write('\x07');
  }, [view, moment]);

  const point = ({ clientX, clientY }: PointerEvent): void => {
    if (!view) return;
    const { left, top, width, height } = view.canvas.getBoundingClientRect();
    const x = Math.floor(((clientX - left) / width) * cols);
    const y = Math.floor(((clientY - top) / height) * rows);
    if (x !== pointer?.x || y !== pointer.y) onPoint(x >= 0 && x < cols && y >= 0 && y < rows ? { x, y } : undefined);
  };

  const picture = view?.canvas.parentElement;
  return (
    <div
      className="screen"
      style={boxFor(cols * cellWidth, rows * height)}
      onPointerMove={point}
      onPointerDown={point}
      onPointerLeave={({ pointerType }) => pointerType === 'mouse' && onPoint(undefined)}
      onKeyDownCapture={log.onKey}
      onMouseDownCapture={log.onClick}
      onPasteCapture={log.onPaste}
    >
      <LinuxConsole
        store={store}
        style={{ position: 'absolute', inset: 0 }}
        size={{ cols, rows }}
        scrollback={0}
        confirmPaste={() => true}
        onInput={log.onInput}
      />
      {picture && front === 1 && createPortal(<Marks moment={moment} pointer={pointer} />, picture)}
    </div>
  );
}

/** The console scales its picture by whole device pixels only, so a box of any other width would have borders. */
function boxFor(width: number, height: number): CSSProperties {
  const unit = `${width / devicePixelRatio}px`;
  return { aspectRatio: `${width} / ${height}`, width: `clamp(min(100%, ${unit}), round(down, 100%, ${unit}), 100%)` };
}

/** Lies over the canvas. Its units are cells. */
function Marks({ moment: { picture, changed }, pointer }: Pick<Props, 'moment' | 'pointer'>): ReactNode {
  const marksChanges = useExplorer((state) => state.marksChanges);
  return (
    <svg
      className="marks"
      viewBox={`0 0 ${picture.cols} ${picture.rows}`}
      preserveAspectRatio="none"
      aria-hidden="true"
    >
      {marksChanges && changed.size > 0 && <path d={outline(changed, picture.cols)} />}
      {pointer && <rect {...pointer} width={1} height={1} />}
    </svg>
  );
}

/** The edges between these cells and the others. */
function outline(cells: Set<number>, cols: number): string {
  let path = '';
  for (const at of cells) {
    const [x, y] = [at % cols, Math.floor(at / cols)];
    if (!cells.has(at - cols)) path += `M${x} ${y}h1`;
    if (!cells.has(at + cols)) path += `M${x} ${y + 1}h1`;
    if (x === 0 || !cells.has(at - 1)) path += `M${x} ${y}v1`;
    if (x === cols - 1 || !cells.has(at + 1)) path += `M${x + 1} ${y}v1`;
  }
  return path;
}
