// Vitest makes each use of an import a call of a getter, which slows the interpreter. So in a single
// run, the tests get the core as one bundle, as users do. Under `--watch` they get its source, which follows edits.
import { resolve } from 'node:path';
import { build } from 'vite';
import { KEEP_CONSTANTS } from './bundling.js';

const ENTRY = resolve('packages/core/src/index.ts');
/** Vitest leaves what is in node_modules to Node. */
const FOLDER = resolve('node_modules/.cache/tests');

async function bundleCore() {
  await build({
    ...{ configFile: false, logLevel: 'warn', publicDir: false },
    build: {
      lib: { entry: ENTRY, formats: ['es'], fileName: () => 'core.mjs' },
      outDir: FOLDER,
      minify: false,
      rolldownOptions: { output: KEEP_CONSTANTS },
    },
  });
  return resolve(FOLDER, 'core.mjs');
}

export function bundledCore() {
  let isWatching = false;
  let bundle;
  return {
    name: 'bundled-core',
    enforce: 'pre',
    configureVitest: ({ vitest }) => void (isWatching = vitest.config.watch),
    async resolveId(source, importer) {
      if (isWatching || !/^@tty1\/core$|\/index\.ts$/.test(source)) return;
      if ((await this.resolve(source, importer))?.id === ENTRY) return (bundle ??= bundleCore());
    },
  };
}
