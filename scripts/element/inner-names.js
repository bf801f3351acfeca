// The names of members are a tenth of the element. This finds those that nothing outside that file can see.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const PACKAGES = ['core', 'protocol', 'recording', 'view', 'element'];
/** What the element's users see: its own members, and the objects that they pass to it. */
const PUBLIC = /packages\/(element\/|core\/src\/fonts\/font\.ts)/;
/** Inner all the same: the element uses no browser member of these names, and its users see none of them. */
const ALSO_INNER = `
  action active address advance asksLinux attribute attributes bottom bridge bytes cells characters check choices
  client closeCode codePoints command confirm consoles controls convert count ctrl current cursor darkness delay
  destroy device draw element ended exitCode extend fail fallbackDialect findDecoder finish first flags flush
  fontHeight fontName fonts frame glyphs grid gunzip hasCustomKeymap hasFooter hash hasHeartbeat hasMouse hasNews
  hasOwnSize hasStopped hasWheel initial integer interval isCommon isDeflated isDeselected isEverywhere isLast
  isProgramInPage isReplica isScrolledBack isWholePage keepLineEnds keepsSize kept lastStart leds limit lines link
  listener live load look looks machine marks milliseconds modifiers moments move moveBy moveTo noise offset onBell
  onError onInput onPaint onPlayback onResize onState onTitle options parameters period pictureRows pixels places prefix
  print readOnly refresh refusal repeats replacement report reports restartable restore retry reused root rules save
  screen sendsAltArrows serial server setStatus settings shared show since source spans stage sticky strings submit
  subprotocol symbol take textLength timeline update visible wait wants warning wasOpen wasWelcome wrap
`.match(/\w+/g);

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

export function innerNames() {
  const members = new Set();
  const strings = new Set();
  const kept = new Set(foreignNames());
  for (const file of PACKAGES.flatMap((name) => filesIn(`packages/${name}/src`, /(?<!\.test)\.ts$/))) {
    const visit = (node) => {
      // A string may be used as a key, unless it is only a type.
      if (ts.isLiteralTypeNode(node)) return;
      if (ts.isStringLiteralLike(node)) strings.add(node.text);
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
  return new Set([...members].filter((name) => name.length > 2 && !kept.has(name)));
}
