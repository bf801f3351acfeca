// gzip finds a repeat only within 32 KB, and codes a near one more cheaply. This puts similar functions near each other.
import { parseAst } from 'vite';
import { declaredBy, namesMember, walk } from './syntax.js';

/** Pieces are alike if they share runs of this many tokens. */
const RUN_LENGTH = 4;
/** A run that many pieces have counts for less: their number, to this power, divides it. */
const RARITY = 0.7;
/** Added to each piece's number of runs, so that tiny pieces do not always win. */
const HANDICAP = 40;

function usesThis(declaration) {
  let isUsed = false;
  walk([declaration.params, declaration.body], (node) => {
    isUsed ||= node.type === 'ThisExpression' || node.name === 'arguments';
  });
  return isUsed;
}

/** An arrow function is shorter, but is not hoisted. */
function functionText(code, node) {
  if (node.generator || usesThis(node)) return code.slice(node.start, node.end);
  const parameters = code.slice(code.indexOf('(', node.start), node.body.start);
  return `const ${node.id.name}=${node.async ? 'async' : ''}${parameters}=>${code.slice(node.body.start, node.end)};`;
}

const runsAtDefinition = ({ type, computed, static: isStatic }) =>
  computed || type === 'StaticBlock' || (isStatic && type === 'PropertyDefinition');

/** Whether making this value runs nothing and reads no variable. */
function isInert(value) {
  if (value?.type === 'ClassExpression') return !value.superClass && !value.body.body.some(runsAtDefinition);
  return /Function|Literal/.test(value?.type) && !value.expressions?.length;
}

function pieceOf(node, names, text, isFree) {
  const mentions = new Set();
  walk(node, (inner, parent, key) => {
    if (inner.type === 'Identifier' && !namesMember(parent, key)) mentions.add(inner.name);
  });
  const tokens = text.match(/[\w$]+|\S/g);
  const runs = new Set(tokens.map((_, at) => tokens.slice(at, at + RUN_LENGTH).join(' ')));
  return { names, text, isFree, mentions, runs, likeness: 0 };
}

/** The program's statements, with one variable to each. Those that are `isFree` may go anywhere before their use. */
function piecesOf(code) {
  return parseAst(code).body.flatMap((node) => {
    if (node.type === 'FunctionDeclaration') return pieceOf(node, [node.id.name], functionText(code, node), true);
    if (!node.declarations) return pieceOf(node, declaredBy(node), `${code.slice(node.start, node.end)};`, false);
    return node.declarations.map((one) => {
      const kind = one.init?.type === 'ClassExpression' ? 'const' : node.kind;
      const text = `${kind} ${code.slice(one.start, one.end)};`;
      return pieceOf(one, declaredBy({ declarations: [one] }), text, kind === 'const' && isInert(one.init));
    });
  });
}

/** For each piece, those that must come first: what running it could reach, and earlier ones that could share state. */
function prerequisitesOf(pieces) {
  const byName = new Map(pieces.flatMap((piece) => piece.names.map((name) => [name, piece])));
  const reaches = new Map();
  const prerequisites = new Map(pieces.map((piece) => [piece, []]));
  for (const piece of pieces.filter(({ isFree }) => !isFree)) {
    const reach = new Set([piece]);
    for (const { mentions } of reach) for (const name of mentions) if (byName.has(name)) reach.add(byName.get(name));
    const state = [...reach].filter(({ isFree }) => !isFree);
    const sharers = [...reaches.keys()].filter((earlier) => state.some((part) => reaches.get(earlier).has(part)));
    prerequisites.set(piece, [...sharers, ...[...reach].filter(({ isFree }) => isFree)]);
    reaches.set(piece, reach);
  }
  return prerequisites;
}

/** Returns a function that notes a piece as placed, and so raises the `likeness` of those that share its runs. */
function likenessKeeper(pieces, reach) {
  const runs = new Map();
  for (const piece of pieces) {
    for (const text of piece.runs) {
      if (!runs.has(text)) runs.set(text, { owners: [], recency: 0 });
      runs.get(text).owners.push(piece);
    }
  }
  let position = 0;
  return (piece) => {
    const recency = Math.exp((position += piece.runs.size) / reach);
    for (const text of piece.runs) {
      const run = runs.get(text);
      const gain = (recency - run.recency) / run.owners.length ** RARITY;
      for (const owner of run.owners) owner.likeness += gain / (owner.runs.size + HANDICAP);
      run.recency = recency;
    }
  };
}

/** Reorders the programs, which will follow each other in one file. A run last seen `reach` runs ago counts for 1/e. */
export function arrange(programs, reach) {
  const piecesByProgram = programs.map(piecesOf);
  const noteAsPlaced = likenessKeeper(piecesByProgram.flat(), reach);
  return piecesByProgram.map((pieces) => {
    const waiting = prerequisitesOf(pieces);
    let code = '';
    while (waiting.size > 0) {
      const ready = [...waiting.keys()].filter((piece) => !waiting.get(piece).some((other) => waiting.has(other)));
      const next = ready.reduce((best, piece) => (piece.likeness > best.likeness ? piece : best));
      waiting.delete(next);
      noteAsPlaced(next);
      code += next.text;
    }
    return code;
  });
}
