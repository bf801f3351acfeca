// Gives short names to inner members and to top-level variables. It sees the page's part and the worker together, so
// what both contain is the same text, and gzip stores it once.
import { parseAst } from 'vite';
import { applyEdits, declaredBy, namesMember, walk } from './syntax.js';

/** In the order of their frequency in minified code. */
const LOWER_CASE = [...'etnrisoaclhudfpmgybvwkxjqz'];
const LETTERS = [...LOWER_CASE, ...LOWER_CASE.map((letter) => letter.toUpperCase())];
const SHORT_NAMES = [
  ...LETTERS,
  ...LETTERS.flatMap((first) => LOWER_CASE.map((last) => first + last)),
  ...LETTERS.flatMap((first) => LETTERS.slice(LOWER_CASE.length).map((last) => first + last)),
].filter((name) => !['do', 'if', 'in'].includes(name));

/** The commonest get one letter. The rest are named as they appear, so that neighbours share their first letter. */
function shorten(identifiers) {
  const taken = new Set(identifiers.filter(({ isRenamed }) => !isRenamed).map(({ name }) => name));
  const free = SHORT_NAMES.filter((name) => !taken.has(name));
  const counts = new Map();
  for (const { name, isRenamed } of identifiers) if (isRenamed) counts.set(name, (counts.get(name) ?? 0) + 1);
  if (counts.size > free.length) throw new Error('The element has run out of short names.');
  const singles = free.filter((name) => name.length === 1).length;
  const commonest = [...counts.keys()].sort((one, other) => counts.get(other) - counts.get(one)).slice(0, singles);
  return new Map([...new Set([...commonest, ...counts.keys()])].map((name, at) => [name, free[at]]));
}

/** Every identifier of a program, with whether it names a member and whether it may be renamed. */
function identifiersOf(code, innerMembers) {
  const tree = parseAst(code);
  const topLevel = new Set(tree.body.flatMap(declaredBy));
  const tableKeys = new Set();
  const found = [];
  walk(tree, (node, parent, key) => {
    // A table of sequences has letters for keys. No inner member is ever looked up in it, so those stay free.
    if (node.type === 'ObjectExpression' && !node.properties.some(({ key }) => innerMembers.has(key?.name))) {
      for (const { key, shorthand } of node.properties) if (!shorthand && key?.name?.length <= 2) tableKeys.add(key);
    }
    if (node.type !== 'Identifier' || key === 'exported') return;
    const isMember = namesMember(parent, key);
    if (isMember && tableKeys.has(node)) return;
    found.push({ ...node, parent, isMember, isRenamed: (isMember ? innerMembers : topLevel).has(node.name) });
  });
  return found;
}

/** No local variable may have the name of a top-level one. That is so once the local ones have been minified. */
export function rename(programs, innerMembers) {
  const identifiers = programs.map((code) => identifiersOf(code, innerMembers));
  const [members, variables] = [true, false].map((isMember) =>
    shorten(identifiers.flat().filter((identifier) => identifier.isMember === isMember)),
  );
  const editFor = ({ start, end, name, parent, isMember, isRenamed }) => {
    const text = isRenamed ? (isMember ? members : variables).get(name) : name;
    // In `{ name }` and `export { name }`, one word is two identifiers.
    if (parent.shorthand && isMember) return [start, start, `${text}:`];
    return [start, end, parent.exported?.start === start ? `${text} as ${name}` : text];
  };
  return programs.map((code, at) => applyEdits(code, identifiers[at].map(editFor)));
}
