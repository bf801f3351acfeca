// Zoom goes by the steps at which each of the console's pixels is a whole number of the screen's.
import { clamp } from '@tty1/core';
import { zoomStep } from '@tty1/view';
import { currentView, usePage } from './page.ts';
import { changeSettings, MAX_ZOOM } from './settings.ts';

export const largestPixel = (): number => Math.floor(MAX_ZOOM * devicePixelRatio);

/** 0 is automatic. */
export function zoomTo(pixel: number): void {
  changeSettings({ zoom: pixel / devicePixelRatio || undefined });
}

export function zoomOnShortcut(event: KeyboardEvent): void {
  const step = zoomStep(event);
  const canvas = currentView()?.canvas;
  if (step === undefined || !canvas || usePage.getState().dropped) return;
  // The browser gets Ctrl+0 as well, and undoes any zoom of its own.
  if (step === 0) return zoomTo(0);
  event.preventDefault();
  // The setting may be automatic, or larger than a fixed size has room for, so the step starts from what is shown.
  const shown = Math.round((canvas.getBoundingClientRect().width * devicePixelRatio) / canvas.width);
  zoomTo(clamp(shown + step, 1, largestPixel()));
}
