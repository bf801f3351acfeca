import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { noImportCircle } from './scripts/no-import-circle.js';

const TESTS = ['**/*.test.{ts,tsx}'];
const VIEW = ['core', 'protocol', 'recording', 'view'];

/** The workspace packages that each folder may import. */
const PACKAGES = {
  'packages/catalogue': ['core'],
  'packages/host': ['core'],
  'packages/protocol': ['core', 'core/fields'],
  'packages/recording': ['core'],
  'packages/test': ['core', 'catalogue', 'host', 'recording'],
  'packages/view': ['core', 'protocol', 'recording'],
  'packages/react': VIEW,
  'packages/element': VIEW,
  'apps/web': [...VIEW, 'react', 'catalogue'],
  'apps/server': ['core', 'catalogue', 'host', 'protocol', 'recording', 'test'],
};

/** The core's folders. Each may import only those before it, and none the files at the top. */
const LAYERS = ['base', 'fonts', 'parser', 'screen', 'state', 'driver', 'dialects', 'picture'];

const forbid = (folder, regex, message) => ({
  files: [`${folder}/**`],
  ignores: TESTS,
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          { regex, message },
          { regex: '^\\.\\./.*/src/', message: 'Import another package by its name.' },
        ],
      },
    ],
  },
});

export default defineConfig(
  { ignores: ['**/*.generated.ts', 'dist', 'test-results'] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: { eqeqeq: 'error', 'no-control-regex': 'off', '@typescript-eslint/no-invalid-void-type': 'off' },
  },
  {
    files: ['{packages,apps}/*/src/**/*.{ts,tsx}'],
    ignores: TESTS,
    plugins: { tty1: { rules: { 'no-import-circle': noImportCircle } } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'tty1/no-import-circle': 'error',
    },
  },
  forbid('packages/core/src', '^[^.]', 'The core has no dependencies.'),
  LAYERS.map((layer, index) =>
    forbid(
      `packages/core/src/${layer}`,
      `^[^.]|\\.\\./(${[...LAYERS.slice(index + 1), 'changes', 'index', 'machine', 'public', 'virtual-console'].join('|')})[/.]`,
      `${layer} may import only ${LAYERS.slice(0, index).join(', ') || 'itself'}.`,
    ),
  ),
  Object.entries(PACKAGES).map(([folder, allowed]) =>
    forbid(`${folder}/src`, `^@tty1/(?!(${allowed.join('|')})$)`, `${folder} may import only ${allowed.join(', ')}.`),
  ),
);
