import { createConsoleStore } from '@tty1/react';
import type { ConsoleView, Protocol, SocketSource } from '@tty1/view';
import { create } from 'zustand';

const MESSAGE_MILLISECONDS = 8000;

export const ROOT = document.getElementById('page') as HTMLElement;

const protocol = ROOT.dataset.protocol as Protocol;
/** The server only carries bytes: the machine lives in this page, and the program ends with it. */
export const IS_FOREIGN = protocol !== 'tty1';
/** ttyd takes its command's arguments from the query. A frame, which may be denied cookies, keeps its token there. */
export const SOURCE: SocketSource = { protocol, url: IS_FOREIGN || parent !== window ? `ws${location.search}` : 'ws' };

export const consoleStore = createConsoleStore();

export const currentView = (): ConsoleView | undefined => consoleStore.getState().view;

export function focusConsole(): void {
  currentView()?.focus();
}

export interface PasteRequest {
  text: string;
  answer(isAllowed: boolean): void;
}

export interface DroppedFile {
  file: File;
  timing?: File;
}

interface PageState {
  isSearching: boolean;
  showsSettings: boolean;
  paste?: PasteRequest;
  dropped?: DroppedFile;
  message?: string;
}

/** What lies over the console at the moment. */
export const usePage = create<PageState>(() => ({ isSearching: false, showsSettings: false }));

let messageTimer: ReturnType<typeof setTimeout> | undefined;

/** Shows a sentence for a few seconds. */
export function say(message: string): void {
  usePage.setState({ message });
  clearTimeout(messageTimer);
  messageTimer = setTimeout(() => usePage.setState({ message: undefined }), MESSAGE_MILLISECONDS);
}
