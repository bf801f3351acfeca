import { plural } from '@tty1/catalogue';
import type { Finding } from './finding.ts';
import { harmless } from './flaw.ts';
import type { Watcher } from './watcher.ts';

export interface Results {
  /** The file's name, or the command. */
  title: string;
  watchers: Watcher[];
  /** As `findingsOf` gives them. */
  findings: Map<string, Finding>;
}

const JSON_VERSION = 1;

export function jsonReport({ findings }: Results): string {
  return `${JSON.stringify({ version: JSON_VERSION, findings: [...findings.values()] }, undefined, 2)}\n`;
}

export function textReport(results: Results): string {
  const paragraphs = [...results.findings.values()].map((finding) => {
    const lines = [finding.message, finding.bytes && `Bytes: ${finding.bytes}`, `Advice: ${finding.advice}`];
    return [`${headingOf(finding)}: ${whereabouts(finding)}`, ...lines.filter(Boolean)].join('\n  ');
  });
  return `${[...paragraphs, `${harmless(results.title)}: ${summaryOf(results)}`].join('\n\n')}\n`;
}

export function headingOf({ kind, severity }: Finding): string {
  return severity === 'note' ? `${kind} (a note)` : kind;
}

export function whereabouts({ row, column, count, consoles }: Finding): string {
  return `row ${row}, column ${column}${count > 1 ? `, ${count} times` : ''}, on ${consoles.join(' and ')}`;
}

export function summaryOf({ findings, watchers }: Results): string {
  const notes = [...findings.values()].filter(({ severity }) => severity === 'note').length;
  const failures = findings.size > notes ? plural(findings.size - notes, 'finding') : 'no findings';
  const consoles = watchers.map(({ tally }) => tally.name).join(' and ');
  return `${failures}${notes > 0 ? ` and ${plural(notes, 'note')}` : ''}, checked on ${consoles}`;
}
