// Only the command and the explorer import it, so it adds nothing to an embedded console.
export { entryFor, SECTIONS } from './catalogue.ts';
export { COLOUR_NAMES } from './colours.ts';
export { codePointName } from './describe-text.ts';
export { dialectsOf, EXAMPLE_SIZE, plural, type Entry, type Verdict, type Meaning, type Section } from './entry.ts';
export { explain, Explainer, type Step } from './explain.ts';
export { changedCells, describeColours, factsOf, modesOf } from './inspect.ts';
export { readNotation, writeNotation } from './notation.ts';
