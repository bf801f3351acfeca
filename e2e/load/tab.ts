// The terminal page in Chromium, so that a time includes the page's start, its worker and painting.
import { pathToFileURL } from 'node:url';
import type { Page } from 'playwright';
import { PROMPT, type Flood } from './workloads.ts';

const CELL = { width: 9, height: 16 };
const PATIENCE_MILLISECONDS = 60_000;

/** Opens a new browser, with nothing in its cache and a window of so many cells. */
export async function withTab<T>({ cols, rows }: Flood['size'], measure: (page: Page) => Promise<T>): Promise<T> {
  // The server's process runs this program too, and its memory is measured.
  const { chromium } = await import('playwright');
  // This finds files relative to itself, so it must stay out of the bundle.
  const { launchOptions } = await import(/* @vite-ignore */ pathToFileURL('scripts/browser.js').href);
  const browser = await chromium.launch(await launchOptions());
  try {
    const page = await browser.newPage({ viewport: { width: cols * CELL.width, height: rows * CELL.height } });
    page.setDefaultTimeout(PATIENCE_MILLISECONDS);
    await page.addInitScript(() => localStorage.setItem('tty1.settings', JSON.stringify({ version: 1, zoom: 1 })));
    return await measure(page);
  } finally {
    await browser.close();
  }
}

/**
 * Waits until the last row that has text ends in the prompt, or no longer does. Returns the milliseconds since the page
 * was asked for. These rows are the ones for screen readers, which follow the canvas by 20 to 100 ms.
 */
export async function untilPrompt(page: Page, isShown = true): Promise<number> {
  const time = await page.waitForFunction(
    ({ prompt, isShown }) => {
      const rows = [...document.querySelectorAll('[data-screen] > *')].map((row) => row.textContent);
      return rows.findLast(Boolean)?.endsWith(prompt) === isShown && performance.now();
    },
    { prompt: PROMPT, isShown },
    { polling: 10 },
  );
  return (await time.jsonValue()) as number;
}

/** The milliseconds from asking for the page until its load event. */
export function loadTime(page: Page): Promise<number> {
  return page.evaluate(
    () => (performance.getEntriesByType('navigation')[0] as PerformanceNavigationTiming).loadEventStart,
  );
}
