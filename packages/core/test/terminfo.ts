// Reads the terminfo database through ncurses' own tools.
import { execFileSync } from 'node:child_process';

const ESCAPES = { E: '\x1b', n: '\n', r: '\r', s: ' ' };

/** By name, each capability of an entry: true, a number, or a string less its delays. */
export function readEntry(term) {
  const lines = String(execFileSync('infocmp', ['-1', '-x', term])).matchAll(/^\t(\w+)([#=]?)(.*),$/gm);
  return Object.fromEntries(
    [...lines].map(([, name, kind, value]) => [name, kind === '=' ? unescape(value) : kind ? Number(value) : true]),
  );
}

function unescape(value) {
  return value.replace(/\$<[^>]*>/g, '').replace(/\\([0-7]{3})|\\(.)|\^(.)/g, (_, octal, escaped, control) => {
    if (escaped) return ESCAPES[escaped] ?? escaped;
    return String.fromCharCode(octal ? parseInt(octal, 8) : control.charCodeAt(0) ^ 0x40);
  });
}

/** A capability with its parameters filled in. */
export function tput(term, name, parameters) {
  return execFileSync('tput', ['-T', term, name, ...parameters], { encoding: 'latin1' });
}
