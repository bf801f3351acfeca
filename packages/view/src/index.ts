export type { Marker, Playback, Status } from './backends/backend.ts';
export type { Protocol } from './backends/connect.ts';
export { ConsoleView } from './console-view.ts';
export { isShortcut, zoomStep, type Latch } from './input/keyboard.ts';
export type { ConsoleHandle, ConsoleOptions, FileSource, SocketSource } from './options.ts';
export { pixelSize, type Size } from './paint/layout.ts';
export { describeLosses, describeStatus, INITIAL_STATE, isFinal, type ConsoleState } from './state.ts';
export type { SearchResult } from './worker/search.ts';
