// The element is one file with a budget, and the names of members are a tenth of it. This finds those that nothing
// outside that file can see, and gives each a short name that is the same in the page's part and in the worker.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const PACKAGES = ['core', 'protocol', 'recording', 'view', 'element'];
/** What the element's users see: its own members, and the objects that they pass to it. */
const PUBLIC = /packages\/(element\/|core\/src\/fonts\/font\.ts)/;
/** Inner all the same: the element uses no browser member of these names, and its users see none of them. */
const ALSO_INNER = `
  active address advance attribute attributes bytes characters check choices client closeCode codePoints command
  confirm consoles controls count ctrl cursor destroy device draw element ended exitCode extend fail fallbackDialect
  finish first flags flush fonts frame glyphs grid hasCustomKeymap hasMouse hasOwnSize hasStopped hasWheel hash
  initial integer interval isDeselected isLast isProgramInPage isReplica isScrolledBack isWholePage keepsSize leds
  lines link listener live load look looks machine milliseconds moments move moveBy moveTo offset onBell onError
  onInput onPaint onPlayback onResize onState onTitle options parameters pixels places prefix readOnly refresh refusal
  replacement reports restartable restore retry root rules save screen server setStatus settings shared show since
  source spans sticky strings submit symbol take textLength update visible wait wants warning wasWelcome wrap
`.match(/\w+/g);
const LETTERS = 'etnrisoaclhudfpmgybvwkxjqz';

const filesIn = (folder, pattern) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => pattern.test(name))
    .map((name) => join(folder, name).replaceAll('\\', '/'));

/** Every member of the language and the browser. */
function foreignNames() {
  const declarations = filesIn(dirname(fileURLToPath(import.meta.resolve('typescript'))), /^lib\.(dom|es|webworker)/);
  return declarations.flatMap(
    (file) =>
      readFileSync(file, 'utf8')
        .replace(/\/\*[^]*?\*\//g, '')
        .match(/\w+(?=\??[:(<])|(?<=\.)\w+/g) ?? [],
  );
}

/** The options of the minifier's `mangleProps`. */
export function innerNames() {
  const members = new Set();
  const uses = new Map();
  const strings = new Set();
  const kept = new Set(foreignNames());
  for (const file of PACKAGES.flatMap((name) => filesIn(`packages/${name}/src`, /(?<!\.test)\.ts$/))) {
    const visit = (node) => {
      // A string may be used as a key, unless it is only a type.
      if (ts.isLiteralTypeNode(node)) return;
      if (ts.isStringLiteralLike(node)) strings.add(node.text);
      if (ts.isIdentifier(node)) uses.set(node.text, (uses.get(node.text) ?? 0) + 1);
      if ((ts.isClassElement(node) || ts.isTypeElement(node)) && node.name && ts.isIdentifier(node.name)) {
        // Outside the core, plain data may come from JSON or go to a user.
        const mayBeSeen = PUBLIC.test(file) || (ts.isPropertySignature(node) && !file.startsWith('packages/core/'));
        (mayBeSeen ? kept : members).add(node.name.text);
      }
      ts.forEachChild(node, visit);
    };
    visit(ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest));
  }
  for (const name of ALSO_INNER) if (kept.delete(name)) members.add(name);
  for (const name of strings) kept.add(name);
  const names = [...members].filter((name) => name.length > 2 && !kept.has(name));
  names.sort((one, other) => uses.get(other) - uses.get(one));
  const shortNames = ['', ...LETTERS]
    .flatMap((first) => [...LETTERS.toUpperCase(), ...LETTERS].map((last) => first + last))
    .filter((name) => !kept.has(name) && !uses.has(name));
  return {
    include: new RegExp(`^(${names.join('|')})$`),
    cache: Object.fromEntries(names.map((name, index) => [name, shortNames[index]])),
  };
}
