/** Vite would turn them into variables, which V8 cannot fold into the interpreter's loops. */
export const KEEP_CONSTANTS = { topLevelVar: false };

/** For code that browsers load as it is. Licence notices stay. */
export const SMALLEST = {
  optimization: { inlineConst: { mode: 'all', pass: 2 } },
  output: { minify: true, comments: { legal: true, annotation: false, jsdoc: false } },
};

/**
 * Members of the core whose names the worker shortens. None may be written as a string, reach the page, or be the name
 * of anything that the platform has. Snapshots hold no names.
 */
const INNER_NAMES = `
  actsInStrings asideAt bellEndsStrings builtInStates carriageReturn clampsRegion clearAll clearHistory clearOn
  codePointOf colonsAfter commandOpeners coverAlternateGrid csiByIndex cursorOnMainGrid cursorStyle deadKey
  defaultPalette dropsDel eachWritten editableRows eventLog flushAccent flushDigits forcedLeds glyphOf glyphOr
  heldInput highSet ignoresSets initialSets isByProcess isCutShortBy isDecimal isIdle isIntermediate isPlain isQuery
  isRepeat isRightHalf isShifted isSwitchLocked isTranslating joinOf keepsAscii keepsText keptModes keyStrings
  keysDown largestKeysyms largestParameter lineFeed lookAlikeOf lookUp losesText mapScreen markWrap modesByPrefix
  moveBy moveCells newLine pointerMask printByte printMapped putBytes readRow removeTable reportsModifiers resetRegion
  restartAt restoreFully restorePosition reverseLineFeed reverseScreen savePosition savedCursor scrollDown
  scrollIntoHistory scrollUp selectFont setBackground setCell setForeground setIntensity setInts setMappings
  setPalette setRegion setShorts setType shiftState showAlternateGrid skipsFunctionKeys stringOpeners switchMode
  textMode userMap wordCharacters`
  .trim()
  .split(/\s+/);
const mangleProps = { include: new RegExp(`^(${INNER_NAMES.join('|')})$`) };

/** Vite's options for the console's worker. */
export const WORKER = {
  rolldownOptions: { ...SMALLEST, output: { ...SMALLEST.output, ...KEEP_CONSTANTS, minify: { mangleProps } } },
};

/** A shortened name that is still in the element is a string or is used by the page, and would no longer match. */
export function checkInnerNames(code) {
  const left = INNER_NAMES.filter((name) => new RegExp(`\\b${name}\\b`).test(code));
  if (left.length > 0) throw new Error(`Take ${left.join(', ')} out of INNER_NAMES in scripts/bundling.js.`);
}
