import type { DialectName } from '@tty1/core';
import { create } from 'zustand';
import { MAX_TEXT_LENGTH, WELCOME, type Scene } from './scene.ts';

export interface Notice {
  text: string;
  /** A file that might be read with another encoding. */
  file?: File;
}

interface ExplorerState extends Scene {
  isPlaying: boolean;
  marksChanges: boolean;
  /** The user has picked the dialects, so an entry's example leaves them alone. */
  keepsDialects: boolean;
  notice?: Notice;
}

export const useExplorer = create<ExplorerState>(() => ({
  ...WELCOME,
  isPlaying: false,
  marksChanges: true,
  keepsDialects: false,
}));

export function show(scene: Scene): void {
  useExplorer.setState({ entry: undefined, ...scene, isPlaying: false, notice: undefined });
}

export function edit(text: string): void {
  const notice =
    text.length > MAX_TEXT_LENGTH ? { text: `The box holds only the first ${MAX_TEXT_LENGTH} characters.` } : undefined;
  useExplorer.setState({ text: text.slice(0, MAX_TEXT_LENGTH), offset: Infinity, isPlaying: false, notice });
}

export function goTo(offset: number): void {
  useExplorer.setState({ offset, isPlaying: false });
}

export function chooseDialects(dialects: DialectName[]): void {
  useExplorer.setState({ dialects, keepsDialects: true });
}

export function showNotice(text: string, file?: File): void {
  useExplorer.setState({ notice: { text, file } });
}
