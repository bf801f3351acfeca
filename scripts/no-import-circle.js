// An ESLint rule. Those of the import plugins pass over imports of types, which tie files together just as much.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

const known = new Map();

/** Only relative imports: the order of the packages keeps circles from running through several. */
function importsIn(file, text) {
  return ts
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => /^\..*\.tsx?$/.test(fileName))
    .map(({ fileName, pos }) => ({ target: resolve(dirname(file), fileName), pos }));
}

/** The files on a way from `file` to `goal`, if there is one. */
function wayTo(goal, file, seen) {
  if (file === goal) return [file];
  if (seen.has(file) || !existsSync(file)) return undefined;
  seen.add(file);
  if (!known.has(file)) known.set(file, importsIn(file, readFileSync(file, 'utf8')));
  for (const { target } of known.get(file)) {
    const rest = wayTo(goal, target, seen);
    if (rest) return [file, ...rest];
  }
  return undefined;
}

export const noImportCircle = {
  create: ({ filename, sourceCode, report }) => ({
    Program() {
      known.delete(filename);
      for (const { target, pos } of importsIn(filename, sourceCode.text)) {
        const way = wayTo(filename, target, new Set())?.map((file) => relative(dirname(filename), file));
        if (way) report({ loc: sourceCode.getLocFromIndex(pos), message: `A circle of imports: ${way.join(' → ')}` });
      }
    },
  }),
};
