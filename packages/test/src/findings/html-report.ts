// One page with no script and no outside file, to attach to a bug report.
import { Machine } from '@tty1/core';
import { escapeHtml } from '../output/html.ts';
import { toPng } from '../output/png.ts';
import { shotOf, sizeOf } from '../output/shot.ts';
import type { Finding } from './finding.ts';
import { harmless } from './flaw.ts';
import { headingOf, summaryOf, whereabouts, type Results } from './reports.ts';
import type { Sighting } from './tally.ts';
import type { Watcher } from './watcher.ts';

const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";
const STYLE = `:root { color-scheme: light dark; font: 16px/1.45 system-ui, sans-serif; }
body { max-width: 92rem; margin: 0 auto; padding: 1rem 1.5rem; overflow-wrap: anywhere; }
h1 { font-size: 1.4rem; }
main { display: flex; flex-wrap: wrap; gap: 0 2.5rem; align-items: flex-start; }
main > div { flex: 0 1 auto; min-width: 0; }
ol { flex: 1 1 24rem; padding-left: 2rem; }
li { margin-bottom: 1rem; padding: 0.1rem 0.4rem; }
li:target { outline: 2px solid #f0c; }
li p { margin: 0.1rem 0; }
figure { position: relative; width: fit-content; margin: 1.25rem 0; }
img { display: block; max-width: 100%; outline: 4px solid #000; }
figure a { position: absolute; outline: 1px solid #f0c; }
figure a:hover, figure a:focus { background: #f0c4; }
figure b { position: absolute; z-index: 1; bottom: 100%; padding: 0 3px; background: #c09; color: #fff; font-size: 11px; line-height: 13px; white-space: nowrap; }
:has(#marks:not(:checked)) figure a { display: none; }`;

export async function htmlReport(results: Results): Promise<string> {
  const { findings, watchers } = results;
  const title = escapeHtml(`tty1 check: ${harmless(results.title)}`);
  const numbers = new Map([...findings.keys()].map((key, index) => [key, index + 1]));
  const consoles: string[] = [];
  for (const watcher of watchers) consoles.push(await consoleToHtml(watcher, numbers));
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>
${STYLE}
</style>
<h1>${title}</h1>
<p>Result: ${escapeHtml(summaryOf(results))}.</p>
${findings.size > 0 ? '<label><input type="checkbox" id="marks" checked> Mark the findings</label>' : ''}
<main>
<div>
${consoles.join('\n')}
</div>
<ol>
${[...findings.values()].map(findingToHtml).join('\n')}
</ol>
</main>
</html>
`;
}

function findingToHtml(finding: Finding, index: number): string {
  const { message, bytes, advice } = finding;
  return `<li id="finding-${index + 1}"><p><b>${headingOf(finding)}</b>: ${escapeHtml(whereabouts(finding))}</p>
<p>${escapeHtml(message)}</p>
${bytes && `<p>Bytes: <code>${escapeHtml(bytes)}</code></p>`}
<p>Advice: ${escapeHtml(advice)}</p></li>`;
}

/** The screens on which something was first seen, or else the last one. */
async function consoleToHtml({ tally, machine }: Watcher, numbers: Map<string, number>): Promise<string> {
  const figures: string[] = [];
  for (const scene of tally.scenes) {
    const marks = scene.marks.filter(({ key }) => numbers.has(key));
    if (marks.length > 0) figures.push(await figureOf(Machine.restore(scene.snapshot), marks, numbers));
  }
  if (figures.length === 0) figures.push(await figureOf(machine, [], numbers));
  return `<section><h2>${escapeHtml(tally.name)}</h2>\n${figures.join('\n')}</section>`;
}

async function figureOf(machine: Machine, marks: Sighting['marks'], numbers: Map<string, number>): Promise<string> {
  const shot = shotOf(machine);
  const { cols, rows } = shot.picture;
  const { width } = sizeOf(shot);
  const percent = (part: number, whole: number): string => `${+((100 * part) / whole).toFixed(3)}%`;
  const firsts = [...new Map(marks.toReversed().map((mark) => [mark.key, mark])).values()].toReversed();
  const links = marks.map((mark) => {
    const { key, x, y, length } = mark;
    const number = numbers.get(key);
    const box = `left:${percent(x, cols)};top:${percent(y, rows)};width:${percent(length, cols)};height:${percent(1, rows)}`;
    // Findings that begin in one cell share a label.
    const here = firsts.filter((first) => first.x === x && first.y === y).map((first) => numbers.get(first.key));
    const label = firsts.includes(mark) ? `><b>${here.join(', ')}</b>` : ' tabindex="-1" aria-hidden="true">';
    return `<a href="#finding-${number}" title="Finding ${number}" style="${box}"${label}</a>`;
  });
  const text = escapeHtml(shot.picture.text().map(harmless).join(' ').trim()).replaceAll('"', '&quot;');
  const image = (await toPng(machine)).toString('base64');
  return `<figure><img width="${width}" alt="The screen: ${text}" src="data:image/png;base64,${image}">${links.join('')}</figure>`;
}
