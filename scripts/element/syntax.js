/** Visits an ESTree node and all below it, each with its parent and its key there. Returning false skips what is below. */
export function walk(node, visit, parent, key) {
  if (Array.isArray(node)) return node.forEach((child) => walk(child, visit, parent, key));
  if (typeof node?.type !== 'string' || visit(node, parent, key) === false) return;
  for (const [childKey, child] of Object.entries(node)) walk(child, visit, node, childKey);
}

/** Each edit is `[start, end, text]`. They must not overlap. */
export function applyEdits(code, edits) {
  let [result, copied] = ['', 0];
  for (const [start, end, text] of edits.toSorted((one, other) => one[0] - other[0] || one[1] - other[1])) {
    result += code.slice(copied, start) + text;
    copied = end;
  }
  return result + code.slice(copied);
}

/** Whether an identifier that `walk` visits names a member, and not a variable. */
export function namesMember(parent, key) {
  return (key === 'property' || key === 'key') && !parent.computed && parent.type !== 'MetaProperty';
}

/** The names that a statement declares. */
export function declaredBy(statement) {
  const names = [];
  walk(statement.id ?? statement.declarations?.map(({ id }) => id), (node, parent, key) => {
    if (parent?.type === 'AssignmentPattern' && key === 'right') return false;
    if (node.type === 'Identifier' && key !== 'key') names.push(node.name);
    return true;
  });
  return names;
}
