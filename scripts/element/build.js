// Builds dist/element.js: the page's part and the worker in one module, made to gzip well.
import { mkdirSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { build, minifySync, parseAst } from 'vite';
import { smallest } from '../bundling.js';
import { arrange } from './arrange.js';
import { innerNames } from './inner-names.js';
import { rename } from './rename.js';
import { applyEdits, walk } from './syntax.js';
import { withoutUnused } from './unused.js';

export const ENTRIES = ['packages/element/src/index.ts', 'packages/view/src/worker/main.ts'];

/** Stands in for what Vite makes of `?worker&inline`. All of a page's workers start from one blob. */
const STARTER = `let url;
export default class {
  constructor(options) {
    return new Worker((url ??= URL.createObjectURL(new Blob([workerSource()], { type: 'text/javascript' }))), options);
  }
}`;
const LICENCE_NOTICE = /\/\*![^]*?\*\//g;
/** A string of this many characters is a table, such as the font. */
const MIN_TABLE_LENGTH = 150;
/** Which arrangement gzips best is partly luck, worth some hundreds of bytes, so several are tried. */
const REACHES = [4000, 5500, 8000];

/** Only local variables are minified. */
async function bundle(entry) {
  const plugin = {
    name: 'element',
    enforce: 'pre',
    load: (path) => (path.endsWith('?worker&inline') ? STARTER : undefined),
    transform: withoutUnused,
  };
  const [{ output }] = await build({
    ...{ configFile: false, logLevel: 'warn', publicDir: false, plugins: [plugin] },
    build: {
      lib: { entry, formats: ['es'] },
      write: false,
      target: 'es2022',
      rolldownOptions: smallest({ toplevel: false }),
    },
  });
  if (output.length !== 1) throw new Error(`${entry} must build into one file, not ${output.length}.`);
  return output[0].code;
}

function compress(code) {
  const options = { module: true, mangle: false, compress: { target: 'es2022' }, codegen: { removeWhitespace: true } };
  const { code: result, errors } = minifySync('element.js', code, options);
  if (errors.length > 0) throw new Error(errors[0].message);
  return result;
}

/** The worker's script, with its tables at the end. There gzip gives them codes of their own, apart from the code's. */
function scriptOf(code) {
  const [edits, tables] = [[], []];
  walk(parseAst(code), ({ type, value, expressions, start, end }) => {
    const isString = type === 'Literal' ? typeof value === 'string' : type === 'TemplateLiteral' && !expressions.length;
    if (!isString || end - start < MIN_TABLE_LENGTH) return;
    edits.push([start, end, ` tables[${tables.length}]`]);
    tables.push(code.slice(start, end));
  });
  return `'use strict';((...tables)=>{${applyEdits(code, edits)}})(${tables})`;
}

/** The worker's script has more double quotes than single ones. */
function singleQuoted(text) {
  const escapes = { '\\"': '"', "'": "\\'" };
  return `'${JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\.|'/g, (piece) => escapes[piece] ?? piece)}'`;
}

export async function buildElement() {
  const bundles = await Promise.all(ENTRIES.map(bundle));
  const notices = new Set(bundles.join('').match(LICENCE_NOTICE));
  const bare = bundles.map((code) => code.replace(LICENCE_NOTICE, ''));
  const names = innerNames();
  const candidates = REACHES.map((reach) => {
    const [page, worker] = rename(arrange(bare, reach).map(compress), names);
    const code = `${[...notices].join('\n')}\n${page}function workerSource(){return${singleQuoted(scriptOf(worker))}}\n`;
    return { code, size: gzipSync(code, { level: 9 }).length };
  });
  const [{ code }] = candidates.sort((one, other) => one.size - other.size);
  mkdirSync('dist', { recursive: true });
  writeFileSync('dist/element.js', code);
}
