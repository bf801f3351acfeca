/** Vite would turn them into variables, which V8 cannot fold into the interpreter's loops. */
export const KEEP_CONSTANTS = { topLevelVar: false };

/** For code that browsers load as it is. Licence notices stay. `mangleProps` says which members to rename. */
export const smallest = (mangleProps) => ({
  optimization: { inlineConst: { mode: 'all', pass: 2 } },
  output: {
    ...KEEP_CONSTANTS,
    minify: { compress: true, mangle: true, codegen: { removeWhitespace: true }, mangleProps },
    comments: { legal: true, annotation: false, jsdoc: false },
  },
});

/** Vite's options for the console's worker. */
export const WORKER = { rolldownOptions: smallest() };
