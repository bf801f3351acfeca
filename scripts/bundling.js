/** Vite would turn them into variables, which V8 cannot fold into the interpreter's loops. */
export const KEEP_CONSTANTS = { topLevelVar: false };

/** For code that browsers load as it is. Licence notices stay. */
export const smallest = (mangle = true) => ({
  optimization: { inlineConst: { mode: 'all', pass: 2 } },
  output: {
    ...KEEP_CONSTANTS,
    minify: { compress: true, mangle, codegen: { removeWhitespace: true } },
    comments: { legal: true, annotation: false, jsdoc: false },
  },
});

/** Vite's options for the console's worker. */
export const WORKER = { rolldownOptions: smallest() };
