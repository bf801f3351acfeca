import { INITIAL_STATE, type ConsoleState, type ConsoleView } from '@tty1/view';
import { createStore, type StoreApi } from 'zustand/vanilla';

/** What an interface shows of a console, and the view to act on while it is mounted. Cells never pass through here. */
export type ConsoleStore = StoreApi<ConsoleState & { view?: ConsoleView }>;

export function createConsoleStore(): ConsoleStore {
  return createStore(() => INITIAL_STATE);
}
