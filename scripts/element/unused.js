// What the element never runs, but a bundler cannot drop, since it lies inside a class, a table or a function.
import { parseAst } from 'vite';
import { applyEdits, walk } from './syntax.js';

/** By file, how each member or statement begins. e2e/embed/build.test.ts checks that nothing needs them. */
const UNUSED = {
  'core/src/machine.ts': [
    'readonly #keyboard',
    'readonly #mouse',
    'get consoles(',
    'activate(',
    'resize(',
    'get font(',
    'setDisplay(',
    'loadFont(',
    'setDialect(',
    'key(',
    'type(',
    'mouse(',
    'elapse(milliseconds',
  ],
  'core/src/virtual-console.ts': ['set title(', 'ioctl(', 'resize(', 'vcs(', 'vcsa(', 'vcsu('],
  'core/src/dialects/linux.ts': ['textMode:'],
  'core/src/dialects/manual.ts': ['textMode:'],
  'core/src/dialects/vt102.ts': ['textMode:'],
  'core/src/driver/driver.ts': ['textMode('],
  'core/src/driver/ioctls/handler.ts': ['setShorts('],
  'view/src/console-view.ts': ['latch(', 'find('],
  'view/src/input/keyboard.ts': ['setLatch('],
  'view/src/worker/engine.ts': ['async find('],
  'view/src/worker/viewport.ts': ['#query = ', 'find(', 'findAgain(', '#reveal('],
};

/** These make the handlers of ioctls that change nothing. Only the server answers a program. */
const QUERY_MAKERS = ['query', 'getByte', 'getInt', 'readAccents'];
const HAS_IOCTLS = /core\/src\/(dialects|driver\/ioctls)\//;
const REMOVABLE = /(Definition|Property|Statement|Declaration|Signature|SwitchCase)$/;

const isQuery = ({ type, key, value }) =>
  type === 'Property' && (key.name === 'isQuery' || QUERY_MAKERS.includes(value.callee?.name));

export function withoutUnused(code, path) {
  const starts = Object.entries(UNUSED).find(([file]) => path.endsWith(file))?.[1] ?? [];
  const hasIoctls = HAS_IOCTLS.test(path);
  if (starts.length === 0 && !hasIoctls) return code;
  const [edits, found] = [[], []];
  walk(parseAst(code, { lang: 'ts' }), (node) => {
    const start = REMOVABLE.test(node.type) && starts.find((text) => code.startsWith(text, node.start));
    if (!start && !(hasIoctls && isQuery(node))) return true;
    found.push(start);
    edits.push([node.start, node.end + Number(code[node.end] === ','), '']);
    return false;
  });
  for (const start of starts) {
    const count = found.filter((other) => other === start).length;
    if (count !== 1)
      throw new Error(`scripts/element/unused.js expects "${start}" once in ${path}, not ${count} times.`);
  }
  return applyEdits(code, edits);
}
