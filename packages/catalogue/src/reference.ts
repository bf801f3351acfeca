// Writes docs/sequences.md.
import { DIALECTS } from '@tty1/core';
import { SECTIONS } from './catalogue.ts';
import { dialectsOf, EXAMPLE_SIZE, type Entry } from './entry.ts';
import { CHARACTER_SETS } from './sets.ts';

const INTRODUCTION = `<!-- Generated from packages/catalogue by \`npm run docs:sequences\`. -->

# Controls, sequences and modes

Everything that a program can send to the console, and the common sequences of other terminals that it ignores.
The [explorer](explorer.md) plays each example on a console of ${EXAMPLE_SIZE.cols}x${EXAMPLE_SIZE.rows}.

\`CSI\` is \`ESC [\`, \`ST\` is \`ESC \\\` and \`SP\` is a space; the other spaces are not sent. An absent count is 1. A mode is
shown being set, and \`l\` in place of \`h\` resets it. The last column names the [dialects](dialects.md) that act on it.`;

const SET_KINDS: Record<string, string> = { '(': '94', '-': '96', $: 'multibyte' };

export function reference(): string {
  const sections = SECTIONS.map(
    ({ title, entries }) =>
      `## ${title}\n\n${table(['Sequence', 'Meaning', 'Example', 'Dialects'], entries.map(rowOf))}`,
  );
  const sets = [...CHARACTER_SETS].map(([name, { title, dialects }]) => [
    code(name.slice(1)),
    SET_KINDS[name[0]],
    title,
    listOf(dialects),
  ]);
  const setTable = table(['Name', 'Characters', 'Set', 'Dialects'], sets);
  return `${[INTRODUCTION, ...sections, '## Names of character sets', setTable].join('\n\n')}\n`;
}

function rowOf(entry: Entry): string[] {
  const { syntax, name, title, description, example, since } = entry;
  const meaning = `**${title}**${name ? ` (${name})` : ''}. ${description}${since ? ` Since Linux ${since}.` : ''}`;
  return [code(syntax), meaning, code(example), listOf(dialectsOf(entry))];
}

function listOf(dialects: readonly string[]): string {
  return dialects.length === DIALECTS.length ? 'all' : dialects.join(', ') || 'none';
}

function code(text: string): string {
  return text.includes('`') ? `\`\` ${text} \`\`` : `\`${text}\``;
}

function table(headings: string[], rows: string[][]): string {
  return [headings, headings.map(() => '---'), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`)
    .join('\n');
}
