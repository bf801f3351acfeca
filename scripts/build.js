// Builds dist/. With names as arguments, only those targets: `node scripts/build.js core server`.
import { chmodSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'vite';
import { KEEP_CONSTANTS, WORKER } from './bundling.js';
import { buildElement } from './element/build.js';
import { singlePage } from './single-page.js';
import { buildTypes } from './types.js';

const shebang = (chunk) => (chunk.isEntry && chunk.name === 'tty1' ? '#!/usr/bin/env node' : '');

const bundle = (options) =>
  build({ configFile: false, logLevel: 'warn', publicDir: false, worker: WORKER, ...options });

const TARGETS = {
  core: () =>
    bundle({
      build: {
        lib: { entry: 'packages/core/src/public.ts', formats: ['es'], fileName: 'core' },
        emptyOutDir: false,
        minify: false,
        rolldownOptions: { output: KEEP_CONSTANTS },
        target: 'es2022',
      },
    }),
  // The command and `tty1/test`, which share their chunks.
  server: () =>
    bundle({
      build: {
        ssr: true,
        emptyOutDir: false,
        target: 'node20',
        rolldownOptions: {
          input: { tty1: 'apps/server/src/main.ts', test: 'packages/test/src/public.ts' },
          output: {
            ...KEEP_CONSTANTS,
            entryFileNames: '[name].js',
            chunkFileNames: 'cli/[name].js',
            postBanner: shebang,
          },
        },
      },
    }).then(() => chmodSync('dist/tty1.js', 0o755)),
  web: () =>
    bundle({
      root: 'apps/web',
      base: './',
      publicDir: '../../public',
      build: { outDir: '../../dist/web', emptyOutDir: true, target: 'es2022', modulePreload: false },
    }).then(({ output }) => writeFileSync('dist/ttyd.html', singlePage(output))),
  explorer: () =>
    bundle({
      root: 'apps/web/explorer',
      base: './',
      publicDir: '../../../public',
      // A browser refuses modules from a file: address, but runs a classic script.
      plugins: [
        {
          name: 'classic-script',
          transformIndexHtml: (html) => html.replace('type="module"', 'defer').replaceAll(' crossorigin', ''),
        },
      ],
      build: {
        outDir: '../../../dist/explorer',
        emptyOutDir: true,
        target: 'es2022',
        modulePreload: false,
        cssCodeSplit: false,
        chunkSizeWarningLimit: 700,
        rolldownOptions: { output: { format: 'iife' } },
      },
    }),
  element: buildElement,
  frame: () =>
    bundle({
      root: 'packages/element/frame',
      base: './',
      publicDir: 'public',
      build: { outDir: '../../../dist/frame', emptyOutDir: true, target: 'es2022', modulePreload: false },
    }),
  react: () =>
    bundle({
      oxc: { jsx: { development: false } },
      build: {
        lib: { entry: 'packages/react/src/public.ts', formats: ['es'], fileName: 'react' },
        emptyOutDir: false,
        target: 'es2022',
        rolldownOptions: { external: /^react($|\/)/, output: { postBanner: "'use client';" } },
      },
    }),
  types: buildTypes,
};

const chosen = process.argv.slice(2);
if (chosen.length === 0) rmSync('dist', { recursive: true, force: true });
for (const name of chosen.length > 0 ? chosen : Object.keys(TARGETS)) await TARGETS[name]();
