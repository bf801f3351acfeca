import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { arrange } from '../../scripts/element/arrange.js';
import { ENTRIES } from '../../scripts/element/build.js';
import { rename } from '../../scripts/element/rename.js';
import { withoutUnused } from '../../scripts/element/unused.js';

const BUDGET_BYTES = 76_000;

test('the element is within its budget, by the measure that docs/embedding.md gives', () => {
  const gzipped = execFileSync('gzip', ['-9'], { input: readFileSync('dist/element.js') });
  expect(gzipped.length).toBeLessThanOrEqual(BUDGET_BYTES);
});

test('the element needs no member that its build leaves out', () => {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson({ ...config.compilerOptions, types: ['vite/client'] }, '.');
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => ts.sys.fileExists(path) && withoutUnused(readFileSync(path, 'utf8'), path);
  const program = ts.createProgram(ENTRIES, options, host);
  const faults = program
    .getSourceFiles()
    .filter(({ isDeclarationFile }) => !isDeclarationFile)
    .flatMap((file) => program.getSemanticDiagnostics(file))
    .map(({ file, messageText }) => `${file.fileName}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`);
  expect(faults).toEqual([]);
});

test('a program that has been arranged and renamed does the same', () => {
  const program = `
    const steps = [first()];
    function first() { return 'first'; }
    const labelOf = ({ inner }) => inner;
    var Counter = class { static start = steps.push('class'); inner = Counter.start; };
    const inner = 'short';
    steps.push(labelOf(new Counter()), labelOf({ inner }));
    let last = 'early';
    function readLast() { return last; }
    steps.push(readLast());
    last = 'late';
    globalThis.result = { outer: [...steps, readLast()] };`;
  const [compact] = rename(arrange([program], 4000), new Set(['inner']));
  expect(compact).not.toMatch(/inner|steps/);
  expect(runInNewContext(`${compact};result`)).toEqual({ outer: ['first', 'class', 2, 'short', 'early', 'late'] });
});
