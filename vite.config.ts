import { availableParallelism } from 'node:os';
import { playwright } from '@vitest/browser-playwright';
import { defineConfig } from 'vitest/config';
import { launchOptions } from './scripts/browser.js';
import { bundledCore } from './scripts/bundled-core.js';

export default defineConfig({
  test: {
    // Many tests only wait for a program, so a small computer is not busy with one worker for each processor.
    maxWorkers: availableParallelism() + 1,
    projects: [
      {
        plugins: [bundledCore()],
        test: {
          name: 'node',
          include: ['{packages,apps,e2e}/**/*.test.ts'],
          exclude: ['**/node_modules/**', '**/*.browser.test.*'],
          testTimeout: 60_000,
        },
      },
      {
        // Found late, a dependency would make Vite reload the page in the middle of a test.
        optimizeDeps: { entries: ['packages/**/*.browser.test.{ts,tsx}'] },
        test: {
          name: 'browser',
          include: ['{packages,apps}/**/*.browser.test.{ts,tsx}'],
          testTimeout: 60_000,
          expect: { poll: { timeout: 20_000, interval: 10 } },
          browser: {
            enabled: true,
            headless: true,
            screenshotFailures: false,
            fileParallelism: false,
            api: { host: '127.0.0.1' },
            provider: playwright({ launchOptions: await launchOptions() }),
            instances: [{ browser: 'chromium' }],
            viewport: { width: 1000, height: 600 },
          },
        },
      },
    ],
  },
});
